"""Right answers, the mistakes of faulty solvers, and answers that only a misreading would accept."""
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random
from typing import Callable

from problems import Cell, Flows, Label, Problem
from truth import cost_of, is_feasible, optimum_of


@dataclass(frozen=True)
class Answer:
    problem: Problem
    origin: str
    flows: Flows  # Empty in a claim that the problem is infeasible.
    total: Fraction | None
    is_right: bool


def draw_answer(random: Random, problem: Problem) -> Answer:
    optimum = optimum_of(problem)
    if random.random() < (0.25 if optimum is None else 0.04):
        return Answer(problem, "a claim of infeasibility", {}, None, optimum is None)

    origin, flows = "the optimum", optimum
    if random.random() < 0.5:
        flows = None
    while not flows:
        origin = random.choice(list(MISTAKES))
        start = optimum or {random.choice(list(problem.costs)): 1}
        mistaken = MISTAKES[origin](random, problem, start) or {}
        flows = {cell: amount for cell, amount in mistaken.items() if amount and cell in problem.cells}

    cost = cost_of(problem, flows)
    least = None if optimum is None else cost_of(problem, optimum)
    totals = [None, cost, least, cost + random.choice([-1, 1, 10])]
    total = random.choices(totals, [15, 2, 2, 1])[0]
    is_right = is_feasible(problem, flows) and cost == least and total in (None, cost)
    return Answer(problem, origin, dict(sorted(flows.items())), total, is_right)


def dearer(random: Random, problem: Problem, _: Flows) -> Flows | None:
    return optimum_of(replace(problem, costs={cell: Fraction(random.randrange(9)) for cell in problem.costs}))


def one_unit_changed(random: Random, flows: Flows, change: int) -> Flows:
    cell = random.choice(list(flows))
    return flows | {cell: flows[cell] + change}


def repeated_column(random: Random, _: Problem, flows: Flows) -> Flows:
    source, other = random.choice(list(flows)), random.choice(list(flows))
    return moved(flows, lambda row, column: (row, other[1] if (row, column) == source else column))


def without_limits(_: Random, problem: Problem, __: Flows) -> Flows | None:
    if problem.kind == "network":
        return optimum_of(replace(problem, capacities={arc: 2 * limit for arc, limit in problem.capacities.items()}))
    return optimum_of(replace(problem, costs=dict.fromkeys(problem.cells, Fraction(0)) | problem.costs))


def without_closed_lines(_: Random, problem: Problem, __: Flows) -> Flows | None:
    rows, columns = (sorted({cell[axis] for cell in problem.costs}) for axis in (0, 1))
    return optimum_within(problem, rows, columns)


def without_first_line(random: Random, problem: Problem, _: Flows) -> Flows | None:
    first_row, first_column = random.choice([(1, 0), (0, 1), (1, 1)])
    height, width = problem.shape
    return optimum_within(problem, list(range(first_row, height)), list(range(first_column, width)))


def optimum_within(problem: Problem, rows: list[int], columns: list[int]) -> Flows | None:
    """The optimum of an assignment that has only these lines, in that smaller matrix's positions."""
    costs = {
        (rows.index(row), columns.index(column)): cost
        for (row, column), cost in problem.costs.items() if row in rows and column in columns
    }
    if problem.kind != "assignment" or not costs:
        return None
    return optimum_of(Problem("assignment", list(rows), list(columns), costs))


def with_header_as_costs(_: Random, problem: Problem, __: Flows) -> Flows | None:
    if problem.kind != "assignment":
        return None
    header = {(0, column): Fraction(column) for column in range(len(problem.columns))}
    below = {(row + 1, column): cost for (row, column), cost in problem.costs.items()}
    return optimum_of(replace(problem, rows=["header", *problem.rows], costs=header | below))


def in_order_of_labels(random: Random, problem: Problem, flows: Flows) -> Flows:
    rows, columns = ranks(problem.rows), ranks(problem.columns)
    if random.random() < 0.5:
        return moved(flows, lambda row, column: (rows[row], columns[column]))
    return moved(flows, lambda row, column: (rows.index(row), columns.index(column)))


def off_by_one(random: Random, _: Problem, flows: Flows) -> Flows:
    down, right = random.choice([(0, 1), (0, -1), (1, 1), (-1, -1)])
    return moved(flows, lambda row, column: (row + down, column + right))


def ranks(labels: list[Label]) -> list[int]:
    return [sorted(labels).index(label) for label in labels]


def moved(flows: Flows, move: Callable[[int, int], Cell]) -> Flows:
    result: Flows = {}
    for cell, amount in flows.items():
        target = move(*cell)
        result[target] = result.get(target, 0) + amount
    return result


# Each starts from the optimum, if there is one. What it makes may happen to be right: only the truth says.
MISTAKES: dict[str, Callable[[Random, Problem, Flows], Flows | None]] = {
    "the optimum of other costs": dearer,
    "a unit dropped": lambda random, _, flows: one_unit_changed(random, flows, -1),
    "a unit added": lambda random, _, flows: one_unit_changed(random, flows, 1),
    "a repeated column": repeated_column,
    "the optimum with forbidden cells or capacities ignored": without_limits,
    "the optimum without the wholly forbidden lines": without_closed_lines,
    "the optimum without the first row or column": without_first_line,
    "the optimum with a header as a row of costs": with_header_as_costs,
    "labels and positions confused": in_order_of_labels,
    "indexes off by one": off_by_one,
    "the transpose": lambda _, __, flows: moved(flows, lambda row, column: (column, row)),
}
