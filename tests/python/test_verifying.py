from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import ot
import pandas as pd
import pytest
from scipy import optimize, sparse

import iflow


def two_routes(kind=nx.DiGraph, start="s", middle=(0, 1), end=2.5):
    graph = kind()
    graph.add_node(start, demand=-3, colour=object())
    graph.add_node(end, demand=np.int64(3))
    graph.add_edge(start, middle, weight=1, capacity=2, source="survey")
    graph.add_edge(middle, end, weight=1, length=float("nan"))
    graph.add_edge(start, end, weight=5)
    return graph


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("nodes", [
    ("s", (0, 1), 2.5), (1, "1", " 1"), ("é", "e\u0301", ""), (3, 1, 2), (object(), frozenset(), '"\n\ud800'),
])
def test_results_have_the_users_own_nodes(kind, nodes):
    graph = two_routes(kind, *nodes)
    solution = iflow.solve(graph)
    assert (solution.status, solution.cost, solution.flow) == ("optimal", 9, nx.min_cost_flow(graph))
    assert iflow.verify(graph, nx.network_simplex(graph)).verdict == "verified"


def test_a_wrong_flow_explains_itself():
    judgement = iflow.verify(two_routes(), {("s", 2.5): 3})
    assert not judgement
    assert (judgement.verdict, judgement.gap, judgement.optimum) == ("suboptimal", 6, 9)
    assert set(judgement.cycle) == {(("s", (0, 1)), 1), (((0, 1), 2.5), 1), (("s", 2.5), -1)}
    assert "saves 3" in str(judgement) and "gap 6" in repr(judgement)


def test_keys_tell_parallel_edges_apart():
    graph = nx.MultiDiGraph([(0, 1, "slow", {"weight": 2}), (0, 1, ("fast",), {"weight": 1})])
    nx.set_node_attributes(graph, {0: -1, 1: 1}, "demand")
    assert iflow.solve(graph).flow == {0: {1: {"slow": 0, ("fast",): 1}}, 1: {}}
    assert iflow.verify(graph, {0: {1: {"slow": 1}}}).gap == 1
    with pytest.raises(iflow.Error, match="key"):
        iflow.verify(graph, {0: {1: 1}})


@pytest.mark.parametrize("cost", [
    0.1, np.float32(0.1), Decimal("0.1"), Fraction(1, 3), 2 ** 70 + 1, 5e-324, np.longdouble(1) / 3,
])
def test_numbers_lose_nothing(cost):
    graph = nx.DiGraph([(0, 1, {"weight": cost})])
    nx.set_node_attributes(graph, {0: -1, 1: 1}, "demand")
    exact = Fraction(*cost.as_integer_ratio())
    assert iflow.solve(graph).cost == exact
    assert iflow.verify_assignment(np.array([[cost]]), [0], [0]).optimum == exact


def test_statuses_and_totals_are_claims_too():
    graph = two_routes()
    assert iflow.verify(graph, None).verdict == "refuted"
    assert iflow.verify(graph, (8, nx.min_cost_flow(graph))).verdict == "refuted"
    graph.remove_edge("s", 2.5)
    assert iflow.verify(graph, None) and iflow.solve(graph).flow is None


def test_an_attribute_that_may_be_the_cost_is_no_yes_until_it_is_named():
    graph = nx.DiGraph([(0, 1, {"cost": 9}), (0, 2, {"cost": 1}), (2, 1, {"cost": 1})])
    nx.set_node_attributes(graph, {0: -1, 1: 1}, "demand")
    assert iflow.verify(graph, {0: {1: 1}}).verdict == "undecided"
    assert iflow.verify(graph, {0: {1: 1}}, weight="cost").gap == 7


def test_a_source_and_a_sink_are_nodes():
    graph = nx.DiGraph([((0,), (1,), {"weight": 2, "capacity": 4})])
    assert iflow.verify(graph, nx.max_flow_min_cost(graph, (0,), (1,)), source=(0,), sink=(1,)).optimum == 8
    assert not iflow.verify(graph, {(0,): {(1,): 3}}, source=(0,), sink=(1,))


def test_plans_of_pot_and_scipy():
    random = np.random.default_rng(1)
    a, b, M = random.dirichlet(np.ones(6)), random.dirichlet(np.ones(4)), random.random((4, 6)).T
    sums = np.vstack([np.kron(np.eye(6), np.ones(4)), np.kron(np.ones(6), np.eye(4))])
    plan = ot.emd(a, b, M.copy())
    program = optimize.linprog(M.ravel(), A_eq=sums, b_eq=[*a, *b])
    for right in (plan, plan.tolist(), sparse.csr_matrix(plan), ot.emd(a, b, M.copy(), log=True), program):
        assert iflow.verify_transport(a, list(b), M, right, tolerance=1e-12).verdict == "close"
    assert iflow.verify_transport(a, b, M, plan).verdict == "violated"
    assert iflow.verify_transport(a, b, M.tolist(), np.outer(a, b), tolerance=1e-12).verdict == "suboptimal"


def test_assignments():
    M = np.array([[4, 1, 3], [2, 0, 6]])
    best = optimize.linear_sum_assignment(M, maximize=True)
    assert iflow.verify_assignment(M, *best, maximize=True).optimum == 10
    assert iflow.verify_assignment(M, best).gap == 7
    assert iflow.verify_assignment(sparse.csr_matrix([[5, 0], [1, 5]]), [0, 1], [0, 1])


