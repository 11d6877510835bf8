import os
import signal

import networkx as nx
import ot
import pytest
from scipy.optimize import linear_sum_assignment

import iflow

SMALL = {"integers": True, "max_nodes": 6, "max_cost": 99, "max_amount": 99}


def chatty(graph):
    print("s infeasible\nend")
    flow = nx.network_simplex(graph)
    graph.clear()
    return flow


@pytest.mark.parametrize("function, options", [
    (chatty, {"multigraph": True, "check_total": True}),
    (nx.min_cost_flow, {"shape": "st"}),
    (linear_sum_assignment, {"shape": "assignment"}),
    (ot.emd, {"shape": "transport", "without": "negative-costs"}),
])
def test_a_right_function_is_not_blamed(function, options):
    assert iflow.hunt(function, seconds=0.5, **SMALL, **options) == []


def hang():
    while True:
        pass


@pytest.mark.parametrize("fault, failure, words", [
    (hang, "timeout", "did not end"),
    (lambda: os.kill(os.getpid(), signal.SIGSEGV), "crash", "SIGSEGV"),
    (lambda: os._exit(7), "crash", "code 7"),
    (lambda: 1 / 0, "crash", "ZeroDivisionError"),
])
def test_it_survives_and_shrinks_what_ends_the_interpreter(fault, failure, words):
    def faulty(graph):
        return fault() if len(graph.edges) > 2 else nx.min_cost_flow(graph)

    [case] = iflow.hunt(faulty, shrink_seconds=60, **SMALL)
    assert (case.failure, len(case.arguments[0].edges)) == (failure, 3)
    assert words in str(case)
    iflow._resident.stop_idle()
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def test_a_case_fails_again_and_can_be_kept(tmp_path):
    [case] = iflow.hunt(ot.emd, shape="transport", without=["negative-costs"], max_amount=99, out=tmp_path)
    assert not iflow.verify_transport(*case, ot.emd(*case))
    assert "def test_" in case.export("pytest")
    assert (tmp_path / case.name / "case.json").exists()


def test_a_hunt_that_judged_nothing_is_no_all_clear():
    def declines(graph):
        raise NotImplementedError

    with pytest.raises(iflow.Error, match="undecided"):
        iflow.hunt(declines, seconds=0.3)
    with pytest.raises(iflow.Error, match="TypeError"):
        iflow.hunt(lambda a, b, M: None)
