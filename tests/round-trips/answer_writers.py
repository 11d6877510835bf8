"""The ways in which real libraries write an answer. To add one, add a line to the table."""
import json
from typing import Any, Callable

import networkx as nx
import numpy as np
import pandas as pd
from scipy.io import mmwrite
from scipy.sparse import coo_matrix, save_npz

from answers import Answer
from problem_writers import graph, is_assignment, is_network, is_transport, script_data
from problems import Label
from writing import OCTAVE, R, Context, Statement, Writer, number, saved, writers

Condition = Callable[[Answer], bool]


def total(answer: Answer) -> float | None:
    return None if answer.total is None else number(answer.total)


def plan(answer: Answer) -> np.ndarray:
    return np.array([answer.flows.get(cell, 0) for cell in answer.problem.cells]).reshape(answer.problem.shape)


def plan_frame(answer: Answer) -> pd.DataFrame:
    return pd.DataFrame(plan(answer), answer.problem.rows, answer.problem.columns)


def pairs(answer: Answer) -> list[tuple[int, int]]:
    return list(answer.flows)


def named_pairs(answer: Answer) -> list[tuple[Label, Label]]:
    return [(answer.problem.rows[row], answer.problem.columns[column]) for row, column in answer.flows]


def triples(answer: Answer) -> list[tuple[int, int, int]]:
    return [(row, column, amount) for (row, column), amount in answer.flows.items()]


def priced_pairs(answer: Answer) -> list[tuple[int, int, float]]:
    return [(row, column, number(answer.problem.costs[row, column])) for row, column in answer.flows]


def flow_frame(answer: Answer) -> pd.DataFrame:
    return pd.DataFrame(named_pairs(answer), columns=["from", "to"]).assign(flow=list(answer.flows.values()))


def columns(answer: Answer, unassigned: int | None = -1) -> list[int | None]:
    chosen = dict(pairs(answer))
    return [chosen.get(row, unassigned) for row in range(len(answer.problem.rows))]


def arc_flows(answer: Answer) -> list[int]:
    return [answer.flows.get(arc, 0) for arc in answer.problem.costs]


def flow_graph(answer: Answer) -> nx.DiGraph:
    result = graph(answer.problem)
    nx.set_edge_attributes(result, 0, "flow")
    for (tail, head), amount in zip(named_pairs(answer), answer.flows.values()):
        result.add_edge(tail, head, flow=amount)
    return result


def flow_dictionary(answer: Answer) -> dict[Label, dict[Label, int]]:
    """As networkx's solvers return it."""
    return {tail: {head: arc["flow"] for head, arc in out.items()} for tail, out in flow_graph(answer).adjacency()}


def flow_matrix(answer: Answer, order: Callable[[list[Label]], list[Label]]) -> np.ndarray:
    return nx.to_numpy_array(flow_graph(answer), order(answer.problem.rows), weight="flow")


def answer_data(answer: Answer) -> dict[str, Any]:
    return {**script_data(answer.problem), "plan": plan(answer).tolist(), "total": total(answer)}


def r(code: str) -> Callable[[Answer], Statement]:
    return lambda answer: Statement(R, code, answer_data(answer))


def octave(code: str) -> Callable[[Answer], Statement]:
    return lambda answer: Statement(OCTAVE, code, answer_data(answer))


def alone(*conditions: Condition) -> Condition:
    return lambda answer: bool(answer.flows) and answer.total is None and all(holds(answer) for holds in conditions)


def with_total(*conditions: Condition) -> Condition:
    return lambda answer: answer.total is not None and all(holds(answer) for holds in conditions)


def is_status(answer: Answer) -> bool:
    return not answer.flows


def is_plan(answer: Answer) -> bool:
    return not is_network(answer.problem)


def is_flow(answer: Answer) -> bool:
    return is_network(answer.problem)


