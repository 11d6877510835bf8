from fractions import Fraction

import pytest

import iflow

# A file of twelve or fifteen digits would make a tie of the first two.
COSTS = [0.1 + 0.2, 0.3, 7]
OPTIMUM = Fraction(0.1 + 0.2) + 2 * Fraction(0.3) + 5


def pulp_model(names=("s", "end", "c"), category="Continuous"):
    pulp = pytest.importorskip("pulp")
    model = pulp.LpProblem("routes")
    create = getattr(model, "add_variable", pulp.LpVariable)
    routes = [create(name, 0, 2, category) for name in names]
    model += pulp.lpDot(COSTS, routes) + 5
    model += pulp.lpSum(routes) + 1 >= 4, "need"
    return pulp, model, routes


@pytest.mark.parametrize("names", [("s", "end", "c"), ("f", "1", "inf"), ("a:b", "a*b", "status"), ("e1", "é", "p")])
def test_pulp_s_doubles_and_names(names):
    _, model, routes = pulp_model(names)
    with pytest.raises(iflow.Error, match="no conclusion"):
        iflow.verify(model)
    solution = iflow.solve(model)
    assert (solution.cost, solution.flow) == (OPTIMUM, dict(zip(names, [1, 2, 0])))
    assert iflow.verify(model, solution.flow).verdict == "verified"
    assert iflow.verify(model, OPTIMUM) and not iflow.verify(model, OPTIMUM + 1)
    model.status = 1
    for values, gap in (([1., 2., 0.], 0), ([2., 1., 0.], Fraction(0.1 + 0.2) - Fraction(0.3))):
        for route, value in zip(routes, values):
            route.varValue = value
        assert iflow.verify(model).gap == gap


def test_pulp_s_own_answers():
    pulp, model, routes = pulp_model(category="Integer")
    solver = pulp.COIN_CMD(msg=False, timeLimit=20)
    if not solver.available():
        pytest.skip("CBC is not installed")
    model.solve(solver)
    assert iflow.verify(model, tolerance=1e-9)
    assert iflow.verify(model, {"s": 1.5, "end": 1.5}).verdict == "violated"
    assert iflow.explain(model).rows == [{"row": "need", "more": Fraction(COSTS[0]), "less": Fraction(COSTS[0])}]
    model += pulp.lpSum(routes) <= 2
    model.solve(solver)
    assert iflow.verify(model).document["status"] == "infeasible" and iflow.verify(model)


def test_pyomo():
    pyomo = pytest.importorskip("pyomo.environ")
    pytest.importorskip("highspy")
    model = pyomo.ConcreteModel()
    model.x = pyomo.Var(["by road", "by-rail", "air"], bounds=(0, 2))
    model.gain = pyomo.Objective(expr=3 * model.x["by road"] + 2 * model.x["by-rail"] + model.x["air"] + 1,
                                 sense=pyomo.maximize)
    model.room = pyomo.Constraint(expr=(1, sum(model.x.values()), 4))
    model.dual = pyomo.Suffix(direction=pyomo.Suffix.IMPORT)
    model.x["air"].fix(1)
    with pytest.raises(iflow.Error, match="no value"):
        iflow.verify(model)
    pyomo.SolverFactory("appsi_highs").solve(model)
    judgement = iflow.verify(model, duals=True)
    assert (judgement.verdict, judgement.duals, judgement.optimum) == ("verified", "verified", 10)
    assert iflow.solve(model).flow == {model.x["by road"].name: 2, model.x["by-rail"].name: 1}
    model.dual[model.room] = 2 + 2 ** -51
    assert not iflow.verify(model, duals=True)
    model.x["by-rail"].value = 0
    assert iflow.verify(model).gap == 2 and "x[by-rail]" in str(iflow.verify(model))
    model.curve = pyomo.Constraint(expr=model.x["by road"] ** 2 <= 1)
    with pytest.raises(iflow.Error, match="curve is not linear"):
        iflow.verify(model)
    model.curve.deactivate()
    model.one = pyomo.SOSConstraint(var=model.x, sos=1)
    with pytest.raises(iflow.Error, match="SOS"):
        iflow.verify(model)


def test_highspy():
    highs = pytest.importorskip("highspy").Highs()
    highs.silent()
    routes = [highs.addVariable(0, 2, obj=cost) for cost in (0.1, 0.7, 7)]
    highs.addConstr(sum(routes) == 3)
    highs.addConstr(routes[2] >= 0.25)
    optimum = 2 * Fraction(0.1) + Fraction(0.7) * 3 / 4 + Fraction(7, 4)
    assert iflow.solve(highs).cost == optimum
    highs.run()
    assert iflow.verify(highs).verdict == "verified"
    assert iflow.verify(highs, duals=True, tolerance=1e-12).duals in ("verified", "close")
    assert iflow.verify(highs, None).verdict == "refuted"
    highs.addConstr(sum(routes) <= 1)
    highs.run()
    assert iflow.verify(highs).document["status"] == "infeasible" and iflow.verify(highs)
