"""Writes a networkx graph and its flow as the program's files, under names that tell the nodes apart."""
import math
from collections.abc import Hashable, Mapping
from typing import Any

from ._data import amount, as_json, exact, is_scalar, label
from ._program import Error

ATTRIBUTES = ("weight", "capacity", "demand")
RESERVED = ("id", "source", "target", "key")


class Graph:
    """A networkx graph, with a distinct name for each node and its edges in one order."""

    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self.edges: list[tuple[Hashable, ...]] = list(graph.edges)
        names = [label(node) for node in graph]
        if len(set(names) - {""}) < len(names):
            names = [f"{name} #{index}".strip() for index, name in enumerate(names)]
        self.names: dict[Any, str] = dict(zip(graph, names))
        keys = dict.fromkeys(key for edge in self.edges for key in edge[2:])
        self.keys = {key: f"#{index}" for index, key in enumerate(keys)}
        self.forbidden: set[tuple[Hashable, ...]] = set()

    def forbid(self, attribute: Any, maximize: bool) -> None:
        """As in a matrix, the infinity that no optimum would take forbids an edge."""
        worst = -math.inf if maximize else math.inf
        weights = {edge: self.graph.edges[edge].get(attribute) for edge in self.edges}
        self.forbidden = {edge for edge, value in weights.items() if is_scalar(value) and value == worst}

    def leave_out_forbidden(self) -> None:
        self.edges = [edge for edge in self.edges if edge not in self.forbidden]

    def file(self, chosen: Mapping[str, Any]) -> bytes:
        """`chosen` has the attribute that stands for weight, capacity or demand, or None for none."""
        for usual, name in chosen.items():
            owners = self.graph.nodes if usual == "demand" else self.graph.edges
            if name not in (usual, None) and owners and not any(name in owners[owner] for owner in owners):
                raise Error(f"{usual}={name!r}: the graph has no such attribute. "
                            "Spell it as the graph does, or give None.")

        def numbers(attributes: dict[Any, Any]) -> dict[str, Any]:
            renamed = {usual: attributes[name] for usual, name in chosen.items() if name in attributes}
            if "weight" in chosen:
                kept = list(ATTRIBUTES)
            else:
                kept = [name for name in attributes if name in ATTRIBUTES or name not in chosen.values()]
            attributes = {name: attributes[name] for name in kept if name in attributes and name not in chosen}
            attributes |= renamed
            own = {name: value for name, value in attributes.items() if isinstance(name, str) and name not in RESERVED}
            return {name: weight(value) if name == "weight" else text(value) for name, value in own.items()}

        nodes = [{**numbers(self.graph.nodes[node]), "id": name} for node, name in self.names.items()]
        edges = [{**numbers(self.graph.edges[edge]), **dict(zip(RESERVED[1:], self.path(edge)))} for edge in self.edges]
        for edge, record in zip(self.edges, edges):
            if edge in self.forbidden:
                record.update(weight="0", capacity="0")
        return as_json({"directed": self.graph.is_directed(), "multigraph": True, "nodes": nodes, "edges": edges})

    def path(self, edge: tuple[Hashable, ...]) -> list[str]:
        """An edge's ends and key by their names. What the graph lacks gets a name that the program will not find."""
        ends = [self.names.get(node, f"{node!r} (unknown)") for node in edge[:2]]
        return ends + [self.keys.get(key, f"{key!r} (unknown)") for key in edge[2:]]

    def named(self, flow: Any) -> Any:
        """A flow that is nested as networkx's is, or has the edges as its keys or labels, under the file's names."""
        is_series = hasattr(flow, "to_dict") and getattr(flow, "ndim", 0) == 1
        if is_series and all(isinstance(edge, tuple) for edge in flow.index):
            flow = flow.to_dict()
        if not isinstance(flow, Mapping):
            return flow
        amounts: dict[str, Any] = {name: {} for name in self.names.values()}
        for edge, value in leaves(flow, ()):
            if len(edge) != len(self.edges[0] if self.edges else edge):
                raise Error(f"the flow has an amount for {edge!r}, which is no edge. "
                            "In a multigraph, give each edge's key too.")
            *way, last = self.path(edge)
            descend(amounts, way)[last] = exact(value)
        return amounts or []

    def as_dictionary(self, flows: list[str]) -> dict[Any, Any]:
        """As networkx returns it."""
        flow: dict[Any, Any] = {node: {} for node in self.graph}
        amounts = dict(zip(self.edges, map(amount, flows)))
        for *way, last in self.graph.edges:
            descend(flow, way)[last] = amounts.get((*way, last), 0)
        return flow


def text(value: Any) -> str | None:
    return "None" if value is None else exact(value)


def weight(value: Any) -> Any:
    """An imprecise one is a list of numbers, or has its parts by name."""
    if isinstance(value, Mapping):
        return {str(part): weight(number) for part, number in value.items()}
    return [text(number) for number in value] if isinstance(value, (list, tuple)) else text(value)


def leaves(value: Any, keys: tuple[Hashable, ...]) -> list[tuple[tuple[Hashable, ...], Any]]:
    """Each amount with the keys that lead to it. A single key that is a tuple is those keys."""
    if isinstance(value, Mapping):
        return [leaf for key, inner in value.items() for leaf in leaves(inner, (*keys, key))]
    return [(keys[0] if len(keys) == 1 and isinstance(keys[0], tuple) else keys, value)]


def descend(dictionary: dict[Any, Any], keys: list[Any]) -> dict[Any, Any]:
    for key in keys:
        dictionary = dictionary.setdefault(key, {})
    return dictionary
