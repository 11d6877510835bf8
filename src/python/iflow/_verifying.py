"""The calls that solve, verify, explain and compare."""
import os
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from ._assignments import AssignmentProblem
from ._data import is_frame, is_scalar
from ._matrices import TransportProblem
from ._modelers import model_of
from ._models import OWN, ModelProblem
from ._problems import FileProblem, FrameProblem, GraphProblem, Problem
from ._program import Error
from ._results import AssignmentSolution, Comparison, Explanation, Judgement, Solution, TransportSolution

Number = float | Fraction | str


def solve(graph: Any, *, maximize: bool = False, **options: Any) -> Solution:
    """The exact optimum, as `.status`, `.cost` and `.flow`.

    `graph` is a networkx graph, a path, a frame with a row for each arc, or a model of PuLP, Pyomo or highspy.
    For a graph, `weight=`, `capacity=` and `demand=` name other attributes, or None.
    For a frame, `nodes=` is a frame of nodes and their supplies, or `supply=` a dictionary.
    """
    with taking("the problem"):
        problem = problem_of(graph, {"maximize": maximize, **options}, is_answered=False)
        arguments = problem.arguments("solve")
    return Solution(problem, arguments)


def solve_transport(a: Any, b: Any, M: Any, *, maximize: bool = False, **options: Any) -> TransportSolution:
    """The exact optimum for the supplies `a`, the demands `b` and the costs `M`, as `.cost` and `.plan`.

    Masses of None are uniform. Floats seldom balance exactly, and `rescale=True` scales the demands so that they do.
    """
    with taking("the problem"):
        problem = TransportProblem(a, b, M, {"maximize": maximize, **options})
        arguments = problem.arguments("solve")
    return TransportSolution(problem, arguments)


def solve_assignment(M: Any, *, maximize: bool = False, unmatched: Number | None = None,
                     cost_limit: Number | None = None, **options: Any) -> AssignmentSolution:
    """The exact optimum for the costs `M`, as `.cost`, `.rows` and `.columns`.

    None or inf forbids a cell. With `unmatched`, any row or column may stay out at that cost, which is part of
    the total. lap's `cost_limit` is twice that.
    """
    with taking("the problem"):
        problem = AssignmentProblem(M, dict(options, maximize=maximize, unmatched=unmatched, cost_limit=cost_limit))
        arguments = problem.arguments("solve")
    return AssignmentSolution(problem, arguments)


def verify(graph: Any, flow: Any = OWN, *, tolerance: Number | None = None, maximize: bool = False,
           duals: bool = False, potentials: Any = None, **options: Any) -> Judgement:
    """Judges a flow. The result is true if it is right, and prints as the reason.

    `graph` is any problem that `solve` takes. A solved model needs no `flow`, since it has its own values.
    `flow` is networkx's flow or pair, a list in the order of the arcs, SciPy's result, a path, a total alone,
    or None for infeasible. A `tolerance` such as 1e-12 lets a flow of floats be close.
    `duals=True` judges the answer's dual values too, and `potentials` gives them: one for each node.
    """
    options.update(tolerance=tolerance, maximize=maximize, duals=duals)
    if potentials is not None:
        options["potentials"] = potentials
    with taking("the problem"):
        problem = problem_of(graph, options, is_answered=True)
    if flow is OWN and not isinstance(problem, ModelProblem):
        raise Error("there is no flow to judge. Give one after the problem, or None to claim that it is infeasible.")
    return Judgement(problem, with_answer(problem, flow, "verify"))


def verify_transport(a: Any, b: Any, M: Any, plan: Any, *, tolerance: Number | None = None, maximize: bool = False,
                     duals: bool = False, **options: Any) -> Judgement:
    """Judges a plan for the supplies `a`, the demands `b` and the costs `M`. Masses of None are uniform.

    `plan` is a matrix, POT's (plan, log), the result of ot.solve or of linprog, a dictionary of arrays,
    a total alone, or None for infeasible. Floats need a `tolerance`, such as 1e-12.
    `duals=True` judges POT's dual values too, and `u=` and `v=` give others.
    """
    with taking("the problem"):
        problem = TransportProblem(a, b, M, dict(options, tolerance=tolerance, maximize=maximize, duals=duals))
    return Judgement(problem, with_answer(problem, plan, "verify"))


