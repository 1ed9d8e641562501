"""``gadgetry decode``"""

from typing import Annotated

from typer import Option

from gadgetry import terminal
from gadgetry.options import Bound, InstanceFile, ProblemName


def command(
    file: InstanceFile,
    to: Annotated[str, Option(metavar="NAME", help="The problem that FILE was reduced to.")],
    solution: Annotated[
        str, Option(metavar="FILE", help="Its solution: JSON, or a SAT or graph solver's output.")
    ],
    problem: ProblemName = None,
    k: Bound = None,
    as_json: terminal.JsonFlag = False,
) -> None:
    """Map a solution of a reduced instance back to the original, verifying both.

    \b
    Example:
      gadgetry decode examples/figure3.cnf --to gisf --solution solution.json
    """
    import reductions
    from gadgetry.decisions import print_decision
    from gadgetry.instances import about

    source = reductions.read(file, problem=problem, k=k)
    with about(file):
        target = reductions.reduce(source, to)
    proposed = reductions.read_solution(solution, target)
    with about(solution):
        certificate = reductions.decode(source, to, proposed)
    print_decision(source, "feasible", certificate, as_json=as_json)
