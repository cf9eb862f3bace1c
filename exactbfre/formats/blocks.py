"""Labelled blocks of cells: a label, then its matrix, vector or value, with any names around it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import islice, pairwise

from exactbfre.errors import InputError, count, excerpt
from exactbfre.formats.cells import Line, Numbers, is_numeric, text_of
from exactbfre.formats.fields import LABELS, MATRICES, SCALARS, Field, Fields, bare, define, key_of

_MAX_READINGS = 256
_MAXIMISING = re.compile(r"(?i)\bmaximi[sz]|(?:^|objective\W+)max$")


@dataclass(frozen=True)
class Block:
    key: str
    head: Line
    """What follows the label on its line."""
    lines: Sequence[Line] = ()

    @property
    def where(self) -> str:
        return self.head.where(-1)


def labelled(line: Line, lookup: Callable[[str], str | None]) -> Block | None:
    """The block that this line would start."""
    line = line.after(line.indent) if not line.cells[0] else line
    if key := lookup(line.cells[0]):
        rest = line.after(1)
        return Block(
            key, rest.after(1) if rest.cells[:1] in ([":"], ["="]) and key != "relations" else rest
        )
    match = re.fullmatch(r"([^:=]{1,20})[:=]\s*(.+)", line.cells[0])
    if match and (key := lookup(match[1])):
        return Block(key, Line([match[2], *line.cells[1:]], line.number, line.place, line.start))
    return None


def read_blocks(lines: Sequence[Line]) -> Fields:
    """A row named B or C looks like a label. The one reading whose shapes agree is taken."""
    lines = [line for line in lines if line.cells and not _is_comment(line)]
    starts = _labels(lines)
    for line in lines[: min(starts, default=len(lines))]:
        _check_remark(line)
    numbers, found, errors = Numbers(lines), [], []
    for reading in islice(_readings(lines, starts), _MAX_READINGS):
        blocks = [
            Block(starts[k].key, starts[k].head, lines[k + 1 : end])
            for k, end in pairwise([*reading, len(lines)])
        ]
        try:
            found.append((reading, _Reader(numbers).read(blocks)))
        except InputError as error:
            errors.append(error)
    if len(found) > 1:
        found = [entry for entry in found if {"A_plus", "b"} <= entry[1].keys()] or found[:1]
    if len(found) > 1:
        line = lines[min(set(found[0][0]) ^ set(found[1][0]))]
        raise InputError(
            f"{line.where()}: '{line.cells[0]}' may be a label or a row's name; rename the row"
        )
    if not found:
        raise errors[0]
    if "sense" not in found[0][1]:
        _refuse_talk_of_maximising(lines)
    return found[0][1]


def _is_comment(line: Line) -> bool:
    """'#1' or '% of sales' before numbers is a row's name."""
    return bool(re.match(r"#(?![A-Z#])|%", line.cells[0])) and not any(
        map(is_numeric, line.cells[1:])
    )


def _labels(lines: Sequence[Line]) -> dict[int, Block]:
    """The lines that may start a block. Without an A⁺, the first plain A is that matrix."""
    starts = {k: block for k, line in enumerate(lines) if (block := labelled(line, key_of))}
    if all(block.key != "A_plus" for block in starts.values()):
        for k, line in enumerate(lines):
            if block := labelled(line, lambda cell: "A_plus" if bare(cell) == "a" else None):
                return starts | {k: block}
    return starts


def _refuse_talk_of_maximising(lines: Sequence[Line]) -> None:
    for line in lines:
        remark = len(line.cells) - line.indent <= 2 and not is_numeric(line.cells[-1])
        if (
            remark
            and not labelled(line, key_of)
            and _MAXIMISING.search(" ".join(line.cells).strip())
        ):
            raise InputError(
                f"{line.where()}: if the objective is maximised, add a line sense,max; if "
                "not, sense,min"
            )


def _readings(lines: Sequence[Line], starts: dict[int, Block]) -> Iterator[list[int]]:
    """Each way to choose the lines that start blocks, the likeliest first."""
    order = sorted(starts)
    stack: list[tuple[int, list[int]]] = [(0, [])]
    while stack:
        position, chosen = stack.pop()
        if position == len(order) or len(chosen) > len(LABELS):
            yield chosen
            continue
        k = order[position]
        options = [[*chosen, k]]
        if (
            chosen
            and starts[chosen[-1]].key in (*MATRICES, "b", "c")
            and (starts[chosen[-1]].key in MATRICES or not starts[chosen[-1]].head.cells)
            and _may_be_a_row(lines[k - 1], lines[k], k - 1 == chosen[-1])
        ):
            options.insert(0 if lines[k].cells[0] in ("b", "c") else 1, chosen)
        stack += [(position + 1, option) for option in options]


