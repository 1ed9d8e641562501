"""Flat views of points in space."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np


class View(NamedTuple):
    """``project`` flattens rows of points, and ``shows`` says which of them are not hidden."""

    title: str
    axes: tuple[str, str] | None
    project: Callable[[Any], Any]
    shows: Callable[[Any], Any] = lambda points: np.ones(len(points), dtype=bool)


def views_of(points: Any) -> list[View]:
    """A shell, such as an electrode cap, is unrolled and seen from both sides, far half hidden."""
    centre = _centre_of_shell(points)
    if centre is None:
        return [
            View(f"along {'xyz'[3 - a - b]}", ("xyz"[a], "xyz"[b]), _onto(a, b))
            for a, b in ((0, 1), (0, 2), (1, 2))
        ]
    return [
        View("unrolled, from +z", None, lambda rows: _unrolled(rows - centre)),
        View("from +x", None, _onto(1, 2), lambda rows: rows[:, 0] >= centre[0]),
        View("from −x", None, _onto(1, 2, -1), lambda rows: rows[:, 0] <= centre[0]),
    ]


def _onto(across: int, up: int, sign: int = 1) -> Callable[[Any], Any]:
    return lambda rows: rows[:, [across, up]] * (sign, 1)


def _centre_of_shell(points: Any) -> Any:
    """The centre of the best-fitting sphere, if the points lie close to it and round its top."""
    if len(points) < 12:
        return None
    middle = points.mean(axis=0)
    rows = points - middle
    system = np.column_stack([2 * rows, np.ones(len(rows))])
    fit, _, rank, _ = np.linalg.lstsq(system, (rows**2).sum(axis=1), rcond=None)
    radii = np.linalg.norm(rows - fit[:3], axis=1)
    thin = rank == 4 and radii.std() < 0.13 * radii.mean() and radii.min() > 0
    return middle + fit[:3] if thin and fit[2] <= 0 and radii.mean() < np.ptp(rows) else None


def _unrolled(rows: Any) -> Any:
    """The azimuthal equidistant projection of EEG maps: distance is the angle from the top."""
    down = np.arctan2(np.hypot(rows[:, 0], rows[:, 1]), rows[:, 2])
    around = np.arctan2(rows[:, 1], rows[:, 0])
    return np.column_stack([down * np.cos(around), down * np.sin(around)])