def test_labels_say_whose_each_number_is():
    M = pd.DataFrame([[1, 9], [9, 1]], index=["p", "q"], columns=["x", "y"])
    a, b = pd.Series({"q": 3, "p": 1}), pd.Series({"y": 3, "x": 1})
    plan = pd.DataFrame([[0, 3], [1, 0]], index=["q", "p"], columns=["x", "y"])
    assert iflow.verify_transport(a, b, M, plan).optimum == 4
    crossed = pd.DataFrame(np.eye(2), index=["q", "p"], columns=["x", "y"])
    assert iflow.verify_transport([1, 1], [1, 1], M, crossed).gap == 16
    with pytest.raises(iflow.Error, match="no row 'r'"):
        iflow.verify_transport(pd.Series({"r": 3, "p": 1}), b, M, np.eye(2))
    assert iflow.verify(two_routes(), pd.Series({((0, 1), 2.5): 2, ("s", 2.5): 1, ("s", (0, 1)): 2}))


def test_a_maximum_flow_s_pair_has_its_amount():
    graph = nx.DiGraph([(0, 1, {"capacity": 4, "weight": 2}), (1, 2, {"capacity": 3, "weight": 5})])
    amount, flow = nx.maximum_flow(graph, 0, 2)
    for options in ({}, {"weight": None}):
        assert iflow.verify(graph, (amount, flow), source=0, sink=2, **options)
        assert iflow.verify(graph, (amount + 1, flow), source=0, sink=2, **options).verdict == "refuted"


def test_masses_of_none_are_uniform():
    assert iflow.verify_transport(None, None, [[1, 2], [2, 1]], np.eye(2) / 2).optimum == 1


def test_linprog_maximises_by_negated_gains():
    M, sums = np.array([[1., 5], [4, 2]]), [[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1]]
    result = optimize.linprog(-M.ravel(), A_eq=sums, b_eq=[1] * 4)
    assert iflow.verify_transport([1, 1], [1, 1], M, result, maximize=True)


def test_a_stored_zero_is_no_edge_as_in_scipy():
    M = sparse.csr_matrix(([0, 5, 5, 1], ([0, 0, 1, 1], [0, 1, 0, 1])))
    assert iflow.verify_assignment(M, [0, 1], [1, 0]).optimum == 10
    assert iflow.verify_assignment(M, [0, 1], [0, 1]).verdict == "violated"


@pytest.mark.parametrize("name", ["a, b=c", 7, "capacity", "source"])
def test_any_attribute_can_be_the_weight(name):
    graph = nx.DiGraph([(0, 1, {"weight": 100, name: 3})])
    nx.set_node_attributes(graph, {0: -2, 1: 2}, "demand")
    assert iflow.solve(graph, weight=name).cost == 6
    assert iflow.solve(graph, weight=None, capacity=None).cost == 0


def test_other_forms_of_an_assignment_go_by_name():
    M = [[5, 1, 7], [7, 6, 2], [3, 9, 9]]
    assert iflow.verify_assignment(M, [1, 2, 0], answer_as="columns")
    assert iflow.verify_assignment(M, [2, 0, 1], answer_as="rows")
    assert iflow.verify_assignment(M, [(1, 2), (2, 3), (3, 1)], answer_as="pairs", count_from=1)
    assert not iflow.verify_assignment(M, [2, 0, 1], answer_as="columns")


@pytest.mark.parametrize("call, cause", [
    (lambda: iflow.verify(two_routes(), [1, 2]), "2 flows for 3 arcs"),
    (lambda: iflow.verify(two_routes(), [1, 2, float("nan")]), "nan"),
    (lambda: iflow.verify(two_routes(), [1, 2, 2], tolerence=1), "tolerence"),
    (lambda: iflow.solve(two_routes(nx.Graph)), "directed"),
    (lambda: iflow.solve(nx.DiGraph([(0, 1, {"weight": None})])), "None"),
    (lambda: iflow.solve([[1]]), "networkx graph"),
    (lambda: iflow.verify_transport([1], [1], [[1, 2]], [[1, 0]]), "1 entries for 2 columns"),
    (lambda: iflow.verify_assignment([[1]], [0]), "both"),
])
def test_bad_input_is_one_exception(call, cause):
    with pytest.raises(iflow.Error, match=cause):
        call()


def test_a_missing_program_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("IFLOW", "no-such-program")
    with pytest.raises(iflow.Error, match="checkout"):
        iflow.solve(two_routes())


def test_a_result_has_its_words_without_the_program(monkeypatch):
    judgement = iflow.verify_assignment([[1, 2], [2, 1]], [0, 1], [1, 0])
    monkeypatch.setenv("IFLOW", "no-such-program")
    assert str(judgement).startswith("Suboptimal")


@pytest.mark.parametrize("spell", [tuple, lambda points: {"points": list(points)}])
def test_trapezoids_are_ranked(spell):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from([("s", {"demand": -1}), ("t", {"demand": 1})])
    graph.add_edge("s", "t", weight=spell((1, 6, 6, 7)))
    graph.add_edge("s", "t", weight=spell((5, 5, Fraction(16, 3), 7)))
    assert iflow.solve(graph, rank="yager").cost == 5
    assert iflow.verify(graph, [0, 1], rank="yager").gap == Fraction(7, 12)
    assert iflow.verify(graph, [0, 1], rank="middle")


@pytest.mark.parametrize("as_plan", [np.array, list])
@pytest.mark.parametrize("total, is_right", [
    (2000000.25, True), (2000000.2500000002, True), (2000000.2, False), (2000001.25, False),
    (np.float32(2000000.375), True), (np.float32(2000009), False),
])
def test_a_total_in_memory_may_lose_only_what_its_type_does(as_plan, total, is_right):
    assert bool(iflow.verify_transport([1], [1], [[2000000.25]], (as_plan([[1]]), {"cost": total}))) == is_right