def verify_assignment(M: Any, rows: Any, columns: Any = None, *, maximize: bool = False,
                      unmatched: Number | None = None, cost_limit: Number | None = None, **options: Any) -> Judgement:
    """Judges SciPy's rows and columns, given apart or as its pair. The options are as for `solve_assignment`.

    `rows` may also be lap's (total, x, y), a total with the column of each row, a dictionary of rows to columns
    or of arrays, a total alone, or None for infeasible. `answer_as=` names any other form, such as "columns".
    `u=` and `v=` are dual values to judge.
    """
    if columns is not None and not is_scalar(rows):
        options.setdefault("answer_as", "rows-columns")
    with taking("the problem"):
        problem = AssignmentProblem(M, dict(options, maximize=maximize, unmatched=unmatched, cost_limit=cost_limit))
    return Judgement(problem, with_answer(problem, rows if columns is None else (rows, columns), "verify"))


def explain(problem: Any, answer: Any = None, *, relative_to: Any = None, **options: Any) -> Explanation:
    """An optimum's bottlenecks, ties, ranges of costs and prices, as `.arcs` and `.nodes`.

    `problem` is any that `solve` takes; or `M` with problem_as="assignment"; or `(a, b, M)` with
    problem_as="transport". Without an optimal `answer`, it explains our own flow.
    More demand is supplied at the node `relative_to`, by default the greatest supplier.
    """
    with taking("the problem"):
        stated = problem_of(problem, {"relative_to": relative_to, **options}, is_answered=answer is not None)
        if answer is None:
            arguments = stated.arguments("explain")
    if answer is not None:
        if isinstance(stated, GraphProblem) and stated.graph.forbidden:
            raise Error("an edge has an infinite weight. Remove it, or explain the graph without an answer.")
        arguments = with_answer(stated, answer, "explain")
    return Explanation(stated, arguments)


def compare(problem: Any, *, arithmetic: str = "binary64", **options: Any) -> Comparison:
    """Whether rounding the costs changes which flows are optimal. The result is true if it does not.

    `problem` is any that `explain` takes. `arithmetic` is such as "binary32" or "scale:100", or "all".
    """
    if "solver" in options:
        raise Error("compare takes no solver here. Give the solver's answer to verify.")
    with taking("the problem"):
        stated = problem_of(problem, {"arithmetic": arithmetic, **options}, is_answered=False)
        arguments = stated.arguments("compare")
    return Comparison(stated, arguments)


def problem_of(value: Any, options: dict[str, Any], is_answered: bool) -> Problem:
    if hasattr(value, "is_multigraph"):
        return GraphProblem(value, options, is_answered)
    if isinstance(value, (str, os.PathLike)):
        return FileProblem(value, options)
    if options.get("problem_as") == "assignment":
        return AssignmentProblem(value, options)
    if options.get("problem_as") == "transport":
        a, b, costs = value
        return TransportProblem(a, b, costs, options)
    if is_frame(value):
        return FrameProblem(value, options)
    if model := model_of(value):
        return ModelProblem(model, options)
    raise Error(f"a networkx graph, a path, a frame of arcs or a model is needed here, not a {type(value).__name__}. "
                'For matrices, there are calls such as verify_assignment, or problem_as="assignment" and "transport".')


def with_answer(problem: Problem, answer: Any, command: str) -> list[str]:
    """The command's arguments. Nobody reads a test that passes, so a yes on an assumption is undecided."""
    problem.options.setdefault("strict", True)
    with taking("the answer"):
        problem.add_answer(answer)
    with taking("an option"):
        return problem.arguments(command)


@contextmanager
def taking(what: str) -> Iterator[None]:
    """An object of the wrong kind fails somewhere inside, and the user should hear which one it was."""
    try:
        yield
    except (TypeError, ValueError, AttributeError, LookupError, OverflowError) as error:
        raise Error(f"{what} is in no form that this call takes: {error}. help() on the call lists them.") from error
