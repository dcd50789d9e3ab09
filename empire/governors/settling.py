"""Where finished colony bases, colony ships and outpost ships go."""

from collections.abc import Iterator
from heapq import nlargest

from empire.governors.catalog import catalog
from empire.governors.council import Council
from empire.governors.prospects import SHORTLIST, prospects
from empire.model.orders import Order, PlaceOutpost, Settle
from empire.model.policy import Policy
from empire.model.state import Settler
from empire.rules import fleet, fortune, reach, travel

SLOW_VOYAGE = 30
"""A planet that is this many turns away is worth half as much."""


def send_settlers(council: Council, policy: Policy) -> Iterator[Order]:
    """Each waiting colony base takes the best planet of its system, and each ship the best system for its distance."""
    state = council.state
    if not state.free_planets:
        return
    waiting = [settler for settler in state.settlers if settler.planet is None and not settler.arrives]
    for settler in sorted(waiting, key=lambda each: each.item in state.rules.ships):
        if (goal := _goal(council, policy, settler)) is not None:
            planet = prospects(council, policy).best_in(goal)
            yield Settle(planet.name, settler.item, state.galaxy.systems[settler.system].name)
    if state.world.limited_range and not fortune.is_grounded(state):
        yield from _send_outpost(council, policy)


def _goal(council: Council, policy: Policy, settler: Settler) -> int | None:
    state, empire, survey = council.state, council.book.empire, prospects(council, policy)
    if settler.item not in state.rules.ships:
        return settler.system if settler.system in survey.open else None
    if fortune.is_grounded(state):
        return None
    # Where a colony base can do the job a ship is wasted, but less so than if it waits.
    goals = survey.destinations or [s for s in survey.open if s in survey.in_range or s == settler.system]
    here = state.galaxy.systems[settler.system]

    def merit(system: int, turns: int) -> float:
        return survey.system(system) / (SLOW_VOYAGE + turns)

    likely = nlargest(
        SHORTLIST, goals, key=lambda s: merit(s, travel.flight_turns(empire, here, state.galaxy.systems[s]))
    )
    voyages = {system: turns for system in likely if (turns := reach.voyage_turns(state, empire, here.id, system))}
    return max(voyages, key=lambda system: merit(system, voyages[system]), default=None)


def _send_outpost(council: Council, policy: Policy) -> Iterator[Order]:
    """An outpost ship waits until range binds."""
    state, outposts = council.state, catalog(council).outposts
    ready = [ship for ship in fleet.berths(state) if ship.item in outposts and not ship.busy and not ship.arrives]
    if ready and (stone := prospects(council, policy).stepping_stone):
        systems, origin = state.galaxy.systems, ready[0].system
        if reach.voyage_turns(state, council.book.empire, origin, stone[0]):
            yield PlaceOutpost(systems[stone[0]].name, origin=systems[origin].name)
