"""A placement problem from a file of sites and a file of targets."""

import math
import warnings
from collections.abc import Iterator

from reductions import geometry
from reductions.errors import InputError, InputWarning
from reductions.formats.points import Points, points_in
from reductions.formats.tables.columns import AMOUNTS, Choices
from reductions.formats.text import FilePath, name_of
from reductions.parts import Number
from reductions.problems.sencov import SenCov


def read_sencov(
    sites: FilePath,
    targets: FilePath | None = None,
    *,
    radius: Number,
    separation: Number,
    site_columns: Choices | None = None,
    target_columns: Choices | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> SenCov:
    """Without ``targets``, the sites are the targets too. The options are ``read_points``'s."""
    site_columns, target_columns = site_columns or {}, target_columns or {}
    if targets is None and target_columns:
        raise InputError("--target-columns needs --targets; without it, use --site-columns")
    if "cost" in target_columns or (targets is not None and "weight" in site_columns):
        raise InputError("costs come from the file of sites, and weights from that of targets")
    amounts = AMOUNTS if targets is None else ["cost"]
    green = blue = points_in(
        sites, site_columns, encoding, decimal, option="--site-columns", amounts=amounts
    )
    if targets is not None:
        blue = points_in(
            targets,
            target_columns,
            encoding,
            decimal,
            option="--target-columns",
            amounts=["weight"],
        )
        _require_alike(green, blue, name_of(sites), name_of(targets))
    instance = SenCov(
        green.coordinates,
        blue.coordinates,
        radius,
        separation,
        costs=green.costs,
        weights=blue.weights,
        metric=green.metric,
    )
    for doubt in _doubts_about_units(instance, green.unit or blue.unit, alone=green is blue):
        warnings.warn(doubt, InputWarning, stacklevel=2)
    return instance


def _require_alike(sites: Points, targets: Points, first: str, second: str) -> None:
    def kind(points: Points) -> str:
        if points.metric == "great-circle":
            return "longitude and latitude"
        return f"{len(next(iter(points.coordinates.values())))}-D points"

    if kind(sites) != kind(targets):
        raise InputError(
            f"{first} has {kind(sites)}, but {second} has {kind(targets)}; "
            "--site-columns and --target-columns choose the coordinates"
        )
    if sites.unit and targets.unit and sites.unit != targets.unit:
        raise InputError(f"{first} is in {sites.unit}, but {second} is in {targets.unit}")


def _doubts_about_units(instance: SenCov, unit: str | None, *, alone: bool) -> Iterator[str]:
    import numpy as np

    points = [*instance.sites.values(), *([] if alone else instance.targets.values())]
    rows = geometry.embed(points, instance.metric)
    extent = math.hypot(*np.ptp(rows, axis=0))
    across = f"the points span {extent:.4g}{f' {unit}' if unit else ''}"
    question = "are they in the same unit?"
    if instance.metric == "great-circle":
        question = "with longitude and latitude it is in metres"
    elif rows.shape[1] == 2 and extent < 10 and 10 < np.abs(rows).max() <= 180:
        question += " If they are degrees, give --site-columns lon=COLUMN,lat=COLUMN"
    for what, length in (("radius", instance.radius), ("separation", instance.separation)):
        if 0 < 2 * extent < length:
            yield f"the {what} is {length}, but {across}; {question}"
    try:
        reached = np.bincount(instance.covering_pairs[:, 1], minlength=len(instance.targets))
        instance.conflicting_pairs  # noqa: B018 - refused here, where the cause is known
    except InputError as error:
        raise InputError(f"{error}. That would not fit in memory, and {across}") from None
    # A site that is also a target always reaches itself.
    if 0 < instance.radius < extent / 50 and (reached > alone).mean() < 0.1:
        doubt = f"a radius of {instance.radius} reaches almost nothing, as {across}; {question}"
        yield doubt if alone else f"{doubt} (or are the axes swapped in one file?)"
    if instance.metric == "great-circle" and 0 < 100 * instance.separation < instance.radius:
        yield f"the separation is only {instance.separation}; {question}"
