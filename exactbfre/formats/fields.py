"""What every reader gives: the keys of a problem file, and where in the file each came from."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from exactbfre.errors import InputError, Undecided, excerpt, suggestion
from exactbfre.system import Problem

MATRICES = ("A_plus", "A_minus")
VECTORS = ("b", "c", "relations", "tolerance", "row_names", "column_names")
SCALARS = ("tnorm", "sense", "title", "format")
KEYS = MATRICES + VECTORS + SCALARS
FORMAT = 1

_SPELLINGS = {
    "A_plus": "a+ aplus ap apos apositive",
    "A_minus": "a- aminus am an aneg anegative",
    "b": "b bt rhs",
    "c": "c ct cost costs",
    "relations": "relations relation",
    "tolerance": "tolerance",
    "row_names": "rownames",
    "column_names": "columnnames colnames",
    "tnorm": "tnorm t-norm",
    "sense": "sense",
    "title": "title",
    "format": "format",
}
LABELS = {word: key for key, words in _SPELLINGS.items() for word in words.split()}
LABELS |= {"a-plus": "A_plus", "a-minus": "A_minus"}


def bare(label: str) -> str:
    """A label without its case and decoration: `A⁺ =` and `$A^{+}$` are both `a+`."""
    text = unicodedata.normalize("NFKC", label[:40]).lower()
    return re.sub(r"[\s$^_{}:=]|^matrix\b|^vector\b", "", re.sub("[−–—‐]", "-", text))


def key_of(label: str) -> str | None:
    return LABELS.get(bare(label))


@dataclass(frozen=True)
class Field:
    value: Any
    where: str = ""
    """The line or cell of its label."""
    locate: Callable[[int, int], str] | None = None
    """The line or cell of an entry. A vector is one row."""
    source: str = ""


Fields = dict[str, Field]


def define(fields: Fields, key: str, field: Field) -> None:
    if key in fields:
        first, second = (", ".join(filter(None, [f.source, f.where])) for f in (fields[key], field))
        raise InputError(f"{key} is defined twice, in {first} and in {second}; keep one")
    fields[key] = field


def from_mapping(mapping: Any) -> Fields:
    if not isinstance(mapping, Mapping):
        raise InputError("expected an object with keys such as tnorm, A_plus and b")
    for key in mapping:
        if key not in KEYS:
            known = key_of(str(key))
            mend = f"did you mean '{known}'?" if known else suggestion(str(key), KEYS)
            raise InputError(f"unknown key '{excerpt(key)}'; {mend}")
    return {key: Field(value) for key, value in mapping.items() if value is not None}


def build(fields: Fields) -> Problem:
    values = {key.lower(): field.value for key, field in fields.items()}
    if str(version := values.pop("format", FORMAT)).removesuffix(".0") != str(FORMAT):
        raise InputError(f"format: this release reads format {FORMAT}, not {excerpt(version)}")
    for key, mend in (("A_plus", "the matrix"), ("b", "the right-hand side")):
        if key not in fields:
            raise InputError(f"{key} is missing; give {mend} under that name")
    if "tnorm" not in fields:
        raise InputError("tnorm is missing; name one in the file, or with --tnorm 'yager(2)'")
    try:
        return Problem(**values)
    except (InputError, Undecided) as error:
        if error.entry and (field := fields.get(error.entry[0])):
            place = field.locate(*error.entry[1:]) if field.locate else field.where
            error.args = (": ".join(filter(None, [field.source, place, str(error)])),)
        raise
