"""An additive generator, and the formulas derived from it with its parameters symbolic."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import sympy

from exactbfre.reals import Real, real
from exactbfre.reals.number import substitute
from exactbfre.reals.symbolic import from_sympy
from exactbfre.tnorms.inversion import Step, peel
from exactbfre.tnorms.tidy import flatten

x, y, a, b, t = sympy.symbols("x y a b t", positive=True)

_INSIDE = {"x": "7/8", "y": "9/10", "a": "3/4", "b": "1/2", "t": "1/1000"}


class Generator:
    """f(x), continuous and strictly decreasing with f(1) = 0 (Lemma 2.3).

    `typical` gives each parameter a value in its domain, at which branches are chosen.
    """

    def __init__(self, f: Any, typical: Mapping[str, Any] | None = None) -> None:
        self.f = f
        self.typical = {name: real(value) for name, value in (typical or {}).items()}

    def sample(self, expression: Any) -> Real:
        values = {name: real(value) for name, value in _INSIDE.items()} | self.typical
        return substitute(from_sympy(expression, symbols=True), values)

    @cached_property
    def steps(self) -> list[Step] | None:
        return peel(self.f, x, t, self.sample)

    @cached_property
    def inverse(self) -> Any:
        """The inverse as a formula in t, for 0 <= t <= f(0); None without a closed form."""
        return None if self.steps is None else self.steps[-1].right

    @cached_property
    def tnorm(self) -> Any:
        """T(x, y) where it is positive (equation 3)."""
        return self._inverse_at(self.f + self.f.xreplace({x: y}))

    @cached_property
    def residuum(self) -> Any:
        """u(a, b) for a > b > 0 (Theorem 2.5)."""
        return self._inverse_at(self.f.xreplace({x: b}) - self.f.xreplace({x: a}))

    def _inverse_at(self, level: Any) -> Any:
        return None if self.inverse is None else flatten(self.inverse.xreplace({t: level}))
