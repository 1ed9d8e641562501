"""``gadgetry draw``"""

from pathlib import Path
from typing import Annotated

import typer

from gadgetry.options import Bound, InstanceFile, ProblemName


def command(
    file: InstanceFile,
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="OUT", help="A .svg, .pdf, .png, .tex, .dot or .graphml file."
        ),
    ],
    to: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Reduce to this problem first. For a formula the default is gisf."
        ),
    ] = None,
    rule: Annotated[
        str | None,
        typer.Option(metavar="FILE.py[:NAME]", help="Apply this rule first: yours, or built in."),
    ] = None,
    solution: Annotated[
        bool, typer.Option("--solution", help="Find a solution, and highlight it.")
    ] = False,
    problem: ProblemName = None,
    k: Bound = None,
) -> None:
    """Draw an instance, or what a reduction builds from it.

    \b
    Example:
      gadgetry draw formula.cnf --solution -o graph.svg
      gadgetry draw formula.cnf --to sencov -o sensors.pdf
    """
    import figures
    import reductions
    import verify
    from figures.picture import format_of

    format_of(output)
    if to and rule:
        raise reductions.InputError("give --to or --rule, not both")
    last = [verify.load_rule(rule)] if rule else []
    instance = reductions.read(file, problem=problem or (last[0].source if last else None), k=k)
    default = "gisf" if isinstance(instance, reductions.Sat) else type(instance)
    goal = last[0].source if last else to or default
    fits = isinstance(goal, type) and isinstance(instance, goal)
    steps = ([] if fits else reductions.chain(type(instance), goal)) + last
    # A formula that is first made into 3-SAT gains variables, and the picture shows them all.
    if len(steps) > 1 and steps[0].name == "sat-to-3sat":
        instance = steps.pop(0).construct(instance)
    applied = reductions.compose(steps) if steps else None
    figures.draw(instance, rule=applied, solution=solution).save(output)
