"""Documents of paragraphs, tables and trees, as text, Markdown, LaTeX or HTML."""

from exactbfre.display.document import (
    Block,
    Document,
    Formula,
    Grid,
    Heading,
    Inline,
    Line,
    Outline,
    Paragraph,
    say,
    series,
)
from exactbfre.display.rendering import FORMATS, Displayed, plain, render

__all__ = [
    "FORMATS",
    "Block",
    "Displayed",
    "Document",
    "Formula",
    "Grid",
    "Heading",
    "Inline",
    "Line",
    "Outline",
    "Paragraph",
    "plain",
    "render",
    "say",
    "series",
]
