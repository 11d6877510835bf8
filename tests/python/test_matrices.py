import itertools
import math
import pickle
from fractions import Fraction

import numpy as np
import ot
import pandas as pd
import pytest
from scipy import optimize, sparse

import iflow

M = np.array([[5., 1, 7], [7, 6, 2], [3, 9, 9]])


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", [np.array, np.ndarray.tolist, pd.DataFrame, sparse.coo_matrix])
def test_the_solved_assignment_is_the_least_of_all(seed, kind):
    random = np.random.default_rng(seed)
    costs = np.where(random.random((3, 4)) < 0.3, math.inf, random.random((3, 4)))
    costs[range(3), range(3)] = 2
    totals = [sum(map(Fraction, chosen)) for columns in itertools.permutations(range(4), 3)
              if np.isfinite(chosen := costs[range(3), columns]).all()]
    solution = iflow.solve_assignment(kind(np.nan_to_num(costs, posinf=0) if kind is sparse.coo_matrix else costs))
    assert solution.cost == min(totals) == sum(map(Fraction, costs[solution.rows, solution.columns]))


def test_a_solved_plan_has_a_zero_for_a_forbidden_cell():
    solution = iflow.solve_transport([0.5, 2], [1.5, 1], [[1, None], [2, 5]])
    assert (solution.cost, solution.plan) == (Fraction(15, 2), [[Fraction(1, 2), 0], [1, 1]])
    assert iflow.solve_transport([1], [1], [[None]]).plan is None
    assert iflow.solve_assignment([[1, None], [2, None]]).rows is None


@pytest.mark.parametrize("form", [
    lambda total, columns: (total, columns),
    lambda total, columns: (np.array(columns), float(total)),
    lambda total, columns: (total, ([0, 1, 2], columns)),
    lambda total, columns: (total, dict(enumerate(columns))),
    lambda total, columns: (float(total), np.array(columns), np.argsort(columns)),
    lambda total, columns: {"row_ind": np.arange(3), "col_ind": np.array(columns), "cost": total},
    lambda total, columns: {"columns": columns, "total": total},
])
def test_an_assignment_with_its_total(form):
    assert iflow.verify_assignment(M, form(6, [1, 2, 0])).verdict == "verified"
    assert iflow.verify_assignment(M, form(7, [1, 2, 0])).verdict == "refuted"
    assert iflow.verify_assignment(M, form(23, [2, 0, 1])).gap == 17


def test_a_total_or_a_status_alone():
    assert iflow.verify_assignment(M, 6) and not iflow.verify_assignment(M, 6.001)
    assert iflow.verify_transport(None, None, M, ot.emd2([], [], M), tolerance=1e-12)
    assert iflow.verify_assignment([[1, math.inf], [2, math.inf]], None)
    assert iflow.verify_assignment(M, None).verdict == "refuted"


def test_a_dictionary_goes_by_a_frame_s_labels():
    frame = pd.DataFrame([[1, pd.NA], [3, 9]], index=["p", "q"], columns=["x", "y"], dtype="Int64")
    assert iflow.verify_assignment(frame, {"q": "y", "p": "x"}).verdict == "verified"
    assert iflow.verify_assignment(frame, {"q": "x", "p": "y"}).verdict == "violated"
    assert iflow.verify_assignment([[2], [1]], {0: None, 1: 0})
    turned = pd.DataFrame([[1, 9], [9, 1]], index=[1, 0])
    assert iflow.verify_assignment(turned, {1: 0, 0: 1}, node_ids="names")
    assert not iflow.verify_assignment(turned, {1: 0, 0: 1}, node_ids="positions")
    with pytest.raises(iflow.Error, match="labels or positions"):
        iflow.verify_assignment(turned, {1: 0, 0: 1})


@pytest.mark.parametrize("limit", [0.01, 0.3, 0.7, math.inf])
def test_lap_with_its_cost_limit(limit):
    lap = pytest.importorskip("lap")
    costs = np.random.default_rng(2).random((4, 6))
    total, columns, rows = lap.lapjv(costs, extend_cost=True, cost_limit=limit)
    assert iflow.verify_assignment(costs, (total, columns, rows), cost_limit=limit).verdict == "verified"
    assert iflow.verify_assignment(costs, (total + 1e-6, columns, rows), cost_limit=limit).verdict == "refuted"


def test_a_cost_limit_is_twice_unmatched():
    assert iflow.solve_assignment(M, cost_limit=2.5).cost == iflow.solve_assignment(M, unmatched=1.25).cost == 5.5
    assert iflow.verify_assignment([[0.1]], [0], [0], cost_limit=0.1).verdict == "verified"


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (2, 0)])
def test_an_empty_matrix(shape):
    empty = np.zeros(shape)
    assert iflow.verify_assignment(empty, optimize.linear_sum_assignment(empty)).verdict == "verified"
    assert iflow.verify_assignment(empty, (0., [-1] * shape[0], [-1] * shape[1]), cost_limit=2).optimum == sum(shape)
    assert not iflow.verify_assignment(empty, None) and not iflow.verify_assignment(empty, 1)
    assert iflow.solve_assignment(empty).rows == []
    forbidden = iflow.solve_assignment([[None]], unmatched=1, maximize=True).cost / 2
    assert iflow.solve_assignment(empty, unmatched=1, maximize=True).cost == forbidden * sum(shape)
    assert iflow.verify_transport([0] * shape[0], [0] * shape[1], empty, empty)
    assert bool(iflow.verify_transport([1] * shape[0], [1] * shape[1], empty, None)) == any(shape)
    with pytest.raises(iflow.Error, match="nothing can be assigned"):
        iflow.verify_assignment(empty, [0], [0])


