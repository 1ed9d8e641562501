"""``gadgetry reduce``"""

from typing import Annotated

from typer import Option

from gadgetry import terminal
from gadgetry.options import Bound, InstanceFile, Output, ProblemName


def command(
    file: InstanceFile,
    to: Annotated[str, Option(metavar="NAME", help="The target problem; see gadgetry list.")],
    output: Output = "-",
    problem: ProblemName = None,
    k: Bound = None,
    as_json: terminal.JsonFlag = False,
) -> None:
    """Turn an instance into one of another problem, along the shortest chain of rules.

    \b
    Example:
      gadgetry reduce examples/figure3.cnf --to gisf -o graph.json
    """
    import reductions
    from gadgetry.instances import about, deliver

    source = reductions.read(file, problem=problem, k=k)
    with about(file):
        rules = [rule.name for rule in reductions.chain(type(source), to)]
        target = reductions.reduce(source, to)
    way = f" by {', '.join(rules)}" if rules else ""
    deliver(
        target, output, as_json, f"{source.summary()} became {target.summary()}{way}", rules=rules
    )
