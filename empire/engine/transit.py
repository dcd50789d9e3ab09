"""Moving colonists. A trip is a SimPy event that fires in phase 4 of its last turn."""

from dataclasses import replace
from functools import partial

from empire.engine import population, standing
from empire.engine.clock import Tick
from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import counted, words
from empire.model.orders import Move
from empire.model.ruleset import Job
from empire.model.state import JOBS, Colony, State, Trip
from empire.rules import people, travel
from empire.rules.formulas import WHOLE


def move(turn: CurrentTurn, order: Move) -> None:
    state = turn.state
    if order.keep is not None and any(standing.is_awaited(state, name) for name in (order.origin, order.to)):
        return
    origin, destination = turn.colony(order.origin), turn.colony(order.to)
    if origin is destination:
        raise Refused(f"the colonists are already on {origin.name}")
    blockaded, plagued = origin.planet.system in state.blockades, "plague" in turn.book.conditions(origin).events
    if order.keep is not None and (blockaded or plagued):
        return
    if blockaded:
        raise Refused(f"{origin.name} is blockaded")
    if plagued:
        raise Refused(f"nobody leaves {origin.name} while it has the plague")
    local = origin.planet.system == destination.planet.system
    if order.keep is None:
        passengers = _passengers(state, origin, order)
        _check_transport(turn, destination, passengers, local=local)
    else:
        passengers = _able(state, origin, order)[: max(0, min(order.count, origin.colonists - order.keep))]
        while passengers and not _can_take(turn, destination, passengers, local=local):
            passengers.pop()

    here, there = (state.galaxy.systems[colony.planet.system] for colony in (origin, destination))
    turns = travel.trip_turns(turn.book.empire, here, there)
    for race, job in passengers:
        state.trips_made += 1
        landing_job = order.landing_job if order.landing_job and state.rules.races[race].playable else job
        trip = Trip(state.trips_made, race, landing_job, origin.id, destination.id, state.turn, state.turn + turns - 1)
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


def _able(state: State, origin: Colony, order: Move) -> list[tuple[str, Job]]:
    """Who could go, of those that the order means: the owner's race first and androids last, and non-farmers first."""
    races = state.rules.races
    able: list[tuple[str, Job]] = []
    for group in sorted(origin.groups, key=lambda group: (group.race != state.race, not races[group.race].playable)):
        if order.race in (None, group.race) and not group.conquered and "native" not in races[group.race].traits:
            able += [(group.race, job) for job in people.leaving_order(group) if order.job in (None, job)]
    return able


def _passengers(state: State, origin: Colony, order: Move) -> list[tuple[str, Job]]:
    if order.count >= origin.colonists:
        raise Refused(f"{origin.name} has {counted(origin.colonists, 'colonist')}, and one must stay")
    able = _able(state, origin, order)
    if len(able) >= order.count:
        return able[: order.count]
    who = f"{words(order.race) + ' ' if order.race else ''}{order.job or 'colonist'}"
    meant = sum(
        group.jobs[JOBS.index(order.job)] if order.job else group.size
        for group in origin.groups
        if order.race in (None, group.race)
    )
    if meant >= order.count:
        raise Refused(f"{origin.name} cannot spare {counted(order.count, who)}; natives and the conquered never move")
    hint = "; job says who leaves, and landing_job what they do on landing" if order.job else ""
    raise Refused(f"{origin.name} has {counted(meant, who)}{hint}")


def _check_transport(turn: CurrentTurn, destination: Colony, passengers: list[tuple[str, Job]], *, local: bool) -> None:
    if local:
        _check_room(turn, destination, passengers)
    else:
        _check_freighters(turn, len(passengers))


def _can_take(turn: CurrentTurn, destination: Colony, passengers: list[tuple[str, Job]], *, local: bool) -> bool:
    """Whether they can travel on freighters that food can spare, and will find room beside those under way."""
    inbound = [(trip.race, trip.job) for trip in turn.state.trips.values() if trip.destination == destination.id]
    try:
        _check_transport(turn, destination, passengers, local=local)
        _check_room(turn, destination, inbound + passengers)
    except Refused:
        return False
    state = turn.state
    free = state.freighters - travel.freighters_with_colonists(state)
    starves = not local and free - len(passengers) * state.rules.constants.freighters_per_colonist < _lifeline(turn)
    return not starves and destination.planet.system not in state.blockades


def _lifeline(turn: CurrentTurn) -> int:
    """The food that freighters would have to carry even if everyone farmed."""
    food = 0
    for colony in turn.state.colonies.values():
        sheet = turn.book.sheet(colony)
        if sheet.surplus < 0 and not sheet.conditions.blockaded:
            profiles = [(group, sheet.conditions.profile(group.race, group.conquered)) for group in colony.groups]
            more = sum((g.size - g.farmers) * each.farmer.each for g, each in profiles if each.race.playable)
            food += max(0, -sheet.surplus - more // WHOLE)
    return food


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
