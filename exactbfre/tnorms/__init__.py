"""Continuous t-norms: from a generator to its inverse, T and u; and the named families."""

from exactbfre.tnorms.archimedean import Archimedean
from exactbfre.tnorms.base import TNorm
from exactbfre.tnorms.naming import numeric_tnorm, tnorm

__all__ = ["Archimedean", "TNorm", "numeric_tnorm", "tnorm"]
