"""Proofs about formulas in a variable: where they are defined, their sign, direction and limits."""
