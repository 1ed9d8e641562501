"""SVG, PDF and PNG from a Matplotlib figure: the same bytes every time."""

import io
import re
import warnings
from typing import Any

from matplotlib.figure import Figure

from figures.render.svg import FONT_STACK
from figures.style import house_style

_METADATA: dict[str, dict[str, Any]] = {
    "svg": dict.fromkeys(("Creator", "Date", "Format", "Type")),
    "pdf": dict.fromkeys(("Creator", "Producer", "CreationDate")),
    "png": {"Software": None},
}


def image(figure: Figure, kind: str) -> bytes:
    buffer = io.BytesIO()
    with house_style(), warnings.catch_warnings():
        if kind == "svg":  # the reader's fonts draw its text
            warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(buffer, format=kind, metadata=_METADATA[kind])
    return _tidy(buffer.getvalue().decode()).encode() if kind == "svg" else buffer.getvalue()


def settle(figure: Figure) -> None:
    """Fix the layout, which would otherwise shift a little each time that the figure is drawn."""
    with house_style(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        if engine := figure.get_layout_engine():
            for _ in range(4):  # axes of a fixed aspect need several passes to find their room
                engine.execute(figure)
    figure.set_layout_engine("none")
    for ax in figure.axes:
        ax.apply_aspect()


def _tidy(svg: str) -> str:
    """Drop needless digits, and name fonts of the same measure for readers without STIX."""

    def tidy_tag(tag: re.Match[str]) -> str:
        text = re.sub(r"'STIXGeneral'(, 'DejaVu Sans')?", FONT_STACK, tag[0])
        return re.sub(r"\s+", " ", re.sub(r"(\.\d{3})\d+", r"\1", text))

    return re.sub(r"<(?:path|use|text|tspan|rect)\b[^>]*>", tidy_tag, svg)
