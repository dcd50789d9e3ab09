"""The stars, and the planets that are still to be had."""

from functools import cache

from empire.model.state import UNITS_PER_PARSEC, Colony, Planet, State
from empire.reports.screen_types import FreePlanet, StarSystem
from empire.rules import reach
from empire.rules.conditions import ColonyConditions
from empire.rules.workbook import Workbook


def systems(state: State) -> list[StarSystem]:
    stars, reachable = state.galaxy.systems, reach.systems_in_range(state)
    outposts = {each.system for each in state.world.outposts}
    held = reach.held_systems(state)
    return [
        {
            "name": system.name,
            "x": round(system.x / UNITS_PER_PARSEC, 2),
            "y": round(system.y / UNITS_PER_PARSEC, 2),
            "star": system.star,
            "guard": state.world.guards.get(system.id),
            "wormhole": None if system.wormhole is None else stars[system.wormhole].name,
            "outpost": system.id in outposts,
            "in_range": system.id in reachable,
            "blockaded": system.id in state.blockades,
            "explored": system.explored or system.id in held,
            "allied": system.allied,
            "other_bodies": system.other_bodies,
        }
        for system in stars
    ]


def unsettled(book: Workbook, planet: Planet) -> ColonyConditions:
    """What the first settlers would find."""
    colony = Colony(id=planet.id, planet=planet, rank=0, climate=planet.climate, groups=())
    return ColonyConditions(book.empire, colony, blockaded=False, mixed=False)


def free_planets(book: Workbook, turn: int) -> list[FreePlanet]:
    state = book.state
    ready = {s.system for s in state.settlers if s.item in state.rules.ships and s.planet is None and s.arrives <= turn}

    @cache
    def way_to(system: int) -> tuple[str | None, int | None]:
        if reason := reach.obstacle(state, system):
            return reason, None
        voyages = (reach.voyage_turns(state, book.empire, origin, system) for origin in ready)
        return None, min((turns for turns in voyages if turns is not None), default=None)

    def described(planet: Planet) -> FreePlanet:
        reason, turns = way_to(planet.system)
        return {
            "name": planet.name,
            "system": state.galaxy.systems[planet.system].name,
            "size": planet.size,
            "climate": planet.climate,
            "minerals": planet.minerals,
            "gravity": planet.gravity,
            "special": planet.special,
            "capacity": unsettled(book, planet).capacity(state.race),
            "can_settle": reason is None,
            "reason": reason,
            "turns": turns,
        }

    return [described(state.galaxy.planets[id_]) for id_ in sorted(state.free_planets)]
