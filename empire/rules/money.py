"""A colony's revenue and upkeep. Each bonus is rounded by itself."""

from typing import NamedTuple

from empire.rules import formulas
from empire.rules.conditions import ColonyConditions
from empire.rules.memo import remembered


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
    total, population = conditions.total, formulas.head_money(taxpayers, conditions.empire.money_quarters)
    return _takings(
        population, total["income"], conditions.income_percents, conditions.morale, total["financial_percent"]
    )


@remembered
def _takings(population: int, deposits: int, percents: tuple[int, ...], morale: int, financial: int) -> Takings:
    base = population + deposits
    bonuses = tuple(formulas.income_bonus(base, percent) for percent in percents)
    goodwill, advice = formulas.goodwill(population, morale), formulas.goodwill(base, financial)
    return Takings(population, deposits, bonuses, goodwill, advice, base + sum(bonuses) + goodwill + advice)


def trade_goods(conditions: ColonyConditions, pp: int) -> int:
    return formulas.trade_goods(pp, conditions.empire.trade_goods_percent)


def replicator_bill(conditions: ColonyConditions, replicated: int) -> int:
    rules = conditions.empire.rules
    return replicated * rules.constants.bc_per_replicated_food if rules.switches.replicated_food_costs_money else 0


def upkeep(conditions: ColonyConditions, replicated: int) -> int:
    climate = conditions.empire.rules.climates[conditions.climate]
    return formulas.upkeep(conditions.base_upkeep + replicator_bill(conditions, replicated), climate.upkeep_percent)