def _may_be_a_row(before: Line, line: Line, first: bool) -> bool:
    if len(line.cells) < 2 or not is_numeric(line.cells[-1]) or key_of(line.cells[0]) in SCALARS:
        return False
    return first or not is_numeric(before.cells[before.indent])


def _check_remark(line: Line) -> None:
    """A title or a note is passed over, unless it looks like data or a mistyped label."""
    cells = [cell for cell in line.cells if cell]
    close = get_close_matches(bare(re.split("[:=]", cells[0])[0]), LABELS, 1, 0.8)
    if (
        close
        and len(close[0]) > 2
        and (len(cells) > 1 or not re.fullmatch(r"\w+( \w+)+", cells[0]))
    ):
        raise InputError(
            f"{line.where(line.indent)}: unknown label '{excerpt(cells[0])}'; did you mean "
            f"'{LABELS[close[0]]}'?"
        )
    if (
        len(cells) > 1
        and all(map(is_numeric, cells[1:]))
        and (len(cells) > 2 or is_numeric(cells[0]))
    ):
        raise InputError(
            f"{line.where(line.indent)}: these numbers have no label; put A+, A-, b or c above them"
        )


def _is_header(line: Line, numerals: bool) -> bool:
    """Names; or, with `numerals`, rising whole numbers that cannot be entries."""
    cells = [cell for cell in line.cells if cell]
    whole = [int(cell) for cell in cells if re.fullmatch("[0-9]{1,9}", cell)]
    if any(is_numeric(cell) and not cell.isdigit() for cell in cells) or not cells:
        return False
    return len(whole) < len(cells) / 2 or (
        numerals and len(whole) > 1 and whole[-1] > 1 and whole == sorted(set(whole))
    )


