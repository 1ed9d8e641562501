"""`gadgetry paper table`"""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from gadgetry import terminal
from gadgetry.grids import Format, say_grid
from gadgetry.placing.options import Method

if TYPE_CHECKING:
    from verify.paper.heuristics import Comparison, Estimate
    from verify.paper.table import PaperTable

_COLUMNS = {"opt": "Opt", "h1": "H1", "h2": "H2"}


class Objective(StrEnum):
    coverage = "coverage"
    gism = "gism"


def command(
    separations: Annotated[
        str | None, Option(metavar="D,D,...", help="The rows. By default 0 to 50 in steps of 5.")
    ] = None,
    data_sets: Annotated[
        int | None, Option(metavar="N", help="Random fields: 5, or 1000 with --compare.")
    ] = None,
    sites: Annotated[int, Option(metavar="G", help="Candidate sites in a field.")] = 50,
    targets: Annotated[int, Option(metavar="B", help="Targets in a field.")] = 150,
    side: Annotated[str, Option(metavar="L", help="The side of the square or cube.")] = "100",
    radius: Annotated[str, Option(metavar="R", help="The sensing radius.")] = "30",
    dimensions: Annotated[int, Option(metavar="2|3", help="A square or a cube.")] = 2,
    seed: Annotated[int, Option(metavar="S", help="Data set d has the seed S + d - 1.")] = 0,
    objective: Annotated[Objective, Option(help="What Opt optimises.")] = Objective.coverage,
    method: Annotated[Method, Option(help="How Opt is found.")] = Method.auto,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For each cell's Opt.")] = 60.0,
    compare: Annotated[
        bool, Option("--compare", help="Instead, compare H1 with H2, with 95% intervals.")
    ] = False,
    form: Annotated[Format, Option("--format", help="How to print the table.")] = Format.text,
    jobs: Annotated[
        int | None, Option(metavar="N", help="Processes. By default all cores, for a long run.")
    ] = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    log: Annotated[
        Path | None, Option(metavar="FILE.jsonl", help="Record finished cells, and resume.")
    ] = None,
    as_json: terminal.JsonFlag = False,
) -> None:
    """Regenerate the paper's Table I: the optimum against both heuristics.

    \b
    Example:
      gadgetry paper table --format latex
    """
    import verify
    from gadgetry.placing.parsing import length
    from verify.runner import cluster

    given: dict[str, Any] = {"sites": sites, "targets": targets, "dimensions": dimensions}
    given |= {"side": length(side, "--side"), "radius": length(radius, "--radius"), "seed": seed}
    if separations is not None:
        given["separations"] = [length(text, "--separations") for text in separations.split(",")]
    if data_sets is not None:
        given["data_sets"] = data_sets
    with (
        cluster(scheduler) if scheduler else nullcontext() as executor,
        terminal.progress_bar("cells") as progress,
    ):
        given |= {"jobs": jobs, "executor": executor, "log": log, "progress": progress}
        search: dict[str, Any] = {"objective": objective.value, "method": method.value}
        result = (
            verify.compare_heuristics(**given)
            if compare
            else verify.paper_table(**given, **search, time_limit=time_limit)
        )
    if isinstance(result, list):
        _print_comparisons(result, form, as_json)
        return
    if as_json:
        terminal.say_json(_record(result))
    else:
        _print_table(result, form)
    if not all(cell.proved for cell in result.cells):
        raise Exit(terminal.INCONCLUSIVE)


def _record(table: PaperTable) -> dict[str, Any]:
    """Times stay out of the cells, so that equal runs give equal cells."""
    record = asdict(table)
    record |= {"side": _plain(table.side), "radius": _plain(table.radius)}
    for cell in record["cells"]:
        cell["separation"] = _plain(cell["separation"])
        for column in _COLUMNS:
            del cell[column]["seconds"]
    return record | {"summary": {column: asdict(table.summary(column)) for column in _COLUMNS}}


def _plain(number: Any) -> int | float:
    return number if isinstance(number, int) else float(number)


def _print_table(table: PaperTable, form: Format) -> None:
    rows: dict[str, list[str]] = {}
    for cell in table.cells:
        opt, h1, h2 = (getattr(cell, column).notation(table.targets) for column in _COLUMNS)
        rows.setdefault(str(cell.separation), []).extend([opt + "*" * (not cell.proved), h1, h2])
    data_sets = range(1, table.cells[-1].data_set + 1)
    header = ["separation", *(f"{name} {n}" for n in data_sets for name in _COLUMNS.values())]
    say_grid(header, [[separation, *row] for separation, row in rows.items()], form)

    # In the other formats the output is a file, which holds the table alone.
    say = terminal.say if form is Format.text else terminal.note
    count, best = len(table.cells), table.summary("opt")
    say(
        f"\n{table.targets} targets, {table.sites} sites, radius {table.radius}, "
        f"side {table.side}, seed {table.seed}. Y(Z) is Y sensors that cover Z targets."
    )
    unproved = "; * marks the rest" * (best.optimal < count)
    say(f"Opt: proved in {best.optimal} of {count} cells{unproved}; {best.seconds:.2f} s")
    for column in ("h1", "h2"):
        summary = table.summary(column)
        gap = f"on average {summary.missed:.1f} targets fewer"
        if summary.extra_sensors is not None:
            gap += f", and {summary.extra_sensors:.1f} sensors more where it covers as many"
        say(f"{_COLUMNS[column]}:  optimal in {summary.optimal}; {gap}; {summary.seconds:.2f} s")


def _print_comparisons(rows: list[Comparison], form: Format, as_json: bool) -> None:
    def interval(estimate: Estimate, style: str) -> str:
        return f"{estimate.value:{style}} ({estimate.low:{style}} to {estimate.high:{style}})"

    if as_json:
        extras = [{"separation": _plain(row.separation), "better": row.better} for row in rows]
        records = [asdict(row) | extra for row, extra in zip(rows, extras, strict=True)]
        terminal.say_json({"comparisons": records})
        return
    header = ["separation", "H1 wins", "H2 wins", "ties", "H1's share of wins"]
    header += ["targets H1 - H2", "sensors H1 - H2", "better"]
    lines = [
        [
            *map(str, (row.separation, row.h1_wins, row.h2_wins, row.ties)),
            interval(row.h1_share, ".0%"),
            interval(row.covered, "+z.2f"),
            interval(row.sensors, "+z.2f"),
            (row.better or "unclear").replace("h", "H"),
        ]
        for row in rows
    ]
    say_grid(header, lines, form)
