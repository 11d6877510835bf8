import math
import subprocess
import sys

import networkx as nx
import numpy
import pytest
from hypothesis import HealthCheck, Phase, find, given, settings
from scipy.optimize import linear_sum_assignment

import iflow
from iflow.strategies import assignments, networks, transports

SEEDED = settings(max_examples=150, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
SEARCH = settings(SEEDED, max_examples=3000)
GLANCE = settings(SEARCH, phases=[Phase.generate])
SMALL = {"integers": True, "max_nodes": 5, "max_cost": 7, "max_amount": 3}


def values(graph, name):
    return [data[name] for *_, data in graph.edges(data=True) if name in data]


def demands(graph):
    return [demand for _, demand in graph.nodes(data="demand")]


def status(graph):
    return iflow.solve(graph).status


def test_importing_needs_only_the_standard_library():
    script = ("import sys, iflow; iflow.strategies.networks; "
              "assert not {'hypothesis', 'numpy', 'networkx'} & set(sys.modules)")
    subprocess.run([sys.executable, "-c", script], check=True)


@SEEDED
@given(networks(without=["loops", "antiparallel-arcs", "negative-costs", "infeasible"], **SMALL))
def test_a_network_keeps_to_its_limits(graph):
    assert 2 <= len(graph) <= 5
    assert not any(graph.has_edge(head, tail) for tail, head in graph.edges)
    assert all(type(cost) is int and 0 <= cost <= 7 for cost in values(graph, "weight"))
    assert len(values(graph, "capacity")) == len(graph.edges)
    assert all(type(amount) is int and abs(amount) <= 3 for amount in values(graph, "capacity") + demands(graph))
    assert iflow.verify(graph, nx.min_cost_flow(graph))


@SEEDED
@given(networks(multigraph=True, without="negative-cycles"))
def test_negative_cycles_can_be_left_out(graph):
    nx.set_node_attributes(graph, 0, "demand")
    nx.set_edge_attributes(graph, 1, "capacity")
    assert iflow.solve(graph).cost == 0


@SEEDED
@given(networks(multigraph=True, allow=["unlimited", "fractions", "unbalanced"], without=["unbounded", "infeasible"]))
def test_every_network_can_have_an_optimum(graph):
    assert status(graph) == "optimal"


@SEEDED
@given(transports(without="negative-costs", **SMALL))
def test_a_transport_keeps_to_its_limits(problem):
    a, b, M = problem
    assert M.shape == (len(a), len(b)) and len(a) + len(b) <= 5
    assert a.sum() == b.sum() > 0
    assert set(a) | set(b) <= {0, 1, 2, 3} and set(M.flat) <= set(range(8))


@SEEDED
@given(transports(allow=["forbidden", "fractions"], without="infeasible"))
def test_forbidden_cells_can_leave_a_plan(problem):
    assert not iflow.verify_transport(*problem, None)


@SEEDED
@given(assignments(integers=True))
def test_an_assignment_is_square_and_its_totals_are_exact(M):
    assert M.shape == (len(M), len(M)) and abs(M).max() * len(M) <= 2**53
    assert iflow.verify_assignment(M, linear_sum_assignment(M))


@SEEDED
@given(assignments(allow=["rectangular", "forbidden"], without="infeasible", maximize=True, **SMALL))
def test_forbidden_cells_can_leave_an_assignment(M):
    assert sum(M.shape) <= 5
    assert iflow.verify_assignment(M, linear_sum_assignment(M, maximize=True), maximize=True)


@pytest.mark.parametrize("strategy, is_hard", [
    (transports(), lambda problem: 0 in problem[0] and 0 in problem[1]),
    (transports(allow="decimal-amounts"), lambda problem: 1 / 3 in problem[0]),
    (transports(allow="big-amounts"), lambda problem: problem[0].max() > 2**32),
    (transports(allow="unbalanced"), lambda problem: problem[0].sum() != problem[1].sum()),
    (assignments(), lambda M: len(M) > 3 and len(set(M.flat)) == 3),
    (assignments(), lambda M: M.max() >= 1e12 and 0 < M.min() < 10),
    (assignments(allow="rectangular"), lambda M: M.shape[0] > M.shape[1]),
    (assignments(allow="forbidden"), lambda M: (M == math.inf).all(axis=1).any()),
    (networks(), lambda graph: status(graph) == "infeasible"),
    (networks(allow="unlimited"), lambda graph: status(graph) == "unbounded"),
    (networks(multigraph=True), lambda graph: len(graph.edges) > len(nx.DiGraph(graph).edges)),
    (networks(without="negative-cycles"), lambda graph: min(values(graph, "weight")) < 0),
])
def test_hard_cases_come_up(strategy, is_hard):
    assert is_hard(find(strategy, is_hard, settings=GLANCE))


def test_a_matrix_shrinks_to_a_few_cells():
    def fails(M):
        return not iflow.verify_assignment(M, linear_sum_assignment(M.astype(numpy.float32)))

    assert len(find(assignments(integers=True), fails, settings=SEARCH)) <= 3


def test_a_network_shrinks_to_a_few_edges():
    def fails(graph):
        costless = graph.copy()
        nx.set_edge_attributes(costless, 0, "weight")
        return not iflow.verify(graph, nx.min_cost_flow(costless))

    graph = find(networks(integers=True, without=["infeasible", "negative-costs"]), fails, settings=SEARCH)
    assert len(graph.edges) <= 4


@pytest.mark.parametrize("limits, complaint", [
    ({"without": "loop"}, "'loop' is no choice"),
    ({"allow": ["loops"]}, "'loops' is no choice"),
    ({"allow": True}, "no list of names"),
    ({"allow": "forbidden"}, "for a matrix"),
    ({"max_nodes": 1}, "2 or more"),
    ({"max_cost": math.nan}, "1 or more"),
    ({"max_amount": "many"}, "1 or more"),
])
def test_a_wrong_limit_is_refused_at_once(limits, complaint):
    with pytest.raises(iflow.Error, match=complaint):
        networks(**limits)
