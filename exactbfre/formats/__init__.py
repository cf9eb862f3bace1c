"""Files in and out."""

from exactbfre.formats.loading import load, save

__all__ = ["load", "save"]
