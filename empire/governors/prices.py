"""What money and food are worth to the empire, in production points."""

from collections.abc import Sequence
from enum import IntEnum
from typing import TypeVar

from empire.governors.workforce import Workforce
from empire.rules.formulas import WHOLE
from empire.rules.sheet import ColonySheet

T = TypeVar("T")


class Purse(IntEnum):
    EASY = 0
    TIGHT = 1
    """The empire runs at a loss that it cannot bear for long, or only pays its way by taxes."""
    EMPTY = 2
    """The money is about to run out, and taxes can do no more."""


BC_WORTH = {Purse.EASY: 0.8, Purse.TIGHT: 1.5, Purse.EMPTY: 4.0}
"""Spare money buys production at 2 BC a point, and time with it. Missing money has to be taxed out of production."""
FAMINE = 2.0
"""Food that no farmer is left to grow is worth this many colonists' work."""
FOOD_MARGIN = (0.9, 1.3)
"""Food is priced by what it takes to grow this part of today's need: the last of it, and what births will add."""
HORIZON = 24
"""A return that is this many turns away counts half."""
_STRIDE = 7919
"""A prime, so that a sample falls in with no pattern in the list."""


def discounted(rate: float, left: float, pace: float) -> float:
    """Half-finished work returns nothing, so what can be finished soon comes first."""
    return rate / (1 + max(0, left) / max(1, pace) / HORIZON)


def sample(among: Sequence[T], size: int) -> Sequence[T]:
    return among if len(among) <= size else [among[n * _STRIDE % len(among)] for n in range(size)]


def food_market(sheets: Sequence[ColonySheet]) -> tuple[float, bool]:
    """The output that one more food costs, with the best placed farming first; and whether farmers are running out."""
    need = grown = work = 0.0
    fields = []
    for sheet in sheets:
        crew = Workforce(sheet)
        need += sheet.food_need
        grown += sheet.conditions.total["food"] + crew.fixed_harvest / WHOLE
        work += crew.other_output / WHOLE / len(sheets)
        if crew.harvest:
            fields.append((crew.other_output / crew.harvest, (crew.hands - crew.least_workers) * crew.harvest / WHOLE))
    if not need:
        return 0, False
    low, high = (share * need for share in FOOD_MARGIN)
    spent = 0.0
    for cost, food in sorted(fields):
        spent += cost * max(0, min(high, grown + food) - max(low, grown))
        grown += food
    spent += FAMINE * work * max(0, high - max(low, grown))
    return spent / (high - low), grown < high
