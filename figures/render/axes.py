"""A scene on Matplotlib axes."""

from itertools import groupby

from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.patches import BoxStyle
from matplotlib.path import Path

from figures.scene import DASH, Box, Line, Scene, Words
from figures.style import FONTS, house_style, new_figure
from figures.text import Math

_LARGEST_SIDE = 60 * 72  # points; beyond it a PNG would take gigabytes


def draw_scene(scene: Scene, ax: Axes | None = None) -> Axes:
    """At its natural size on new axes, or scaled, text and all, to fit the given ones."""
    left, bottom, right, top = scene.bounds()
    width, height = right - left, top - bottom
    if ax is None:
        inches = min(1, _LARGEST_SIDE / max(width, height)) / 72
        with house_style():
            figure = new_figure(width * inches, height * inches, layout=None)
            return draw_scene(scene, figure.add_axes((0, 0, 1, 1)))
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    scale = ax.bbox.width * 72 / ax.figure.dpi / width
    for are_words, run in groupby(scene, key=lambda mark: isinstance(mark, Words)):
        marks = list(run)
        if are_words:
            for words in (mark for mark in marks if isinstance(mark, Words)):
                _write(ax, words, scale)
        else:
            _paint(ax, [mark for mark in marks if not isinstance(mark, Words)], scale)
    return ax


def _paint(ax: Axes, marks: list[Box | Line], scale: float) -> None:
    shapes = PathCollection(
        [_outline(mark) for mark in marks],
        facecolors=[mark.fill or "none" for mark in marks],
        edgecolors=[mark.stroke or "none" for mark in marks],
        linewidths=[mark.weight * scale for mark in marks],
        linestyles=[_dashes(mark) for mark in marks],
        joinstyle="round",
        capstyle="round",
        clip_on=False,
    )
    shapes.set_snap(False)
    ax.add_collection(shapes, autolim=False)


def _dashes(mark: Box | Line) -> str | tuple[float, tuple[float, ...]]:
    if isinstance(mark, Line) and mark.dashed:
        return 0, tuple(length / mark.weight for length in DASH)
    return "solid"


def _outline(mark: Box | Line) -> Path:
    if isinstance(mark, Line):
        return Path([*mark.points, mark.points[0]], closed=True) if mark.fill else Path(mark.points)
    (left, bottom), (right, top) = mark.corners()
    if not mark.rounding:
        ring = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
        return Path(ring, closed=True)
    if mark.width == mark.height == 2 * mark.rounding:
        return Path.circle(mark.centre, mark.rounding)
    return BoxStyle.Round(0, mark.rounding)(left, bottom, mark.width, mark.height, 1)


def _write(ax: Axes, words: Words, scale: float) -> None:
    ax.text(
        *words.baseline,
        f"${words.text.tex}$" if isinstance(words.text, Math) else words.text,
        parse_math=isinstance(words.text, Math),
        usetex=False,
        fontsize=words.size * scale,
        fontfamily=FONTS,
        math_fontfamily="stix",
        color=words.colour,
        horizontalalignment=words.align,
        verticalalignment="baseline",
        rotation=90 if words.upright else 0,
        rotation_mode="anchor",
    )