def test_dual_values():
    a, b = np.array([1., 2, 3]), np.array([3., 2, 1])
    plan, log = ot.emd(a, b, M, log=True)
    assert iflow.verify_transport(a, b, M, (plan, log), duals=True, tolerance=1e-12).duals in ("verified", "close")
    wrong = {**log, "u": log["u"] + [9, 0, 0]}
    assert iflow.verify_transport(a, b, M, (plan, wrong))
    assert iflow.verify_transport(a, b, M, (plan, wrong), duals=True).duals == "refuted"
    assert iflow.verify_transport(a, b, M, {"plan": plan, **wrong}, duals=True).duals == "refuted"
    assert iflow.verify_assignment(M, [0, 1, 2], [1, 2, 0], u=[1, 2, 3], v=[0, 0, 0]).duals == "verified"
    assert iflow.verify_assignment(M, [1, 2, 0], answer_as="columns", u=[1, 2, 4], v=[0, 0, 0]).duals == "refuted"
    assert not iflow.verify_transport([1], [1], [[2]], 2, u=[3], v=[0])
    with pytest.raises(iflow.Error, match="dual"):
        iflow.verify_transport(a, b, M, plan, duals=True)


@pytest.mark.skipif(not hasattr(ot, "solve"), reason="this POT has no ot.solve")
def test_the_result_of_ot_solve():
    assert iflow.verify_transport(None, None, M, ot.solve(M), duals=True, tolerance=1e-12).duals != "refuted"
    assert iflow.verify_transport(None, None, M, ot.solve(M, reg=5), tolerance=1e-3).verdict == "suboptimal"


def test_tuples_are_imprecise_costs():
    trapezoids = [[(1, 2, 3, 6), (2, 4, 5, 9)], [None, (6, 9, 10, Fraction(31, 2))]]
    solution = iflow.solve_transport([3, 1], [2, 2], trapezoids, rank="yager")
    assert (solution.cost, solution.plan) == (Fraction(169, 8), [[2, 1], [0, 1]])
    assert iflow.verify_transport([3, 1], [2, 2], trapezoids, solution.plan, rank="yager").verdict == "verified"
    intervals = [[(0, 4), 3], [(3, 3), (0.1, 0.1)]]
    assert iflow.solve_assignment(intervals, lists="ends").columns == [1, 0]
    assert iflow.verify_assignment(intervals, [0, 1], [0, 1], lists="ends", rank="middle").optimum == 2 + Fraction(0.1)
    frame = pd.DataFrame(trapezoids, index=["p", "q"], columns=["x", "y"])
    assert iflow.solve_transport(pd.Series({"q": 1, "p": 3}), [2, 2], frame, rank="yager").plan == solution.plan
    with pytest.raises(iflow.Error, match="lists="):
        iflow.solve_assignment(intervals)


def test_a_result_draws_what_was_judged():
    costs = M.copy()
    judgement = iflow.verify_assignment(costs, [0, 1, 2], [0, 1, 2])
    costs[:] = 0
    drawing = pickle.loads(pickle.dumps(judgement))._repr_html_()
    assert drawing.startswith("<iframe") and "Suboptimal" in drawing


@pytest.mark.parametrize("call, cause", [
    (lambda: iflow.solve_assignment(7), "no matrix"),
    (lambda: iflow.solve_assignment([[], [1]]), "differ in length"),
    (lambda: iflow.solve_assignment(M, cost_limit="x"), "no form"),
    (lambda: iflow.verify_assignment(M, [0], 1.5j), "no form|is not a number"),
    (lambda: iflow.verify_assignment(M, object()), "both"),
    (lambda: iflow.verify_assignment(M, (6, [0, 1, 2], [1, 2, 0])), "rows-columns"),
    (lambda: iflow.verify_assignment(M, (6, [1, 2, 0]), cost_limit=9), "lap's total"),
    (lambda: iflow.verify_assignment(M, [0], [0], u=[1]), "Give both"),
    (lambda: iflow.verify_transport(1, 1, M, M), "'a'"),
])
def test_bad_input_is_one_exception(call, cause):
    with pytest.raises(iflow.Error, match=cause):
        call()


@pytest.mark.parametrize("u", [[99.0, 99.0], [math.nan, math.nan], [1.0]])
def test_dual_values_that_are_not_judged_are_named(u):
    M = np.array([[1.0, 2.0], [2.0, 1.0]])
    plan, log = ot.emd([1.0, 1.0], [1.0, 1.0], M, log=True)
    judgement = iflow.verify_transport([1, 1], [1, 1], M, (plan, {**log, "u": np.array(u)}))
    assert judgement.verdict == "verified"
    assert "duals=True" in judgement.document["unchecked"][0]
