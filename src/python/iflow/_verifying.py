"""Solving and verifying, and their results."""
import os
import sys
from fractions import Fraction
from typing import Any

from ._data import answer_file, arrays_file, as_json, matrix_file, nested, unwrapped, with_gaps
from ._graphs import ATTRIBUTES, Graph
from ._program import Error, File, call, flags

# With imprecise costs a value is a polynomial in π: its coefficients, the lowest degree first.
Value = Fraction | tuple[Fraction, ...]
Answer = tuple[dict[str, Any], str]


class Result:
    """`document` is the program's JSON, and str() its answer in words."""

    def __init__(self, answer: Answer) -> None:
        self.document, self._text = answer

    def __str__(self) -> str:
        return self._text

    def _value(self, key: str) -> Value | None:
        if key not in self.document:
            return None
        terms = tuple(map(Fraction, self.document[key]))
        return terms if any(terms[1:]) else (*terms, Fraction())[0]


class Solution(Result):
    """`status` is optimal, infeasible or unbounded. Only an optimum has a `cost` and a `flow`."""

    def __init__(self, answer: Answer, graph: Graph) -> None:
        super().__init__(answer)
        self.status: str = self.document["status"]
        self.cost = self._value("objective")
        self.flow = graph.as_dictionary(self.document["flows"]) if self.status == "optimal" else None

    def __repr__(self) -> str:
        return f"<Solution: {self.status}{'' if self.cost is None else f', cost {self.cost}'}>"


class Judgement(Result):
    """True if the `verdict` is verified or close.

    For a graph, `cycle` has the edges that improve it, each with 1 for more or -1 for less.
    """

    def __init__(self, answer: Answer, edges: list[Any]) -> None:
        super().__init__(answer)
        self.verdict: str = self.document["verdict"]
        self.gap = Fraction() if self.verdict == "verified" else self._value("gap")
        self.optimum = self._value("optimum")
        own_arcs = [arc for arc in self.document.get("cycle", []) if abs(arc) <= len(edges)]
        self.cycle = [(edges[abs(arc) - 1], 1 if arc > 0 else -1) for arc in own_arcs]

    def __bool__(self) -> bool:
        is_yes = self.verdict in ("verified", "close")
        # pytest cuts a repr short, but shows all that a failed test printed.
        if not is_yes and "PYTEST_CURRENT_TEST" in os.environ:
            print(self, file=sys.stderr)
        return is_yes

    def __repr__(self) -> str:
        gap = f"; gap {self.gap}" if self.gap and len(str(self.gap)) < 20 else ""
        return f"<{self.verdict.capitalize()}: {self.document['reason']}{gap}>"


def solve(graph: Any, **options: Any) -> Solution:
    """The exact optimum of a networkx graph. `weight=`, `capacity=` and `demand=` name other attributes, or None."""
    named = Graph(graph)
    file, others = graph_file(named, options)
    return Solution(call(["solve", "graph", *flags(others)], {"graph": file}), named)


def verify(graph: Any, flow: Any, **options: Any) -> Judgement:
    """Judges networkx's flow or pair; a list in the order of the edges; SciPy's result; or None, for infeasible."""
    named = Graph(graph)
    file, others = graph_file(named, options)
    flows, totals = unwrapped(flow)
    if getattr(flows, "ndim", None) == 2 and not hasattr(flows, "index"):
        # networkx orders a matrix as the graph orders its nodes.
        others = {"node_ids": "positions", **others}
    return judge({"graph": file, "flow": answer_file(named.named(flows), totals)}, others, named.edges)


def verify_transport(a: Any, b: Any, M: Any, plan: Any, **options: Any) -> Judgement:
    """Judges a plan, POT's (plan, log) or SciPy's result. Masses of None are uniform. Floats need a `tolerance`."""
    problem = arrays_file({"a": [] if a is None else a, "b": [] if b is None else b, "M": with_gaps(M)})
    return judge({"problem": problem, "plan": answer_file(*unwrapped(plan))}, options, [])


def verify_assignment(M: Any, rows: Any, columns: Any = None, **options: Any) -> Judgement:
    """Judges SciPy's rows and columns, given apart or as its pair.

    `answer_as=` names any other form, such as "columns".
    """
    if columns is None and "answer_as" not in options:
        if not isinstance(rows, tuple) or len(rows) != 2:
            raise Error('an assignment is its rows and its columns. '
                        'Give both, or name its form, as in answer_as="columns".')
        rows, columns = rows
    if columns is None:
        answer = as_json(nested(rows))
    else:
        answer = as_json({"rows": nested(list(rows)), "columns": nested(list(columns))})
    return judge({"matrix": matrix_file(M), "assignment": answer}, {"count_from": 0, **options}, [])


def judge(files: dict[str, File], options: dict[str, Any], edges: list[Any]) -> Judgement:
    """Nobody reads a test that passes, so a yes on an assumption is undecided."""
    return Judgement(call(["verify", *files, *flags({"strict": True, **options})], files), edges)


def graph_file(graph: Graph, options: dict[str, Any]) -> tuple[bytes, dict[str, Any]]:
    """The graph's file, and the options that are left for the program."""
    others = {name: value for name, value in options.items() if name not in ATTRIBUTES}
    for end in others.keys() & {"source", "sink"}:
        if others[end] not in graph.names:
            raise Error(f"{end}={others[end]!r} is no node of the graph. Give one of its nodes.")
        others[end] = graph.names[others[end]]
    chosen = {name: options[name] for name in ATTRIBUTES if options.get(name, name) != name}
    return graph.file(chosen), others