@dataclass
class _Reader:
    numbers: Numbers
    fields: Fields = field(default_factory=dict)
    sizes: dict[str, tuple[int, str]] = field(default_factory=dict)

    def read(self, blocks: list[Block]) -> Fields:
        for block in blocks:
            read = (
                self.matrix
                if block.key in MATRICES
                else self.scalar
                if block.key in SCALARS
                else self.vector
            )
            lines = list(block.lines)
            while lines and _is_note(lines[-1], block, len(lines)):
                _check_remark(lines.pop())
            if not lines and not block.head.cells:
                if block.key in ("A_plus", "b", "tnorm"):
                    raise InputError(f"{block.where}: nothing follows the label {block.key}")
                continue
            define(self.fields, block.key, read(block, lines))
        return self.fields

    def agree(self, noun: str, size: int, block: Block) -> None:
        known, key = self.sizes.setdefault(noun, (size, block.key))
        if known != size:
            raise InputError(
                f"{block.where}: {block.key} is for {count(size, noun)} but {key} is for {known}"
            )

    def name(self, noun: str, cells: Sequence[str], block: Block) -> None:
        names = list(map(text_of, cells))
        known = self.fields.setdefault(f"{noun}_names", Field(names, block.where))
        if list(map(_plainly, known.value)) != list(map(_plainly, names)):
            raise InputError(
                f"{block.where}: the {noun} names differ from those at {known.where}; use one order"
            )

    def scalar(self, block: Block, lines: list[Line]) -> Field:
        first, *others = ([block.head] if block.head.cells else []) + lines
        if others:
            _check_remark(others[0])
            raise InputError(
                f"{others[0].where()}: '{excerpt(others[0].cells[0])}' is not a label; use "
                "A+, A-, b or c"
            )
        text = text_of(", ".join(cell for cell in first.cells if cell))
        if block.key == "tnorm" and text.count(",") == 1:
            text = re.sub(r"(?<=\d), ?(?=\d)", ".", text)
        return Field(text, block.where)

    def matrix(self, block: Block, lines: list[Line]) -> Field:
        header = None
        while (
            len(lines) > 1
            and len(lines[0].cells) == 1 < len(lines[1].cells)
            and not is_numeric(lines[0].cells[0])
        ):
            _check_remark(lines.pop(0))  # a title under the label
        if block.head.cells and lines and _is_header(block.head, numerals=True):
            header = block.head
        elif block.head.cells:
            lines = [block.head, *lines]
        elif len(lines) > 1 and _is_header(lines[0], numerals=lines[0].indent > lines[1].indent):
            header, *lines = lines
        left = min(line.start + line.indent for line in lines)
        if header is None and lines[0] is block.head:  # the other rows may start under the label
            lines = [line.after(min(line.indent, block.head.start - line.start)) for line in lines]
        else:
            lines = [line.after(left - line.start) for line in lines]
        width = max(len(line.cells) for line in lines)
        titles = [] if header is None else list(header.after(header.indent).cells)
        firsts = [line.cells[0] for line in lines]
        if (
            width > 1
            and all(firsts)
            and (
                not any(map(is_numeric, firsts))
                or (
                    len(titles) == width - 1
                    and not any(re.fullmatch(r"0?[.,]\d+", cell) for cell in firsts)
                )
            )
        ):
            self.name("row", firsts, block)
            lines, width = [line.after(1) for line in lines], width - 1
            titles = titles[1:] if len(titles) == width + 1 else titles
        for line in lines:
            if len(line.cells) < width:
                if len(line.cells) <= 1 and not is_numeric("".join(line.cells)):
                    _check_remark(line if line.cells else Line(firsts, line.number, line.place))
                raise InputError(
                    f"{line.where(len(line.cells))}: the cell is empty, although {block.key} has "
                    f"{count(width, 'column')} in another row; write 0 if that is meant"
                )
        if header is not None:
            if len(titles) != width:
                raise InputError(
                    f"{header.where()}: {count(len(titles), 'name')} for {count(width, 'column')}"
                )
            self.name("column", titles, block)
        self.agree("row", len(lines), block)
        self.agree("column", width, block)
        return Field(
            list(map(self.numbers.row, lines)), block.where, lambda i, j: lines[i].where(j)
        )

    def vector(self, block: Block, lines: list[Line]) -> Field:
        noun = "column" if block.key in ("c", "column_names") else "row"
        numeric = block.key in ("b", "c", "tolerance")
        lines = ([block.head] if block.head.cells else []) + lines
        lines = [line if line is block.head else line.after(line.indent) for line in lines]
        joined = [",".join(line.cells) for line in lines]
        if (
            numeric
            and len(lines) > 1
            and all(re.fullmatch(r"-?\d+(,\d+)?", text) for text in joined)
        ):
            # One column has no separators, so its commas are decimal marks.
            lines = [replace(line, cells=[text]) for line, text in zip(lines, joined, strict=True)]
        if numeric and len(lines) > 1 and _is_header(lines[0], numerals=False):
            header, *lines = lines
            if len(lines) == 1 and len(lines[0].cells) > 1:
                self.name(noun, header.cells, block)
        if numeric and all(
            len(line.cells) == 2 and not is_numeric(line.cells[0]) for line in lines
        ):
            self.name(noun, [line.cells[0] for line in lines], block)
            lines = [line.after(1) for line in lines]
        if len(lines) > 1 and (
            wide := next((line for line in lines[::-1] if len(line.cells) > 1), None)
        ):
            line = next((line for line in lines if not is_numeric(line.cells[0])), wide)
            if numeric and not is_numeric(line.cells[0]):
                _check_remark(line)
                raise InputError(
                    f"{line.where()}: '{excerpt(line.cells[0])}' is neither a label nor a number"
                )
            apart = "; relations go in a block of their own" * (block.key == "b")
            raise InputError(f"{wide.where()}: {block.key} must be one row or one column{apart}")
        read = self.numbers.row if numeric else lambda line: list(map(text_of, line.cells))
        values = [value for line in lines for value in read(line)]
        if len(values) == 1 and block.key in ("tolerance", "relations"):
            return Field(values[0], block.where)
        self.agree(noun, len(values), block)
        return Field(
            values,
            block.where,
            lambda _, k: lines[0].where(k) if len(lines) == 1 else lines[k].where(),
        )


def _is_note(line: Line, block: Block, position: int) -> bool:
    """Whether the block's last line is a remark rather than its content."""
    if position == 1 and not block.head.cells:
        return False
    if block.key in ("relations", "row_names", "column_names") and not block.head.cells:
        return False
    cells = [cell for cell in line.cells if cell]
    return not any(map(is_numeric, cells)) and (len(cells) == 1 or " " in cells[0])


def _plainly(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
