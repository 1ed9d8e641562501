"""The look of the figures that we make ourselves. A caller's own axes keep the caller's look."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from figures.palette import GREY, INK

# Both come with Matplotlib. The second fills in the characters that the first lacks.
FONTS = ["STIXGeneral", "DejaVu Sans"]

_SETTINGS: dict[Any, Any] = {
    "font.family": FONTS,
    "font.size": 9,
    "mathtext.fontset": "stix",
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.titlesize": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    **{f"{axis}tick.major.width": 0.6 for axis in "xy"},
    **{f"{axis}tick.major.size": 2.5 for axis in "xy"},
    **{f"{axis}tick.labelsize": 8 for axis in "xy"},
    "figure.constrained_layout.h_pad": 0.07,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "lines.linewidth": 1.1,
    "lines.markersize": 4,
    "savefig.dpi": 200,
    "svg.fonttype": "none",
    "svg.hashsalt": "gadgetry",
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
}


@contextmanager
def house_style() -> Iterator[None]:
    """Our settings in place of the user's matplotlibrc, for the length of the block."""
    with matplotlib.style.context(["default", _SETTINGS]):
        yield


def new_figure(
    width: float, height: float, layout: Literal["constrained"] | None = "constrained"
) -> Figure:
    """A figure of this many inches that pyplot knows nothing of."""
    with house_style():
        figure = Figure(figsize=(width, height), layout=layout)
    FigureCanvasAgg(figure)
    return figure
