"""Conflicts merged into cliques: one "at most one" says more to a solver than all its pairs."""

from collections.abc import Iterable

from solvers.covering.clock import Clock
from solvers.covering.cover import Matrix, rows


class Cliques:
    """Hands out cliques of the conflict graph, and remembers the pairs that none has held yet."""

    def __init__(self, conflicts: Matrix) -> None:
        self._neighbours = [set(sites) for sites in rows(conflicts)]
        self._waiting = [set(sites) for sites in self._neighbours]

    def claim(self, sites: list[int]) -> bool:
        """Whether the sites form a clique. If they do, the caller must state it."""
        others = len(sites) - 1
        if any(len(self._neighbours[site].intersection(sites)) < others for site in sites):
            return False
        self._strike(sites)
        return True

    def rest(self, clock: Clock) -> Iterable[list[int]]:
        """Maximal cliques that hold every pair which is left."""
        for site, waiting in enumerate(self._waiting):
            while waiting:
                clock.check()
                clique = self._grow(site, min(waiting))
                self._strike(clique)
                yield sorted(clique)

    def _grow(self, first: int, second: int) -> list[int]:
        clique = [first, second]
        candidates = self._neighbours[first] & self._neighbours[second]
        wanted = self._waiting[first] | self._waiting[second]
        while candidates:
            site = min(candidates & wanted or candidates)
            clique.append(site)
            candidates &= self._neighbours[site]
        return clique

    def _strike(self, clique: list[int]) -> None:
        for site in clique:
            self._waiting[site].difference_update(clique)
