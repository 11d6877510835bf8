"""Draws assignments and transport problems. None stands for a forbidden cell."""
from typing import Any

from ._drawing import Amounts, Costs, Dice
from ._limits import Limits

LONGEST_SIDE = 7

Matrix = list[list[float | None]]
Cell = tuple[int, int]


def assignment(dice: Dice, limits: Limits) -> Matrix:
    is_square = not limits.takes("rectangular")
    height, width = sides(dice, limits, is_square)
    rows = kept(dice, height)
    columns = rows if is_square else kept(dice, width)
    costs = part(cells(dice, limits, height, width, volume=height + width), rows, columns)
    turn = dice.between(0, LONGEST_SIDE - 1)
    matching = {(row, (row + turn) % len(columns)) for row in range(min(len(rows), len(columns)))}
    return forbidding(costs, dice, limits, spared=matching)


def transport(dice: Dice, limits: Limits) -> dict[str, Any]:
    height, width = sides(dice, limits, is_square=False)
    rows, columns = kept(dice, height), kept(dice, width)
    amounts = Amounts.drawn(dice, limits, count=LONGEST_SIDE)
    supplies = masses(dice, amounts, height, rows)
    demands = masses(dice, amounts, width, columns)
    is_unbalanced = dice.one_in(4) and limits.takes("unbalanced") and limits.takes("infeasible")
    if not is_unbalanced:
        lighter, heavier = sorted([supplies, demands], key=sum)
        balance(lighter, heavier, amounts.most)
    costs = part(cells(dice, limits, height, width, volume=amounts.most * (height + width)), rows, columns)
    return {
        "a": [amounts.value(supply) for supply in supplies],
        "b": [amounts.value(demand) for demand in demands],
        "M": forbidding(costs, dice, limits, spared=northwest_corner(supplies, demands)),
    }


def sides(dice: Dice, limits: Limits, is_square: bool) -> tuple[int, int]:
    """Each row and each column is a node."""
    nodes = int(min(limits.max_nodes, 2 * LONGEST_SIDE))
    height = dice.between(1, nodes // 2 if is_square else min(nodes - 1, LONGEST_SIDE))
    return height, height if is_square else dice.between(1, min(nodes - height, LONGEST_SIDE))


def kept(dice: Dice, count: int) -> list[int]:
    """Most of the lines. The shrinker can drop any one, and the other cells stay as they are."""
    return [line for line in range(count) if dice.between(0, 15)] or [0]


def masses(dice: Dice, amounts: Amounts, count: int, lines: list[int]) -> list[int]:
    """Some may be zero, but not all."""
    drawn = [dice.between(0, amounts.most) for _ in range(count)]
    own = [drawn[line] for line in lines]
    return own if any(own) else [1, *own[1:]]


def balance(lighter: list[int], heavier: list[int], most: int) -> None:
    lighter[-1] = min(most, lighter[-1] + sum(heavier) - sum(lighter))
    for line in reversed(range(len(heavier))):
        heavier[line] -= min(heavier[line], sum(heavier) - sum(lighter))


def northwest_corner(supplies: list[int], demands: list[int]) -> set[Cell]:
    """The cells of one feasible plan."""
    row = column = 0
    used = {(row, column)}
    while (row, column) != (len(supplies) - 1, len(demands) - 1):
        is_row_spent = sum(supplies[:row + 1]) <= sum(demands[:column + 1])
        if column == len(demands) - 1 or (is_row_spent and row < len(supplies) - 1):
            row += 1
        else:
            column += 1
        used.add((row, column))
    return used


def cells(dice: Dice, limits: Limits, height: int, width: int, volume: int) -> list[list[tuple[float, bool]]]:
    """Each cell's cost, and whether it is one to forbid."""
    costs = Costs.drawn(dice, limits, volume)

    def cell() -> tuple[float, bool]:
        whole = dice.between(costs.least, costs.most)
        role = dice.pick(("plain", "plain", "penalised", "forbidden"))
        return costs.value(whole, role == "penalised"), role == "forbidden"

    return [[cell() for _ in range(width)] for _ in range(height)]


def part(matrix: list[list[Any]], rows: list[int], columns: list[int]) -> list[list[Any]]:
    return [[matrix[row][column] for column in columns] for row in rows]


def forbidding(costs: list[list[tuple[float, bool]]], dice: Dice, limits: Limits, spared: set[Cell]) -> Matrix:
    """The spared cells keep the problem feasible, where it must be."""
    has_gaps = dice.one_in(2) and limits.takes("forbidden")
    if dice.one_in(2) and limits.takes("infeasible"):
        spared = set()
    return [[None if has_gaps and is_marked and (row, column) not in spared else cost
             for column, (cost, is_marked) in enumerate(line)] for row, line in enumerate(costs)]
