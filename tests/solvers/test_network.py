"""Algorithm 2 against Prim's algorithm on the complete graph."""

import math

import networkx as nx
import numpy as np
import pytest

from reductions import InputError
from solvers import Network, connect, network

RNG = np.random.default_rng(0)
ANGLES = np.linspace(0, 6, 150)
LAYOUTS = {
    "few": RNG.random((12, 2)),
    "plane": RNG.random((200, 2)),
    "space": RNG.random((200, 3)),
    "grid": np.array([(x, y) for x in range(12) for y in range(12)]),
    "circle": np.column_stack([np.cos(ANGLES), np.sin(ANGLES)]),
    "collinear": np.outer(RNG.random(100), [1, 2, 3]),
    "nearly collinear": np.outer(RNG.random(100), [1, 2]) + 1e-9 * RNG.random((100, 2)),
    "coplanar": RNG.random((150, 2)) @ [[1, 0, 1], [0, 1, 2]],
    "coincident": RNG.integers(0, 9, (150, 2)) ** 2,
    "one place": np.ones((60, 2)),
    "tiny clusters": RNG.integers(0, 3, (150, 2)) * 1e6 + 1e-4 * RNG.random((150, 2)),
    "far from the origin": 1e9 + RNG.random((150, 2)),
}


def prim(points, distance):
    gaps, lengths = {n: distance(points[0], points[n]) for n in range(1, len(points))}, []
    while gaps:
        nearest = min(gaps, key=gaps.get)
        lengths.append(gaps.pop(nearest))
        gaps = {n: min(gap, distance(points[nearest], points[n])) for n, gap in gaps.items()}
    return lengths


def assert_best(points, distance=math.dist, **options):
    found, lengths = connect(dict(enumerate(points)), **options), prim(points, distance)
    tree = nx.Graph(found.edges)
    assert nx.is_tree(tree) and len(tree) == len(points)
    assert found.range == pytest.approx(max(lengths), rel=1e-5)
    assert found.range == pytest.approx(distance(*(points[end] for end in found.longest)), rel=1e-5)
    return sum(distance(points[a], points[b]) for a, b in found.edges), sum(lengths)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_tree_is_a_minimum_spanning_tree(layout):
    length, least = assert_best(LAYOUTS[layout].tolist())
    assert length == pytest.approx(least)


@pytest.mark.parametrize("spread", [0.001, 80])
def test_great_circles_across_the_date_line(spread):
    def haversine(p, q):
        east, north = math.radians(q[0] - p[0]), math.radians(q[1] - p[1])
        rings = math.cos(math.radians(p[1])) * math.cos(math.radians(q[1]))
        return 12_742_017.6 * math.asin(
            math.hypot(math.sin(north / 2), rings**0.5 * math.sin(east / 2))
        )

    offsets = np.random.default_rng(1).uniform(-spread, spread, (120, 2)).tolist()
    points = [((x + 360) % 360 - 180, y) for x, y in offsets]
    length, least = assert_best(points, haversine, metric="great-circle")
    assert length == pytest.approx(least)


def test_the_range_is_right_even_if_the_triangulation_is_not(monkeypatch):
    path = np.column_stack([np.arange(59), np.arange(1, 60)])
    monkeypatch.setattr(network, "_delaunay_edges", lambda _: path)
    assert_best(LAYOUTS["plane"][:60].tolist())


def test_fewer_than_two_sensors_need_no_range():
    assert connect({}) == connect({"a": (1, 2)}) == Network((), 0.0, None)


@pytest.mark.parametrize("points", [{"a": (0, 0), "b": (0, 0, 1)}, {"a": (0, math.nan)}])
def test_bad_points_are_refused(points):
    with pytest.raises(InputError):
        connect(points)
