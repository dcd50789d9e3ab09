"""A colony's revenue and upkeep. Each bonus is rounded by itself."""

from typing import NamedTuple

from empire.rules.conditions import ColonyConditions
from empire.rules.memo import remembered
from empire.rules.rounding import round_down, round_nearest, round_up


class Takings(NamedTuple):
    """The parts of a colony's revenue that do not come from production, in BC."""

    population: int
    deposits: int
    bonuses: tuple[int, ...]
    """One for each of the colony's income bonuses."""
    morale: int
    financial: int
    total: int


def takings(conditions: ColonyConditions, taxpayers: int) -> Takings:
    total, halves = conditions.total, taxpayers * (2 + conditions.empire.owner.money_halves)
    return _takings(halves, total["income"], conditions.income_percents, conditions.morale, total["financial_percent"])


@remembered
def _takings(halves: int, deposits: int, percents: tuple[int, ...], morale: int, financial: int) -> Takings:
    population = round_nearest(halves, 2)
    base = population + deposits
    bonuses = tuple(round_down(base * percent, 100) for percent in percents)
    goodwill, advice = round_nearest(population * morale, 100), round_nearest(base * financial, 100)
    return Takings(population, deposits, bonuses, goodwill, advice, base + sum(bonuses) + goodwill + advice)


def trade_goods(conditions: ColonyConditions, pp: int) -> int:
    return pp if "fantastic_traders" in conditions.empire.owner.traits else round_up(pp, 2)


def replicator_bill(conditions: ColonyConditions, replicated: int) -> int:
    return replicated if conditions.empire.rules.switches.replicated_food_costs_money else 0


def upkeep(conditions: ColonyConditions, replicated: int) -> int:
    climate = conditions.empire.rules.climates[conditions.climate]
    return round_nearest(
        (conditions.base_upkeep + replicator_bill(conditions, replicated)) * climate.upkeep_percent, 100
    )
