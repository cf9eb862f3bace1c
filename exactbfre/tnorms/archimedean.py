"""A continuous Archimedean t-norm: a generator, with values for its parameters."""

from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from flint import arb

from exactbfre.display import Document, Formula, Grid, say
from exactbfre.display.document import Inline
from exactbfre.errors import InputError
from exactbfre.reals import ZERO, Real, balls, compare, sign, simplest
from exactbfre.reals.curves import Curve
from exactbfre.reals.number import Preimage, substitute
from exactbfre.reals.symbolic import from_sympy, to_sympy
from exactbfre.tnorms import limits
from exactbfre.tnorms.base import Bounds, Floats, TNorm
from exactbfre.tnorms.generator import Generator, a, b, t, y
from exactbfre.tnorms.tidy import tidy

_GRID = 2048
_SCREEN_BITS = 128


class Archimedean(TNorm):
    """Its formulas are SymPy expressions in the positive symbols x, y, a, b and t."""

    def __init__(self, name: str, source: Generator, values: Mapping[str, Real]) -> None:
        self.name = name
        self.source = source
        self.values = dict(values)
        self._symbols = {symbol.name: symbol for symbol in (*source.f.free_symbols, y, a, b, t)}

    def require_numbers(self) -> None:
        for name, value in self.source.typical.items():
            if name not in self.values:
                example = self.name.partition("(")[0]
                raise InputError(f"{example} needs a value for {name}, as in {example}({value})")

    def _formula(self, expression: Any) -> Real:
        return substitute(from_sympy(expression, symbols=True), self.values)

    def _shown(self, expression: Any) -> Any:
        if expression is None:
            return None
        shown = tidy(expression, self.source.sample)
        if not self.values:
            return shown
        shown = to_sympy(self._formula(shown), self._symbols)
        plain = all(
            v.rational is not None and v.rational.height_bits() < 16 for v in self.values.values()
        )
        return tidy(shown, self.source.sample) if plain else shown

    @cached_property
    def generator(self) -> Any:
        """f(x)."""
        return (
            to_sympy(self._formula(self.source.f), self._symbols) if self.values else self.source.f
        )

    @cached_property
    def inverse(self) -> Any:
        """The inverse of f, for 0 <= t <= f(0). None if it has no closed form."""
        return self._shown(self.source.inverse)

    @cached_property
    def u(self) -> Any:
        """u(a, b) for a > b > 0. None if it has no closed form."""
        return self._shown(self.source.residuum)

    @cached_property
    def formula(self) -> Any:
        """T(x, y) where it is positive. None if it has no closed form."""
        return self._shown(self.source.tnorm)

    @cached_property
    def kind(self) -> str:
        """`strict` if f(0) is infinite, otherwise `nilpotent`."""
        return "strict" if self.top is None else "nilpotent"

    @cached_property
    def top(self) -> Real | None:
        """f(0), at typical values of any open parameters; None if it is infinite."""
        limit = limits.at_zero(substitute(self._formula(self.source.f), self.source.typical))
        return limit if isinstance(limit, Real) else None

    @cached_property
    def curve(self) -> Curve:
        self.require_numbers()
        return Curve(self._formula(self.source.f))

    @cached_property
    def _closed_tnorm(self) -> Real | None:
        return None if self.source.tnorm is None else self._formula(self.source.tnorm)

    @cached_property
    def _closed_residuum(self) -> Real | None:
        return None if self.source.residuum is None else self._formula(self.source.residuum)

    def _inside(self, a: Real, x: Real) -> Real:
        level = self.curve(a) + self.curve(x)
        if self.top is not None and compare(level, self.top) >= 0:
            return ZERO
        closed = self._closed_tnorm and substitute(self._closed_tnorm, {"x": a, "y": x})
        return self._preimage(level, closed)

    def _residuum(self, a: Real, b: Real) -> Real:
        f = self.curve
        if sign(b) == 0:
            if self.top is None:
                return ZERO
            # The formula for u may be singular at b = 0 (Theorem 2.6); the inverse is not.
            level, inverse = self.top - f(a), self.source.inverse
            closed = None if inverse is None else substitute(self._formula(inverse), {"t": level})
            return self._preimage(level, closed and simplest(closed))
        closed = self._closed_residuum and substitute(self._closed_residuum, {"a": a, "b": b})
        if closed is not None and closed.rational is not None:
            return closed
        return self._preimage(f(b) - f(a), closed)

    def _preimage(self, level: Real, closed: Real | None) -> Real:
        if closed is not None and closed.rational is not None:
            return closed
        return Preimage(self.curve, level, closed)

    def _first_reaching(self, a: Real, b: Real) -> Real:
        return self.last_below(a, b)  # T(a, x) rises strictly wherever it is positive

    def screen(self, a: Bounds, b: Bounds) -> Bounds:
        """Bounds on f(a) - f(b), which is -f(u) and so rises with u."""
        (fa_low, fa_high), (fb_low, fb_high) = self._enclose(*a), self._enclose(*b)
        with np.errstate(invalid="ignore", over="ignore"):
            low, high = fa_low - fb_high, fa_high - fb_low
            return np.nextafter(low, -np.inf), np.nextafter(high, np.inf)

    def _enclose(self, low: Floats, high: Floats) -> Bounds:
        """Bounds on f over each interval: at each distinct one if they are few, else on a grid."""
        low, high = np.clip(low, 0, 1), np.clip(high, 0, 1)
        if len(low) <= 64 * _GRID:
            starts, codes = np.unique(low, return_inverse=True)
            if len(starts) <= 4 * _GRID:
                ends = np.zeros_like(starts)
                np.maximum.at(ends, codes, high)
                below, above = self._over(starts, ends)
                return below[codes], above[codes]
        below, above = self._on_grid
        # f falls, so it is bounded by its values at the knots on either side.
        return below[np.ceil(high * _GRID).astype(int)], above[np.floor(low * _GRID).astype(int)]

    @cached_property
    def _on_grid(self) -> Bounds:
        knots = np.arange(_GRID + 1) / _GRID
        return self._over(knots, knots)

    @cached_property
    def _bounds_of_f(self) -> Callable[[float, float], tuple[float, float]]:
        f = self.curve.on_balls(_SCREEN_BITS)
        return lru_cache(8 * _GRID)(
            lambda low, high: balls.float_bounds(f(arb(low).union(arb(high))))
        )

    def _over(self, starts: Floats, ends: Floats) -> Bounds:
        with balls.precision(_SCREEN_BITS):
            pairs = list(map(self._bounds_of_f, starts.tolist(), ends.tolist()))
        below, above = np.array(pairs).reshape(-1, 2).T
        return np.maximum(below, 0), above

    def document(self) -> Document:
        def row(label: str, formula: Any, note: str = "") -> list[Inline]:
            if formula is None:
                return [say(label), "no closed form"]
            return [say(label), say("@f" + note, f=Formula(from_sympy(formula, symbols=True)))]

        positive = "" if self.top is None else " where $f(x) + f(y) < f(0)$, otherwise 0"
        rows = [
            row("$f(x)$", self.generator),
            row("$f^{-1}(t)$", self.inverse),
            row("$T(x, y)$", self.formula, positive),
            row("$u(a, b)$", self.u, " for $a > b > 0$"),
        ]
        return Document([Grid(["", ""], rows, f"{self.name}, a {self.kind} t-norm")])
