"""A colony's beginning and end."""

from empire.engine.turn import CurrentTurn
from empire.model.ruleset import NATIVE
from empire.model.state import Colony, Group, Planet
from empire.rules import people


def establish(turn: CurrentTurn, planet: Planet, groups: tuple[Group, ...]) -> Colony:
    """Put a new colony at the end of the list. Its process starts before the next phase that concerns it."""
    colonies = turn.state.colonies
    rank = colonies[next(reversed(colonies))].rank + 1 if colonies else 0
    colony = colonies[planet.id] = Colony(id=planet.id, planet=planet, rank=rank, climate=planet.climate, groups=groups)
    turn.state.free_planets -= {planet.id}
    turn.book.system_changed(planet.system)
    turn.newcomers.append(colony)
    return colony


def found(turn: CurrentTurn, planet: Planet, message: str, *, colonists: int = 1, **facts: object) -> None:
    """A colony of the owner's race. It takes in any natives, and makes barracks of an outpost."""
    state = turn.state
    colony = establish(turn, planet, (Group(state.race, False, workers=1),))
    conditions = turn.book.conditions(colony)
    colony.groups = ()
    for number in range(min(colonists, conditions.capacity(state.race))):
        colony.add(state.race, "worker" if number % 2 else people.founder_job(state, conditions))
    if planet.special and state.rules.specials[planet.special].natives:
        colony.add(NATIVE, "farmer", state.rules.constants.natives_on_a_planet)
        message += " Its natives joined the colony."
    if any(outpost.planet == planet.id for outpost in state.world.outposts):
        state.change_world(outposts=tuple(each for each in state.world.outposts if each.planet != planet.id))
        barracks = [name for name, building in state.rules.buildings.items() if building.effects.get("barracks")]
        colony.buildings = frozenset(sorted(barracks, key=lambda name: state.rules.buildings[name].cost)[:1])
        message += " The outpost became its barracks."
    turn.log("colony_founded", planet.id, message, **facts, colonists=colony.colonists)


def lose(turn: CurrentTurn, colony: Colony, message: str) -> None:
    thousands = 1000 * colony.colonists + sum(colony.spare.values())
    turn.log("colony_lost", colony.id, message, colonists=colony.colonists, thousands=thousands)
    del turn.state.colonies[colony.id]
    turn.record.lost.append(colony)
    turn.book.conditions_changed()  # It may have held the capitol.
