"""Brute force on the definition, in 150-digit mpmath. It shares no code with the package.

T is the article's Table A1 and u its Table A3. The test data keep distinct values far apart, so
agreement to 45 digits stands for equality here.
"""

import re
from fractions import Fraction
from itertools import pairwise, product

import sympy
from mpmath import exp, log, mp, mpf

EPSILON = mpf(10) ** -45


def root(value, p):
    return max(value, mpf(0)) ** (1 / p)


TABLE_A1 = {
    "product": lambda x, y, _: x * y,
    "einstein": lambda x, y, _: x * y / (2 - (x + y - x * y)),
    "lukasiewicz": lambda x, y, _: max(0, x + y - 1),
    "frank": lambda x, y, s: log(1 + (s**x - 1) * (s**y - 1) / (s - 1)) / log(s),
    "yager": lambda x, y, p: max(0, 1 - root((1 - x) ** p + (1 - y) ** p, p)),
    "hamacher": lambda x, y, h: x * y / (h + (1 - h) * (x + y - x * y)),
    "dombi": lambda x, y, k: 1 / (1 + root((1 / x - 1) ** k + (1 / y - 1) ** k, k)),
    "schweizer-sklar": lambda x, y, p: (
        root(x**p + y**p - 1, p) if x**p + y**p > 1 + EPSILON**3 else 0
    ),
    "sugeno-weber": lambda x, y, k: max(0, (x + y - 1 + k * x * y) / (1 + k)),
    "aczel-alsina": lambda x, y, k: exp(-root((-log(x)) ** k + (-log(y)) ** k, k)),
    "minimum": lambda x, y, _: min(x, y),
}
TABLE_A3 = {
    "product": lambda a, b, _: b / a,
    "einstein": lambda a, b, _: (2 - a) * b / (a + b - a * b),
    "lukasiewicz": lambda a, b, _: 1 + b - a,
    "frank": lambda a, b, s: log(1 + (s**b - 1) * (s - 1) / (s**a - 1)) / log(s),
    "yager": lambda a, b, p: 1 - root((1 - b) ** p - (1 - a) ** p, p),
    "hamacher": lambda a, b, h: (h + (1 - h) * a) * b / (a - (1 - h) * (1 - a) * b),
    "dombi": lambda a, b, k: b and 1 / (1 + root((1 / b - 1) ** k - (1 / a - 1) ** k, k)),
    "schweizer-sklar": lambda a, b, p: root(1 + b**p - a**p, p) if b or p > 0 else b,
    "sugeno-weber": lambda a, b, k: ((1 + k) * b + 1 - a) / (1 + k * a),
    "aczel-alsina": lambda a, b, k: b and exp(-root((-log(b)) ** k - (-log(a)) ** k, k)),
    "minimum": lambda a, b, _: b,
}
ARCHIMEDEAN = [
    "product", "einstein", "lukasiewicz", "frank(2)", "frank(1/3)", "yager(2)", "yager(2.37)",
    "yager(1/2)", "hamacher(0)", "hamacher(1/7)", "hamacher(3)", "dombi(2)", "dombi(1/2)",
    "schweizer-sklar(3)", "schweizer-sklar(1/2)", "schweizer-sklar(-2)", "sugeno-weber(0)",
    "sugeno-weber(2)", "sugeno-weber(-1/2)", "aczel-alsina(2)", "aczel-alsina(0.7)",
]  # fmt: skip
OTHERS = [
    "minimum",
    {"ordinal_sum": [["0", "1/2", "product"], ["1/2", "1", "lukasiewicz"]]},
    {"ordinal_sum": [["1/5", "7/10", "lukasiewicz"]]},
    {"ordinal_sum": [["1/10", "2/5", "yager(2)"], ["3/5", "9/10", "hamacher(0)"]]},
]
_NAMES = {
    n: getattr(mp, n)
    for n in ["mpf", "sqrt", "log", "exp", "pi", "sin", "cos", "tan", "asin", "acos", "atan"]
}


def number(value):
    """An mpmath number from text in Python syntax, or from a SymPy or rational number."""
    if isinstance(value, sympy.Expr):
        return sympy.lambdify((), value, "mpmath")() + mpf(0)
    if isinstance(value, str):
        return eval(re.sub(r"[\d.]+(e-?\d+)?", r"mpf('\g<0>')", value), dict(_NAMES))
    if isinstance(value, Fraction):
        return mpf(value.numerator) / value.denominator
    return mpf(value)


def close(first, second):
    return abs(first - second) <= EPSILON


