"""How fast a race grows when it is fed. Every figure is in thousands a turn."""

from math import isqrt
from typing import NamedTuple

from empire.rules.conditions import ColonyConditions
from empire.rules.memo import remembered
from empire.rules.rounding import round_down


class Gain(NamedTuple):
    basic: int
    housing_percent: int
    natural: int
    """The basic growth with every percentage applied."""
    cloning: int


NO_GAIN = Gain(0, 0, 0, 0)


def basic_growth(colonists: int, free_space: int, capacity: int) -> int:
    """Growth before any bonus. It peaks on a half-full planet."""
    return isqrt(2000 * colonists * free_space // capacity)


def gain(conditions: ColonyConditions, race: str, of_race: int, colonists: int, housing_pp: int) -> Gain:
    profile = conditions.profile(race)
    free_space = profile.capacity - colonists
    if free_space <= 0 or not profile.race.playable:
        return NO_GAIN
    rules, total = conditions.empire.rules, conditions.total
    housed = colonists if rules.switches.housing_divides_by_all else of_race
    housing = rules.constants.housing_percent_per_pp * housing_pp // housed
    percent = 100 + profile.race.growth + total["medicine_percent"] + total["growth_percent"] + housing
    cloning = total["cloning"] * of_race // colonists if rules.switches.cloning_is_shared else total["cloning"]
    return _gain(basic_growth(of_race, free_space, profile.capacity), housing, percent, cloning)


@remembered
def _gain(basic: int, housing: int, percent: int, cloning: int) -> Gain:
    return Gain(basic, housing, round_down(basic * percent, 100), cloning)