def is_pairs(answer: Answer) -> bool:
    return is_assignment(answer.problem) and set(answer.flows.values()) == {1}


def is_columns(answer: Answer) -> bool:
    return is_pairs(answer) and len(dict(pairs(answer))) == len(answer.flows)


def is_injection(answer: Answer) -> bool:
    """Every row has a column of its own, so a real solver returns just this for the costs 1 - plan."""
    return is_columns(answer) and len({column for _, column in answer.flows}) == len(answer.problem.rows)


def shows_its_counting(answer: Answer) -> bool:
    """Counted from 1, with 0 for none, an incomplete list can be the very text of a whole one from 0."""
    return len(answer.flows) >= min(answer.problem.shape) or len(answer.problem.columns) - 1 in columns(answer)


def is_permutation(answer: Answer) -> bool:
    return is_injection(answer) and len(answer.problem.rows) == len(answer.problem.columns)


def is_right_transport(answer: Answer) -> bool:
    """A real solver's optimum may then stand in for this one."""
    return is_transport(answer.problem) and answer.is_right


def is_labelled(answer: Answer) -> bool:
    return answer.problem.is_labelled or is_flow(answer)


def is_on_arcs(answer: Answer) -> bool:
    return all(cell in answer.problem.costs for cell in answer.flows)


