"""Float code to put on trial: sound, and with faults known from public code."""

import math
from itertools import product

FORMULAS = {
    "product": (lambda x, y: x * y, lambda a, b: b / a),
    "einstein": (
        lambda x, y: x * y / (2 - x - y + x * y),
        lambda a, b: (2 - a) * b / (a + b - a * b),
    ),
    "lukasiewicz": (lambda x, y: max(0, x + y - 1), lambda a, b: 1 + b - a),
    "frank(2)": (
        lambda x, y: math.log2(1 + (2**x - 1) * (2**y - 1)),
        lambda a, b: math.log2(1 + (2**b - 1) / (2**a - 1)),
    ),
    "yager(2)": (
        lambda x, y: max(0, 1 - math.hypot(1 - x, 1 - y)),
        lambda a, b: 1 - math.sqrt((1 - b) ** 2 - (1 - a) ** 2),
    ),
    "hamacher(0)": (lambda x, y: x * y / (x + y - x * y), lambda a, b: a * b / (a - (1 - a) * b)),
    "dombi(2)": (
        lambda x, y: 1 / (1 + math.hypot(1 / x - 1, 1 / y - 1)),
        lambda a, b: b and 1 / (1 + math.sqrt((1 / b - 1) ** 2 - (1 / a - 1) ** 2)),
    ),
    "schweizer-sklar(3)": (
        lambda x, y: max(0, x**3 + y**3 - 1) ** (1 / 3),
        lambda a, b: (1 + b**3 - a**3) ** (1 / 3),
    ),
    "sugeno-weber(2)": (
        lambda x, y: max(0, (x + y - 1 + 2 * x * y) / 3),
        lambda a, b: (3 * b + 1 - a) / (1 + 2 * a),
    ),
    "aczel-alsina(2)": (
        lambda x, y: math.exp(-math.hypot(math.log(x), math.log(y))),
        lambda a, b: b and math.exp(-math.sqrt(math.log(b) ** 2 - math.log(a) ** 2)),
    ),
}


def tnorm(name):
    return lambda x, y: FORMULAS[name][0](x, y) if x and y else 0.0


def residuum(name):
    return lambda a, b: 1.0 if a <= b else FORMULAS[name][1](a, b)


def solver(name, tolerance=1e-9, misprint=False):
    """Tries every corner of the bounds. `misprint` first applies Corollary 5.16(b) as printed."""
    u = residuum(name)

    def solve(a_plus, a_minus, b, c):
        rows, columns = range(len(b)), range(len(c))
        upper = [min(u(a_plus[i, j], b[i]) for i in rows) for j in columns]
        lower = [max(1 - u(a_minus[i, j], b[i]) for i in rows) for j in columns]
        if any(low > high + tolerance for low, high in zip(lower, upper, strict=True)):
            return None

        def met(j, x):
            return {
                i
                for i in rows
                for a, y in ((a_plus[i, j], x), (a_minus[i, j], 1 - x))
                if b[i] == 0 or (a >= b[i] and abs(u(a, b[i]) - y) <= tolerance)
            }

        ends = [[(x, met(j, x)) for x in (lower[j], upper[j])] for j in columns]
        weights = [c[j] * (upper[j] - lower[j]) for j in columns]
        costly = [
            j
            for j in columns
            if misprint and weights[j] > 0 and ends[j][1][1] and not ends[j][0][1]
        ]
        for j, k in product(costly, repeat=2):
            if (
                len(ends[j]) == len(ends[k]) == 2
                and ends[j][1][1] <= ends[k][1][1]
                and weights[k] < weights[j]
            ):
                ends[j], ends[k] = ends[j][:1], ends[k][1:]
        corners = (
            [x for x, _ in picks]
            for picks in product(*ends)
            if len(set().union(*(m for _, m in picks))) == len(b)
        )
        return min(corners, key=lambda x: c @ x, default=None)

    return solve


def greatest_unchecked(a_plus, a_minus, b, c):
    return [
        min(residuum("product")(a, low) for a, low in zip(column, b, strict=True))
        for column in a_plus.T
    ]


careful = solver("lukasiewicz")
with_equality = solver("lukasiewicz", tolerance=0)
