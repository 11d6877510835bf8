"""A hunt's limits, as the strategies take them."""
import math
from collections.abc import Iterable
from dataclasses import dataclass

from ._program import Error

Names = str | Iterable[str] | None

UNLESS_REFUSED = ("loops", "parallel-arcs", "antiparallel-arcs", "lower-bounds", "negative-costs", "negative-cycles",
                  "infeasible", "unbounded")
ON_REQUEST = ("unlimited", "rectangular", "forbidden", "fractions", "decimal-amounts", "big-amounts", "unbalanced",
              "big-totals")


@dataclass(frozen=True)
class Limits:
    """What a solver takes. A size that has no limit is infinite."""
    features: frozenset[str]
    integers: bool
    max_nodes: float
    max_cost: float
    max_amount: float

    def takes(self, feature: str) -> bool:
        return feature in self.features


def limits_of(without: Names, allow: Names, integers: bool,
              max_nodes: int | None, max_cost: float | None, max_amount: float | None) -> Limits:
    allowed = chosen("allow", allow, ON_REQUEST)
    refused = chosen("without", without, UNLESS_REFUSED + ON_REQUEST)
    return Limits(frozenset(UNLESS_REFUSED).union(allowed) - refused, integers, size("max_nodes", max_nodes, least=2),
                  size("max_cost", max_cost, least=1), size("max_amount", max_amount, least=1))


def chosen(keyword: str, given: Names, choices: tuple[str, ...]) -> set[str]:
    if isinstance(given, str):
        given = given.split(",")
    if given is not None and not isinstance(given, Iterable):
        raise Error(f"{keyword}={given!r} is no list of names. Use some of: {', '.join(choices)}.")
    names = {str(name).strip() for name in given or []}
    if unknown := names.difference(choices):
        raise Error(f"{keyword}: {min(unknown)!r} is no choice here. Use some of: {', '.join(choices)}.")
    return names


def size(keyword: str, given: float | None, least: int) -> float:
    if given is None or given == math.inf:
        return math.inf
    if not hasattr(given, "__float__") or not given >= least:
        raise Error(f"{keyword}={given!r} is no limit. Give a number, {least} or more.")
    return math.floor(given)
