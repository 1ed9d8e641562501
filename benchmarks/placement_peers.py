"""The textbook model in HiGHS, CP-SAT and RC2: what a user would write without Gadgetry.

Each has a variable for every site and target, a constraint for every target and every conflicting
pair, and minimises (sites + 1) × uncovered + sensors. HiGHS and OR-Tools each bring their own copy
of the HiGHS library, so ``placement.py`` gives every run its own process.
"""

import os
import threading
import time
from collections.abc import Callable
from typing import NamedTuple

from reductions import SenCov


class Run(NamedTuple):
    """``seconds`` covers building the model and solving it, but not imports or the neighbours."""

    sensors: int | None
    uncovered: int | None
    proved: bool
    seconds: float

    def __str__(self) -> str:
        found = "nothing" if self.sensors is None else f"{self.sensors:,} / {self.uncovered:,}"
        return f"{found}, proved in {self.seconds:.2g} s" if self.proved else found


def _reachers(field: SenCov) -> list[list[int]]:
    sites: list[list[int]] = [[] for _ in field.targets]
    for site, target in field.covering_pairs.tolist():
        sites[target].append(site)
    return sites


def _counted(field: SenCov, chosen: set[int] | None, proved: bool, start: float) -> Run:
    seconds = time.perf_counter() - start
    if chosen is None:
        return Run(None, None, False, seconds)
    assert not any(a in chosen and b in chosen for a, b in field.conflicting_pairs.tolist())
    return Run(len(chosen), sum(map(chosen.isdisjoint, _reachers(field))), proved, seconds)


def highs(field: SenCov, limit: float) -> Run:
    import highspy

    start, n = time.perf_counter(), len(field.sites)
    model = highspy.Highs()
    for option, value in {"output_flag": False, "mip_rel_gap": 0.0, "time_limit": limit}.items():
        model.setOptionValue(option, value)
    for cost in [1] * n + [n + 1] * len(field.targets):
        model.addBinary(obj=cost)
    for target, sites in enumerate(_reachers(field)):
        model.addRow(
            1, highspy.kHighsInf, len(sites) + 1, [*sites, n + target], [1] * (len(sites) + 1)
        )
    for pair in field.conflicting_pairs.tolist():
        model.addRow(0, 1, 2, pair, [1, 1])
    model.run()
    solution = model.getSolution()
    chosen = {site for site, value in enumerate(solution.col_value[:n]) if value > 0.5}
    proved = model.getModelStatus().name == "kOptimal"
    return _counted(field, chosen if solution.value_valid else None, proved, start)


def cp_sat(field: SenCov, limit: float) -> Run:
    from ortools.sat.python import cp_model

    start, model = time.perf_counter(), cp_model.CpModel()
    x = [model.new_bool_var("") for _ in field.sites]
    lost = [model.new_bool_var("") for _ in field.targets]
    for target, sites in enumerate(_reachers(field)):
        model.add_bool_or([lost[target], *(x[site] for site in sites)])
    for a, b in field.conflicting_pairs.tolist():
        model.add_bool_or([~x[a], ~x[b]])
    model.minimize((len(x) + 1) * sum(lost) + sum(x))
    # With fewer than eight workers CP-SAT leaves out its core-guided search, its best here.
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = max(8, os.cpu_count() or 1)
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    chosen = {site for site, variable in enumerate(x) if solver.value(variable)} if found else None
    return _counted(field, chosen, status == cp_model.OPTIMAL, start)


def rc2(field: SenCov, limit: float) -> Run:
    from pysat.examples.rc2 import RC2Stratified
    from pysat.formula import WCNF

    start, n, formula = time.perf_counter(), len(field.sites), WCNF()
    for pair in (-1 - field.conflicting_pairs).tolist():
        formula.append(pair)
    for site in range(n):
        formula.append([-site - 1], weight=1)
    for sites in _reachers(field):
        if sites:
            formula.append([site + 1 for site in sites], weight=n + 1)
    solver, models = RC2Stratified(formula, solver="g4", exhaust=True, minz=True), []
    # RC2 has no time limit and no answer until it ends, so it is left to end with the process.
    worker = threading.Thread(
        target=lambda: models.append(solver.compute(expect_interrupt=True)), daemon=True
    )
    worker.start()
    worker.join(limit)
    chosen = {v - 1 for v in models[0] if 0 < v <= n} if models else None
    return _counted(field, chosen, True, start)


PEERS: dict[str, Callable[[SenCov, float], Run]] = {"HiGHS": highs, "CP-SAT": cp_sat, "RC2": rc2}
