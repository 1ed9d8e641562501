"""``solve`` for the problems that are not covering problems."""

import json
from typing import Any

from typer import Exit

import solvers
from gadgetry import terminal
from reductions import InputError, Problem
from reductions.formats.json_values import FORMAT
from reductions.formats.output import write_text
from reductions.formats.solutions import encode_certificate
from verify.report import show_certificate

_ANSWERS = {"optimal": "yes", "feasible": "yes", "infeasible": "no", "unknown": "unknown"}
_SOLVERS = {"auto": "sat", "maxsat": "sat", "ilp": "ilp"}


def solve_and_print(
    instance: Problem,
    *,
    optimise: bool,
    method: str,
    time_limit: float | None,
    as_json: bool,
    output: Any = None,
) -> None:
    if method not in _SOLVERS:
        raise InputError(f"--method {method} is for covering problems; use auto or ilp")
    if optimise:
        best = solvers.optimise(instance, solver=_SOLVERS[method], time_limit=time_limit)
        status, certificate = best.status, best.certificate
        instance = instance if best.k is None else instance.replace(k=best.k)
    else:
        decision = solvers.decide(instance, solver=_SOLVERS[method], time_limit=time_limit)
        status = {True: "feasible", False: "infeasible", None: "unknown"}[decision.answer]
        certificate = decision.certificate
    print_decision(instance, status, certificate, as_json=as_json, best=optimise, output=output)
    if status == "unknown":
        raise Exit(terminal.INCONCLUSIVE)


def print_decision(
    instance: Problem,
    status: str,
    certificate: Any,
    *,
    as_json: bool,
    best: bool = False,
    output: Any = None,
) -> None:
    record = {"format": FORMAT, "problem": instance.name, "status": status}
    record |= {"answer": _ANSWERS[status], "certificate": encode_certificate(certificate)}
    rows = [("instance", instance.summary())]
    if (k := instance.parts().get("k")) is not None:
        record["k"] = k
        quality = " (optimal)" if status == "optimal" else " (the best found in time; not proved)"
        rows.append(("k", f"{k}{quality * best}"))
    rows.append(("answer", _ANSWERS[status] + " (the time ran out)" * (status == "unknown")))
    if certificate is not None:
        rows.append(("certificate", show_certificate(instance, certificate)))
    if output:
        write_text(output, json.dumps(record) + "\n")
    if as_json:
        terminal.say_json(record)
    else:
        terminal.say_table(rows)
