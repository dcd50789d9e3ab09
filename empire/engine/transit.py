"""Moving colonists. A trip is a SimPy event that fires in phase 4 of its last turn."""

from dataclasses import replace
from functools import partial

from empire.engine import population
from empire.engine.clock import Tick
from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import counted, words
from empire.model.orders import Move
from empire.model.ruleset import Job
from empire.model.state import Colony, State, Trip
from empire.rules import people, travel


def move(turn: CurrentTurn, order: Move) -> None:
    state = turn.state
    origin, destination = turn.colony(order.origin), turn.colony(order.to)
    if origin is destination:
        raise Refused(f"the colonists are already on {origin.name}")
    if origin.planet.system in state.blockades:
        raise Refused(f"{origin.name} is blockaded")
    passengers = _passengers(state, origin, order)
    local = origin.planet.system == destination.planet.system
    if local:
        _check_room(turn, destination, passengers)
    else:
        _check_freighters(turn, order.count)

    here, there = (state.galaxy.systems[colony.planet.system] for colony in (origin, destination))
    turns = travel.trip_turns(turn.book.empire, here, there)
    for race, job in passengers:
        state.trips_made += 1
        trip = Trip(state.trips_made, race, job, origin.id, destination.id, state.turn, state.turn + turns - 1)
        state.trips[trip.id] = trip
        origin.add(race, job, -1)
        turn.book.colony_changed(origin)
        turn.record.trips.append((trip, "under_way"))
        message = f"{population.one(race, job)} left {origin.name} for {destination.name}"
        message += "." if local else f", due in turn {trip.arrives}."
        turn.log("colonist_departed", origin.id, message, **_facts(state, trip))
        if local:
            _land(turn, trip)
        else:
            schedule_landing(turn, trip)


def _passengers(state: State, origin: Colony, order: Move) -> list[tuple[str, Job]]:
    """Who goes, unless the order says otherwise: the owner's race first and androids last, and non-farmers first."""
    if order.count >= origin.colonists:
        raise Refused(f"{origin.name} has {counted(origin.colonists, 'colonist')}, and one must stay")
    races = state.rules.races
    passengers: list[tuple[str, Job]] = []
    for group in sorted(origin.groups, key=lambda group: (group.race != state.race, not races[group.race].playable)):
        if order.race in (None, group.race) and not group.conquered and "native" not in races[group.race].traits:
            passengers += [(group.race, job) for job in people.leaving_order(group) if order.job in (None, job)]
    if len(passengers) < order.count:
        who = f"{words(order.race) + ' ' if order.race else ''}{order.job or 'colonist'}"
        raise Refused(f"{origin.name} cannot spare {counted(order.count, who)}; natives and the conquered never move")
    return passengers[: order.count]


def _check_room(turn: CurrentTurn, destination: Colony, passengers: list[tuple[str, Job]]) -> None:
    trial = replace(destination)
    for race, job in passengers:
        if not people.has_room(turn.book.work_out(trial), race):
            raise Refused(f"{destination.name} has no room for {counted(len(passengers), 'more colonist')}")
        trial.add(race, job)


def _check_freighters(turn: CurrentTurn, count: int) -> None:
    state, constants = turn.state, turn.state.rules.constants
    needed, free = count * constants.freighters_per_colonist, state.freighters - travel.freighters_with_colonists(state)
    if needed > free:
        raise Refused(f"it takes {needed} freighters, and {free} are free")
    if state.rules.switches.limit_colonists_under_way and len(state.trips) + count > constants.most_colonists_under_way:
        raise Refused(f"at most {constants.most_colonists_under_way} colonists can be under way")


def schedule_landing(turn: CurrentTurn, trip: Trip) -> None:
    turn.schedule(trip.arrives, Tick.COLONISTS_LAND, partial(_land, turn, trip))


def _land(turn: CurrentTurn, trip: Trip) -> None:
    state = turn.state
    del state.trips[trip.id]
    turn.book.empire_changed()
    origin, destination = (state.galaxy.planets[id_].name for id_ in (trip.origin, trip.destination))
    colony = state.colonies.get(trip.destination)
    if colony is None:
        cause = "no longer ours"
    elif colony.planet.system in state.blockades:
        cause = "blockaded"
    elif not people.has_room(turn.book.sheet(colony), trip.race):
        cause = "full"
    else:
        idle = trip.job == "farmer" and not turn.book.conditions(colony).farmable
        job = "scientist" if idle and state.rules.races[trip.race].playable else trip.job
        colony.add(trip.race, job)
        turn.book.colony_changed(colony)
        turn.record.trips.append((trip, "arrived"))
        message = f"{population.one(trip.race, job)} from {origin} landed on {destination}."
        turn.log("colonist_arrived", colony.id, message, **_facts(state, trip) | {"job": job})
        return
    turn.record.trips.append((trip, "lost"))
    message = f"{population.one(trip.race, trip.job)} from {origin} was lost, because {destination} was {cause}."
    turn.log("colonist_lost", trip.destination, message, **_facts(state, trip), cause=cause)


def _facts(state: State, trip: Trip) -> dict[str, object]:
    """Named like the columns of `transit_history`."""
    planets = state.galaxy.planets
    ends = {"origin": planets[trip.origin].name, "destination": planets[trip.destination].name}
    return {"race": trip.race, "job": trip.job, **ends, "arrival_turn": trip.arrives}
