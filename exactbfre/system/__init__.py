"""A problem, its sets, its admissible functions, its feasible region and its reductions."""

from exactbfre.system.boxes import Box
from exactbfre.system.problem import Problem
from exactbfre.system.reductions import RULES, Reduction
from exactbfre.system.regions import Region, region
from exactbfre.system.sets import Sets
from exactbfre.system.table import Table

__all__ = ["RULES", "Box", "Problem", "Reduction", "Region", "Sets", "Table", "region"]
