import math

import networkx as nx
import numpy
import ot
import pytest
from scipy.optimize import linear_sum_assignment

import iflow

COSTS = numpy.random.default_rng(1).integers(1, 30, (6, 6)).astype(float)
ONES = numpy.ones(6)
SMALL = {"integers": True, "max_nodes": 8, "max_cost": 99, "max_amount": 99, "tolerance": 1e-12}


def single(M):
    return linear_sum_assignment(M.astype(numpy.float32))


def emd(a, b, M):
    return ot.emd(a, b, M, log=True)


def wrong_duals(a, b, M):
    plan, log = emd(a, b, M)
    log["u"][1:] += 1
    return plan, log


def roads():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("mill", "depot", 5), ("depot", "inn", 5), ("mill", "inn", 20), ("inn", "farm", 1)])
    nx.set_edge_attributes(graph, 2, "capacity")
    return graph


def in_four_bits(graph):
    for *_, attributes in graph.edges(data=True):
        attributes["weight"] %= 16
    return graph


@pytest.mark.parametrize("M", [1e9 + COSTS, 1e9 + COSTS[:4], numpy.where(COSTS > 25, math.inf, 1e9 + COSTS)])
def test_a_matrix_shrinks(M, tmp_path):
    case = iflow.shrink(single, M, out=tmp_path)
    assert case.failure == "suboptimal" and case.arguments[0].size <= 9
    assert not iflow.verify_assignment(*case, single(*case))
    assert (tmp_path / case.name / "case.json").exists()


def test_masses_that_are_rounded_shrink():
    problem = ot.unif(10), ot.unif(15), numpy.random.default_rng(1).random((10, 15))
    case = iflow.shrink(lambda a, b, M: ot.emd(a, b, M.round(1)), *problem, tolerance=1e-12)
    assert case.failure == "suboptimal" and case.arguments[2].size <= 9
    with pytest.raises(iflow.Error, match="does not fail"):
        iflow.shrink(ot.emd, *problem, tolerance=1e-12)
    with pytest.raises(iflow.Error, match="give a tolerance"):
        iflow.shrink(ot.emd, *problem)


def test_an_edge_without_a_capacity_stays_so():
    def needs_capacities(graph):
        return nx.min_cost_flow(graph) if len(nx.get_edge_attributes(graph, "capacity")) == graph.size() else None

    case = iflow.shrink(needs_capacities, nx.DiGraph([("mill", "inn", {"weight": 1})]))
    assert not nx.get_edge_attributes(*case, "capacity")


def test_a_graph_shrinks():
    graph = roads()
    nx.set_node_attributes(graph, {"mill": -2, "farm": 2}, "demand")
    case = iflow.shrink(lambda graph: nx.min_cost_flow(in_four_bits(graph)), graph)
    assert case.failure == "suboptimal" and len(case.arguments[0].edges) == 3


def test_a_maximum_flow_shrinks():
    case = iflow.shrink(lambda graph, *ends: nx.max_flow_min_cost(in_four_bits(graph), *ends), roads(), "mill", "farm")
    assert case.failure == "suboptimal" and len(case.arguments[0].edges) <= 4


@pytest.mark.parametrize("arguments, options, complaint", [
    ((linear_sum_assignment, COSTS), {}, "does not fail"),
    ((wrong_duals, ONES, ONES, COSTS), {}, "does not fail"),
    ((emd, ONES, ONES, COSTS), {"duals": True, "tolerance": 1e-12}, "does not fail"),
    ((ot.emd, ONES, ONES, COSTS), {"duals": True}, "returns no dual values"),
    ((nx.min_cost_flow, roads()), {"duals": True}, "function of a matrix"),
    ((emd, ONES, COSTS), {}, "2 arguments"),
    ((emd, COSTS), {"shape": "transport"}, "takes a, b, M"),
    ((nx.max_flow_min_cost, roads(), "mill", "moon"), {}, "'moon' is no node"),
    ((ot.emd, ONES / 3, ONES / 2, COSTS), {"tolerance": 1e-12}, "do not balance"),
    ((nx.max_flow_min_cost, nx.DiGraph([(0, 1, {"capacity": 1}), (1, 2)]), 0, 2), {}, "each have a capacity"),
    ((COSTS, COSTS), {}, "a function is needed"),
])
def test_what_gives_no_case_is_an_error(arguments, options, complaint):
    with pytest.raises(iflow.Error, match=complaint):
        iflow.shrink(*arguments, **options)


def test_wrong_duals_shrink():
    case = iflow.shrink(wrong_duals, ONES, ONES, COSTS, duals=True, tolerance=1e-12)
    assert case.failure == "wrong-duals" and case.arguments[2].size <= 4


def test_a_hunt_finds_wrong_duals():
    [case] = iflow.hunt(wrong_duals, "transport", duals=True, without="negative-costs", **SMALL)
    assert case.failure == "wrong-duals"


def test_an_audit_has_a_row_for_duals():
    audit = iflow.audit(wrong_duals, "transport", seconds=5, duals=True, tolerance=1e-12)
    results = {row["feature"]: row["result"] for row in audit.rows}
    assert (results["plain"], results["duals"]) == ("held", "failed")
