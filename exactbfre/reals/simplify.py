"""The simplest proved way to write a number."""

from contextlib import suppress

from exactbfre.errors import Undecided
from exactbfre.reals import balls, forms, number
from exactbfre.reals.normalise import expression_of, form_of, rational_preimage
from exactbfre.reals.number import Preimage, Real
from exactbfre.reals.order import compare
from exactbfre.reals.printing import write

_GUESS_BITS = 512


def simplest(value: Real) -> Real:
    """The fraction that the value is proved to be, or else its shortest known expression."""
    if value.rational is not None:
        return value
    if value.simplest is None:
        value.simplest = _as_fraction(value) or _shortest(value)
        value.simplest.simplest = value.simplest
    return value.simplest


def _as_fraction(value: Real) -> Real | None:
    with suppress(Undecided):
        if isinstance(value, Preimage):
            known = rational_preimage(value, _GUESS_BITS)
            return None if known is None else number.rational(known)
        ball = value.ball(_GUESS_BITS)
        if ball.contains(0):
            return None if compare(value, number.ZERO) else number.ZERO
        guess = balls.guess_rational(ball)
        if guess is not None and compare(value, number.rational(guess)) == 0:
            return number.rational(guess)
    return None


def _shortest(value: Real) -> Real:
    if isinstance(value, Preimage):
        if value.closed is None:
            return Preimage(value.curve, simplest(value.level))
        return _shortest(value.closed)
    plain = value
    if value.op in ("add", "mul"):
        plain = number.build(value.op, [simplest(arg) for arg in value.args])
    candidates = [plain]
    with suppress(Undecided):
        form = form_of(plain)
        if form.rational is not None:
            return number.rational(form.rational)
        candidates.insert(0, expression_of(form))
        if (expanded := forms.expand(forms.add(form), highest=4)).key != form.key:
            candidates.insert(0, expression_of(expanded))
    # The normal form wins a close contest: sqrt(15)/10 rather than sqrt(3/20).
    return min(candidates, key=lambda candidate: len(write(candidate)) + 3 * (candidate is plain))
