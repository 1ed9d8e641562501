"""Formulas to try."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, islice, product
from random import Random

from reductions import Sat, ThreeSat
from reductions.generators.formulas import balanced_clauses, contradiction, random_clauses
from reductions.model import Clause
from verify.search import edge_formulas
from verify.search.space import LIGHT, Level, Space, subsets, without_runs

_STYLES = (
    *("uniform", "minimal", "unique", "uniform", "degenerate", "uniform"),
    *("barely satisfiable", "uniform", "minimal", "sparse", "uniform"),
)


class Formulas(Space[Sat]):
    unit = "variables"
    sizes = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20)
    largest = 1_000
    styles = "uniform, minimal unsatisfiable, uniquely satisfiable, sparse and degenerate"

    def levels(self) -> Iterator[Level[Sat]]:
        if self.problem is ThreeSat:
            yield "up to 1 variable and 2 clauses", self._all((0, 1), (0, 1, 2), (3,))
            yield "up to 3 variables and 1 clause", self._all((2, 3), (0, 1), (3,))
        else:
            yield (
                "up to 2 variables and 2 clauses of width 2",
                self._all((0, 1, 2), (0, 1, 2), (0, 1, 2)),
            )
            yield "2 variables and 1 clause of width up to 4", self._all((2,), (1,), (3, 4))
        full = list(product((1, -1), (2, -2), (3, -3)))
        yield (
            "any set of the 8 clauses on 3 different variables",
            (self.problem(3, clauses) for clauses in subsets(full)),
        )
        unordered = list(combinations_with_replacement((1, -1, 2, -2), 3))
        yield (
            "2 variables and 2 clauses, up to the order of literals",
            (self.problem(2, clauses) for clauses in product(unordered, repeat=2)),
        )
        yield "1 variable and 3 clauses", self._all((1,), (3,), (3,))

    def _all(
        self, variables: Sequence[int], lengths: Sequence[int], widths: Sequence[int]
    ) -> Iterator[Sat]:
        for length, g in product(lengths, variables):
            literals = [sign * i for i in range(1, g + 1) for sign in (1, -1)]
            clauses = [c for width in widths for c in product(literals, repeat=width)]
            yield from (self.problem(g, chosen) for chosen in product(clauses, repeat=length))

    def random(self, rng: Random, size: int, style: int) -> Sat:
        name = rng.choice(("sparse", "minimal")) if style == LIGHT else _STYLES[style]
        count = balanced_clauses(size)
        three = self.problem is ThreeSat
        stream = random_clauses(rng, size) if three else _any_width(rng, size)
        clauses: Sequence[Clause]
        if name == "uniform":
            clauses = list(islice(stream, count if size > 2 else rng.randint(1, count)))
        elif name == "sparse":
            clauses = list(islice(stream, rng.randint(1, size + 1)))
        elif name == "degenerate":
            clauses = [_blunted(rng, c) for c in islice(stream, rng.randint(size, 3 * size))]
            clauses = [
                *clauses,
                *rng.choices(clauses, k=2),
                *[()] * (not three and rng.random() < 0.2),
            ]
        elif name == "unique":
            clauses = edge_formulas.uniquely_satisfiable(rng, size, stream)
        else:
            tree = contradiction(
                rng, size, 8 if style == LIGHT else rng.randint(8, max(8, 2 * size))
            )
            clauses = edge_formulas.minimal_core(size, tree if three else _widened(rng, size, tree))
            clauses = rng.sample(clauses, len(clauses) - (name == "barely satisfiable"))
        return self.problem(size, clauses)

    def smaller(self, formula: Sat) -> Iterator[Sat]:
        g, clauses = formula.num_vars, formula.clauses
        yield from (self.problem(g, rest) for rest in without_runs(clauses))
        used = sorted({abs(x) for clause in clauses for x in clause})
        if len(used) < g:
            yield self._renamed(formula, len(used), {i: new for new, i in enumerate(used, 1)})
        for gone in range(g, 0, -1):
            shift = {i: i - (i > gone) for i in formula.variables}
            if gone not in used:
                yield self._renamed(formula, g - 1, shift)
            elif g <= self.sizes[-1]:
                for kept, sign in product(range(1, gone), (1, -1)):
                    yield self._renamed(formula, g - 1, shift | {gone: sign * kept})
        for j, clause in enumerate(clauses):
            for simpler in self._simpler_clauses(clause):
                yield self.problem(g, [*clauses[:j], simpler, *clauses[j + 1 :]])

    def _renamed(self, formula: Sat, variables: int, new: dict[int, int]) -> Sat:
        clauses = [[new[x] if x > 0 else -new[-x] for x in clause] for clause in formula.clauses]
        return self.problem(variables, clauses)

    def _simpler_clauses(self, clause: Clause) -> Iterator[Clause]:
        if self.problem is not ThreeSat:
            yield from without_runs(clause)
        elif len(set(clause)) > 1:
            yield from ([x, x, x] for x in dict.fromkeys(clause))

    def oddities(self, formula: Sat) -> Iterator[str]:
        clauses = formula.clauses
        found = {
            "no clauses": not clauses,
            "an empty clause": not all(clauses),
            "a clause that repeats a variable": any(len({*map(abs, c)}) < len(c) for c in clauses),
            "a variable in no clause": len({abs(x) for c in clauses for x in c}) < formula.num_vars,
            "a repeated clause": len(set(map(frozenset, clauses))) < len(clauses),
        }
        return (oddity for oddity, present in found.items() if present)


def _any_width(rng: Random, variables: int) -> Iterator[Clause]:
    while True:
        width = min(rng.choices((1, 2, 3, 4, 5, 7, 11), (1, 12, 35, 20, 10, 3, 1))[0], variables)
        yield [rng.choice((i, -i)) for i in rng.sample(range(1, variables + 1), width)]


def _blunted(rng: Random, clause: Clause) -> Clause:
    """Often with one literal replaced by a copy, or the opposite, of another."""
    literals = list(clause)
    while rng.random() < 0.55:
        literals[rng.randrange(len(literals))] = rng.choice(literals) * rng.choice((1, 1, 1, -1))
    return literals


def _widened(rng: Random, variables: int, clauses: Sequence[Clause]) -> list[Clause]:
    """The same constraints, with some clauses split in two longer ones, again and again."""
    waiting, done = [list(dict.fromkeys(clause)) for clause in clauses], list[Clause]()
    while waiting:
        clause, i = waiting.pop(), rng.randint(1, variables)
        if rng.random() < 0.35 and i not in clause and -i not in clause:
            waiting += [[*clause, i], [-i, *clause]]
        else:
            done.append(clause)
    return done
