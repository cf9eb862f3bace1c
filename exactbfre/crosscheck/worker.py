"""Runs a user's function in a process of its own: a line of JSON in, a line of JSON out.

It is started as a script, and so imports nothing of the package.
"""

import json
import os
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from runpy import run_path
from typing import Any

import numpy as np


def call(function: Callable[..., Any], arguments: list[Any]) -> dict[str, Any]:
    """{"value": floats or None}, or {"error": text}. Lists are passed as NumPy arrays."""
    try:
        with np.errstate(all="ignore"):
            value = function(
                *(np.array(a, dtype=float) if isinstance(a, list) else a for a in arguments)
            )
    except (Exception, SystemExit) as error:
        return {"error": f"it raised {type(error).__name__}: {error}"[:300]}
    try:
        if value is not None and np.iscomplexobj(value):
            raise TypeError
        return {"value": None if value is None else np.asarray(value, dtype=float).ravel().tolist()}
    except (TypeError, ValueError, OverflowError):
        return {"error": f"it returned {value!r:.100}, which is not made of real numbers"}


def _find(source: str, name: str) -> Callable[..., Any]:
    if source.endswith(".py") or Path(source).is_file():
        sys.path[0] = str(Path(source).resolve().parent)
        names = run_path(source, run_name=Path(source).stem)
    else:
        sys.path[0] = os.getcwd()
        names = vars(import_module(source))
    first, *rest = name.split(".")
    if first not in names:
        raise AttributeError(f"it defines no '{first}'")
    found = names[first]
    for part in rest:
        found = getattr(found, part)
    if not callable(found):
        raise TypeError(f"'{name}' is not a function")
    return found  # type: ignore[no-any-return]


def main() -> None:
    requests, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # what the user's code prints must not be taken for an answer
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    try:
        function = _find(*sys.argv[1:3])
    except (Exception, SystemExit) as error:
        print(json.dumps({"error": f"{type(error).__name__}: {error}"}), file=answers)
        return
    print("{}", file=answers)
    for line in requests:
        print(json.dumps(call(function, json.loads(line))), file=answers)


if __name__ == "__main__":
    main()
