"""The ways in which real libraries write a problem. To add one, add a line to the table."""
import json
from typing import Any, Callable

import networkx as nx
import numpy as np
import pandas as pd
from scipy.io import mmwrite
from scipy.sparse import coo_matrix, save_npz

from problems import Label, Problem
from writing import OCTAVE, R, Context, Statement, Writer, number, saved, writers


def nested(problem: Problem, forbidden: float | None = None) -> list[list[float | None]]:
    height, width = problem.shape
    costs = {cell: number(cost) for cell, cost in problem.costs.items()}
    return [[costs.get((row, column), forbidden) for column in range(width)] for row in range(height)]


def array(problem: Problem) -> np.ndarray:
    return np.array(nested(problem, np.inf))


def sparse(problem: Problem) -> coo_matrix:
    return coo_matrix(np.array(nested(problem, 0)))


def frame(problem: Problem) -> pd.DataFrame:
    return pd.DataFrame(np.array(nested(problem, np.nan)), problem.rows, problem.columns)


def tableau(problem: Problem) -> pd.DataFrame:
    table = frame(problem).assign(supply=problem.supplies)
    table.loc["demand"] = [*problem.demands, np.nan]
    return table


def masses(problem: Problem) -> dict[str, np.ndarray]:
    return {"a": np.array(problem.supplies), "b": np.array(problem.demands), "M": array(problem)}


def graph(problem: Problem) -> nx.DiGraph:
    result = nx.DiGraph()
    for node, supply in zip(problem.rows, problem.supplies):
        result.add_node(node, demand=-supply)
    for tail, head, capacity, cost in arcs(problem):
        result.add_edge(tail, head, capacity=capacity, weight=cost)
    return result


def arcs(problem: Problem) -> list[tuple[Label, Label, int, float]]:
    return [
        (problem.rows[tail], problem.rows[head], problem.capacities[tail, head], number(cost))
        for (tail, head), cost in problem.costs.items()
    ]


def arc_frame(problem: Problem) -> pd.DataFrame:
    return pd.DataFrame(arcs(problem), columns=["from", "to", "capacity", "cost"])


def edge_frame(problem: Problem) -> pd.DataFrame:
    # networkx orders the attributes by their hashes, which differ from run to run.
    return nx.to_pandas_edgelist(graph(problem))[["source", "target", "capacity", "weight"]]


def parallel_arrays(problem: Problem) -> dict[str, object]:
    columns = zip(["start_nodes", "end_nodes", "capacities", "unit_costs"], zip(*arcs(problem)))
    return {**dict(columns), "supplies": [supply for _, supply in sorted(zip(problem.rows, problem.supplies))]}


def supply_option(problem: Problem) -> list[str]:
    return ["--supply", ",".join(f"{node}={supply}" for node, supply in zip(problem.rows, problem.supplies))]


def script_data(problem: Problem) -> dict[str, Any]:
    labels = {"rows": problem.rows, "columns": problem.columns} if problem.is_labelled else {}
    return {"costs": nested(problem), "supplies": problem.supplies, "demands": problem.demands, **labels}


def r(code: str) -> Callable[[Problem], Statement]:
    return lambda problem: Statement(R, code, script_data(problem))


def octave(code: str) -> Callable[[Problem], Statement]:
    return lambda problem: Statement(OCTAVE, code, script_data(problem))


def is_assignment(problem: Problem) -> bool:
    return problem.kind == "assignment"


def is_transport(problem: Problem) -> bool:
    return problem.kind == "transport"


def is_network(problem: Problem) -> bool:
    return problem.kind == "network"


def are_evident(labels: list[Label], other_side: int) -> bool:
    """With no empty corner beside them, other integers could not be told from a line of costs.

    Nor could 1, 2, … where they make the numbers a square, as in many a small example; nor a 1 alone.
    """
    if labels == list(range(1, len(labels) + 1)):
        return len(labels) not in (1, other_side + 1)
    return isinstance(labels[0], str) or labels == list(range(len(labels)))


def has_evident_header(problem: Problem) -> bool:
    return is_assignment(problem) and are_evident(problem.columns, len(problem.rows))


def has_evident_index(problem: Problem) -> bool:
    return is_assignment(problem) and are_evident(problem.rows, len(problem.columns))


def can_be_sparse(problem: Problem) -> bool:
    """A sparse matrix cannot tell a cost of zero from a forbidden cell."""
    return is_assignment(problem) and all(problem.costs.values())


def has_nodes_from_zero(problem: Problem) -> bool:
    return is_network(problem) and 0 in problem.rows