ANSWER_WRITERS: list[Writer[Answer]] = [
    *writers(is_status, Context.NONE, {
        "status-json": lambda a: json.dumps({"status": "infeasible"}),
        "status-python": lambda a: str({"status": "infeasible"}),
        "status-r-list": r("print(list(status = 'infeasible'))"),
    }),
    *writers(alone(is_plan), Context.NONE, {
        "plan-json": lambda a: json.dumps(plan(a).tolist()),
        "plan-flat": lambda a: str(plan(a).ravel()),
        "plan-numpy-str": lambda a: str(plan(a)),
        "plan-numpy-repr": lambda a: repr(plan(a).astype(float)),
        "plan-numpy-savetxt": lambda a: saved(np.savetxt, plan(a)),
        "plan-numpy-save": lambda a: saved(np.save, plan(a)),
        "plan-scipy-market": lambda a: saved(mmwrite, plan(a)),
        "plan-scipy-market-sparse": lambda a: saved(mmwrite, coo_matrix(plan(a))),
        "plan-scipy-npz": lambda a: saved(save_npz, coo_matrix(plan(a))),
        "plan-pandas-unlabelled": lambda a: pd.DataFrame(plan(a)).to_csv(),
        "plan-pandas-header": lambda a: pd.DataFrame(plan(a)).to_csv(index=False),
        "plan-pandas-index": lambda a: pd.DataFrame(plan(a)).to_csv(header=False),
        "plan-pandas-bare": lambda a: pd.DataFrame(plan(a)).to_csv(index=False, header=False),
        "plan-r-print": r("print(unname(plan))"),
        "plan-r-csv": r("write.csv(unname(plan))"),
        "plan-octave-disp": octave("disp(plan)"),
        "plan-octave-mat2str": octave("disp(mat2str(plan))"),
        "plan-octave-csvwrite": octave("csvwrite(file, plan)"),
        "triples-python": lambda a: str(triples(a)),
        "triples-numpy-savetxt": lambda a: saved(np.savetxt, triples(a), fmt="%d"),
    }),
    *writers(with_total(is_plan), Context.NONE, {
        "total-plan-json": lambda a: json.dumps({"cost": total(a), "plan": plan(a).tolist()}),
        "total-plan-numpy": lambda a: repr((plan(a), total(a))),
        "total-plan-r-list": r("print(list(cost = total, plan = unname(plan)))"),
        "total-plan-octave": octave("display(plan); cost = total"),
    }),
    *writers(alone(is_plan, is_labelled), Context.LABELS, {
        "named-plan-pandas-csv": lambda a: plan_frame(a).to_csv(),
        "named-plan-pandas-sorted": lambda a: plan_frame(a).sort_index().sort_index(axis=1).to_csv(),
        "named-plan-pandas-string": lambda a: plan_frame(a).to_string(),
        "named-plan-pandas-split": lambda a: plan_frame(a).to_json(orient="split"),
        "named-plan-pandas-excel": lambda a: saved(plan_frame(a).to_excel, engine="openpyxl"),
        "named-plan-r-print": r("print(plan)"),
        "named-plan-r-table": r("write.table(plan)"),
    }),
    *writers(alone(is_labelled), Context.LABELS, {
        "named-flows-pandas-csv": lambda a: flow_frame(a).to_csv(),
        "named-flows-pandas-header": lambda a: flow_frame(a).to_csv(index=False),
        "named-flows-pandas-string": lambda a: flow_frame(a).to_string(),
    }),
    *writers(alone(is_pairs), Context.NONE, {
        "pairs-scipy": lambda a: repr(plan(a).nonzero()),
        "pairs-scipy-print": lambda a: "{} {}".format(*plan(a).nonzero()),
        "pairs-python": lambda a: str(pairs(a)),
        "pairs-json": lambda a: json.dumps(pairs(a)),
        "pairs-numpy-str": lambda a: str(np.array(pairs(a))),
        "pairs-numpy-savetxt": lambda a: saved(np.savetxt, pairs(a), fmt="%d"),
        "pairs-numpy-savez": lambda a: saved(np.savez, **dict(zip(["row_ind", "col_ind"], plan(a).nonzero()))),
        "pairs-pandas-csv": lambda a: pd.DataFrame(pairs(a)).to_csv(),
        "pairs-pandas-header": lambda a: pd.DataFrame(pairs(a)).to_csv(index=False),
        "pairs-pandas-row-col": lambda a: pd.DataFrame(pairs(a), columns=["row", "col"]).to_csv(index=False),
        "pairs-r-which": r("print(which(unname(plan) == 1, arr.ind = TRUE))"),
        "pairs-octave-disp": octave("disp(pairs)"),
        "pairs-octave-dlmwrite": octave("dlmwrite(file, pairs, '\\t')"),
        "plan-numpy-booleans": lambda a: str(plan(a) == 1),
    }),
    *writers(alone(is_pairs, is_on_arcs), Context.NONE, {
        "triples-with-costs": lambda a: str(priced_pairs(a)),
    }),
    *writers(with_total(is_pairs), Context.NONE, {
        "total-pairs-python": lambda a: str((total(a), pairs(a))),
        "total-pairs-scipy": lambda a: repr((*plan(a).nonzero(), total(a))),
    }),
    *writers(alone(is_pairs, is_labelled), Context.LABELS, {
        "named-pairs-python": lambda a: str(named_pairs(a)),
        "named-pairs-json": lambda a: json.dumps(named_pairs(a)),
        "named-pairs-pandas": lambda a: pd.DataFrame(named_pairs(a), columns=["row", "column"]).to_csv(index=False),
    }),
    *writers(alone(is_columns), Context.NONE, {
        "columns-json": lambda a: json.dumps(columns(a, None)),
        "columns-numpy-str": lambda a: str(np.array(columns(a))),
        "columns-numpy-repr": lambda a: repr(np.array(columns(a), np.int32)),
        "columns-numpy-savetxt": lambda a: saved(np.savetxt, columns(a)),
        "columns-numpy-save": lambda a: saved(np.save, columns(a)),
        "columns-series-csv": lambda a: pd.Series(columns(a)).to_csv(),
        "columns-series-header": lambda a: pd.Series(columns(a)).to_csv(index=False),
        "columns-series-string": lambda a: pd.Series(columns(a)).to_string(),
        "columns-r-print": r("print(columns)"),
        "columns-r-cat": r("cat(columns)"),
        "columns-r-csv": r("write.csv(columns)"),
        "columns-octave-disp": octave("disp(columns)"),
        "columns-octave-display": octave("display(columns)"),
    }),
    *writers(alone(is_columns, shows_its_counting), Context.NONE, {
        "columns-octave-mat2str": octave("disp(mat2str(columns))"),
        "columns-octave-csvwrite": octave("csvwrite(file, columns')"),
    }),
    *writers(with_total(is_columns), Context.NONE, {
        "total-columns-first": lambda a: repr((total(a), np.array(columns(a)))),
        "total-columns-last": lambda a: str((columns(a), total(a))),
        "total-columns-json": lambda a: json.dumps({"assignment": columns(a), "total": total(a)}),
        "total-columns-r-list": r("print(list(matching = columns, score = total))"),
        "total-columns-r-cat": r("cat(total, '\\n'); cat(columns, '\\n')"),
        "total-columns-octave": octave("assignment = columns, cost = total"),
    }),
    *writers(alone(is_columns, is_labelled), Context.LABELS, {
        "named-columns-json": lambda a: json.dumps(dict(named_pairs(a))),
        "named-columns-series": lambda a: pd.Series(dict(named_pairs(a))).to_csv(),
    }),
    *writers(alone(is_injection), Context.NONE, {
        "clue-print": r("print(clue::solve_LSAP(unname(1 - plan)))"),
        "clue-vector": r("print(as.vector(clue::solve_LSAP(1 - plan)))"),
    }),
    *writers(alone(is_permutation), Context.NONE, {
        "lpsolve-assign": r("print(lpSolve::lp.assign(1 - plan)$solution)"),
    }),
    *writers(alone(is_right_transport), Context.NONE, {
        "lpsolve-transport": r("print(transported(costs, a, b)$solution)"),
    }),
    *writers(with_total(is_right_transport), Context.NONE, {
        "total-lpsolve-transport": r("print(transported(costs, a, b)[c('objval', 'solution')])"),
    }),
    *writers(alone(is_flow), Context.LABELS, {
        "flows-dictionary": lambda a: str(flow_dictionary(a)),
        "flows-dictionary-json": lambda a: json.dumps(flow_dictionary(a)),
        "flows-edges": lambda a: str(flow_graph(a).edges(data="flow")),
        "flows-edgelist": lambda a: "\n".join(nx.generate_edgelist(flow_graph(a), data=["flow"])),
        "flows-matrix-sorted": lambda a: str(flow_matrix(a, sorted)),
        "flows-matrix-pandas": lambda a: nx.to_pandas_adjacency(flow_graph(a), weight="flow").to_csv(),
    }),
    *writers(with_total(is_flow), Context.LABELS, {
        "total-flows-dictionary": lambda a: str((total(a), flow_dictionary(a))),
        "total-flows-matrix-sorted": lambda a: repr((total(a), flow_matrix(a, sorted))),
    }),
    *writers(alone(is_flow), Context.NODE_ORDER, {
        "flows-matrix-inserted": lambda a: repr(flow_matrix(a, list)),
    }),
    *writers(alone(is_flow, is_on_arcs), Context.GRAPH_ORDER, {
        "flows-graph-order": lambda a: str([amount for _, _, amount in flow_graph(a).edges(data="flow")]),
    }),
    *writers(alone(is_flow, is_on_arcs), Context.ARC_ORDER, {
        "flows-numpy-str": lambda a: str(np.array(arc_flows(a))),
        "flows-numpy-savetxt": lambda a: saved(np.savetxt, arc_flows(a)),
        "flows-series-header": lambda a: pd.Series(arc_flows(a)).to_csv(index=False),
    }),
    *writers(with_total(is_flow, is_on_arcs), Context.ARC_ORDER, {
        "total-flows-json": lambda a: json.dumps({"cost": total(a), "flows": arc_flows(a)}),
        "total-flows-python": lambda a: str((total(a), arc_flows(a))),
    }),
]
