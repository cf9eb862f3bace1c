"""Float code on trial: t-norms, residua and whole solvers, against the exact answers."""

from exactbfre.crosscheck.folders import grade, write_suite
from exactbfre.crosscheck.gaps import fragility
from exactbfre.crosscheck.pointwise import function, residuum
from exactbfre.crosscheck.solvers import command, solver

__all__ = ["command", "fragility", "function", "grade", "residuum", "solver", "write_suite"]
