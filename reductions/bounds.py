"""The bound k of an optimisation problem: which way is harder, and what a certificate achieves."""

from typing import Any

import networkx as nx

from reductions.problem import Problem
from reductions.problems.clique import Clique
from reductions.problems.coloring import Coloring
from reductions.problems.independent_set import IndependentSet
from reductions.problems.max_cut import MaxCut


def harder(instance: Problem) -> int:
    """The step, 1 or -1, that makes k harder to meet."""
    return 1 if isinstance(instance, IndependentSet | Clique | MaxCut) else -1


def achieved(instance: Problem, certificate: Any) -> int:
    """The hardest k that this certificate meets."""
    if isinstance(instance, MaxCut):
        return int(nx.cut_size(instance.graph, certificate, weight="weight"))
    if isinstance(instance, Coloring):
        return int(max(certificate.values(), default=-1)) + 1
    return len(certificate)


def easy(instance: Any) -> int:
    """A k that is met if any is."""
    if isinstance(instance, Coloring):
        return achieved(instance, nx.greedy_color(instance.graph))
    return 0 if harder(instance) == 1 else len(instance.shape().items)
