"""How many colonists a planet holds."""

from functools import partial
from typing import NamedTuple

from empire.model.ruleset import Race, Ruleset
from empire.rules import formulas
from empire.rules.memo import remembered


class Room(NamedTuple):
    """The parts of one race's capacity."""

    planet: int
    aquatic: int
    tolerant: int
    subterranean: int
    bonus: int


def felt_climate(rules: Ruleset, race: Race, climate: str) -> str:
    """To an aquatic race a wet world is better than it is."""
    return (rules.climates[climate].aquatic_as or climate) if "aquatic" in race.traits else climate


def room(rules: Ruleset, race: Race, size: str, climate: str, bonus: int) -> Room:
    plain = rules.climates[climate].capacity_percent
    felt = endured = rules.climates[felt_climate(rules, race, climate)].capacity_percent
    if "tolerant" in race.traits or "android" in race.traits:
        endured = formulas.endured_percent(felt, rules.constants.tolerant_capacity_percent)
    caves = rules.subterranean_room_of(size) if "subterranean" in race.traits else 0
    return _room(rules.capacity_of(size), plain, felt, endured, caves, bonus)


@remembered
def _room(capacity: int, plain: int, felt: int, endured: int, caves: int, bonus: int) -> Room:
    holds = partial(formulas.planet_room, capacity)
    return Room(holds(plain), holds(felt) - holds(plain), holds(endured) - holds(felt), caves, bonus)
