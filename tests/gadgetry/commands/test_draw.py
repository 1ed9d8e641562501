import networkx as nx
import pytest

RULE = """
import networkx as nx
from reductions import Clique, Reduction, ThreeSat

rule = Reduction(ThreeSat, Clique, lambda f: Clique(nx.path_graph(["<b>", "$x"]), 2))
"""


@pytest.fixture
def formula(tmp_path):
    path = tmp_path / "formula.cnf"
    path.write_text("p cnf 4 2\n1 -3 -4 0\n-1 2 -4 0\n")
    return path


@pytest.mark.parametrize(
    ("suffix", "start"),
    [
        ("svg", b"<?xml"),
        ("pdf", b"%PDF"),
        ("PNG", b"\x89PNG"),
        ("tex", b"\\doc"),
        ("dot", b"graph"),
    ],
)
def test_the_suffix_picks_the_format(run, formula, tmp_path, suffix, start):
    assert run("draw", formula, "-o", tmp_path / f"out.{suffix}").status == 0
    assert (tmp_path / f"out.{suffix}").read_bytes().startswith(start)


def test_a_formula_is_drawn_as_the_papers_graph(run, formula, tmp_path):
    run("draw", formula, "--solution", "-o", tmp_path / "out.graphml")
    graph = nx.read_graphml(tmp_path / "out.graphml")
    chosen = [node for node, flag in graph.nodes(data="chosen") if flag]
    assert (len(graph), len(graph.edges), len(chosen)) == (14, 16, 6)
    assert not graph.subgraph(chosen).edges


def test_clauses_of_other_widths_go_through_3sat(run, tmp_path):
    (tmp_path / "wide.cnf").write_text("p cnf 4 1\n1 2 3 4 0\n")
    assert run("draw", tmp_path / "wide.cnf", "--solution", "-o", tmp_path / "out.tex").status == 0
    assert "u_{5} = " in (tmp_path / "out.tex").read_text()


def test_another_target_and_a_users_rule(run, formula, tmp_path):
    run("draw", formula, "--to", "sencov", "-o", tmp_path / "planar.svg")
    assert "Targets are 100 apart" in (tmp_path / "planar.svg").read_text("utf-8")
    (tmp_path / "mine.py").write_text(RULE)
    run("draw", formula, "--rule", tmp_path / "mine.py", "-o", tmp_path / "mine.svg")
    assert ">&lt;b&gt;<" in (tmp_path / "mine.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "name", "message"),
    [
        ([], "out.jpg", "can be saved as .svg"),
        ([], "missing/out.svg", "cannot be written"),
        (["--to", "cliqe"], "out.svg", "did you mean clique"),
        (["--to", "subset-sum"], "out.dot", ".png or .tex"),
        (["--to", "clique", "--rule", "3sat-to-gisf"], "out.svg", "not both"),
    ],
)
def test_bad_input_is_explained_and_writes_nothing(run, formula, tmp_path, options, name, message):
    result = run("draw", formula, *options, "-o", tmp_path / name)
    assert result.status == 2 and message in result.err
    assert list(tmp_path.iterdir()) == [formula]
