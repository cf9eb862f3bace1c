"""T-norms from a user's own generator."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import combinations_with_replacement, product
from typing import Any

import sympy

from exactbfre.display import Formula, Line, say
from exactbfre.errors import InputError, at, excerpt, suggestion
from exactbfre.reals import (
    ONE,
    ZERO,
    Real,
    RealSet,
    checked,
    real,
    sign,
    write,
)
from exactbfre.reals.calculus import rewriting
from exactbfre.reals.calculus.shapes import Shapes
from exactbfre.reals.calculus.spans import Span
from exactbfre.reals.curves import X
from exactbfre.reals.number import Symbol, substitute
from exactbfre.reals.parsing import parse, words_in
from exactbfre.reals.symbolic import from_sympy, to_sympy
from exactbfre.tnorms import piecewise
from exactbfre.tnorms.archimedean import Archimedean, written
from exactbfre.tnorms.generator import Generator, a, b, t, x, y
from exactbfre.tnorms.parameters import Assumptions, safe_name
from exactbfre.tnorms.supplied import adopt_inverse
from exactbfre.tnorms.verdict import Piece, Verdict, judge, judge_family

MAX_LENGTH = 2000
_MAX_WRITTEN_OUT = 4
_KEYS = ("generator", "parameters", "assume", "inverse", "trust")
_GREEK = "alpha beta gamma delta theta lambda lam kappa sigma tau rho eta omega"


class Custom(Archimedean):
    """`pieces` is the generator with all given values put in; `verdicts` cover its parameters."""

    def __init__(
        self, spec: dict[str, Any], pieces: Sequence[Piece], verdicts: Sequence[Verdict]
    ) -> None:
        self._spec, self.pieces, self.verdicts = spec, pieces, verdicts
        self.assumed = any(verdict.proof is None for verdict in verdicts)
        hidden: dict[str, Real] = {}
        self.sources = [_source(piece, verdicts, hidden) for piece in pieces]
        super().__init__(f"generator {spec['generator']}", self.sources[0], hidden)

    def symbolic(self, formula: Real) -> Any:
        """The formula as SymPy may compute with it. `shown` puts its hidden numbers back."""
        tame = rewriting.hide_constants(formula, self.values)
        self.source.typical |= self.values
        return to_sympy(tame, self.symbols)

    @property
    def spec(self) -> Any:
        return dict(self._spec)

    def require_numbers(self) -> None:
        for span in self.verdicts[0].case.spans:
            example = f'"parameters": {{"{span.name}": {write(span.middle, decimals=True)}}}'
            raise InputError(f"the generator needs a value for {span.name}; add {example}")

    @cached_property
    def top(self) -> Real | None:
        verdict = self.verdicts[0]
        return verdict.top and substitute(verdict.top, verdict.case.typical)


class Pieced(Custom):
    """Its formulas are SymPy's `Piecewise`."""

    _closed_tnorm = closed_residuum = None

    @cached_property
    def curve(self) -> piecewise.PiecewiseCurve:
        return piecewise.PiecewiseCurve(self.pieces)

    def _closed_inverse(self, level: Real) -> Real | None:
        k = self.curve.piece_at(level)
        if (inverse := self.sources[k].inverse) is None:
            return self.curve.implicit(k, level)
        return substitute(self.exactly(inverse), {"t": level})

    @cached_property
    def generator(self) -> Any:
        formulas = [to_sympy(piece.f, self.symbols) for piece in self.pieces]
        ends = [sympy.Le(x, to_sympy(piece.high), evaluate=False) for piece in self.pieces[:-1]]
        return sympy.Piecewise(*zip(formulas, [*ends, True], strict=True), evaluate=False)

    @cached_property
    def inverses(self) -> list[Any]:
        """That of each piece."""
        return [self.shown(source.inverse, source) for source in self.sources]

    def generator_rows(self) -> list[list[Line]]:
        rows = [
            [
                say("$f(x)$"),
                say("$@f$", f=Formula(piece.f)),
                say(r"for $x \in @span$", span=RealSet([(piece.low, piece.high)])),
            ]
            for piece in self.pieces
        ]
        for piece, inverse in zip(self.pieces, self.inverses, strict=True):
            start = self.top if piece is self.pieces[0] else self.curve(piece.low)
            end = ZERO if piece is self.pieces[-1] else self.curve(piece.high)
            span = (
                say(r"for $t \ge @end$", end=end)
                if start is None
                else say(r"for $t \in @span$", span=RealSet([(end, start)]))
            )
            rows.append([say("$f^{-1}(t)$"), written(inverse), span])
        return rows

    def _inverse_at(self, level: Any, clamped: bool) -> list[tuple[Any, Any]]:
        """(formula, condition) pairs, of which the first that holds counts."""
        starts = [to_sympy(self.curve(piece.high)) for piece in self.pieces[:-1]]
        conditions = [*(sympy.Ge(level, start, evaluate=False) for start in starts), sympy.true]
        pairs = [
            (g.xreplace({t: level}), condition)
            for g, condition in zip(self.inverses, conditions, strict=True)
        ]
        if clamped and self.top is not None:
            pairs.insert(0, (0, sympy.Ge(level, to_sympy(self.top), evaluate=False)))
        return pairs

    def inverse_formula(self, clamped: bool) -> Any:
        return (
            None
            if None in self.inverses
            else sympy.Piecewise(*self._inverse_at(t, clamped), evaluate=False)
        )

    def _of_two(self, first: Any, second: Any, side: int) -> Any:
        """The pseudo-inverse of f(first) + side * f(second), case by case."""
        if None in self.inverses or len(self.pieces) > _MAX_WRITTEN_OUT:
            return None
        pairs = []
        pieces = self.generator.args  # in u, the first argument is the smaller
        for (f, here), (g, there) in (
            product(pieces, repeat=2) if side > 0 else combinations_with_replacement(pieces, 2)
        ):
            level = f.xreplace({x: first}) + side * g.xreplace({x: second})
            where = sympy.And(here.xreplace({x: first}), there.xreplace({x: second}))
            pairs += [
                (value, where & condition) for value, condition in self._inverse_at(level, side > 0)
            ]
        return sympy.Piecewise(*pairs, evaluate=False)

    @cached_property
    def inverse(self) -> Any:
        return self.inverse_formula(clamped=False)

    @cached_property
    def u(self) -> Any:
        return self._of_two(b, a, -1)

    @cached_property
    def formula(self) -> Any:
        return self._of_two(x, y, 1)


