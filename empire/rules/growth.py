"""How fast a race grows when it is fed. Every figure is in thousands a turn."""

from typing import NamedTuple

from empire.rules import formulas
from empire.rules.conditions import ColonyConditions
from empire.rules.memo import remembered


class Gain(NamedTuple):
    basic: int
    housing_percent: int
    natural: int
    """The basic growth with every percentage applied."""
    cloning: int
    total: int


NO_GAIN = Gain(0, 0, 0, 0, 0)


def gain(
    conditions: ColonyConditions, race: str, of_race: int, colonists: int, housing_pp: int, difficulty: int = 0
) -> Gain:
    profile = conditions.profile(race)
    if profile.capacity <= colonists or not profile.race.playable:
        return NO_GAIN
    rules, equipment = conditions.empire.rules, conditions.equipment
    housing, cloning = 0, equipment.cloning
    if housing_pp:
        housed = colonists if rules.switches.housing_divides_by_all else of_race
        housing = formulas.housing_percent(housing_pp, housed, rules.constants.housing_percent_per_pp)
    if cloning and rules.switches.cloning_is_shared:
        cloning = cloning * of_race // colonists
    percent = 100 + profile.race.growth + equipment.growth_percent + difficulty
    return _gain(of_race, colonists, profile.capacity, rules.constants.growth_factor, percent, housing, cloning)


@remembered
def _gain(of_race: int, colonists: int, capacity: int, factor: int, percent: int, housing: int, cloning: int) -> Gain:
    basic = formulas.basic_growth(of_race, capacity - colonists, capacity, factor)
    natural = formulas.natural_growth(basic, percent + housing)
    return Gain(basic, housing, natural, cloning, natural + cloning)
