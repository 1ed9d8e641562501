"""``gadgetry paper figures``"""

from pathlib import Path
from typing import Annotated

import typer

from gadgetry import terminal


def command(
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where to write them.")
    ] = Path("paper-figures"),
    kind: Annotated[
        str, typer.Option("--format", metavar="svg|pdf|png", help="Their format.")
    ] = "svg",
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Write just this one, such as figure3. May be repeated."),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="For random formulas and fields.")] = 0,
    timed: Annotated[
        bool,
        typer.Option("--timed", help="Plot solving time, which varies, in place of conflicts."),
    ] = False,
    as_json: terminal.JsonFlag = False,
) -> None:
    """Write Figures 3, 4 and 5, and charts of the paper's experiments.

    \b
    Example:
      gadgetry paper figures -o paper-figures --format pdf
    """
    import figures

    with terminal.progress_bar("Drawing") as progress:
        paths = figures.write_paper_figures(
            output, format=kind, only=only or (), seed=seed, timed=timed, progress=progress
        )
    if as_json:
        terminal.say_json({"files": list(map(str, paths))})
    else:
        terminal.say("\n".join(map(str, paths)))
