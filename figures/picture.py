"""What every drawing function returns."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from reductions import InputError
from reductions.formats.output import write_bytes, write_text
from reductions.formats.text import FilePath

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

IMAGE_FORMATS = ("svg", "pdf", "png")
FORMATS = (*IMAGE_FORMATS, "tex", "dot", "graphml")


@dataclass(frozen=True, repr=False)
class Picture:
    """The Matplotlib axes that were drawn on. It shows itself in a notebook."""

    axes: Sequence[Axes]
    _writers: Mapping[str, Callable[[], str]] = field(default_factory=dict)

    @property
    def figure(self) -> Figure:
        figure: Figure = self.axes[0].figure.figure  # the outermost, if it has subfigures
        return figure

    @property
    def formats(self) -> tuple[str, ...]:
        return (*IMAGE_FORMATS, *self._writers)

    def save(self, path: FilePath) -> None:
        """Write the format that the suffix names. The same picture gives the same bytes."""
        from figures.render.image import image

        kind = format_of(path, self.formats)
        if kind in IMAGE_FORMATS:
            write_bytes(path, image(self.figure, kind))
        else:
            write_text(path, self._writers[kind]())

    def _repr_svg_(self) -> str:
        from figures.render.image import image

        return image(self.figure, "svg").decode()

    def __repr__(self) -> str:
        return f"<Picture: save it as {', '.join(self.formats)}>"


def format_of(path: FilePath, formats: Sequence[str] = FORMATS) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in formats:
        *others, last = (f".{name}" for name in formats)
        raise InputError(f"{path}: this picture can be saved as {', '.join(others)} or {last}")
    return kind
