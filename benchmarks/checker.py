"""The checker's speed and memory, each against a baseline in the same run.

    python benchmarks/checker.py [rate] [workers] [memory] [build] [rules] [start]

Run it on an idle machine. Without arguments it runs every section.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import islice
from statistics import median
from typing import NamedTuple

from pysat.solvers import Glucose42

from reductions import RULES
from reductions.generators.formulas import balanced_clauses, random_clauses


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def measure(*arguments: object) -> Usage:
    started = time.perf_counter()
    child = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"failed: {arguments}")
    return Usage(time.perf_counter() - started, usage.ru_maxrss / 1024)


def gadgetry(*arguments: object) -> Usage:
    return measure("-m", "gadgetry", *arguments)


def formulas(variables: int, trials: int, jobs: int = 1) -> Usage:
    return gadgetry(
        "verify", "--solver", "sat", "--jobs", jobs, "--vars", variables, "--trials", trials
    )


def bare_loop(g: int, trials: int) -> float:
    """Seconds for only this: draw a formula, write its graph as clauses, and solve both."""
    rng, started = random.Random(0), time.perf_counter()
    for _ in range(trials):
        formula = list(islice(random_clauses(rng, g), balanced_clauses(g)))
        graph = [c for i in range(1, g + 1) for c in ([i, g + i], [-i, -g - i])]
        for j, clause in enumerate(formula):
            a, b, c = corners = range(2 * g + 3 * j + 1, 2 * g + 3 * j + 4)
            graph += [[a, b, c], [-a, -b], [-a, -c], [-b, -c]]
            graph += [[-n, -x if x > 0 else x - g] for n, x in zip(corners, clause, strict=True)]
        with Glucose42(bootstrap_with=formula) as left, Glucose42(bootstrap_with=graph) as right:
            assert left.solve() == right.solve()
    return time.perf_counter() - started


def rate() -> None:
    for variables, trials in ((3, 20_000), (20, 5_000)):
        bare, ours = bare_loop(variables, trials), formulas(variables, trials).seconds
        print(
            f"{variables} variables: {trials / ours:,.0f} formulas a second, start-up included; "
            f"{ours / bare:.1f} × the bare loop's {1000 * bare / trials:.2f} ms"
        )


def workers() -> None:
    """A shared machine's speed drifts, so each ratio is of two runs that follow one another."""
    ratios = [formulas(20, 10_000, 1).seconds / formulas(20, 10_000, 2).seconds for _ in range(7)]
    print(
        f"10,000 formulas of 20 variables: 2 workers are {median(ratios):.2f} × as fast as 1 "
        f"(the median of {len(ratios)} rounds, from {min(ratios):.2f} to {max(ratios):.2f})"
    )


def memory() -> None:
    few, many = (formulas(3, trials).megabytes for trials in (5_000, 50_000))
    print(f"peak memory: {few:.0f} MB for 5,000 trials, {many / few:.2f} × that for 50,000")


def build() -> None:
    with tempfile.TemporaryDirectory() as folder:
        source, target, usages = f"{folder}/f.cnf", f"{folder}/g.json", []
        for clauses in (0, 25_000, 100_000):
            gadgetry("generate", "3sat", "--vars", clauses // 4, "--clauses", clauses, "-o", source)
            usages.append(gadgetry("reduce", source, "--to", "gisf", "-o", target))
    idle, quarter, whole = usages
    time_ratio, memory_ratio = (
        (w - i) / (q - i) for i, q, w in zip(idle, quarter, whole, strict=True)
    )
    print(
        f"100,000 clauses, file to file: {whole.seconds:.1f} s, {whole.megabytes:.0f} MB; beyond "
        f"start-up, {time_ratio:.1f} × the time and {memory_ratio:.1f} × the memory of 25,000"
    )


def rules() -> None:
    times = {name: gadgetry("verify", name).seconds for name in RULES}
    for name, seconds in sorted(times.items(), key=lambda item: item[1]):
        print(f"{name:48} {seconds:5.1f} s  {seconds / times['3sat-to-sat']:.1f} × 3sat-to-sat")


def start() -> None:
    bare = min(measure("-c", "pass").seconds for _ in range(5))
    ours = min(gadgetry("--help").seconds for _ in range(5))
    print(f"--help: {ours:.2f} s, {ours / bare:.1f} × an empty Python")


SECTIONS: dict[str, Callable[[], None]] = {
    section.__name__: section for section in (rate, workers, memory, build, rules, start)
}

if __name__ == "__main__":
    for name in sys.argv[1:] or SECTIONS:
        SECTIONS[name]()
