"""Small seeded problems, held in memory as the person who writes their files means them."""
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import permutations, product
from random import Random

Label = int | str
Cell = tuple[int, int]
Flows = dict[Cell, int]

# Quarters are exact as doubles and in few digits, so no writer's rounding changes the problem.
COST_RANGES = [
    [Fraction(cost) for cost in range(0, 4)],
    [Fraction(cost) for cost in range(1, 10)],
    [Fraction(cost) for cost in range(10, 500)],
    [Fraction(cost) for cost in range(-4, 6)],
    [Fraction(quarters, 4) for quarters in range(1, 40)],
]


@dataclass(frozen=True)
class Problem:
    """A cell is a row's position and a column's. In a network, the rows and the columns are both its nodes."""

    kind: str
    rows: list[Label]
    columns: list[Label]
    costs: dict[Cell, Fraction]  # A cell that is absent is forbidden.
    supplies: list[int] = field(default_factory=list)  # In a network, a demand is a negative supply.
    demands: list[int] = field(default_factory=list)
    capacities: Flows = field(default_factory=dict)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @property
    def cells(self) -> list[Cell]:
        return list(product(range(len(self.rows)), range(len(self.columns))))

    @property
    def is_labelled(self) -> bool:
        return any(labels != list(range(len(labels))) for labels in (self.rows, self.columns))


def draw_problem(random: Random) -> Problem:
    return random.choices([draw_assignment, draw_transport, draw_network], [6, 2, 2])[0](random)


def draw_assignment(random: Random) -> Problem:
    height = random.choice([1, 2, 2, 3, 3, 3, 4, 4, 5, 6])
    width = height if height > 1 and random.random() < 0.4 else random.randint(2 if height == 1 else 1, 6)
    rows, columns = draw_sides(random, height, width)
    return Problem("assignment", rows, columns, draw_costs(random, height, width))


def draw_transport(random: Random) -> Problem:
    height, width = random.randint(2, 4), random.randint(2, 4)
    units = random.randint(max(height, width), random.choice([5, 30]))
    rows, columns = draw_sides(random, height, width)
    supplies, demands = draw_shares(random, units, height), draw_shares(random, units, width)
    return Problem("transport", rows, columns, draw_costs(random, height, width), supplies, demands)


def draw_network(random: Random) -> Problem:
    size = random.randint(2, 5)
    possible = list(permutations(range(size), 2))
    ends = random.sample(possible, random.randint(size - 1, min(len(possible), 2 * size)))
    appearance = list(dict.fromkeys(node for arc in ends for node in arc))
    arcs = [(appearance.index(tail), appearance.index(head)) for tail, head in ends]
    nodes = draw_labels(random, random.choice(["none", "from 1", "ids", "text"]), len(appearance), "depot")
    random.shuffle(nodes)

    capacities = {arc: random.randint(1, 6) for arc in arcs}
    supplies = [0] * len(nodes)
    for (tail, head), capacity in capacities.items():
        amount = capacity + 2 if random.random() < 0.05 else random.randint(0, capacity)
        supplies[tail] += amount
        supplies[head] -= amount
    cost_range = random.choice(COST_RANGES)
    costs = {arc: random.choice(cost_range) for arc in arcs}
    return Problem("network", nodes, nodes, costs, supplies, capacities=capacities)


def draw_costs(random: Random, height: int, width: int) -> dict[Cell, Fraction]:
    cost_range = random.choice(COST_RANGES)
    forbidden_share = random.choice([0, 0, 0.15, 0.3])
    cells = [cell for cell in product(range(height), range(width)) if random.random() >= forbidden_share]
    for axis, length in enumerate((height, width)):
        if random.random() < 0.12:
            closed_line = random.choice([0, length // 2, length - 1])
            cells = [cell for cell in cells if cell[axis] != closed_line]
    return {cell: random.choice(cost_range) for cell in cells} or draw_costs(random, height, width)


def draw_sides(random: Random, height: int, width: int) -> tuple[list[Label], list[Label]]:
    styles = ["none", "none", "text", "text", "from 1", "permuted", "permuted from 1", "ids"]
    row_style = random.choice(styles)
    column_style = row_style if random.random() < 0.7 else random.choice(styles)
    return draw_labels(random, row_style, height, "crew"), draw_labels(random, column_style, width, "job")


def draw_labels(random: Random, style: str, count: int, stem: str) -> list[Label]:
    if style == "text":
        return [f"{stem}_{letter}" for letter in random.sample("abcdefgh", count)]
    first = {"none": 0, "permuted": 0, "from 1": 1, "permuted from 1": 1, "ids": 101}[style]
    labels: list[Label] = list(range(first, first + count))
    if style.startswith("permuted"):
        random.shuffle(labels)
    return labels


def draw_shares(random: Random, units: int, count: int) -> list[int]:
    cuts = [0, *sorted(random.sample(range(1, units), count - 1)), units]
    return [end - start for start, end in zip(cuts, cuts[1:])]
