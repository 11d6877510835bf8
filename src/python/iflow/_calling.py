"""Calls a hunted function on a problem that the program sent, with the signature that its field is used to."""
import json
import math
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass
from importlib import import_module, util
from typing import Any

from ._data import nested, printed, unwrapped
from ._graphs import leaves

STATUSES_OF_EXCEPTIONS = {
    "NetworkXUnfeasible": "infeasible",
    "NetworkXUnbounded": "unbounded",
    "NotImplementedError": "unsupported",
}
NAMES_OF_ARGUMENTS = {"transport": ("a", "b", "M"), "assignment": ("M",), "max-flow": ("graph", "source", "sink")}
EASY_PROBLEMS = {
    "transport": '{"a": [1], "b": [1], "M": [[1]]}',
    "assignment": "[[1]]",
    "max-flow": "2 1 1 2\n1 2 1 1",
}

# Tail, head, capacity and cost.
Arc = tuple[int, int, float, float]


@dataclass
class Network:
    """Nodes count from 0. A maximum flow has terminals, and no supplies."""
    nodes: list[tuple[int, dict[str, float]]]
    arcs: list[Arc]
    terminals: tuple[int, ...] = ()
    has_lower_bounds: bool = False

    @property
    def has_parallel_arcs(self) -> bool:
        return len({arc[:2] for arc in self.arcs}) < len(self.arcs)


def number(text: str) -> float:
    """A number in plain digits is an int."""
    return int(text) if text.lstrip("-").isdigit() else float(text)


def read_arc(tail: str, head: str, capacity: str, cost: str) -> Arc:
    return int(tail) - 1, int(head) - 1, number(capacity), number(cost)


def read_dimacs(text: str) -> Network:
    network = Network([], [])
    for kind, *fields in filter(None, map(str.split, text.splitlines())):
        if kind == "a":
            tail, head, lower, capacity, cost = fields
            network.arcs.append(read_arc(tail, head, capacity, cost))
            network.has_lower_bounds |= number(lower) != 0
        elif kind == "n":
            network.nodes[int(fields[0]) - 1][1]["demand"] = -number(fields[1])
        elif kind == "p":
            network.nodes = [(node, {"demand": 0}) for node in range(int(fields[1]))]
    return network


def read_edges(text: str) -> Network:
    header, *lines = filter(None, map(str.split, text.splitlines()))
    nodes, _, source, sink = map(int, header)
    arcs = [read_arc(*fields) for fields in lines]
    return Network([(node, {}) for node in range(nodes)], arcs, (source - 1, sink - 1))


def status_of(error: Exception) -> str | None:
    """None unless the exception is an answer."""
    if isinstance(error, ValueError) and str(error) == "cost matrix is infeasible":
        return "infeasible"
    return STATUSES_OF_EXCEPTIONS.get(type(error).__name__)


def is_number(value: Any) -> bool:
    return hasattr(value, "__float__") and getattr(value, "ndim", 0) == 0


def as_written(answer: Any) -> Any:
    """An answer for JSON, in the function's own form. A number beside arrays is a total, which may be rounded."""
    def part(value: Any) -> Any:
        return printed(value) if is_number(value) else nested(value)

    if isinstance(answer, Mapping):
        return {str(key): part(value) for key, value in answer.items()}
    if isinstance(answer, (Iterator, Set)):
        return nested(list(answer))
    if isinstance(answer, tuple) and not all(map(is_number, answer)):
        return [part(value) for value in answer]
    return nested(answer)


def dual_values(returned: Any) -> dict[str, Any]:
    """The u and v of POT's (plan, log) or its result, if they are there."""
    if hasattr(returned, "value_linear"):
        return dict(zip(("u", "v"), map(nested, returned.potentials or ())))
    log = returned[-1] if isinstance(returned, tuple) and returned else None
    return {name: nested(log[name]) for name in ("u", "v") if isinstance(log, Mapping) and name in log}


