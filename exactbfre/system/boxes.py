"""Boxes, and the enumeration of those that no other contains."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from exactbfre.deadline import checkpoint
from exactbfre.errors import InputError, count
from exactbfre.reals import Real, RealSet
from exactbfre.system.cells import Cells, Row
from exactbfre.system.entries import vector


@dataclass(frozen=True, repr=False)
class Box(Sequence[RealSet]):
    """A product of sets, one for each unknown. `x in box` tests a point."""

    factors: tuple[RealSet, ...]

    @classmethod
    def of(cls, cells: Cells, masks: Sequence[int]) -> Box:
        return cls(tuple(cells.set_of(j, mask) for j, mask in enumerate(masks)))

    @property
    def lowest(self) -> list[Real]:
        return [factor.parts[0][0] for factor in self.factors]

    def __getitem__(self, j: Any) -> Any:
        return self.factors[j]

    def __len__(self) -> int:
        return len(self.factors)

    def __contains__(self, x: Any) -> bool:
        values = vector(x)
        if len(values) != len(self):
            raise InputError(f"x: it has {count(len(values), 'entry', 'entries')}, not {len(self)}")
        return all(value in factor for value, factor in zip(values, self.factors, strict=True))

    def __le__(self, other: Box) -> bool:
        return all(mine <= theirs for mine, theirs in zip(self.factors, other.factors, strict=True))

    def to_list(self, digits: int = 15) -> list[list[dict[str, Any]]]:
        """For JSON: for each unknown, its intervals."""
        return [factor.to_list(digits) for factor in self.factors]

    def __repr__(self) -> str:
        return " × ".join(
            f"({f})" if len(f.parts) > 1 and not f.is_finite else str(f) for f in self
        )

    def _repr_latex_(self) -> str:
        return "$" + r" \times ".join(factor._repr_latex_()[1:-1] for factor in self) + "$"


def maximal_boxes(rows: Sequence[Row], start: Sequence[int]) -> Iterator[list[int]]:
    """The masks of every box S(e) within `start` that no other contains, each once.

    A box serves a row through column j if its factor lies within the cell. The search picks an
    unserved row and tries each column as the *first* that serves it, so no box is met twice.
    """
    rows = [{j: m for j, mask in row.items() if (m := mask & start[j])} for row in rows]
    in_column: list[list[Row]] = [[] for _ in start]
    for row in rows:
        for j in row:
            in_column[j].append(row)
    Barred = dict[int, tuple[int, ...]]  # by column, cells that the factor must not fit into

    def is_tight(box: list[int], j: int) -> bool:
        """Whether the rows that rely on column j alone could account for all that it lacks."""
        needed = start[j]
        for row in in_column[j]:
            if row[j] & box[j] and all(k == j or box[k] & ~mask for k, mask in row.items()):
                needed &= row[j]
        return not needed & ~box[j]

    def options(box: list[int], barred: Barred, row: Row) -> list[int]:
        return [
            j
            for j, mask in row.items()
            if box[j] & mask and all(box[j] & mask & ~cell for cell in barred.get(j, ()))
        ]

    def children(box: list[int], barred: Barred, unserved: list[Row]) -> Iterator[Any]:
        row, columns = unserved[0], None
        for other in unserved:
            found = options(box, barred, other)
            if columns is None or len(found) < len(columns):
                row, columns = other, found
                if len(found) <= 1:
                    break
        for j in columns or ():
            child = [*box[:j], box[j] & row[j], *box[j + 1 :]]
            served = [r for r in in_column[j] if not child[j] & ~r[j]]
            touched = {k for r in served for k in r if child[k] != start[k]}
            if all(is_tight(child, k) for k in touched):
                yield child, barred, [r for r in unserved if child[j] & ~r.get(j, 0)]
            barred = barred | {j: (*barred.get(j, ()), row[j])}

    unserved = [row for row in rows if all(start[j] != mask for j, mask in row.items())]
    stack: list[Iterator[Any]] = [iter([(list(start), {}, unserved)])]
    while stack:
        checkpoint()
        state = next(stack[-1], None)
        if state is None:
            stack.pop()
        elif state[2]:
            stack.append(children(*state))
        elif _is_maximal(rows, start, state[0]):
            yield state[0]


def _is_maximal(rows: Sequence[Row], start: Sequence[int], box: list[int]) -> bool:
    """A factor can grow unless the rows that only it serves hold it where it is."""
    room = list(start)
    for row in rows:
        serving = [j for j, mask in row.items() if not box[j] & ~mask]
        if len(serving) == 1:
            room[serving[0]] &= row[serving[0]]
    return room == box
