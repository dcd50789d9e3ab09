"""Moving colonists. A trip is a SimPy event that fires in phase 4 of its last turn."""

from dataclasses import replace
from functools import partial

from empire.engine import population
from empire.engine.clock import Tick
from empire.engine.game import Game, Refused
from empire.model.names import counted, words
from empire.model.orders import Move
from empire.model.ruleset import Job
from empire.model.state import JOBS, Colony, Trip
from empire.rules import people, travel


def move(game: Game, order: Move) -> None:
    state = game.state
    origin, destination = game.colony(order.origin), game.colony(order.to)
    if origin.planet.system in state.blockades:
        raise Refused(f"{origin.name} is blockaded")
    race, jobs = _passengers(game, origin, order)
    local = origin.planet.system == destination.planet.system
    if not local:
        _check_freighters(game, order.count)
    elif not people.has_room(game.economy.sheet(destination), race, order.count):
        raise Refused(f"{destination.name} has no room for {counted(order.count, 'more colonist')}")

    here, there = (state.galaxy.systems[colony.planet.system] for colony in (origin, destination))
    turns = travel.trip_turns(game.economy.realm, here, there)
    for job in jobs:
        state.trips_made += 1
        trip = Trip(state.trips_made, race, job, origin.id, destination.id, state.turn, state.turn + turns - 1)
        state.trips[trip.id] = trip
        origin.add(race, job, -1)
        game.economy.colony_changed(origin)
        game.record.trips.append((trip, "under_way"))
        message = f"{population.one(race, job)} left {origin.name} for {destination.name}"
        message += "." if local else f", due in turn {trip.arrives}."
        game.log("colonist_departed", origin.id, message, race=race, job=job, to=destination.name, arrives=trip.arrives)
        if local:
            _land(game, trip)
        else:
            schedule_landing(game, trip)


def _passengers(game: Game, origin: Colony, order: Move) -> tuple[str, list[Job]]:
    """Who goes: the owner's race unless the order says otherwise, and non-farmers first."""
    state = game.state
    if order.count >= origin.colonists:
        raise Refused(f"{origin.name} has {counted(origin.colonists, 'colonist')}, and one must stay")
    free = [
        group
        for group in sorted(origin.groups, key=lambda group: group.race != state.race)
        if not group.conquered and "native" not in state.rules.races[group.race].traits
    ]
    for group in free:
        available = group.jobs[JOBS.index(order.job)] if order.job else group.size
        if order.race in (None, group.race) and available >= order.count:
            if order.job:
                return group.race, [order.job] * order.count
            left, jobs = replace(origin, groups=(group,)), []
            for _ in range(order.count):
                jobs.append(people.most_dispensable(left.groups)[1])
                left.add(group.race, jobs[-1], -1)
            return group.race, jobs
    who = f"{words(order.race) + ' ' if order.race else ''}{order.job or 'colonist'}"
    raise Refused(f"{origin.name} cannot spare {counted(order.count, who)}; natives and the conquered never move")


def _check_freighters(game: Game, count: int) -> None:
    state, constants = game.state, game.state.rules.constants
    needed, free = count * constants.freighters_per_colonist, state.freighters - travel.freighters_with_colonists(state)
    if needed > free:
        raise Refused(f"it takes {needed} freighters, and {free} are free")
    if state.rules.switches.limit_colonists_under_way and len(state.trips) + count > constants.most_colonists_under_way:
        raise Refused(f"at most {constants.most_colonists_under_way} colonists can be under way")


def schedule_landing(game: Game, trip: Trip) -> None:
    game.schedule(trip.arrives, Tick.COLONISTS_LAND, partial(_land, game, trip))


def _land(game: Game, trip: Trip) -> None:
    state = game.state
    del state.trips[trip.id]
    game.economy.empire_changed()
    origin, destination = (state.galaxy.planets[id_].name for id_ in (trip.origin, trip.destination))
    colony = state.colonies.get(trip.destination)
    if colony is None:
        cause = "no longer ours"
    elif colony.planet.system in state.blockades:
        cause = "blockaded"
    elif not people.has_room(game.economy.sheet(colony), trip.race):
        cause = "full"
    else:
        idle = trip.job == "farmer" and not game.economy.setting(colony).farmable
        job = "scientist" if idle and state.rules.races[trip.race].playable else trip.job
        colony.add(trip.race, job)
        game.economy.colony_changed(colony)
        game.record.trips.append((trip, "arrived"))
        message = f"{population.one(trip.race, job)} from {origin} landed on {destination}."
        game.log("colonist_arrived", colony.id, message, race=trip.race, job=job, origin=origin)
        return
    game.record.trips.append((trip, "lost"))
    message = f"{population.one(trip.race, trip.job)} from {origin} was lost, because {destination} was {cause}."
    game.log("colonist_lost", trip.destination, message, race=trip.race, job=trip.job, origin=origin, cause=cause)
