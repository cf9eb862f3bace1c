"""Every example of the manual and every notebook is run, and gives what it shows."""

import doctest
import re
import shlex
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import exactbfre

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_give_what_they_show(page, run):
    text, names = page.read_text("utf-8"), {}
    for language, title, body in BLOCK.findall(text):
        if title:
            Path(title).write_text(body, encoding="utf-8")
        elif language == "console":
            for line, shown in re.findall(
                r"^\$ exactbfre (.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE
            ):
                outcome = run(*shlex.split(line))
                printed = outcome.out + outcome.err
                assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), (
                    printed
                )
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, names, page.name, None, 0)
            assert (
                not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
                .run(test, clear_globs=False)
                .failed
            )
            names = test.globs
    for target in re.findall(r'(?:\]\(|src=")(?!http)([^)"#]+)', text):
        assert (page.parent / target).exists()


def test_the_reference_has_every_public_name():
    reference = (ROOT / "docs" / "reference.md").read_text("utf-8")
    assert not [name for name in exactbfre.__all__ if f"`{name}" not in reference]


def texts(notebook):
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
    return [
        output.get("text") or output.data["text/plain"]
        for output in outputs
        if output.get("name") != "stderr"
    ]


@pytest.mark.parametrize(
    "path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.name
)
def test_a_notebook_gives_its_saved_outputs(path, tmp_path):
    saved, fresh = (nbformat.read(path, as_version=4) for _ in range(2))
    NotebookClient(
        fresh, resources={"metadata": {"path": tmp_path}}, coalesce_streams=True
    ).execute()
    assert texts(fresh) == texts(saved)
