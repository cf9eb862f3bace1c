"""The exact tolerance at which a system turns solvable, once that is narrowly enclosed.

Candidates are only guessed. One is proved if the system is solvable with it, and has no solution
that keeps every row *strictly* within it.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, pairwise

from flint import fmpq, fmpz_mat

from exactbfre.deadline import checkpoint
from exactbfre.errors import Undecided
from exactbfre.reals import (
    ONE,
    ZERO,
    Real,
    balls,
    checked,
    compare,
    greatest,
    least,
    rank,
    rational,
    sign,
    simplest,
)
from exactbfre.search.feasibility import any_solution, loosened
from exactbfre.search.sat import satisfy
from exactbfre.system.data import Data


def exact_threshold(data: Data, low: fmpq, high: fmpq) -> Real | None:
    """The system must be infeasible with the slack `low`, and solvable with `high`."""
    for guess in _guesses(data, low, high):
        with suppress(Undecided):
            inside = compare(rational(low), guess) < 0 <= compare(rational(high), guess)
            if (
                inside
                and any_solution(loosened(data, guess))
                and not _strictly_solvable(data, guess)
            ):
                return simplest(guess)
    return None


def _ends(data: Data, slack: Real) -> list[tuple[Real | None, Real | None]]:
    """Each row's lower and upper end; None where it lies outside [0, 1] or is not asked for."""
    ends = []
    for b, relation, tolerance in zip(data.b, data.relations, data.tolerance, strict=True):
        low, high = b - tolerance - slack, b + tolerance + slack
        ends.append(
            (
                None if relation == "<=" or sign(low) < 0 else low,
                None if relation == ">=" or compare(high, ONE) > 0 else high,
            )
        )
    return ends


def _strictly_solvable(data: Data, slack: Real) -> bool:
    """The solutions are an open set, so each x_j may be taken strictly between two thresholds."""
    ends, tnorm, matrices = _ends(data, slack), data.tnorm, (data.a_plus, data.a_minus)
    rows: dict[int, list[int]] = {i: [] for i, (low, _) in enumerate(ends) if low is not None}
    clauses: list[list[int]] = []
    variables = 0
    for j in range(data.shape[1]):
        checkpoint()
        caps = [
            least(
                ONE,
                *filter(
                    None,
                    (
                        high and tnorm.first_reaching(m.number(i, j), high)
                        for i, (_, high) in enumerate(ends)
                    ),
                ),
            )
            for m in matrices
        ]
        if compare(1 - caps[1], caps[0]) >= 0:
            return False
        wanted = [
            (i, side, start if side > 0 else 1 - start)
            for side, matrix in zip((1, -1), matrices, strict=True)
            for i, (low, _) in enumerate(ends)
            if low is not None
            for start in [tnorm.last_below(matrix.number(i, j), low)]
        ]
        points, (bottom, top, *places) = rank(
            [1 - caps[1], caps[0], *(point for *_, point in wanted)]
        )
        above = range(variables + 1, variables + 1 + len(points))  # x_j is above point k
        variables += len(points)
        clauses += [[above[bottom]], [-above[top]], *([v, -w] for v, w in pairwise(above))]
        for (i, side, _), k in zip(wanted, places, strict=True):
            rows[i].append(side * above[k])
    return satisfy([*clauses, *rows.values()]) is not None


def _guesses(data: Data, low: fmpq, high: fmpq) -> Iterator[Real]:
    yield rational(balls.simplest_between(low + (high - low) / 2**20, high))
    for i, (b, tolerance) in enumerate(
        zip(data.b, data.tolerance, strict=True)
    ):  # an end meets an entry
        entries = dict.fromkeys(
            m.number(i, j) for m in (data.a_plus, data.a_minus) for j in range(data.shape[1])
        )
        for a in (ZERO, ONE, *entries):
            yield greatest(a - b, b - a) - tolerance
    yield from _crossings(data, low, high)
    yield from _quadratic_roots(low, high)


def _crossings(data: Data, low: fmpq, high: fmpq) -> Iterator[Real]:
    """Where two thresholds of a column meet, if they move at constant speeds."""
    moments = [_ends(data, rational(slack)) for slack in (low, (low + high) / 2, high)]
    for j in range(data.shape[1]):
        checkpoint()
        paths = [
            path
            for path in zip(*(_thresholds(data, ends, j) for ends in moments), strict=True)
            if all(path)
        ]
        for first, second in combinations(paths, 2):
            before, between, after = (p - q for p, q in zip(first, second, strict=True) if p and q)
            if (
                not before.ball(128) * after.ball(128) > 0
                and (before + after - 2 * between).ball(1024).contains(0)
                and not (before - after).ball(1024).contains(0)
            ):
                yield rational(low) + before * rational(high - low) / simplest(before - after)


def _thresholds(
    data: Data, ends: list[tuple[Real | None, Real | None]], j: int
) -> Iterator[Real | None]:
    yield from (ZERO, ONE)
    for i, (low, high) in enumerate(ends):
        for matrix in (data.a_plus, data.a_minus):
            a = matrix.number(i, j)
            for value in (
                low and data.tnorm.first_reaching(a, low),
                high and compare(a, high) > 0 and data.tnorm.last_below(a, high),
            ):
                yield (value if matrix is data.a_plus else 1 - value) if value else None


def _quadratic_roots(low: fmpq, high: fmpq) -> Iterator[Real]:
    scale = (1 / (high - low)).floor()
    lattice = [[int(i == k) for k in range(3)] + [int((high**i * scale).floor())] for i in range(3)]
    c, b, a = map(int, fmpz_mat(lattice).lll().tolist()[0][:3])
    if a and b * b > 4 * a * c and max(map(abs, (a, b, c))) ** 3 < scale >> 20:
        root = checked.sqrt(rational(b * b - 4 * a * c))
        yield from ((root * side - b) / (2 * a) for side in (1, -1))