def _source(piece: Piece, verdicts: Sequence[Verdict], hidden: dict[str, Real]) -> Generator:
    formula, symbols = rewriting.hide_constants(piece.f, hidden), {"x": x}
    for name in verdicts[0].case.typical:
        signs: set[int | None] = {sign(v.case.typical[name]) for v in verdicts}
        signs |= {
            Shapes().sign(Symbol(name), s) for v in verdicts for s in v.case.spans if s.name == name
        }
        fact = "positive" if signs == {1} else "negative" if signs == {-1} else "real"
        symbols[name] = sympy.Symbol(name, **{fact: True})
    within = Span("x", piece.low, piece.high)
    sources = [
        Generator(to_sympy(formula, symbols), v.case.typical | hidden, v.case.spans, within)
        for v in verdicts
    ]
    for bars in sources[0].f.atoms(sympy.Abs):
        sides = {
            s.sample.keeps_sign(bars.args[0]) and sign(s.sample(bars.args[0])) for s in sources
        }
        for source in sources if sides in ({1}, {-1}) else ():
            source.f = source.f.xreplace({bars: min(sides) * bars.args[0]})
    inverse = sources[0].inverse
    for source, verdict in (
        zip(sources[1:], verdicts[1:], strict=True) if inverse is not None else ()
    ):
        same = source.inverse is not None and sympy.cancel(source.inverse - inverse) == 0
        if not (same if verdict.case.spans else source.is_undone_by(inverse)):
            raise InputError(
                f"its inverse for {verdicts[0].case} is not that for {verdict.case}; choose "
                "with --assume"
            )
    return sources[0]


def _text_of(generator: Any) -> tuple[str, list[str]]:
    """The generator as text, and what its SymPy symbols are declared to be."""
    if isinstance(generator, str):
        return generator, []
    if isinstance(generator, sympy.Lambda) and len(generator.variables) == 1:
        generator = generator(x)
    if not isinstance(generator, sympy.Expr):
        raise InputError(f"{excerpt(generator)} is not a formula; give text such as '(1-x)**2'")
    names = {symbol.name for symbol in generator.free_symbols}
    variable = "x" if "x" in names else "t"
    facts = {"positive": "> 0", "nonnegative": ">= 0", "negative": "< 0", "nonpositive": "<= 0"}
    known = [
        f"{symbol} {relation}"
        for symbol in sorted(generator.free_symbols, key=str)
        for relation in [r for fact, r in facts.items() if getattr(symbol, f"is_{fact}")][:1]
        if symbol.name != variable
    ]
    if generator.has(sympy.Piecewise, sympy.Min, sympy.Max, sympy.Abs):
        reals = {s: sympy.Symbol(s.name, real=True) for s in generator.free_symbols}
        generator = sympy.piecewise_fold(generator.xreplace(reals).rewrite(sympy.Piecewise))
    if not isinstance(generator, sympy.Piecewise):
        return write(from_sympy(generator, symbols=True)), known
    parts = [
        f"({write(from_sympy(f, symbols=True))}, {condition})" for f, condition in generator.args
    ]
    return f"Piecewise({', '.join(parts)})", known


