"""What a document says, apart from any format.

A plain `str` is always text, and is escaped. Only the package's own templates hold mathematics,
so a user's name can never become markup.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from exactbfre.reals import Real, RealSet


@dataclass(frozen=True)
class Formula:
    """An expression to be written as it stands, symbols and all."""

    value: Real


@dataclass(frozen=True)
class Math:
    """Simple TeX, with numbers and sets between the fragments."""

    parts: tuple[str | Real | RealSet | Formula, ...]


@dataclass(frozen=True)
class Line:
    """A run of text and mathematics."""

    parts: tuple[str | Math, ...] = ()

    def __add__(self, other: Line | str) -> Line:
        return Line(self.parts + as_line(other).parts)


Inline = str | int | Line | Real | RealSet | Formula


def as_line(value: Inline) -> Line:
    if isinstance(value, Line):
        return value
    return Line((str(value) if isinstance(value, str | int) else Math((value,)),))


def say(template: str, **values: Inline) -> Line:
    """Fill a template in which `$...$` is mathematics and `@name` a value.

    Text may be filled in outside mathematics only.
    """
    parts: list[str | Math] = []
    for position, span in enumerate(template.split("$")):
        pieces = re.split(r"@([a-z]+)", span)
        filled = [values[piece] if k % 2 else piece for k, piece in enumerate(pieces)]
        if position % 2 == 0:
            parts += [part for piece in filled if piece != "" for part in as_line(piece).parts]
            continue
        inside: list[str | Real | RealSet | Formula] = []
        for k, piece in enumerate(filled):
            if isinstance(piece, Line) or (k % 2 and isinstance(piece, str)):
                raise TypeError("text cannot stand inside mathematics")
            if isinstance(piece, str | int) and inside and isinstance(inside[-1], str):
                inside[-1] += str(piece)
            else:
                inside.append(str(piece) if isinstance(piece, int) else piece)
        parts.append(Math(tuple(inside)))
    return Line(tuple(parts))


def series(
    items: Iterable[Inline], last: str = " and ", most: int = 12, between: str = ", "
) -> Line:
    """'a, b and c'. A long series ends in 'and 40 more'."""
    lines = [as_line(item) for item in items]
    if len(lines) > most:
        lines, last = [*lines[: most - 1], as_line(f"{len(lines) - most + 1} more")], " and "
    joined = Line()
    for k, line in enumerate(lines):
        joined += line if k == 0 else as_line(last if k == len(lines) - 1 else between) + line
    return joined


@dataclass(frozen=True)
class Heading:
    text: Inline
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: Inline


@dataclass(frozen=True)
class Grid:
    """A table. Its cells are `Inline`, and the first of each row is its label."""

    header: Sequence[Inline]
    rows: Sequence[Sequence[Any]]
    caption: Inline = ""
    centred: bool = False


@dataclass(frozen=True)
class Outline:
    """A list of (depth, text); with depths above 0, a tree."""

    items: Sequence[tuple[int, Inline]]


Block = Heading | Paragraph | Grid | Outline


@dataclass(frozen=True)
class Document:
    """Blocks under a title. A number longer than `longest` gets a name and a legend."""

    blocks: Sequence[Block]
    title: str = ""
    longest: int | None = field(default=None, kw_only=True)
