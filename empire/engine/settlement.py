"""Colony bases and colony ships, from the order to the new colony."""

from functools import partial

from empire.engine.clock import Tick
from empire.engine.construction import without
from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import words
from empire.model.orders import Settle
from empire.model.ruleset import NATIVE
from empire.model.state import Colony, Group, Planet, Settler
from empire.rules import people, travel


def settle(turn: CurrentTurn, order: Settle) -> None:
    """Send a colony base that waits in the planet's system, or else the nearest colony ship."""
    state, systems = turn.state, turn.state.galaxy.systems
    planet = state.galaxy.planet_named[order.planet]
    if planet.id not in state.free_planets:
        raise Refused(f"{planet.name} is not free")
    ready = [
        settler
        for settler in state.settlers
        if settler.planet is None and (settler.item in state.rules.ships or settler.system == planet.system)
    ]
    if not ready:
        raise Refused(f"no colony ship is ready, and no colony base in {systems[planet.system].name}")
    goal = systems[planet.system]
    chosen = min(ready, key=lambda each: (each.item in state.rules.ships, travel.parsecs(systems[each.system], goal)))
    turns = travel.voyage_turns(turn.book.empire, systems[chosen.system], goal)
    sent = chosen._replace(planet=planet.id, arrives=state.turn + turns - 1)
    state.settlers = (*without(state.settlers, chosen), sent)
    state.free_planets -= {planet.id}
    turn.book.system_changed(planet.system)
    due = f", due in turn {sent.arrives}" if turns > 1 else ""
    message = f"A {words(sent.item)} set out for {planet.name}{due}."
    turn.log("settlers_departed", planet.id, message, item=sent.item, arrival_turn=sent.arrives)
    schedule_landing(turn, sent)


def schedule_landing(turn: CurrentTurn, settler: Settler) -> None:
    if settler.planet is not None:
        planet = turn.state.galaxy.planets[settler.planet]
        turn.schedule(settler.arrives, Tick.SETTLERS_LAND, partial(_land, turn, settler, planet))


def disband(turn: CurrentTurn, settler: Settler) -> None:
    """The settler is gone, and the planet that it was bound for is free again."""
    state = turn.state
    state.settlers = without(state.settlers, settler)
    turn.book.empire_changed()
    if settler.planet is not None and settler.planet not in state.colonies:
        state.free_planets |= {settler.planet}
        turn.book.system_changed(state.galaxy.planets[settler.planet].system)


def _land(turn: CurrentTurn, settler: Settler, planet: Planet) -> None:
    state = turn.state
    if settler not in state.settlers:  # It was given up on the way.
        return
    disband(turn, settler)
    if planet.id in state.colonies or planet.system in state.blockades:
        state.settlers += (Settler(settler.item, planet.system),)
        cause = "already ours" if planet.id in state.colonies else "blockaded"
        message = f"The {words(settler.item)} did not land, because {planet.name} was {cause}."
        turn.log("settlers_turned_back", planet.id, message, item=settler.item)
        return
    colony = establish(turn, planet, (Group(state.race, False, workers=1),))
    job = people.founder_job(state, turn.book.conditions(colony))
    colony.groups = ()
    colony.add(state.race, job)
    message = f"A {words(settler.item)} founded {planet.name}."
    if planet.special and state.rules.specials[planet.special].natives:
        colony.add(NATIVE, "farmer", state.rules.constants.natives_on_a_planet)
        message += " Its natives joined the colony."
    turn.log("colony_founded", planet.id, message, item=settler.item, colonists=colony.colonists)


def establish(turn: CurrentTurn, planet: Planet, groups: tuple[Group, ...]) -> Colony:
    """Put a new colony at the end of the list. Its process starts before the battles."""
    colonies = turn.state.colonies
    rank = colonies[next(reversed(colonies))].rank + 1 if colonies else 0
    colony = colonies[planet.id] = Colony(id=planet.id, planet=planet, rank=rank, climate=planet.climate, groups=groups)
    turn.state.free_planets -= {planet.id}
    turn.book.system_changed(planet.system)
    turn.newcomers.append(colony)
    return colony
