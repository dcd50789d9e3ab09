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


NO_GAIN = Gain(0, 0, 0, 0)


def gain(
    conditions: ColonyConditions, race: str, of_race: int, colonists: int, housing_pp: int, difficulty: int = 0
) -> Gain:
    profile = conditions.profile(race)
    free_space = profile.capacity - colonists
    if free_space <= 0 or not profile.race.playable:
        return NO_GAIN
    rules, total = conditions.empire.rules, conditions.total
    housed = colonists if rules.switches.housing_divides_by_all else of_race
    housing = formulas.housing_percent(housing_pp, housed, rules.constants.housing_percent_per_pp)
    percent = 100 + profile.race.growth + total["medicine_percent"] + total["growth_percent"] + housing + difficulty
    cloning = total["cloning"] * of_race // colonists if rules.switches.cloning_is_shared else total["cloning"]
    basic = formulas.basic_growth(of_race, free_space, profile.capacity, rules.constants.growth_factor)
    return _gain(basic, housing, percent, cloning)


@remembered
def _gain(basic: int, housing: int, percent: int, cloning: int) -> Gain:
    return Gain(basic, housing, formulas.natural_growth(basic, percent), cloning)
