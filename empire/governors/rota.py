"""A large empire's colonies take turns to be reviewed. Like ones come up together, and share one plan."""

from collections.abc import Hashable, Iterable
from zlib import crc32

from empire.model.ruleset import TRADE_GOODS
from empire.model.state import Colony
from empire.rules.sheet import ColonySheet

LARGE = 40
"""From this many colonies up they take turns, about a dozen in a turn."""
LONGEST_ROUND = 20


def round_of(colonies: int) -> int:
    """The turns that it takes to review them all."""
    return 1 if colonies < LARGE else min(LONGEST_ROUND, colonies // 12)


def rota(colonies: Iterable[Colony], turns: int) -> list[list[int]]:
    """The ids for each turn of a round. A colony's place depends on its planet alone, so no newcomer delays it."""
    places: list[list[int]] = [[] for _ in range(turns)]
    for colony in colonies:
        planet = colony.planet
        places[crc32(f"{planet.size} {planet.minerals} {planet.gravity}".encode()) % turns].append(colony.id)
    return places


def likeness(colony: Colony, sheet: ColonySheet) -> Hashable:
    """Equal for colonies that are best served by the same buildings.

    One that is busy need only be roughly like another, since it will be looked at again. One that is idle may not be,
    so the plan that it shares must be just what its own would have been.
    """
    planet, conditions = colony.planet, sheet.conditions
    site = planet.size, planet.minerals, planet.gravity, planet.special, colony.climate
    works = colony.buildings, colony.queue, colony.pins
    if sheet.item != TRADE_GOODS:
        return site, works, sheet.colonists < sheet.capacity, sheet.jobs[0] > 0, sheet.groups[0].race
    leadership = conditions.empire.effects_in(planet.system)
    fixed = colony.fixed_capacity, colony.fixed_morale, colony.terraformed
    return site, works, sheet.groups, leadership, conditions.blockaded, conditions.events, fixed
