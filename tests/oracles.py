"""The textbook definitions, by brute force. Nothing here uses the project's verifiers or models."""

from fractions import Fraction
from itertools import chain, combinations, permutations, product


def subsets(items):
    items = list(items)
    return map(set, chain.from_iterable(combinations(items, r) for r in range(len(items) + 1)))


def independent(graph, nodes):
    return not any(graph.has_edge(u, v) for u, v in combinations(nodes, 2))


def union(sets, names):
    return {element for name in names for element in sets[name]}


def within(k, chosen):
    return k is None or len(chosen) <= k


def squared(p, q):
    return sum((Fraction(str(a)) - Fraction(str(b))) ** 2 for a, b in zip(p, q, strict=True))


def solutions(x):
    """Every certificate of the instance x."""
    return list(SOLUTIONS[x.name](x))


def answer(x):
    return any(True for _ in SOLUTIONS[x.name](x))


def _sat(x):
    for bits in product((False, True), repeat=x.num_vars):
        if all(any(bits[abs(v) - 1] == (v > 0) for v in clause) for clause in x.clauses):
            yield dict(enumerate(bits, 1))


def _gis(x):
    for s in subsets(x.graph):
        full = union(x.lists, s) == union(x.lists, x.graph)
        if full and independent(x.graph, s) and within(getattr(x, "k", None), s):
            yield s


def _gism(x):
    everything = union(x.lists, x.graph)
    for s in subsets(x.graph):
        cost = (len(everything - union(x.lists, s)) + x.alpha) * len(s)
        if independent(x.graph, s) and cost < 1 and (s or not everything):
            yield s


def _gsc(x):
    for s in subsets(x.sets):
        clash = any(a in s and b in s for a, b in getattr(x, "conflicts", ()))
        if union(x.sets, s) >= set(x.universe) and not clash and within(x.k, s):
            yield s


def _sencov(x):
    for s in subsets(x.sites):
        points = [x.sites[name] for name in s]
        apart = all(squared(p, q) >= x.separation**2 for p, q in combinations(points, 2))
        seen = all(any(squared(p, t) <= x.radius**2 for p in points) for t in x.targets.values())
        if apart and seen and within(x.k, s):
            yield s


def _coloring(x):
    for colours in product(range(x.k), repeat=len(x.graph)):
        colour = dict(zip(x.graph, colours, strict=True))
        if all(colour[u] != colour[v] for u, v in x.graph.edges):
            yield colour


def _tours(x):
    if len(x.graph) >= (2 if x.graph.is_directed() else 3):
        for tour in permutations(x.graph):
            if all(x.graph.has_edge(tour[i - 1], tour[i]) for i in range(len(tour))):
                yield list(tour)


def _node_sets(holds):
    return lambda x: (s for s in subsets(x.graph) if holds(x.graph, x.k, s))


def _index_sets(holds):
    return lambda x: (
        s for s in subsets(range(len(x.numbers))) if holds(x, sum(x.numbers[i] for i in s))
    )


def _cut(graph, side):
    return sum(d.get("weight", 1) for u, v, d in graph.edges(data=True) if len({u, v} & side) == 1)


SOLUTIONS = {
    "sat": _sat,
    "3sat": _sat,
    "gisf": _gis,
    "gis": _gis,
    "gism": _gism,
    "gsc": _gsc,
    "set-cover": _gsc,
    "sencov": _sencov,
    "coloring": _coloring,
    "hamiltonian-cycle": _tours,
    "directed-hamiltonian-cycle": _tours,
    "independent-set": _node_sets(lambda g, k, s: len(s) >= k and independent(g, s)),
    "vertex-cover": _node_sets(lambda g, k, s: len(s) <= k and independent(g, set(g) - s)),
    "clique": _node_sets(
        lambda g, k, s: len(s) >= k and all(g.has_edge(*pair) for pair in combinations(s, 2))
    ),
    "dominating-set": _node_sets(lambda g, k, s: len(s) <= k and s | union(g, s) == set(g)),
    "max-cut": _node_sets(lambda g, k, s: _cut(g, s) >= k),
    "subset-sum": _index_sets(lambda x, total: total == x.target),
    "partition": _index_sets(lambda x, total: 2 * total == sum(x.numbers)),
}
