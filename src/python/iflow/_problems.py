"""A problem as the program is told it: a user's file, a frame of arcs or a networkx graph."""
import os
from collections.abc import Mapping
from typing import Any

from ._claims import STATUSES, claim_of
from ._data import amount, cell, exact, frame_file, is_frame, is_series, table_file
from ._graphs import ATTRIBUTES, Graph
from ._program import Error, File, flags

# The options that name a file to write.
OUTPUTS = ("report", "certificate", "smt2", "coq", "vipr")


def is_path(value: Any) -> bool:
    return isinstance(value, os.PathLike) or (isinstance(value, str) and value not in STATUSES)


class Problem:
    """The arguments, files and options of one call. A subclass knows one kind of object, and its own names."""

    def __init__(self, options: dict[str, Any]) -> None:
        self.options = dict(options)
        self.operands: list[str] = []
        self.files: dict[str, File] = {}
        self.paths: list[str] = []
        self.edges: list[Any] = []

    def add(self, name: str, content: Any) -> None:
        self.operands.append(self._place(name, content))

    def _place(self, name: str, content: Any) -> str:
        if not is_path(content):
            self.files[name] = content
            return name
        self.paths.append(os.path.abspath(content))
        return self.paths[-1]

    def add_answer(self, answer: Any) -> None:
        self.add("answer", answer if is_path(answer) else self.answer_file(answer))

    def answer_file(self, answer: Any) -> File:
        if is_frame(answer) and "flow" in [str(name).lower() for name in answer.columns]:
            return frame_file(answer)
        claim = claim_of(answer, self.options)
        if isinstance(claim.flows, Mapping) and claim.flows and all(isinstance(key, tuple) for key in claim.flows):
            by_tail: dict[Any, dict[Any, Any]] = {}
            for (tail, head), flow in claim.flows.items():
                by_tail.setdefault(tail, {})[head] = flow
            claim.flows = by_tail
        if any(isinstance(values, Mapping) or is_series(values) for values in claim.arrays.values()):
            raise Error("only a graph's potentials go by name. Give a list, in the order of the problem's nodes.")
        return claim.file()

    def name(self, node: Any, option: str) -> str:
        """What the program calls a node."""
        return cell(node)

    def own_names(self) -> dict[str, dict[str, Any]]:
        """For a field of the program's records, the user's object behind each name."""
        return {}

    def flow(self, document: dict[str, Any]) -> Any:
        amounts = map(amount, document["flows"])
        return dict(zip(document["variables"], amounts)) if "variables" in document else list(amounts)

    def arguments(self, command: str) -> list[str]:
        options = {name: value for name, value in self.options.items() if value is not None and value is not False}
        for name in options.keys() & {"source", "sink", "relative_to"}:
            options[name] = self.name(options[name], name)
        for name in options.keys() & OUTPUTS:
            options[name] = os.path.abspath(options[name])
        if "unmatched" in options:
            options["unmatched"] = exact(options["unmatched"])
        if isinstance(options.get("column"), Mapping):
            options["column"] = [f"{field}={header}" for field, header in options["column"].items()]
        nodes = options.pop("nodes", [])
        tables = list(nodes) if isinstance(nodes, (list, tuple)) else [nodes]
        if hasattr(options.get("supply"), "items"):
            tables.append(options.pop("supply"))
        places = [self._place(f"nodes{index or ''}", self._nodes_file(table)) for index, table in enumerate(tables)]
        return [command, *self.operands, *(f"--nodes={place}" for place in places), *flags(options)]

    def _nodes_file(self, table: Any) -> Any:
        if is_path(table):
            return table
        if is_frame(table):
            has_names = table.index.names == [None] and table.index.dtype.kind not in "iu"
            return frame_file(table.rename_axis("id") if has_names or table.shape[1] == 1 else table)
        if not hasattr(table, "items"):
            raise Error(f"nodes= takes a frame or a path, and not a {type(table).__name__}.")
        is_demand = is_series(table) and str(table.name).lower() == "demand"
        supplies = [(self.name(node, "supply"), supply) for node, supply in table.items()]
        return table_file([("id", "demand" if is_demand else "supply"), *supplies])


class FileProblem(Problem):
    def __init__(self, path: Any, options: dict[str, Any]) -> None:
        super().__init__(options)
        self.add("problem", os.path.abspath(path))


class FrameProblem(Problem):
    """A row for each arc."""

    def __init__(self, frame: Any, options: dict[str, Any]) -> None:
        super().__init__({"problem_as": "arcs", **options})
        self.frame = frame
        self.edges = list(frame.index)
        self.add("arcs", frame_file(frame))

    def answer_file(self, answer: Any) -> File:
        """A series goes by the frame's index, as it would in pandas."""
        if is_series(answer):
            if list(answer.index) != self.edges:
                if not answer.index.is_unique or len(answer) != len(self.edges) or set(answer.index) != set(self.edges):
                    raise Error("the flow's index is not that of the arcs. Give it theirs, or give a list.")
                answer = answer.reindex(self.frame.index)
            answer = answer.tolist()
        return super().answer_file(answer)

    def own_names(self) -> dict[str, dict[str, Any]]:
        values = [value for row in self.frame.itertuples(index=False, name=None) for value in row]
        # The program knows which columns have the ends. Where a number and a text print alike, the text is the name.
        values.sort(key=lambda value: (isinstance(value, str), not isinstance(value, float)))
        return dict.fromkeys(("from", "to", "node"), {cell(value): value for value in values})


class GraphProblem(Problem):
    def __init__(self, graph: Any, options: dict[str, Any], is_answered: bool) -> None:
        super().__init__({name: value for name, value in options.items() if name not in ATTRIBUTES})
        self.graph = Graph(graph)
        chosen = {name: options[name] for name in ATTRIBUTES if options.get(name, name) != name}
        # With these options the weight may be no cost at all.
        if not options.get("column") and not options.get("ignore"):
            self.graph.forbid(chosen.get("weight", "weight"), bool(options.get("maximize")))
        if not is_answered:
            self.graph.leave_out_forbidden()
        self.edges = self.graph.edges
        self.add("graph", self.graph.file(chosen))

    def add_answer(self, answer: Any) -> None:
        self.add("flow", answer if is_path(answer) else self.answer_file(answer))

    def answer_file(self, answer: Any) -> File:
        claim = claim_of(answer, self.options)
        if getattr(claim.flows, "ndim", None) == 2 and not hasattr(claim.flows, "index"):
            # networkx orders a matrix as the graph orders its nodes.
            self.options.setdefault("node_ids", "positions")
        claim.flows = self.graph.named(claim.flows)
        if hasattr(potentials := claim.arrays.get("potentials", []), "items"):
            by_node = dict(potentials.items())
            if by_node.keys() != self.graph.names.keys():
                raise Error("the potentials are not those of the graph's nodes. Give one for each node.")
            claim.arrays["potentials"] = [by_node[node] for node in self.graph.names]
        return claim.file()

    def name(self, node: Any, option: str) -> str:
        if node not in self.graph.names:
            raise Error(f"{option}={node!r} is no node of the graph. Give one of its nodes.")
        return self.graph.names[node]

    def own_names(self) -> dict[str, dict[str, Any]]:
        nodes = {name: node for node, name in self.graph.names.items()}
        keys = {name: key for key, name in self.graph.keys.items()}
        return {"from": nodes, "to": nodes, "node": nodes, "key": keys}

    def flow(self, document: dict[str, Any]) -> Any:
        return self.graph.as_dictionary(document["flows"])
