"""What is feasible and what is optimal, in integers and fractions. iflow has no part in it."""
from fractions import Fraction
from math import lcm

import networkx as nx

from problems import Flows, Problem


def cost_of(problem: Problem, flows: Flows) -> Fraction:
    """A forbidden cell adds nothing."""
    return sum((cost * flows.get(cell, 0) for cell, cost in problem.costs.items()), Fraction(0))


def is_feasible(problem: Problem, flows: Flows) -> bool:
    if any(cell not in problem.costs or amount < 0 for cell, amount in flows.items()):
        return False
    sent, received = [0] * len(problem.rows), [0] * len(problem.columns)
    for (row, column), amount in flows.items():
        sent[row] += amount
        received[column] += amount
    if problem.kind == "assignment":
        return max(sent + received) == 1 and sum(sent) == min(problem.shape)
    if problem.kind == "transport":
        return sent == problem.supplies and received == problem.demands
    is_balanced = [out - back for out, back in zip(sent, received)] == problem.supplies
    return is_balanced and all(amount <= problem.capacities[arc] for arc, amount in flows.items())


def optimum_of(problem: Problem) -> Flows | None:
    """The cells that carry flow in one optimum, or None if the problem is infeasible."""
    first_column = 0 if problem.kind == "network" else len(problem.rows)
    graph = nodes_of(problem)
    scale = lcm(*(cost.denominator for cost in problem.costs.values()))
    for (row, column), cost in problem.costs.items():
        capacity = problem.capacities.get((row, column), sum(problem.supplies) + 1)
        graph.add_edge(row, first_column + column, weight=int(cost * scale), capacity=capacity)
    try:
        _, amounts = nx.network_simplex(graph)
    except nx.NetworkXUnfeasible:
        return None
    flows = {(row, column): amounts[row][first_column + column] for row, column in problem.costs}
    assert is_feasible(problem, flows)
    return {cell: amount for cell, amount in flows.items() if amount}


def nodes_of(problem: Problem) -> nx.DiGraph:
    """The rows and then the columns. An assignment's lines draw on a source and feed a sink, one unit at most each."""
    graph = nx.DiGraph()
    if problem.kind == "assignment":
        height, width = problem.shape
        graph.add_node("source", demand=-min(height, width))
        graph.add_node("sink", demand=min(height, width))
        graph.add_edges_from((("source", row) for row in range(height)), capacity=1)
        graph.add_edges_from(((height + column, "sink") for column in range(width)), capacity=1)
    for node, demand in enumerate([-supply for supply in problem.supplies] + problem.demands):
        graph.add_node(node, demand=demand)
    return graph
