"""A colony's revenue and upkeep. Each bonus is rounded by itself."""

from typing import NamedTuple

from empire.rules.rounding import round_down, round_nearest, round_up
from empire.rules.setting import Setting


class Takings(NamedTuple):
    """The parts of a colony's revenue, in BC."""

    population: int
    deposits: int
    bonuses: list[int]
    """One for each of the setting's income bonuses."""
    morale: int
    financial: int
    tax: int
    trade_goods: int

    @property
    def total(self) -> int:
        population, deposits, bonuses, morale, financial, tax, trade_goods = self
        return population + deposits + sum(bonuses) + morale + financial + tax + trade_goods


def takings(setting: Setting, taxpayers: int, tax: int, goods_pp: int) -> Takings:
    owner = setting.realm.owner
    population = round_nearest(taxpayers * (2 + owner.money_halves), 2)
    deposits = setting.total["income"]
    base = population + deposits
    return Takings(
        population,
        deposits,
        [round_down(base * percent, 100) for _, percent in setting.income_bonuses],
        round_nearest(population * setting.morale, 100),
        round_nearest(base * setting.total["financial_percent"], 100),
        tax,
        goods_pp if "fantastic_traders" in owner.traits else round_up(goods_pp, 2),
    )


def replicator_bill(setting: Setting, replicated: int) -> int:
    return replicated if setting.realm.rules.switches.replicated_food_costs_money else 0


def upkeep(setting: Setting, replicated: int) -> int:
    climate = setting.realm.rules.climates[setting.climate]
    return round_nearest((setting.base_upkeep + replicator_bill(setting, replicated)) * climate.upkeep_percent, 100)
