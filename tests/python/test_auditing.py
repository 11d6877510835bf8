import sys
import time

import networkx as nx
import pytest
from scipy.optimize import linear_sum_assignment

import iflow


def results(audit):
    return {row["feature"]: row["result"] for row in audit.rows}


def test_an_audit_names_the_fault_and_a_hunt_can_avoid_it(tmp_path, capsys):
    def faulty(M):
        return linear_sum_assignment(abs(M))

    audit = iflow.audit(faulty, "assignment", 4, out=tmp_path, report=tmp_path / "audit.html")
    assert capsys.readouterr().err == ""
    [row] = [row for row in audit.rows if row["feature"] == "negative-costs"]
    assert (results(audit)["plain"], row["result"], bool(audit)) == ("held", "failed", False)
    assert not iflow.verify_assignment(*row["case"], faulty(*row["case"]))
    assert (tmp_path / row["case"].name / "sent.json").exists()
    assert ["negative-costs", "FAILED"] in [line.split()[:2] for line in str(audit).splitlines()]
    assert str(audit.cases[0]) in str(audit)
    page = (tmp_path / "audit.html").read_text()
    assert "iflow.hunt(function" in page and "_relay" not in page
    assert "negative-costs" in audit.keywords["without"]
    assert iflow.hunt(faulty, seconds=0.5, **audit.keywords | {"integers": True, "max_cost": 99}) == []


def test_a_first_call_that_grows_slow_is_no_hang(tmp_path):
    calls = []
    failed = tmp_path / "failed"

    def lazy(M):
        if not calls and failed.exists():
            time.sleep(1)
        calls.append(M)
        if len(M) < 5:
            return linear_sum_assignment(M)
        failed.touch()
        raise MemoryError

    cases = iflow.hunt(lazy, shape="assignment", integers=True, max_nodes=10, max_cost=9, solver_timeout=0.3)
    assert {case.failure for case in cases} == {"crash"}


@pytest.mark.parametrize("multigraph, parallel_arcs", [(False, "declined"), (True, "held")])
def test_what_a_graph_cannot_hold_is_declined(multigraph, parallel_arcs, capsys, monkeypatch):
    def careful(graph):
        edges = [edge for *_, edge in graph.edges(data=True)]
        if any(isinstance(edge["weight"], float) or "capacity" not in edge for edge in edges):
            raise NotImplementedError
        return nx.min_cost_flow(graph)

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    found = results(iflow.audit(careful, seconds=4, multigraph=multigraph))
    assert (found["plain"], found["lower-bounds"], found["parallel-arcs"]) == ("held", "declined", parallel_arcs)
    assert "auditing: " in capsys.readouterr().err
