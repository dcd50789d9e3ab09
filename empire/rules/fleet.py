"""An empire's ships, wherever they are, and the command points that keep them for nothing."""

from collections.abc import Iterator
from typing import NamedTuple

from empire.model.ruleset import Ship
from empire.model.state import Colony, Settler, State
from empire.model.world import Vessel
from empire.rules import formulas, leaders
from empire.rules.empire import EmpireConditions


class Berth(NamedTuple):
    """One ship or colony base, and where the state keeps it."""

    item: str
    system: int
    arrives: int
    """The turn in which it gets, or got, there."""
    busy: bool
    """Whether it has been sent to found a colony or an outpost."""
    holder: Colony | Settler | Vessel


def berths(state: State) -> Iterator[Berth]:
    for colony in state.colonies.values():
        for item in colony.ships:
            yield Berth(item, colony.planet.system, 0, False, colony)
    for vessel in state.world.fleet:
        yield Berth(vessel.item, vessel.system, vessel.arrives, vessel.places is not None, vessel)
    for settler in state.settlers:
        system = settler.system if settler.planet is None else state.galaxy.planets[settler.planet].system
        yield Berth(settler.item, system, settler.arrives, settler.planet is not None, settler)


def roaming(state: State) -> list[Ship]:
    """The ships that are at no colony."""
    ships = state.rules.ships
    away: tuple[Settler | Vessel, ...] = (*state.settlers, *state.world.fleet)
    return [ships[each.item] for each in away if each.item in ships]


def command_limit(state: State, empire: EmpireConditions, building_points: int, orbital_bases: int) -> int:
    constants = state.rules.constants
    points = constants.command_points + leaders.best_bonus(state, "empire_command")
    points += building_points + orbital_bases * empire.arsenal["command_per_base"]
    if "warlord" in empire.owner.traits:
        points += constants.warlord_command_points * len(state.colonies)
    return formulas.command_limit(points, empire.government.command_percent)
