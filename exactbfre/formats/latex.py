"""A problem in LaTeX, as an article prints it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from exactbfre import jsontext
from exactbfre.errors import InputError, at, excerpt
from exactbfre.formats import tex
from exactbfre.formats.fields import MATRICES, Field, Fields, define, key_of
from exactbfre.reals import real, write
from exactbfre.reals.outward import is_decimal
from exactbfre.reals.parsing import split_outside_brackets
from exactbfre.tnorms.families import FAMILIES

_SPACE = r"(?:\s|\\[,;:! ]|~|&){0,200}"
_TRANSPOSE = r"(?:\s*(?:\^\s*\{?\s*(?:T|t|\\top|\\intercal|\\prime|\\math\w\w\s*\{?T\}?)\s*\}?|'))"
_DEFINITION = re.compile(
    r"(?<![A-Za-z\\_^])(?<![_^]\{)(?P<name>[Abc])\}{0,2}"
    r"(?:\s*[_^]\s*\{?\s*(?P<sign>[-+−])\s*\}?)?"
    rf"(?P<turned>{_TRANSPOSE})?{_SPACE}:?={_SPACE}"
    rf"(?:(?:\\left)?[(\[]\s*\w_\{{ij\}}(?:\^\{{?.\}}?)?\s*(?:\\right)?[)\]]"
    rf"(?:_\{{[^}}]*\}})?{_SPACE}={_SPACE})?"
)
_OPEN = r"(?:\\left|\\[bB]igg?l?)?\s*[(\[]"
_CLOSE = r"(?:\\right|\\[bB]igg?r?)?\s*[)\]]"
_ARRAY = re.compile(rf"(?:{_OPEN}{_SPACE})?{tex.BEGIN}")
_AFTER = re.compile(
    rf"(?:{_SPACE}{_CLOSE})?"
    rf"(?:\s*_\{{[^}}]*\}})?(?P<turned>{_TRANSPOSE})?{_SPACE}(?P<more>[/*^+]|-\s*\\|\\times\b|\\cdot\b)?"
)
_VARIABLE = r"x\s*_\s*(?:\{\s*(\d{1,7})\s*\}|(\d{1,7}))"
_OBJECTIVE = re.compile(
    r"(?:(?P<sense>\\?(?:min|max)(?:imi[sz]e)?)\b"
    rf"(?:_\{{[^}}]*\}}|_x)?(?:\\q?quad|[\s$&~:}}]|\\[,;: ]){{0,80}})?"
    rf"(?<![A-Za-z\\_])[zZ](?:\s*\(x\))?{_SPACE}=",
    re.IGNORECASE,
)
_OBJECTIVE_END = re.compile(
    r"\$|\\\]|\\\)|\\end\b|\\\\(?![\s&]*(?:\\q?quad\s*)*[-+])|\n\s*\n|\\label|\\tag|\\text"
    r"|\\mbox|[,;]\s|\n\s*[Abs]|\Z"
)


def read_latex(source: str, label: str | None = None) -> Fields:
    source = re.sub("\r\n?", "\n", source)
    fields: Fields = {}
    for match in re.finditer(r"^[ \t]*%+[ \t]*([\w-]+)[ \t]*[:=][ \t]*(.+)", source, re.MULTILINE):
        if (key := key_of(match[1])) and key not in (*MATRICES, "b", "c"):
            where = f"line {tex.line_of(source, match.start())}"
            with at(where):
                value = jsontext.loads(match[2]) if match[2][0] in '"[{' else match[2].strip()
            define(fields, key, Field(value, where))
    text = tex.without_comments(source)
    unread: dict[str, int] = {}
    for match in _DEFINITION.finditer(text):
        if match["sign"] and match["name"] != "A":
            continue
        key = (
            {None: "A", "+": "A_plus"}.get(match["sign"], "A_minus")
            if match["name"] == "A"
            else match["name"]
        )
        if field := _value(text, match.end(), key, bool(match["turned"])):
            define(fields, key, field)
        elif not re.compile(r"0(?![\d.,])|\\mathbf\{0\}").match(text, match.end()):
            unread.setdefault(key, match.start())
    if whole := fields.pop("A", None):
        fields.setdefault("A_plus", whole)
    if (
        label
        and not fields
        and (begin := _ARRAY.search(text))
        and (field := _value(text, begin.start(), label, False))
    ):
        fields[label] = field
    for key, field in _objective(text, fields):
        define(fields, key, field)
    for key, position in unread.items():
        if key not in fields and key != "A":
            line = tex.line_of(text, position)
            raise InputError(
                f"line {line}: cannot read {key}; put an array, bmatrix or pmatrix of "
                "numbers after its ="
            )
    if "tnorm" not in fields and (name := _named_tnorm(text)):
        fields["tnorm"] = Field(name)
    return fields


def _value(text: str, start: int, key: str, turned: bool) -> Field | None:
    if begin := _ARRAY.match(text, start):
        rows, end = tex.array(text, begin)
    elif opening := re.compile(_OPEN).match(text, start):
        end = _closing(text, opening.end())
        body = re.sub(r"(?:\\right|\\[bB]igg?r?)\s*$", "", text[opening.end() : end])
        body = re.sub(r"(?<=\d)\{,\}(?=\d)", ".", body)
        body = re.sub(r"(?<=\d)(?:\\[,;: ]|\\q?quad|[\s~])+(?=[\d.])", ",", body)
        cells = split_outside_brackets(
            re.sub(r"\\[,;]", " ", body).replace(";", ",").replace("&", ",")
        )
        rows = [(tex.line_of(text, start), cells)]
    else:
        return None
    if not rows or (
        re.match(r"\s*(?:\\\w+\{)?[a-z]\}?\s*(?:_|\^|$)", rows[0][1][0])
        and "e^" not in rows[0][1][0]
    ):
        return None  # a matrix of symbols defines the notation, not the data
    after = _AFTER.match(text, end)
    if after and after["more"]:
        raise InputError(
            f"line {tex.line_of(text, end)}: arithmetic follows {key}; write its numbers out"
        )
    lines, table = [line for line, _ in rows], []
    for line, cells in rows:
        with at(f"line {line}"):
            if len(cells) != len(rows[0][1]):
                raise InputError(
                    f"this row of {key} has {len(cells)} entries but its first has "
                    f"{len(rows[0][1])}"
                )
            table.append(list(map(tex.plain, cells)))
    where = f"line {tex.line_of(text, start)}"
    if turned != bool(after and after["turned"]):
        return Field(list(zip(*table, strict=True)), where)
    by_entry = key in ("b", "c") and len(rows) > 1
    return Field(
        table, where, lambda i, j: f"line {lines[min(j if by_entry else i, len(lines) - 1)]}"
    )


def _closing(text: str, start: int) -> int:
    depth = 1
    for match in re.compile(r"[(\[]|[)\]]").finditer(text, start):
        depth += 1 if match[0] in "([" else -1
        if depth == 0:
            return match.start()
    raise InputError(f"line {tex.line_of(text, start)}: a bracket is never closed")


def _objective(text: str, fields: Fields) -> Iterator[tuple[str, Field]]:
    """`c` from `z = x_1 + 0.35 x_2`, and the sense from a `\\max` before it."""
    unnamed = r"(?P<sense>\\(?:min|max))(?:\\q?quad|[\s&~]|\\[,;: ]){1,80}(?=[-\d. ]*x_)"
    senses = set()
    for match in [*_OBJECTIVE.finditer(text), *re.finditer(unnamed, text)]:
        end = _OBJECTIVE_END.search(text, match.end())
        body = text[match.end() : end.start() if end else None].rpartition("=")[2]
        where = f"line {tex.line_of(text, match.end())}"
        if match["sense"]:
            senses.add("max" if "max" in match["sense"].lower() else "min")
        if re.search(_VARIABLE, body) and not re.search(r"c\s*_", body):
            width = len(fields["A_plus"].value[0]) if "A_plus" in fields else 0
            with at(where):
                yield "c", Field(_coefficients(body, width), where)
    if senses == {"max"} and "sense" not in fields:
        yield "sense", Field("max")
    elif len(senses) > 1:
        raise InputError("the objective is both minimised and maximised; keep one")


def _coefficients(body: str, width: int) -> list[str]:
    *pieces, rest = re.split(_VARIABLE, re.sub(r"\\\\|&|\\nonumber", " ", body))
    if tex.plain(rest).strip(" .,"):
        raise InputError(
            f"the objective ends in '{excerpt(rest.strip())}'; only terms like 0.35 x_2 are read"
        )
    costs: dict[int, str] = {}
    for k in range(0, len(pieces), 3):
        factor, j = tex.plain(pieces[k]).rstrip("* "), int(pieces[k + 1] or pieces[k + 2])
        factor = factor.replace("−", "-")
        outside = re.sub(r"(?<=\d)[eE][-+]", "", factor[1:])
        if (k and not factor.startswith(("+", "-"))) or len(
            split_outside_brackets(outside, "+-")
        ) > 1:
            raise InputError(
                f"cannot read the term '{excerpt(pieces[k].strip())} x_{j}' of the objective"
            )
        if j in costs or j == 0 or j > (width or j):
            raise InputError(
                f"x_{j} " + ("stands twice in the objective" if j in costs else "is not an unknown")
            )
        costs[j] = factor + "1" if factor in ("", "+", "-") else factor
    return [costs.get(j, "0") for j in range(1, max(width, *costs) + 1)]


def _named_tnorm(text: str) -> str | None:
    """The t-norm, if the prose names exactly one, and exactly one value of its parameter."""
    words = re.sub(r"\{?\\L\b\}?(?:\{\})? ?|Ł", "l", re.sub("-+", "-", text)).lower()
    names = [family.name for family in FAMILIES] + ["minimum"]
    named = [
        name
        for name in names
        if re.search(rf"\b{name}(?:'s)? (?:t-norm|operator|product)|max-{name}\b", words)
    ]
    named = (
        [name for name in named if name != "product"]
        if re.search("(einstein|hamacher) product", words)
        else named
    )
    if len(named) != 1:
        return None
    if not next((family.parameter for family in FAMILIES if family.name == named[0]), ""):
        return named[0]
    values = set(re.findall(r"\$\s*(?:p|s|\\lambda|\\alpha|\\gamma)\s*=\s*(-?[\d./]+)\s*\$", words))
    return f"{named[0]}({values.pop()})" if len(values) == 1 else None


def write_latex(fields: dict[str, Any]) -> str:
    """Matrices to paste into an article. What has no place in them goes into comments."""
    symbols = {"A_plus": "A^{+}", "A_minus": "A^{-}", "b": "b^{T}", "c": "c^{T}"}
    lines = [f"% {key}: {json.dumps(value)}" for key, value in fields.items() if key not in symbols]
    for key, symbol in symbols.items():
        if key in fields:
            rows = fields[key] if key in MATRICES else [fields[key]]
            lines.append(rf"\[ {symbol} = \left[\begin{{array}}{{{'c' * len(rows[0])}}}")
            lines.append(" \\\\\n".join("  " + " & ".join(map(_number, row)) for row in rows))
            lines.append(r"\end{array}\right] \]")
    return "\n".join(lines) + "\n"


def _number(text: str) -> str:
    if re.fullmatch(r"-?[\d.]+", text):
        return text
    value = real(text)
    return write(value, latex=True, decimals=is_decimal(value))