def _names_in(text: str) -> dict[str, Real]:
    words = [word for word in words_in(text) if word not in ("Piecewise", "True")]
    variable = next((word for word in ("x", "t", "X", "u") if word in words), None)
    if variable is None:
        raise InputError("it has no variable; write it in x, as in (1-x)**2")
    for word in words:
        if (
            len(word) > 2
            and word not in _GREEK.split()
            and re.search(rf"\b{re.escape(word)}\s*\(", text)
        ):
            raise InputError(
                f"unknown function '{excerpt(word, 30)}'; {suggestion(word, checked.FUNCTIONS)}"
            )
    return {
        word: X if word == variable else Symbol(safe_name(word))
        for word in words
        if word.lower() not in ("i", "nan", "inf", "oo")
    }


def from_spec(spec: Mapping[str, Any]) -> Custom:
    """From `{"generator": ..., "parameters": {...}}`. A parameter may also be a key of its own."""
    values = spec.get("parameters", spec.get("params")) or {}
    if not isinstance(values, Mapping):
        raise InputError('parameters: give an object such as {"p": 2}')
    others = {key: value for key, value in spec.items() if key not in (*_KEYS, "params")}
    if not isinstance(trust := spec.get("trust", False), bool):
        raise InputError("trust: give true or false")
    return custom(
        spec["generator"],
        spec.get("assume") or (),
        {**others, **values},
        spec.get("inverse"),
        trust,
        needs_values=True,
    )


def custom(
    generator: Any,
    assume: Any,
    parameters: Mapping[Any, Any],
    inverse: Any,
    trust: bool,
    needs_values: bool = False,
) -> Custom:
    text, declared = _text_of(generator)
    with at(f"generator '{excerpt(text)}'"):
        if len(text) > MAX_LENGTH:
            raise InputError(f"it is longer than {MAX_LENGTH} characters")
        text = re.sub(r"^\s*\w+\(\w\)\s*=", "", text)
        names = _names_in(text)
        free = [s.name for s in names.values() if isinstance(s, Symbol) and s is not X]
        if len(set(free)) < len(free):
            raise InputError(
                f"two of its parameters would both be called {max(free, key=free.count)}; "
                "rename one"
            )
        facts = [
            *declared,
            *(assume if isinstance(assume, Iterable) and not isinstance(assume, str) else [assume]),
        ]
        for key, value in parameters.items():
            if not str(key).isidentifier() or safe_name(str(key)) not in free:
                raise InputError(
                    f"unknown key or parameter '{excerpt(key)}'; "
                    f"{suggestion(str(key), [*free, *_KEYS])}"
                )
            with at(f"the parameter {key}"):
                facts.append(f"{key} = {write(real(value))}")
        assumptions = Assumptions(free, facts)
        cases = assumptions.cases()
        given = {name: bound for name, relation, bound in assumptions.conditions if relation == "="}
        names = {word: given.get(repr(symbol), symbol) for word, symbol in names.items()}
        if text.lstrip().startswith("Piecewise("):
            if cases[0].spans:
                raise InputError(
                    f"a piecewise generator needs a value for {cases[0].spans[0].name}"
                )
            pieces = piecewise.read_pieces(text, lambda part: parse(part, names))
        else:
            pieces = [Piece(ZERO, ONE, parse(text, names))]
        free = [name for name in free if name not in given]
        left = Assumptions(free, [fact for fact in assumptions if fact.split()[0] in free])
        if free and needs_values and not list(left):
            raise InputError(
                f'it needs a value for {free[0]}; add "parameters": {{"{free[0]}": 2}}'
            )
        verdicts = judge_family(pieces[0].f, left, trust) if free else [judge(pieces, trust)]
        spec = {"generator": piecewise.write_pieces(pieces), "assume": list(left), "trust": trust}
        result = (Custom if len(pieces) == 1 else Pieced)(
            {k: v for k, v in spec.items() if v}, pieces, verdicts
        )
        if inverse is not None:
            with at("the inverse"):
                result._spec["inverse"] = adopt_inverse(result, _text_of(inverse)[0], names, trust)
        return result
