"""The limit of a generator at 0, found by following infinities through the formula."""

from dataclasses import dataclass

from exactbfre.reals import ZERO, Real, checked, number, sign
from exactbfre.reals.number import HALF, PI, Symbol


@dataclass(frozen=True)
class Infinite:
    sign: int


class Indeterminate(Exception):
    """The structure alone does not give the limit, as in 0 * oo."""


def at_zero(formula: Real) -> Real | Infinite:
    """The limit as x falls to 0, of a formula that is real and continuous on (0, 1)."""
    if isinstance(formula, Symbol):
        return ZERO
    if not number.symbols_in(formula):
        return formula
    if formula.op == "pow" and number.symbols_in(formula.args[1]):
        base, exponent = formula.args
        return at_zero(Real("exp", (exponent * number.call("log", base),)))
    limits = [at_zero(arg) for arg in formula.args]
    finite = [limit for limit in limits if isinstance(limit, Real)]
    signs = [limit.sign for limit in limits if isinstance(limit, Infinite)]
    if formula.op == "pow":
        return _of_power(formula, limits[0])
    if not signs:
        return _of_finite(formula, finite)
    if formula.op == "add" and len(set(signs)) == 1:
        return Infinite(signs[0])
    if formula.op == "mul" and (side := sign(number.mul(finite))):
        return Infinite(side * (-1) ** signs.count(-1))
    if formula.op == "atan":
        return PI * signs[0] / 2
    if formula.op in ("exp", "log", "lambertw"):
        return Infinite(1) if signs[0] > 0 else ZERO
    raise Indeterminate


def _of_finite(formula: Real, args: list[Real]) -> Real | Infinite:
    if formula.op in ("add", "mul"):
        return number.build(formula.op, args)
    if formula.op == "log" and sign(args[0]) == 0:
        return Infinite(-1)
    if formula.op == "tan" and sign(number.call("cos", args[0])) == 0:
        # The angle stays between two poles, so it comes from the side where it is at x = 1/2.
        return Infinite(sign(args[0] - _in_the_middle(formula.args[0])))
    return checked.FUNCTIONS[formula.op](args[0])


def _of_power(formula: Real, base: Real | Infinite) -> Real | Infinite:
    exponent = formula.args[1]
    direction = sign(exponent)
    if isinstance(base, Real) and (direction >= 0 or sign(base)):
        return checked.power(base, exponent)
    if isinstance(base, Infinite) and direction <= 0:
        return ZERO if direction else number.ONE
    # What is raised to a negative power is never 0, so it keeps the sign it has at x = 1/2.
    side = base.sign if isinstance(base, Infinite) else sign(_in_the_middle(formula.args[0]))
    return Infinite(sign(checked.power(number.rational(side), exponent)))


def _in_the_middle(formula: Real) -> Real:
    return number.substitute(formula, {"x": HALF})
