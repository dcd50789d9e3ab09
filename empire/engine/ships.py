"""Choosing a ship for an errand, ships in flight, and disbanding."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from empire.engine.clock import Tick
from empire.engine.construction import without
from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import counted, one, words
from empire.model.orders import Disband
from empire.model.state import Colony, Settler
from empire.model.world import Vessel
from empire.rules import fleet, fortune, reach, travel
from empire.rules.fleet import Berth


def soonest(turn: CurrentTurn, ships: Iterable[Berth], goal: int) -> tuple[Berth, int]:
    """The one that can be in a system first, and the turn in which it gets there. One that is there goes first."""
    state, systems = turn.state, turn.state.galaxy.systems
    ships = list(ships)
    if closed := reach.closure(state, goal):
        raise Refused(closed)
    if present := [ship for ship in ships if ship.system == goal]:
        chosen = min(present, key=lambda ship: (max(ship.arrives, state.turn - 1), ship.item in state.rules.ships))
        return chosen, chosen.arrives
    if obstacle := reach.obstacle(state, goal):
        raise Refused(obstacle)
    if fortune.is_grounded(state):
        raise Refused("no ship can set out until the hyperspace flux is over")
    turns = {origin: reach.voyage_turns(state, turn.book.empire, origin, goal) for origin in {s.system for s in ships}}
    arrivals = [(ship, max(state.turn - 1, ship.arrives) + way) for ship in ships if (way := turns[ship.system])]
    if not arrivals:
        raise Refused(f"black holes bar every way to {systems[goal].name}")
    return min(arrivals, key=lambda each: (each[1], travel.parsecs(systems[each[0].system], systems[goal])))


def remove(turn: CurrentTurn, holder: Colony | Settler | Vessel, item: str) -> None:
    """A ship is gone. A planet that it was bound for is free again."""
    state = turn.state
    turn.book.empire_changed()
    if isinstance(holder, Colony):
        holder.ships = without(holder.ships, item)
        turn.book.colony_changed(holder)
    elif isinstance(holder, Vessel):
        state.change_world(fleet=without(state.world.fleet, holder))
    else:
        state.settlers = without(state.settlers, holder)
        if holder.planet is not None and holder.planet not in state.colonies:
            state.free_planets |= {holder.planet}
            turn.book.system_changed(state.galaxy.planets[holder.planet].system)


def disband(turn: CurrentTurn, order: Disband) -> None:
    """Those with nothing to do go first."""
    state = turn.state
    there = None if order.system is None else turn.system(order.system).id
    found = [berth for berth in fleet.berths(state) if berth.item == order.ship and there in (None, berth.system)]
    if len(found) < order.count:
        where = "" if order.system is None else f" in {order.system}"
        raise Refused(f"the empire has {counted(len(found), words(order.ship))}{where}")
    for berth in sorted(found, key=lambda berth: berth.busy)[: order.count]:
        remove(turn, berth.holder, berth.item)
        system = state.galaxy.systems[berth.system].name
        turn.log(
            "ship_disbanded", None, f"{one(berth.item)} in {system} was disbanded.", item=berth.item, system=system
        )


def schedule_arrival(turn: CurrentTurn, ship: Settler | Vessel) -> None:
    """For one that is flying to a system with no errand there."""
    if ship.arrives > turn.state.turn:
        turn.schedule(ship.arrives, Tick.SHIPS_ARRIVE, partial(_arrive, turn, ship))


def _arrive(turn: CurrentTurn, ship: Settler | Vessel) -> None:
    state = turn.state
    if ship not in (*state.settlers, *state.world.fleet):  # It was given up, or given an errand, on the way.
        return
    remove(turn, ship, ship.item)
    if isinstance(ship, Settler):
        state.settlers += (ship._replace(arrives=0),)
    else:
        station(turn, replace(ship, arrives=0))
    system = state.galaxy.systems[ship.system].name
    turn.log("ship_arrived", None, f"{one(ship.item)} reached {system}.", item=ship.item, system=system)


def station(turn: CurrentTurn, vessel: Vessel) -> None:
    """With the first colony in its system, if there is one."""
    if colonies := turn.state.colonies_in(vessel.system):
        colonies[0].ships += (vessel.item,)
        turn.book.colony_changed(colonies[0])
    else:
        turn.state.change_world(fleet=(*turn.state.world.fleet, vessel))
        turn.book.empire_changed()
