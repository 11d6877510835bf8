"""Takes a linear program and its solution out of PuLP, Pyomo or highspy, with each number as they hold it."""
import itertools
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from ._program import Error

PULP_STATUSES = {1: "optimal", -1: "infeasible", -2: "unbounded"}
PULP_STOPPED_EARLY = 2
HIGHS_STATUSES = {"kOptimal": "optimal", "kInfeasible": "infeasible", "kUnbounded": "unbounded"}
PYOMO_LINEAR_PARTS = {"Block", "Constraint", "Expression", "Objective", "Param", "RangeSet", "Set", "SetOf", "Suffix",
                      "Var", "BuildAction", "BuildCheck"}


@dataclass
class Variable:
    name: str
    lower: Any
    upper: Any
    is_integer: bool
    value: Any
    cost: Any = 0


@dataclass
class Row:
    """Each term has a variable's position and its coefficient. A bound of None is none."""

    name: str
    terms: list[tuple[int, Any]]
    lower: Any
    upper: Any
    dual: Any


@dataclass
class Model:
    """`status` is None if the solver reached no conclusion, and `total` if it states none."""

    maximizes: bool
    constant: Any
    status: str | None
    total: Any = None
    variables: list[Variable] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def model_of(value: Any) -> Model | None:
    readers = {("pulp", "LpProblem"): of_pulp, ("pyomo", "BlockData"): of_pyomo, ("pyomo", "_BlockData"): of_pyomo,
               ("highspy", "_Highs"): of_highs, ("highspy", "Highs"): of_highs}
    for kind in type(value).__mro__:
        if reader := readers.get((kind.__module__.partition(".")[0], kind.__name__)):
            return reader(value)
    return None


def no_network(reason: str) -> Error:
    return Error(f"the model is no network: {reason}. Only a linear program of flows can be judged.")


def of_pulp(problem: Any) -> Model:
    if problem.sos1 or problem.sos2:
        raise no_network("it has an SOS")
    objective = problem.objective
    status = None if problem.sol_status == PULP_STOPPED_EARLY else PULP_STATUSES.get(problem.status)
    model = Model(problem.sense == -1, 0 if objective is None else objective.constant, status)
    costs = {} if objective is None else {id(variable): cost for variable, cost in objective.items()}
    places: dict[int, int] = {}
    for own in problem.variables():
        places[id(own)] = len(places)
        # PuLP adds this one, fixed at 0, to an objective that has no other.
        value = 0 if own.name == "__dummy" else own.varValue
        is_integer = own.cat != "Continuous"
        model.variables.append(Variable(own.name, own.lowBound, own.upBound, is_integer, value, costs.get(id(own), 0)))
    unnamed = itertools.count(1)
    for row in problem.constraints() if callable(problem.constraints) else problem.constraints.values():
        terms = [(places[id(variable)], coefficient) for variable, coefficient in row.items()]
        lower = -row.constant if row.sense >= 0 else None
        upper = -row.constant if row.sense <= 0 else None
        model.rows.append(Row(row.name or f"_C{next(unnamed)}", terms, lower, upper, row.pi))
    return model


def of_pyomo(block: Any) -> Model:
    """A model holds no status, so its values claim to be optimal."""
    core = import_module("pyomo.core")
    if others := {kind.__name__ for kind in block.collect_ctypes(active=True)} - PYOMO_LINEAR_PARTS:
        raise no_network(f"it has a {min(others)}")
    objectives = list(block.component_data_objects(core.Objective, active=True))
    if len(objectives) != 1:
        raise Error(f"the model has {len(objectives)} active objectives. Give it one.")
    model = Model(objectives[0].sense == core.maximize, 0, "optimal")
    places: dict[int, int] = {}

    def place(own: Any) -> int:
        if id(own) not in places:
            if not own.is_continuous() and not own.is_integer():
                raise no_network(f"{own.name} is neither continuous nor an integer")
            places[id(own)] = len(places)
            model.variables.append(Variable(own.name, own.lb, own.ub, own.is_integer(), own.value))
        return places[id(own)]

    def linear(expression: Any, name: str) -> tuple[list[tuple[int, Any]], Any]:
        parts = import_module("pyomo.repn").generate_standard_repn(expression, quadratic=False)
        if not parts.is_linear():
            raise no_network(f"{name} is not linear")
        return list(zip(map(place, parts.linear_vars), parts.linear_coefs)), parts.constant

    costs, model.constant = linear(objectives[0].expr, objectives[0].name)
    for variable, cost in costs:
        model.variables[variable].cost = cost
    duals = block.component("dual")
    for row in block.component_data_objects(core.Constraint, active=True):
        terms, constant = linear(row.body, row.name)
        lower, upper = (None if bound is None else bound - constant for bound in (row.lb, row.ub))
        dual = duals.get(row) if isinstance(duals, core.Suffix) else None
        model.rows.append(Row(row.name, terms, lower, upper, dual))
    return model


def of_highs(highs: Any) -> Model:
    if highs.getModel().hessian_.dim_:
        raise no_network("its objective is quadratic")
    if hasattr(highs, "getNumLinearObjectives") and highs.getNumLinearObjectives():
        raise no_network("it has a list of objectives")
    program = highs.getLp()
    solution = highs.getSolution()
    status = HIGHS_STATUSES.get(highs.getModelStatus().name)
    model = Model(program.sense_.name == "kMaximize", program.offset_, status, highs.getInfo().objective_function_value)

    def padded(values: Any) -> Any:
        return itertools.chain(values, itertools.repeat(None))

    kinds = [kind.name for kind in program.integrality_]
    if set(kinds) - {"kContinuous", "kInteger"}:
        raise no_network("it has a variable that is neither continuous nor an integer")
    values = solution.col_value if solution.value_valid else []
    columns = zip(program.col_cost_, program.col_lower_, program.col_upper_,
                  padded(program.col_names_), padded(kinds), padded(values))
    for index, (cost, lower, upper, name, kind, value) in enumerate(columns):
        model.variables.append(Variable(name or f"c{index}", lower, upper, kind == "kInteger", value, cost))
    duals = solution.row_dual if solution.dual_valid else []
    rows = zip(program.row_lower_, program.row_upper_, padded(program.row_names_), padded(duals))
    for index, (lower, upper, name, dual) in enumerate(rows):
        model.rows.append(Row(name or f"r{index}", [], lower, upper, dual))

    matrix = program.a_matrix_
    is_by_column = matrix.format_.name == "kColwise"
    indexes, coefficients = matrix.index_, matrix.value_
    for line, (start, end) in enumerate(itertools.pairwise(matrix.start_)):
        for index, coefficient in zip(indexes[start:end], coefficients[start:end]):
            row, variable = (index, line) if is_by_column else (line, index)
            model.rows[row].terms.append((variable, coefficient))
    return model
