import math
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

import iflow

ARCS = pd.DataFrame({"from": ["#1, a", "NA", "#1, a"], "to": ["NA", "t", "t"], "cost": [0.1, 1, 5],
                     "capacity": [2, None, math.inf]}, index=[30, 10, 20])
SUPPLY = {"#1, a": 3, "t": -3}
OPTIMUM = 2 * Fraction(0.1) + 7


def routes():
    graph = nx.DiGraph([(0, (1,), {"weight": 1, "capacity": 2}), ((1,), 2, {"weight": 1}), (0, 2, {"weight": 5})])
    nx.set_node_attributes(graph, {0: -3, 2: 3}, "demand")
    return graph


@pytest.mark.parametrize("nodes", [
    {"supply": SUPPLY},
    {"supply": pd.Series(SUPPLY)},
    {"nodes": pd.DataFrame({"id": ["#1, a", "NA", "t"], "supply": [3, 0, -3]})},
    {"nodes": pd.DataFrame({"demand": [-3, 0, 3]}, index=["#1, a", "NA", "t"])},
])
def test_a_frame_of_arcs(nodes):
    solution = iflow.solve(ARCS, **nodes)
    assert (solution.cost, solution.flow) == (OPTIMUM, [2, 2, 1])


@pytest.mark.parametrize("form", [
    list,
    lambda flows: pd.Series(flows, index=ARCS.index).sort_index(),
    lambda flows: ARCS[["from", "to"]].assign(flow=flows),
    lambda flows: dict(zip(zip(ARCS["from"], ARCS["to"]), flows)),
])
def test_flows_for_a_frame(form):
    assert iflow.verify(ARCS, form([2, 2, 1]), supply=SUPPLY).verdict == "verified"
    assert set(iflow.verify(ARCS, form([0, 0, 3]), supply=SUPPLY).cycle) == {(30, 1), (10, 1), (20, -1)}


@pytest.mark.parametrize("tails", [[1, "1"], ["a b", "a  b"]])
def test_two_nodes_never_become_one(tails):
    with pytest.raises(iflow.Error, match="print alike"):
        iflow.solve(pd.DataFrame({"from": tails, "to": ["t", "t"], "cost": [1, 5]}), supply={tails[1]: 1, "t": -1})


def test_paths_are_relative_to_the_caller(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "arcs.csv").write_text("from,to,km\ns,t,2\n")
    (tmp_path / "nodes.csv").write_text("id,supply\ns,4\nt,-4\n")
    (tmp_path / "flows.json").write_text("[3]")
    options = {"nodes": "nodes.csv", "column": {"cost": "km"}}
    solution = iflow.solve("arcs.csv", report="page.html", **options)
    assert solution.cost == 8 and (tmp_path / "page.html").exists()
    assert iflow.verify(tmp_path / "arcs.csv", [4], **options)
    assert iflow.verify("arcs.csv", "flows.json", **options).verdict == "violated"
    assert solution._repr_html_().startswith("<iframe")
    (tmp_path / "nodes.csv").unlink()
    assert solution._repr_html_().startswith("<pre>Optimal")
    with pytest.raises(iflow.Error, match="nodes.csv"):
        iflow.solve("arcs.csv", **options)


def test_an_infinite_weight_forbids_its_edge():
    graph = routes()
    graph.edges[0, (1,)]["weight"] = math.inf
    solution = iflow.solve(graph)
    assert (solution.cost, solution.flow) == (15, {0: {(1,): 0, 2: 3}, (1,): {2: 0}, 2: {}})
    assert iflow.verify(graph, solution.flow).verdict == "verified"
    assert iflow.verify(graph, nx.min_cost_flow(routes())).verdict == "violated"
    assert len(iflow.explain(graph).arcs) == 2
    with pytest.raises(iflow.Error, match="inf"):
        iflow.solve(graph, maximize=True)


def test_potentials_go_by_node():
    flow = nx.min_cost_flow(routes())
    assert iflow.verify(routes(), flow, potentials={2: 5, 0: 0, (1,): 4}).duals == "verified"
    assert iflow.verify(routes(), flow, potentials=[0, 1, 5]).duals == "refuted"


def test_an_explanation_has_the_user_s_nodes_and_exact_numbers():
    explanation = iflow.explain(routes(), relative_to=(1,))
    arcs = pd.DataFrame(explanation.arcs)
    assert list(zip(arcs["from"], arcs["to"], arcs["capacityValue"])) == [(0, (1,), 3), (0, 2, 0), ((1,), 2, 0)]
    assert {node["node"]: node["more"] for node in explanation.nodes} == {0: -4, (1,): 0, 2: 1}
    assert iflow.explain(routes(), nx.min_cost_flow(routes())).cost == 9
    wrong = iflow.explain(routes(), {0: {2: 3}})
    assert not wrong and (wrong.verdict, wrong.arcs) == ("suboptimal", [])
    assert iflow.explain(ARCS[:2], supply=SUPPLY).shortfall == 1
    assert [arc["most"] for arc in iflow.explain([[1, 1], [1, 1]], problem_as="assignment").arcs] == [1] * 4
    assert iflow.explain(([2], [1, 1], [[3, 4]]), problem_as="transport").arcs[1]["column"] == 1


def test_a_comparison_says_which_arithmetic_is_enough():
    costs = [[1, 1 + 2 ** -30], [1, 1]]
    assert iflow.compare(costs, problem_as="assignment")
    comparison = iflow.compare(costs, problem_as="assignment", arithmetic="all")
    assert not comparison and comparison.verdicts["binary32"] == "tie"
    assert "binary32" in str(comparison) and comparison._repr_html_().startswith("<")
