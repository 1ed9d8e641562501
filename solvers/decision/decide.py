"""Deciding an instance of any problem."""

import math
import time
from dataclasses import dataclass
from typing import Any

from reductions import InputError, Model, Problem
from solvers.decision import brute_force, ilp, proofs, sat
from solvers.decision.cnf import to_cnf
from solvers.decision.outcome import Budget
from solvers.decision.proofs import Proof

SOLVERS = ("sat", "ilp")
BRUTE_FORCE = "brute-force"
_BRUTE_FORCE_WORK = 50_000_000


class SolverFault(RuntimeError):
    """A solver gave an answer that did not stand up. It says nothing about the instance."""


@dataclass(frozen=True)
class Decision:
    """``answer`` is None if a limit was hit. A certificate is verified, and a proof checked."""

    answer: bool | None
    certificate: Any = None
    solver: str = "sat"
    proof: Proof | None = None


def decide(
    instance: Problem,
    *,
    solver: str = "sat",
    certify: bool = False,
    time_limit: float | None = None,
) -> Decision:
    """Yes with a certificate, no, or unknown. ``certify`` backs a no with a checked DRAT proof.

    A problem without a model is decided by brute force, whatever ``solver`` says.

    >>> from reductions import Partition
    >>> decide(Partition([1, 2, 3])).certificate
    {2}
    >>> decide(Partition([1, 3]), certify=True).proof.is_valid()
    True
    """
    if solver not in SOLVERS:
        raise InputError(f"solver: expected sat or ilp, not {solver!r}")
    budget = Budget(deadline=math.inf if time_limit is None else time.monotonic() + time_limit)
    return decide_within(instance, instance.model(), solver, budget, certify=certify)


def decide_within(
    instance: Problem, model: Model | None, solver: str, budget: Budget, *, certify: bool = False
) -> Decision:
    if model is None:
        budget.work = min(budget.work, _BRUTE_FORCE_WORK)
        return Decision(*brute_force.search(instance, budget), BRUTE_FORCE)
    if solver == "ilp":
        outcome = ilp.search(model, budget)
        if outcome.answer is False and certify:
            by_sat = decide_within(instance, model, "sat", Budget(), certify=True)
            if by_sat.answer:
                raise SolverFault(f"the ILP said no to {instance.summary()}, but SAT solved it")
            return Decision(False, None, solver, by_sat.proof)
    else:
        cnf = to_cnf(model)
        with sat.Search(cnf, budget) as search:
            outcome = search.solve()
        if outcome.answer is False and certify:
            proof = proofs.refute(cnf.size, [*cnf.clauses, *search.added])
            if not (proof and proof.is_valid()):
                raise SolverFault(f"the proof of no for {instance.summary()} was rejected")
            return Decision(False, None, solver, proof)
    certificate = verified(instance, model, outcome.true) if outcome.answer else None
    return Decision(outcome.answer, certificate, solver)


def verified(instance: Problem, model: Model, true: set[int]) -> Any:
    """The certificate that a solution spells, once the problem's own verifier has accepted it."""
    certificate = model.decode(true)
    if reason := instance.why_not(certificate):
        raise SolverFault(f"a solution of {instance.name}'s model fails its verifier: {reason}")
    return certificate
