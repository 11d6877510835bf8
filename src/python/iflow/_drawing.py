"""Draws a problem's numbers for Hypothesis.

Each choice is an integer, and 0 is the plainest. A choice is made even where it has no effect, so that the shrinker can
change one without shifting the meaning of those after it.
"""
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

from ._limits import Limits

Option = TypeVar("Option")

# Narrow ranges make ties and zeros.
SPREADS = (2, 9, 100, 10**4)
LARGE_AMOUNTS = (10**6, 2**31 - 1, 10**13)
# Round numbers that users write for "never", and the ends of the number types.
PENALTIES = (10**3, 10**6, 2**24, 10**9, 2**31 - 1, 10**12, 10**15, 2**53, 10**18)
COST_DIVISORS = (1, 1, 10, 3, 2**20, 10**9)


@cache
def integers(least: int, most: int) -> Any:
    return import_module("hypothesis.strategies").integers(least, most)


class Dice:
    """Hypothesis's `draw`, for integers."""

    def __init__(self, draw: Any) -> None:
        self.draw = draw

    def between(self, least: int, most: int) -> int:
        return int(self.draw(integers(least, most)))

    def pick(self, options: Sequence[Option]) -> Option:
        return options[self.between(0, len(options) - 1)]

    def one_in(self, count: int) -> bool:
        return self.between(0, count - 1) == count - 1


@dataclass(frozen=True)
class Amounts:
    """A problem's amounts are whole numbers up to `most`, all over one divisor."""
    most: int
    divisor: int

    @staticmethod
    def drawn(dice: Dice, limits: Limits, count: int) -> "Amounts":
        """The sum of `count` of them fits 32 bits, unless big amounts are allowed."""
        ceiling = min(limits.max_amount, 10**13 if limits.takes("big-amounts") else (2**31 - 1) // count)
        divisors = [1]
        if limits.takes("fractions"):
            divisors += [2, 64]
        if limits.takes("decimal-amounts"):
            divisors += [3, 10, 7]
        most = dice.pick(SPREADS + SPREADS + LARGE_AMOUNTS)
        return Amounts(int(min(most, ceiling)), dice.pick(divisors))

    @property
    def are_rounded(self) -> bool:
        return self.divisor.bit_count() > 1

    def value(self, whole: int) -> float:
        return whole if self.divisor == 1 else whole / self.divisor


@dataclass(frozen=True)
class Costs:
    """A problem's costs are small whole numbers over one divisor, and some have a penalty added."""
    least: int
    most: int
    divisor: int
    penalty: int

    @staticmethod
    def drawn(dice: Dice, limits: Limits, volume: int) -> "Costs":
        """With integers, a total over `volume` units is exact as a double, unless big totals are allowed."""
        ceiling = limits.max_cost
        if limits.integers and not limits.takes("big-totals"):
            ceiling = min(ceiling, 2**53 // volume)
        # Past 2^53, rounding to a double could carry a cost over a limit that is no double itself.
        if ceiling > 2**53:
            ceiling = ceiling * (1 - 2**-50)
        most = int(min(dice.pick(SPREADS), ceiling))
        is_signed = dice.one_in(3) and limits.takes("negative-costs")
        divisor = dice.pick(COST_DIVISORS)
        has_penalties = dice.one_in(2)
        penalty = int(min(dice.pick(PENALTIES), ceiling - most))
        return Costs(-most if is_signed else 0, most, 1 if limits.integers else divisor, penalty * has_penalties)

    def value(self, whole: int, is_penalised: bool) -> float:
        plain = whole if self.divisor == 1 else whole / self.divisor
        return plain + self.penalty * is_penalised
