"""Draws networks. The supplies are those of a drawn flow, so a network stays feasible as the shrinker drops arcs."""
import math
from dataclasses import dataclass
from fractions import Fraction
from importlib import import_module

from ._calling import Network
from ._drawing import Amounts, Costs, Dice, integers
from ._limits import Limits

MOST_NODES = 10
MOST_ARCS = 30


@dataclass
class DrawnArc:
    tail: int
    head: int
    flow: int
    capacity: int
    cost: float
    is_unlimited: bool


def network(dice: Dice, limits: Limits) -> Network:
    last_node = dice.between(1, int(min(limits.max_nodes, MOST_NODES)) - 1)
    amounts = Amounts.drawn(dice, limits, count=MOST_ARCS + 1)
    arcs = admitted(drawn_arcs(dice, limits, amounts, last_node), limits)
    if not limits.takes("negative-cycles"):
        mend_negative_cycles(arcs)
    supplies = supplies_of(arcs, amounts.most)

    is_unbounded = has_negative_cycle([arc for arc in arcs if arc.is_unlimited])
    # Solvers differ on a problem that is both unbounded and infeasible, as rounded supplies may make it.
    if is_unbounded and (amounts.are_rounded or not limits.takes("unbounded")):
        for arc in arcs:
            arc.is_unlimited = False
    if dice.one_in(4) and limits.takes("infeasible") and not is_unbounded:
        disturb(supplies, dice, limits, amounts.most)

    def capacity(arc: DrawnArc) -> float:
        return math.inf if arc.is_unlimited else amounts.value(arc.capacity)

    nodes = [(node, {"demand": amounts.value(-supply)}) for node, supply in enumerate(supplies)]
    return Network(nodes, [(arc.tail, arc.head, capacity(arc), arc.cost) for arc in arcs])


def drawn_arcs(dice: Dice, limits: Limits, amounts: Amounts, last_node: int) -> list[DrawnArc]:
    strategies = import_module("hypothesis.strategies")
    # An unlimited arc may carry the flow of all the others.
    volume = amounts.most * MOST_ARCS * (MOST_NODES if limits.takes("unlimited") else 1)
    costs = Costs.drawn(dice, limits, volume)
    node, amount, role = integers(0, last_node), integers(0, amounts.most), integers(0, 3)
    choices = strategies.tuples(node, node, amount, amount, integers(costs.least, costs.most), role, role)
    # Hypothesis's lists are short, so several are joined.
    batches = [dice.draw(strategies.lists(choices, max_size=MOST_ARCS // 3)) for _ in range(3)]
    return [
        DrawnArc(tail, head, min(flow, capacity), capacity, costs.value(cost, cost_role == 3),
                 is_unlimited=capacity_role == 3 and limits.takes("unlimited"))
        for batch in batches for tail, head, flow, capacity, cost, cost_role, capacity_role in batch
    ]


def admitted(arcs: list[DrawnArc], limits: Limits) -> list[DrawnArc]:
    """At least one, since many solvers refuse an empty graph."""
    kept = []
    ends: set[tuple[int, int]] = set()
    for arc in arcs:
        features = {
            "loops": arc.tail == arc.head,
            "parallel-arcs": (arc.tail, arc.head) in ends,
            "antiparallel-arcs": arc.tail != arc.head and (arc.head, arc.tail) in ends,
        }
        if all(limits.takes(feature) for feature, is_present in features.items() if is_present):
            kept.append(arc)
            ends.add((arc.tail, arc.head))
    return kept or [DrawnArc(tail=0, head=1, flow=0, capacity=1, cost=0, is_unlimited=False)]


def has_negative_cycle(arcs: list[DrawnArc]) -> bool:
    """Bellman and Ford's test, in exact arithmetic."""
    distances = [Fraction()] * MOST_NODES
    for _ in range(MOST_NODES + 1):
        before = distances.copy()
        for arc in arcs:
            distances[arc.head] = min(distances[arc.head], distances[arc.tail] + Fraction(arc.cost))
        if distances == before:
            return False
    return True


def mend_negative_cycles(arcs: list[DrawnArc]) -> None:
    for arc in arcs:
        if arc.cost < 0 and has_negative_cycle(arcs):
            arc.cost = -arc.cost


def supplies_of(arcs: list[DrawnArc], most: int) -> list[int]:
    """Each arc carries as much of its flow as keeps its ends' supplies within the limit."""
    supplies = [0] * (1 + max(1, *(max(arc.tail, arc.head) for arc in arcs)))
    for arc in arcs:
        flow = min(arc.flow, most - supplies[arc.tail], most + supplies[arc.head])
        supplies[arc.tail] += flow
        supplies[arc.head] -= flow
    return supplies


def disturb(supplies: list[int], dice: Dice, limits: Limits, most: int) -> None:
    """Asks for more than the drawn flow ships, which the network may or may not carry."""
    source, sink = (dice.between(0, len(supplies) - 1) for _ in range(2))
    extra = min(dice.between(1, most), most - supplies[source], most + supplies[sink])
    supplies[source] += extra
    if not (dice.one_in(2) and limits.takes("unbalanced")):
        supplies[sink] -= extra
