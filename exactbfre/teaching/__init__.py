"""Worked solutions, marking, exercises and pictures."""
