"""Brute force and random instances. Nothing here shares code with the solvers."""

import math
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import numpy as np

from reductions import GSC, SenCov

AMOUNTS = {
    "none": None,
    "free": lambda rng: 0,
    "small": lambda rng: rng.randint(0, 4),
    "money": lambda rng: Decimal(rng.randint(1, 99_999)) / 100,
    "floats": lambda rng: rng.random(),
    "nearly equal": lambda rng: 10**18 + rng.randint(0, 3),
    "far apart": lambda rng: rng.choice([1, 2, 3, 10**15, 10**30]),
}


def random_gsc(seed, *, plain=False, most_sites=9):
    rng = random.Random(seed)
    sites, elements = range(rng.randint(0, most_sites)), range(rng.randint(0, most_sites + 2))
    density, crowding = rng.uniform(0.15, 0.5), rng.choice([0, 0.15, 0.3, 0.6])

    def amounts(names):
        draw = None if plain else AMOUNTS[rng.choice(list(AMOUNTS))]
        return draw and [draw(rng) for _ in names]

    sets = {f"s{site}": [e for e in elements if rng.random() < density] for site in sites}
    if rng.random() < 0.7:
        elements = sorted(set().union(*sets.values()))
    return GSC(
        sets,
        [pair for pair in combinations(sets, 2) if rng.random() < crowding],
        elements,
        costs=amounts(sites),
        k=rng.choice([None, None, rng.randint(0, 4)]),
        weights=amounts(elements),
    )


def field(sites, separation, seed=1, **more):
    """Three targets a site, at the density of the paper's Table I."""
    rng, side = np.random.default_rng(seed), 100 * (sites / 50) ** 0.5
    targets = rng.uniform(0, side, (3 * sites, 2))
    return SenCov(rng.uniform(0, side, (sites, 2)), targets, 30, separation, **more)


def selections(gsc):
    for size in range(len(gsc.sets) + 1 if gsc.k is None else gsc.k + 1):
        for chosen in combinations(gsc.sets, size):
            if not any(a in chosen and b in chosen for a, b in gsc.conflicts):
                yield chosen


def covered(gsc, chosen):
    return {element for name in chosen for element in gsc.sets[name]}


def total(amounts, names):
    return sum(Fraction(str(amounts[name])) if amounts else 1 for name in names)


def value(gsc, chosen, objective, alpha=None):
    """What the objective minimises, or None if the selection is not a solution."""
    missed = set(gsc.universe) - covered(gsc, chosen)
    if objective == "coverage":
        return -total(gsc.weights, covered(gsc, chosen)), total(gsc.costs, chosen)
    if objective == "full":
        return None if missed else total(gsc.costs, chosen)
    alpha = alpha or Fraction(1, 100 * max(len(gsc.sets), 1))
    return None if missed and not chosen else (len(missed) + alpha) * len(chosen)


def optimum(gsc, objective, alpha=None):
    values = (value(gsc, chosen, objective, alpha) for chosen in selections(gsc))
    return min((v for v in values if v is not None), default=None)


def assert_honest(gsc, found, alpha=None):
    """The placement is a solution, and its status and bounds are true."""
    objective, best = found.objective, optimum(gsc, found.objective, alpha)
    if found.status in ("infeasible", "unknown"):
        assert found.selected == ()
        assert best is None or found.status == "unknown"
        return
    assert found.selected in set(selections(gsc))
    assert set(found.uncovered) == set(gsc.universe) - covered(gsc, found.selected)
    assert found.cost == total(gsc.costs, found.selected)
    assert found.covered_weight == total(gsc.weights, covered(gsc, found.selected))
    own = value(gsc, found.selected, objective, alpha)
    assert own is not None
    assert own == best or found.status == "feasible"
    if objective == "coverage":
        values = [value(gsc, chosen, objective) for chosen in selections(gsc)]
        assert found.covered_bound >= -best[0]
        assert found.cost_bound <= min(cost for lost, cost in values if lost <= own[0])
    else:
        assert found.cost_bound <= best
        assert found.gism_cost == (own if objective == "gism" else None)


def as_gsc(sencov):
    """The same problem by plain distances, for points that are not near a boundary."""
    sites, targets = sencov.sites, sencov.targets
    return GSC(
        {
            name: [t for t in targets if math.dist(site, targets[t]) <= sencov.radius]
            for name, site in sites.items()
        },
        [
            (a, b)
            for a, b in combinations(sites, 2)
            if math.dist(sites[a], sites[b]) < sencov.separation
        ],
        list(targets),
        k=sencov.k,
    )


def small_field(seed, separation=40, k=None):
    rng = np.random.default_rng(seed)
    return SenCov(rng.uniform(0, 70, (9, 2)), rng.uniform(10, 60, (12, 2)), 25, separation, k=k)
