"""`gadgetry solve`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from gadgetry.options import InstanceFile, ProblemName
from gadgetry.placing import options
from gadgetry.terminal import JsonFlag

if TYPE_CHECKING:
    from reductions import Problem


def command(
    file: InstanceFile,
    problem: ProblemName = None,
    k: Annotated[
        int | None, Option("--k", metavar="K", help="The bound. A graph without one is optimised.")
    ] = None,
    conflicts: options.Conflicts = None,
    unit_costs: Annotated[
        bool, Option("--unit-costs", help="Count the sets, whatever their costs.")
    ] = False,
    objective: options.ObjectiveOption = options.Objective.coverage,
    method: options.MethodOption = options.Method.auto,
    time_limit: options.TimeLimit = 60.0,
    seed: options.Seed = 0,
    max_sensors: options.MaxSensors = None,
    curve: options.Curve = False,
    largest_separation: options.LargestSeparation = False,
    trace: options.Trace = False,
    export: options.Export = None,
    plot: options.Plot = None,
    output: options.Output = None,
    as_csv: options.CsvFlag = False,
    as_json: JsonFlag = False,
) -> None:
    """Answer an instance of any problem. A covering problem is also optimised.

    \b
    Example:
      gadgetry solve formula.cnf
      gadgetry solve scp41.txt --conflicts pairs.txt --json
    """
    request = options.Request(
        objective=objective.value,
        method=method.value,
        time_limit=time_limit,
        seed=seed,
        max_sensors=max_sensors,
        curve=curve,
        largest_separation=largest_separation,
        trace=trace,
        export=export,
        plot=plot,
        output=output,
        as_json=as_json,
        as_csv=as_csv,
    )
    from reductions import read
    from reductions.formats.dimacs_graph import MissingBound
    from solvers.covering.arguments import Covering

    request.protect(Path(file), conflicts)
    try:
        instance, optimise = read(file, problem=problem, k=k), False
    except MissingBound as missing:
        instance, optimise = missing.instance, True
    if conflicts:
        instance = _with_conflicts(instance, conflicts)
    if unit_costs and "costs" in instance.parts():
        instance = instance.replace(costs=None)

    if isinstance(instance, Covering):
        from gadgetry.placing.run import place_and_print

        place_and_print(instance, request, with_answer=True)
    else:
        from gadgetry.decisions import solve_and_print

        _refuse_covering_options(instance, request, unit_costs)
        solve_and_print(
            instance,
            optimise=optimise,
            method=request.method,
            time_limit=request.remaining,
            as_json=as_json,
            output=output,
        )


def _with_conflicts(instance: "Problem", path: Path) -> "Problem":
    from reductions import GSC, InputError, SetCover
    from reductions.formats.conflicts import read_conflicts

    if isinstance(instance, SetCover):
        instance = GSC(instance.sets, (), instance.universe, k=instance.k)
    if not isinstance(instance, GSC):
        raise InputError(f"--conflicts is for set cover, not {instance.name}")
    return instance.replace(conflicts=[*instance.conflicts, *read_conflicts(path, instance.sets)])


def _refuse_covering_options(instance: "Problem", request: options.Request, unit: bool) -> None:
    from reductions import InputError

    given = {
        "--objective": request.objective != "coverage",
        "--max-sensors": request.max_sensors is not None,
        "--unit-costs": unit,
        "--curve": request.curve,
        "--largest-separation": request.largest_separation,
        "--trace": request.trace,
        "--export": request.export,
        "--plot": request.plot,
        "CSV output": request.as_csv
        or (request.output and request.output.suffix.lower() == ".csv"),
    }
    for option, used in given.items():
        if used:
            raise InputError(f"{option} is for covering problems, not {instance.name}")
