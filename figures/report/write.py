"""Saving the page."""

from __future__ import annotations

from typing import TYPE_CHECKING

from reductions.formats.output import write_text
from reductions.formats.text import FilePath

if TYPE_CHECKING:
    from verify import Report


def write_report(report: Report, path: FilePath) -> None:
    """Write the result of ``verify.check`` as one HTML file that loads nothing else."""
    from figures.report.page import page

    write_text(path, page(report))
