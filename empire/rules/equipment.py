"""What a colony's buildings, deposits, leader and random events add up to."""

from typing import NamedTuple

from empire.model.effects import Effects, Source
from empire.model.names import title
from empire.model.state import Colony
from empire.rules.empire import EmpireConditions
from empire.rules.morale import morale_terms

_MOST_REMEMBERED = 4096


class Equipment(NamedTuple):
    buildings: list[str]
    effects: Effects
    morale_terms: list[tuple[str, int]]
    morale: int
    income_percents: tuple[int, ...]
    upkeep: int
    """Before the climate's share."""


def equipment_of(empire: EmpireConditions, colony: Colony, events: tuple[str, ...], *, mixed: bool) -> Equipment:
    """Colonies are built up in much the same order, so most find that another has been just so before."""
    planet, known = colony.planet, empire.equipment
    leadership = empire.effects_in(planet.system)
    key = (colony.buildings, planet.minerals, planet.special, leadership, events, mixed, colony.fixed_morale)
    if key not in known:
        if len(known) >= _MOST_REMEMBERED:
            known.clear()
        buildings = sorted(colony.buildings)
        effects = Effects(_sources(empire, colony, buildings, events), leadership)
        morale = morale_terms(empire, effects, mixed=mixed, fixed=colony.fixed_morale)
        percents = tuple([percent for _, percent in effects.terms("income_percent")])
        upkeep = sum([empire.rules.buildings[name].upkeep for name in buildings])
        known[key] = Equipment(buildings, effects, morale, sum([percent for _, percent in morale]), percents, upkeep)
    equipment: Equipment = known[key]
    return equipment


def _sources(empire: EmpireConditions, colony: Colony, buildings: list[str], events: tuple[str, ...]) -> list[Source]:
    rules, planet = empire.rules, colony.planet
    sources = [empire.buildings[planet.minerals][name] for name in buildings]
    if planet.special:
        sources.append(Source(title(planet.special), rules.specials[planet.special].effects))
    if "boom" in events:
        sources.append(Source("Population boom", {"growth_percent": rules.constants.boom_growth_percent}))
    if "plague" in events:
        sources.append(Source("Plague", {"growth_percent": rules.constants.plague_growth_percent}))
    return sources
