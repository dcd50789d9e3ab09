"""A colony's revenue and upkeep. Each bonus is rounded by itself."""

from typing import NamedTuple

from empire.rules import formulas
from empire.rules.conditions import ColonyConditions
from empire.rules.equipment import Purse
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


@remembered
def takings(purse: Purse, taxpayers: int) -> Takings:
    population = formulas.head_money(taxpayers, purse.quarters_each)
    base = population + purse.deposits
    bonuses = tuple(formulas.income_bonus(base, percent) for percent in purse.percents)
    goodwill, advice = formulas.goodwill(population, purse.morale), formulas.goodwill(base, purse.financial_percent)
    return Takings(population, purse.deposits, bonuses, goodwill, advice, base + sum(bonuses) + goodwill + advice)


def replicator_bill(conditions: ColonyConditions, replicated: int) -> int:
    rules = conditions.empire.rules
    return replicated * rules.constants.bc_per_replicated_food if rules.switches.replicated_food_costs_money else 0


def upkeep(conditions: ColonyConditions, replicated: int) -> int:
    """With the bill for replicated food, which the climate raises too."""
    bill = conditions.equipment.upkeep + replicator_bill(conditions, replicated)
    return formulas.upkeep(bill, conditions.empire.rules.climates[conditions.climate].upkeep_percent)