class Tnorm:
    def __init__(self, spec):
        self.summands = []
        if isinstance(spec, dict):
            self.summands = [
                (number(lo), number(hi), Tnorm(t)) for lo, hi, t in spec["ordinal_sum"]
            ]
            spec = "minimum"
        self.family, _, parameter = spec.rstrip(")").partition("(")
        self.p = number(parameter or "0")

    def __call__(self, x, y):
        if min(x, y) <= EPSILON**3:
            return mpf(0)
        x, y = min(x, mpf(1)), min(y, mpf(1))
        for low, high, inner in self.summands:
            if low <= min(x, y) and max(x, y) <= high:
                width = high - low
                return low + width * inner((x - low) / width, (y - low) / width)
        return mpf(TABLE_A1[self.family](x, y, self.p))

    def u(self, a, b):
        return mpf(1) if a <= b + EPSILON else TABLE_A3[self.family](a, b, self.p)

    def corners(self, a, b):
        """Some x, among them every end of an interval on which T(a, x) = b."""
        found = [self.u(a, b)] if self.family != "minimum" else [b]
        for low, high, inner in self.summands:
            if low - EPSILON <= b <= a + EPSILON <= high + 2 * EPSILON:
                inside = [max(mpf(0), (value - low) / (high - low)) for value in (a, b)]
                found += [high, *(low + (high - low) * x for x in inner.corners(*inside))]
        return found


class System:
    """A problem file's dict, solved by trying every combination of candidate values."""

    def __init__(self, fields):
        self.tnorm = Tnorm(fields["tnorm"])
        self.plus = [[number(a) for a in row] for row in fields["A_plus"]]
        self.m, self.n = len(self.plus), len(self.plus[0])
        self.minus = [
            [number(a) for a in row] for row in fields.get("A_minus") or [[0] * self.n] * self.m
        ]
        self.c = [number(c) for c in fields.get("c") or [0] * self.n]
        self.best = max if fields.get("sense") == "max" else min
        slack = fields.get("tolerance", 0)
        slacks = [number(t) for t in (slack if isinstance(slack, list) else [slack] * self.m)]
        rows = list(
            zip(
                map(number, fields["b"]), fields.get("relations", "=" * self.m), slacks, strict=True
            )
        )
        self.low = [mpf(0) if relation == "<=" else max(mpf(0), b - t) for b, relation, t in rows]
        self.high = [mpf(1) if relation == ">=" else min(mpf(1), b + t) for b, relation, t in rows]

    def cell(self, i, j, x):
        return max(self.tnorm(self.plus[i][j], x), self.tnorm(self.minus[i][j], 1 - x))

    def left_sides(self, x):
        return [max(self.cell(i, j, x[j]) for j in range(self.n)) for i in range(self.m)]

    def holds(self, x):
        sides = zip(self.low, self.left_sides(x), self.high, strict=True)
        return all(low - EPSILON <= value <= high + EPSILON for low, value, high in sides)

    def candidates(self, j, between=False):
        values = [mpf(0), mpf(1)]
        for i in range(self.m):
            for b in {self.low[i], self.high[i]}:
                values += self.tnorm.corners(self.plus[i][j], b)
                values += [1 - x for x in self.tnorm.corners(self.minus[i][j], b)]
        values.sort()
        values = [values[0], *(y for x, y in pairwise(values) if not close(x, y))]
        return values + ([(x + y) / 2 for x, y in pairwise(values)] if between else [])

    def trials(self, between=False):
        """(x, whether it is a solution) for every candidate x that exceeds no row."""
        columns = []
        for j in range(self.n):
            cells = [
                (x, [self.cell(i, j, x) for i in range(self.m)])
                for x in self.candidates(j, between)
            ]
            columns.append(
                [
                    (x, {i for i, value in enumerate(values) if value >= self.low[i] - EPSILON})
                    for x, values in cells
                    if all(
                        value <= high + EPSILON
                        for value, high in zip(values, self.high, strict=True)
                    )
                ]
            )
        for picks in product(*columns):
            yield [x for x, _ in picks], len(set().union(*(rows for _, rows in picks))) == self.m

    def solutions(self, between=False):
        return [x for x, holds in self.trials(between) if holds]

    def cost(self, x):
        return sum(c * value for c, value in zip(self.c, x, strict=True))

    def optimum(self):
        return self.best(map(self.cost, self.solutions()), default=None)


def numeric(boxes):
    return [
        [[(number(a), number(b)) for a, b in factor.intervals] for factor in box] for box in boxes
    ]


def inside(x, boxes):
    return any(
        all(
            any(a - EPSILON <= value <= b + EPSILON for a, b in factor)
            for value, factor in zip(x, box, strict=True)
        )
        for box in boxes
    )
