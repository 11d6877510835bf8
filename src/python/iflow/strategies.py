"""Hypothesis strategies for small, hard problems: ties, zero masses, penalties and tiny gaps.

Each gives what a hunted function takes, and takes the limits of `iflow.hunt`:

- `without`: "loops", "parallel-arcs", "antiparallel-arcs", "negative-costs", "negative-cycles", "infeasible" or
  "unbounded", or a list of them.
- `allow`: "unlimited", "rectangular", "forbidden", "fractions", "decimal-amounts", "big-amounts", "unbalanced" or
  "big-totals", or a list of them.
- `integers`: whole costs only.
- `max_nodes`, `max_cost`, `max_amount`: nothing larger. Each row and each column of a matrix is a node.

Hypothesis is imported when a strategy is asked for.
"""
import json
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module, util
from typing import TYPE_CHECKING, Any

from . import _drawn_matrices, _drawn_networks
from ._calling import Signature
from ._drawing import Dice
from ._limits import Names, limits_of
from ._program import Error

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["assignments", "networks", "transports"]


def networks(*, multigraph: bool = False, without: Names = None, allow: Names = None, integers: bool = False,
             max_nodes: int | None = None, max_cost: float | None = None,
             max_amount: float | None = None) -> "SearchStrategy[Any]":
    """networkx graphs with `demand`, `capacity` and `weight`. Only a multigraph has parallel edges."""
    limits = limits_of(without, allow, integers, max_nodes, max_cost, max_amount)
    if limits.takes("rectangular") or limits.takes("forbidden"):
        raise Error("allow: rectangular and forbidden are for a matrix. Use assignments() or transports().")
    if not multigraph:
        limits = replace(limits, features=limits.features - {"parallel-arcs"})
    _require("networkx")
    signature = Signature(None, multigraph, maximize=False, answer_as=None)
    return _strategy(lambda dice: signature.graph(_drawn_networks.network(dice, limits)))


def transports(*, maximize: bool = False, without: Names = None, allow: Names = None, integers: bool = False,
               max_nodes: int | None = None, max_cost: float | None = None,
               max_amount: float | None = None) -> "SearchStrategy[tuple[Any, Any, Any]]":
    """Triples `(a, b, M)` of NumPy's doubles, or of lists without NumPy. The masses balance, and some may be zero.

    A forbidden cell is inf, or -inf with `maximize=True`.
    """
    limits = limits_of(without, allow, integers, max_nodes, max_cost, max_amount)
    signature = Signature("transport", False, maximize, answer_as=None)
    return _strategy(lambda dice: signature.arrays(json.dumps(_drawn_matrices.transport(dice, limits))))


def assignments(*, maximize: bool = False, without: Names = None, allow: Names = None, integers: bool = False,
                max_nodes: int | None = None, max_cost: float | None = None,
                max_amount: float | None = None) -> "SearchStrategy[Any]":
    """Matrices of NumPy's doubles, or lists without NumPy. They are square, unless `allow="rectangular"`.

    A forbidden cell is inf, or -inf with `maximize=True`.
    """
    limits = limits_of(without, allow, integers, max_nodes, max_cost, max_amount)
    signature = Signature("assignment", False, maximize, answer_as=None)
    return _strategy(lambda dice: signature.arrays(json.dumps(_drawn_matrices.assignment(dice, limits)))[0])


def _strategy(make: Callable[[Dice], Any]) -> "SearchStrategy[Any]":
    def problems(draw: Any) -> Any:
        return make(Dice(draw))

    _require("hypothesis")
    strategy: "SearchStrategy[Any]" = import_module("hypothesis.strategies").composite(problems)()
    return strategy


def _require(library: str) -> None:
    if not util.find_spec(library):
        raise Error(f"this strategy needs {library}. Install it with 'pip install {library}'.")
