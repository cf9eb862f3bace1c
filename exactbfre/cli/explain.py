from dataclasses import replace

import typer

from exactbfre.cli import common


def command(
    files: common.Files = None,
    example: common.Example = None,
    tnorm: common.Tnorm = None,
    tolerance: common.Tolerance = None,
    format: common.Format = None,
    output: common.Output = None,
    time_limit: common.TimeLimit = None,
    as_json: common.Json = False,
    digits: common.Digits = 15,
) -> None:
    """Write the worked solution, step by step.

    \b
    Examples:
      exactbfre explain --example paper
      exactbfre explain --example supplier -o supplier.html
    """
    from exactbfre.teaching.explanation import explain

    kind, left = common.format_for(format, output), common.countdown(time_limit)
    common.protect(output, *files or ())
    problem = common.read_problem(files, example, tnorm, tolerance)
    with common.progress(lambda: "solving"):
        explanation = replace(explain(problem, left()), digits=digits)
    if output or not as_json:
        common.emit_document(explanation.document(), kind, output)
    if as_json:
        text = None if output else explanation.render(kind)
        common.emit_json(explanation.result.to_dict(digits) | {"format": kind, "document": text})
    if explanation.result.stopped_by:
        raise typer.Exit(common.STOPPED)