@dataclass(frozen=True)
class Signature:
    """How the function is called."""
    shape: str | None
    multigraph: bool
    maximize: bool
    answer_as: str | None
    duals: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return NAMES_OF_ARGUMENTS.get(self.shape or "", ("graph",))

    @property
    def form(self) -> str:
        """The form in which the program sends problems."""
        if "M" in self.names:
            return "matrix"
        return "edges" if self.shape == "max-flow" else "dimacs"

    @property
    def easy_problem(self) -> str:
        """One arc, as the program would send it."""
        return EASY_PROBLEMS.get(self.shape or "", "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 1")

    def arguments(self, sent: str) -> tuple[Any, ...]:
        if self.form == "matrix":
            return self.arrays(sent)
        network = self.network(sent)
        return self.graph(network), *network.terminals

    def arrays(self, sent: str) -> tuple[Any, ...]:
        problem = json.loads(sent)
        if self.shape == "assignment":
            problem = {"M": problem}
        forbidden = -math.inf if self.maximize else math.inf
        problem["M"] = [[forbidden if cell is None else cell for cell in row] for row in problem["M"]]
        if not util.find_spec("numpy"):
            return tuple(problem[name] for name in self.names)
        return tuple(import_module("numpy").array(problem[name], dtype=float) for name in self.names)

    def network(self, sent: str) -> Network:
        return read_edges(sent) if self.form == "edges" else read_dimacs(sent)

    def graph(self, network: Network) -> Any:
        graph = getattr(import_module("networkx"), "MultiDiGraph" if self.multigraph else "DiGraph")()
        graph.add_nodes_from(network.nodes)
        cost_type = int if all(isinstance(arc[3], int) for arc in network.arcs) else float
        for tail, head, capacity, cost in network.arcs:
            limit = {} if capacity == math.inf else {"capacity": capacity}
            graph.add_edge(tail, head, weight=cost_type(cost), **limit)
        return graph

    def reply(self, function: Callable[..., Any], sent: str) -> str:
        """The function's answer, as a solver prints it. Any exception that is no answer is left to be a crash."""
        network = None if self.form == "matrix" else self.network(sent)
        if network is None:
            arguments = self.arrays(sent)
        elif network.has_lower_bounds or (network.has_parallel_arcs and not self.multigraph):
            return "s unsupported"
        else:
            arguments = (self.graph(network), *network.terminals)
        try:
            returned = function(*arguments)
            answer, totals = unwrapped(returned)
        except Exception as error:
            if not (status := status_of(error)):
                raise
            return f"s {status}"
        if isinstance(answer, str):
            return f"s {answer}"
        if is_number(answer):
            return str(printed(answer))
        if self.answer_as == "amount-total":
            return " ".join(str(printed(value)) for value in answer)
        written = as_written(answer) if network is None else self.flows(answer, network)
        if network is not None and self.form == "dimacs":
            lines = [f"f {arc[0] + 1} {arc[1] + 1} {flow}" for arc, flow in zip(network.arcs, written)]
            return "\n".join([f"s {next(iter(totals.values()), 'optimal')}", *lines])
        duals = dual_values(returned) if self.duals else {}
        if network is None and not totals and not duals:
            return json.dumps(written)
        return json.dumps({"flows": written, **{name: printed(total) for name, total in totals.items()}, **duals})

    def flows(self, answer: Any, network: Network) -> list[Any]:
        """In the order of the arcs."""
        # The function may have changed its own graph.
        # networkx lists edges by their ends, and parallel ones as they were added.
        edges = list(self.graph(network).edges)
        if isinstance(answer, Mapping):
            answer = list((dict.fromkeys(edges, 0) | dict(leaves(answer, ()))).values())
        flows = nested(answer)
        if len(flows) != len(edges):
            remedy = ' For an amount and a total, give answer_as="amount-total".' if network.terminals else ""
            raise ValueError(f"the answer has {len(flows)} flows, and the graph has {len(edges)} edges.{remedy}")
        by_ends: dict[tuple[Any, ...], list[Any]] = {}
        for edge, flow in zip(edges, flows):
            by_ends.setdefault(edge[:2], []).append(flow)
        return [by_ends[arc[:2]].pop(0) for arc in network.arcs]
