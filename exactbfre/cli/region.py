from typing import Annotated

import typer

from exactbfre.cli import common


def command(
    files: common.Files = None,
    example: common.Example = None,
    tnorm: common.Tnorm = None,
    tolerance: common.Tolerance = None,
    long: Annotated[bool, typer.Option("--long", help="Keep boxes that others contain.")] = False,
    limit: common.Limit = 1000,
    time_limit: common.TimeLimit = None,
    as_json: common.Json = False,
    digits: common.Digits = 15,
) -> None:
    """List all solutions, as a union of boxes.

    Without A_minus, the greatest solution and the minimal solutions are listed too.

    \b
    Examples:
      exactbfre region --example region
      exactbfre region --example max-min --json
    """
    from exactbfre.system import region

    left = common.countdown(time_limit)
    problem = common.read_problem(files, example, tnorm, tolerance)
    with common.progress(lambda: "listing the boxes"):
        listing = region(problem, short=not long).first(limit or None, left())
    if as_json:
        common.emit_json(listing.to_dict(digits))
    else:
        common.emit_document(listing.document())
    if not listing.complete:
        full = len(listing.boxes) == limit
        common.warn("the list was cut short" + "; raise --limit for more" * full)
        raise typer.Exit(common.STOPPED)