PROBLEM_WRITERS: list[Writer[Problem]] = [
    *writers(is_assignment, Context.LABELS, {
        "costs-pandas-csv": lambda p: frame(p).to_csv(),
        "costs-pandas-tabs": lambda p: frame(p).to_csv(sep="\t"),
        "costs-pandas-semicolons": lambda p: frame(p).to_csv(sep=";", decimal=","),
        "costs-pandas-nullable": lambda p: frame(p).convert_dtypes().to_csv(),
        "costs-pandas-string": lambda p: frame(p).to_string(),
        "costs-pandas-split": lambda p: frame(p).to_json(orient="split"),
        "costs-pandas-excel": lambda p: saved(frame(p).to_excel, engine="openpyxl"),
        "costs-r-print": r("print(costs)"),
        "costs-r-frame": r("print(as.data.frame(with_na))"),
        "costs-r-csv": r("write.csv(with_na)"),
        "costs-r-csv2": r("write.csv2(costs)"),
        "costs-r-table": r("write.table(with_na)"),
    }),
    *writers(has_evident_header, Context.NONE, {
        "costs-pandas-header": lambda p: frame(p).to_csv(index=False),
        "costs-pandas-string-header": lambda p: frame(p).to_string(index=False),
        "costs-pandas-excel-header": lambda p: saved(frame(p).to_excel, index=False, engine="openpyxl"),
        "costs-r-csv-header": r("write.csv(with_na, row.names = FALSE)"),
    }),
    *writers(has_evident_index, Context.NONE, {
        "costs-pandas-index": lambda p: frame(p).to_csv(header=False),
    }),
    *writers(is_assignment, Context.NONE, {
        "costs-pandas-bare": lambda p: frame(p).to_csv(index=False, header=False),
        "costs-pandas-bare-tabs": lambda p: frame(p).to_csv(index=False, header=False, sep="\t"),
        "costs-numpy-savetxt": lambda p: saved(np.savetxt, array(p)),
        "costs-numpy-commas": lambda p: saved(np.savetxt, array(p), fmt="%g", delimiter=","),
        "costs-numpy-repr": lambda p: repr(array(p)),
        "costs-numpy-str": lambda p: str(array(p)),
        "costs-numpy-save": lambda p: saved(np.save, array(p)),
        "costs-numpy-savez": lambda p: saved(np.savez, array(p)),
        "costs-scipy-market": lambda p: saved(mmwrite, array(p)),
        "costs-json": lambda p: json.dumps(nested(p)),
        "costs-python": lambda p: str(nested(p, np.inf)),
        "costs-r-bare": r("write.table(costs, row.names = FALSE, col.names = FALSE)"),
        "costs-octave-disp": octave("disp(costs)"),
        "costs-octave-display": octave("display(costs)"),
        "costs-octave-mat2str": octave("disp(mat2str(costs))"),
        "costs-octave-csvwrite": octave("csvwrite(file, costs)"),
        "costs-octave-dlmwrite": octave("dlmwrite(file, with_nan, ' ')"),
    }),
    *writers(can_be_sparse, Context.NONE, {
        "costs-scipy-market-sparse": lambda p: saved(mmwrite, sparse(p)),
        "costs-scipy-npz": lambda p: saved(save_npz, sparse(p).tocsr()),
    }),
    *writers(is_transport, Context.LABELS, {
        "tableau-pandas-csv": lambda p: tableau(p).to_csv(),
        "tableau-pandas-string": lambda p: tableau(p).to_string(),
        "tableau-pandas-excel": lambda p: saved(tableau(p).to_excel, engine="openpyxl"),
        "tableau-r-csv": r("write.csv(tableau(with_na, a, b))"),
    }),
    *writers(is_transport, Context.NONE, {
        "masses-json": lambda p: json.dumps({"a": p.supplies, "b": p.demands, "M": nested(p)}),
        "masses-numpy-repr": lambda p: repr(masses(p)),
        "masses-numpy-savez": lambda p: saved(np.savez, **masses(p)),
        "masses-r-list": r("print(list(a = a, b = b, M = unname(costs)))"),
        "masses-octave-display": octave("display(a); display(b); M = costs"),
    }),
    *writers(is_network, Context.LABELS | Context.NODE_ORDER | Context.GRAPH_ORDER, {
        "graph-node-link": lambda p: json.dumps(nx.node_link_data(graph(p))),
        "graph-graphml": lambda p: "\n".join(nx.generate_graphml(graph(p))),
    }),
    *writers(is_network, Context.LABELS | Context.GRAPH_ORDER, {
        "graph-pandas-edges": lambda p: edge_frame(p).to_csv(index=False),
        "graph-edgelist": lambda p: "\n".join(nx.generate_edgelist(graph(p))),
    }, supply_option),
    *writers(is_network, Context.LABELS | Context.GRAPH_ORDER, {
        "graph-edgelist-bare": lambda p: "\n".join(nx.generate_edgelist(graph(p), data=["capacity", "weight"])),
    }, lambda p: [*supply_option(p), "--column", "from=1,to=2,capacity=3,cost=4"]),
    *writers(is_network, Context.LABELS | Context.NODE_ORDER | Context.ARC_ORDER, {
        "arcs-pandas-csv": lambda p: arc_frame(p).to_csv(),
        "arcs-pandas-header": lambda p: arc_frame(p).to_csv(index=False),
        "arcs-pandas-string": lambda p: arc_frame(p).to_string(),
    }, supply_option),
    *writers(has_nodes_from_zero, Context.LABELS | Context.ARC_ORDER, {
        "arcs-json-arrays": lambda p: json.dumps(parallel_arrays(p)),
    }),
]
