"""Shrinks an input of the user's own, on which a function fails."""
import math
import os
from collections.abc import Callable
from typing import Any

from ._data import arrays_file, matrix_file, with_gaps
from ._graphs import Graph
from ._hunting import Case, cases_of, never_sent
from ._limits import ON_REQUEST, chosen
from ._program import Error, File, folder_of
from ._running import Run


def shrink(function: Callable[..., Any], *arguments: Any, out: str | os.PathLike[str] | None = None,
           **options: Any) -> Case:
    """Makes an input on which a function fails as small as it will go.

    The arguments are those of a hunted function: graph; graph, source, sink; a, b, M; or M.
    The function gets them as it would in a hunt, with nodes counted from 0 and arrays of doubles.
    It is an Error if the function does not fail on those.
    Masses that balance only within the `tolerance` are first scaled to balance, which may change their last digits.
    """
    shape, problem, terminals = posed(arguments)
    shape = options.pop("shape", None) or shape
    is_multigraph = hasattr(arguments[0], "is_multigraph") and arguments[0].is_multigraph()
    multigraph = options.pop("multigraph", False) or is_multigraph
    run = Run(function, shape, multigraph, {**options, **terminals})
    if len(run.signature.names) != len(arguments):
        raise Error(f"shape={shape!r} takes {', '.join(run.signature.names)}. Give those, or leave out shape.")
    run.settings.update(without=never_sent(options.get("without"), multigraph))
    run.files = ["problem"]
    allowed = chosen("allow", options.get("allow"), ON_REQUEST)
    if "graph" in run.signature.names and has_unlimited_edge(arguments[0]):
        allowed.add("unlimited")
    if shape == "transport" and are_rounded(arguments[0], arguments[1], options.get("tolerance")):
        allowed.add("decimal-amounts")
        run.settings.update(rescale=True)
    run.settings.update(allow=sorted(allowed) or None)
    with folder_of({"problem": problem}) as folder:
        code, document = run.document("shrink", folder)
        if code == 3:
            raise Error(f"undecided: {document.get('reason', run.errors)}".strip())
        if not document["cases"]:
            raise Error("the function does not fail on this input, so there is nothing to shrink. It is called with "
                        "nodes counted from 0 and arrays of doubles; if it needs others to fail, convert them in it.")
        return cases_of(run, [folder / document["cases"][0]["folder"]], out)[0]


def has_unlimited_edge(graph: Any) -> bool:
    return any(capacity == math.inf for *_, capacity in graph.edges(data="capacity", default=math.inf))


def are_rounded(a: Any, b: Any, tolerance: Any) -> bool:
    """Whether the masses are not all whole, and balance within the tolerance. None or [] is uniform, with the sum 1."""
    try:
        sides = [[] if side is None else [float(mass) for mass in side] for side in (a, b)]
        are_whole = all(side and all(mass.is_integer() for mass in side) for side in sides)
        supply, demand = (math.fsum(side) if side else 1 for side in sides)
        return bool(tolerance) and not are_whole and math.isclose(supply, demand, rel_tol=float(tolerance))
    except (TypeError, ValueError, OverflowError):
        # The program says what is wrong with them.
        return False


def posed(arguments: tuple[Any, ...]) -> tuple[str | None, File, dict[str, str]]:
    """The shape, the problem's file, and any source and sink by their names in it."""
    if len(arguments) not in (1, 3):
        raise Error(f"the function is followed by {len(arguments)} arguments. "
                    "Give graph; graph, source, sink; a, b, M; or M.")
    if hasattr(arguments[0], "is_multigraph"):
        graph = Graph(arguments[0])
        terminals = {}
        for end, node in zip(("source", "sink"), arguments[1:]):
            if node not in graph.graph:
                raise Error(f"the {end} {node!r} is no node of the graph. Give one of its nodes.")
            terminals[end] = graph.names[node]
        return "max-flow" if terminals else None, graph.file({}), terminals
    if len(arguments) == 1:
        return "assignment", matrix_file(arguments[0]), {}
    a, b, M = arguments
    return "transport", arrays_file({"a": [] if a is None else a, "b": [] if b is None else b, "M": with_gaps(M)}), {}
