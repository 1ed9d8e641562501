"""Rows of text as a terminal table, CSV, Markdown or LaTeX."""

from collections.abc import Sequence
from enum import StrEnum

from gadgetry import terminal

_LATEX = str.maketrans({"%": r"\%", "*": r"$^*$"})


class Format(StrEnum):
    text = "text"
    csv = "csv"
    markdown = "markdown"
    latex = "latex"


def say_grid(header: Sequence[str], rows: Sequence[Sequence[str]], form: Format) -> None:
    """The cells are numbers and plain words, with no comma, bar or backslash to escape."""
    if form is Format.text:
        terminal.say_table(rows, header=header, align=">" * len(header))
        return
    if form is Format.csv:
        lines = [",".join(row) for row in (header, *rows)]
    elif form is Format.markdown:
        lines = [f"| {' | '.join(row)} |" for row in (header, ["--:"] * len(header), *rows)]
    else:
        top, *body = (" & ".join(row).translate(_LATEX) + r" \\" for row in (header, *rows))
        begin = rf"\begin{{tabular}}{{{'r' * len(header)}}}"
        lines = [begin, r"\hline", top, r"\hline", *body, r"\hline", r"\end{tabular}"]
    terminal.say("\n".join(lines))
