"""Colony bases, colony ships and outpost ships, from the order to the landing."""

from functools import partial

from empire.engine import colonies, finds, ships
from empire.engine.clock import Tick
from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import one, words
from empire.model.orders import PlaceOutpost, Settle
from empire.model.state import Planet, Settler, State
from empire.model.world import Outpost, Vessel
from empire.rules import fleet, reach


def settle(turn: CurrentTurn, order: Settle) -> None:
    """Send a colony base that waits in the planet's system, or else the colony ship that is there soonest."""
    state, systems = turn.state, turn.state.galaxy.systems
    planet = state.galaxy.planet_named[order.planet]
    if planet.id not in state.free_planets:
        raise Refused(f"{planet.name} is not free")
    ready = [
        fleet.Berth(settler.item, settler.system, settler.arrives, False, settler)
        for settler in state.settlers
        if settler.planet is None
        and (settler.item in state.rules.ships or settler.system == planet.system)
        and order.ship in (None, settler.item)
        and order.origin in (None, systems[settler.system].name)
    ]
    if not ready:
        raise Refused(reach.obstacle(state, planet.system) or _none_ready(order, systems[planet.system].name))
    chosen, arrives = ships.soonest(turn, ready, planet.system)
    ships.remove(turn, chosen.holder, chosen.item)
    sent = Settler(chosen.item, chosen.system, planet.id, max(arrives, state.turn))
    state.settlers += (sent,)
    state.free_planets -= {planet.id}
    turn.book.system_changed(planet.system)
    if arrives < state.turn and state.rules.switches.settlers_land_at_once:
        _land(turn, sent, planet)
        return
    origin, due = systems[sent.system].name, f", due in turn {arrives}" if arrives > state.turn else ""
    message = f"{one(sent.item)} set out from {origin} for {planet.name}{due}."
    turn.log("settlers_departed", planet.id, message, item=sent.item, arrival_turn=sent.arrives, origin=origin)
    schedule_landing(turn, sent)


def _none_ready(order: Settle, system: str) -> str:
    if order.ship or order.origin:
        where = f" in {order.origin}" if order.origin else ""
        return f"no {words(order.ship or 'colony ship')} that could go is ready{where}"
    return f"no colony ship is ready, and no colony base in {system}"


def schedule_landing(turn: CurrentTurn, ship: Settler | Vessel) -> None:
    if isinstance(ship, Settler) and ship.planet is not None:
        turn.schedule(
            ship.arrives, Tick.SETTLERS_LAND, partial(_land, turn, ship, turn.state.galaxy.planets[ship.planet])
        )
    elif isinstance(ship, Vessel) and ship.places:
        turn.schedule(ship.arrives, Tick.OUTPOSTS_LAND, partial(_place, turn, ship, ship.places))
    else:
        ships.schedule_arrival(turn, ship)


def _land(turn: CurrentTurn, settler: Settler, planet: Planet) -> None:
    state, systems = turn.state, turn.state.galaxy.systems
    if settler not in state.settlers:  # It was given up on the way.
        return
    ships.remove(turn, settler, settler.item)
    closed = planet.system in state.blockades or planet.system in state.world.guards
    if not closed:
        finds.collect(turn, systems[planet.system])
    if closed or planet.id in state.colonies:
        state.settlers += (Settler(settler.item, planet.system),)
        cause = "already ours" if planet.id in state.colonies else "blockaded"
        message = f"The {words(settler.item)} did not land, because {planet.name} was {cause}."
        turn.log("settlers_turned_back", planet.id, message, item=settler.item)
        return
    origin = systems[settler.system].name
    message = f"{one(settler.item)} from {origin} founded {planet.name}."
    colonies.found(turn, state.galaxy.planets[planet.id], message, item=settler.item, origin=origin)


def scrap_idle_bases(turn: CurrentTurn) -> None:
    """A colony base with no planet left to it is sold for half its cost."""
    state = turn.state
    seen: dict[int, int] = {}
    for base in state.settlers if state.rules.switches.idle_bases_are_scrapped else ():
        if base.planet is None and base.item not in state.rules.ships:
            seen[base.system] = seen.get(base.system, 0) + 1
            if seen[base.system] > len(state.free_planets_in(base.system)):
                ships.remove(turn, base, base.item)
                bc, system = state.rules.items[base.item].cost // 2, state.galaxy.systems[base.system].name
                turn.earn(bc)
                message = f"{one(base.item)} in {system} had no planet left, and was scrapped for {bc} BC."
                turn.log("item_abandoned", None, message, item=base.item, bc=bc)


def place_outpost(turn: CurrentTurn, order: PlaceOutpost) -> None:
    state, systems = turn.state, turn.state.galaxy.systems
    outpost = _site(state, order)
    ready = [
        ship
        for ship in fleet.berths(state)
        if ship.item in state.rules.ships
        and state.rules.ships[ship.item].role == "outpost"
        and not ship.busy
        and order.origin in (None, systems[ship.system].name)
    ]
    if not ready:
        none_ready = f"no outpost ship is ready{f' in {order.origin}' * bool(order.origin)}"
        raise Refused(reach.obstacle(state, outpost.system) or none_ready)
    chosen, arrives = ships.soonest(turn, ready, outpost.system)
    ships.remove(turn, chosen.holder, chosen.item)
    sent = Vessel(chosen.item, outpost.system, max(arrives, state.turn), outpost)
    state.change_world(fleet=(*state.world.fleet, sent))
    if arrives < state.turn:
        _place(turn, sent, outpost)
        return
    origin, goal = systems[chosen.system].name, systems[outpost.system].name
    message = f"{one(sent.item)} set out from {origin} for {goal}, due in turn {arrives}."
    turn.log("ship_departed", None, message, item=sent.item, origin=origin, system=goal, arrival_turn=arrives)
    schedule_landing(turn, sent)


def _site(state: State, order: PlaceOutpost) -> Outpost:
    """Unless a planet is named: a gas giant or an asteroid belt, or else the first free planet."""
    taken = [*state.world.outposts, *filter(None, (vessel.places for vessel in state.world.fleet))]
    if order.planet:
        planet = state.galaxy.planet_named[order.planet]
        if planet.id not in state.free_planets or Outpost(planet.system, planet.id) in taken:
            raise Refused(f"{planet.name} is not free")
        return Outpost(planet.system, planet.id)
    system = state.galaxy.system_named[str(order.system)]
    if state.colonies_in(system.id) or any(outpost.system == system.id for outpost in taken):
        raise Refused(f"{system.name} already has a colony or an outpost of ours, or one is on its way")
    if system.other_bodies:
        return Outpost(system.id)
    if planets := state.free_planets_in(system.id):
        return Outpost(system.id, planets[0].id)
    raise Refused(f"{system.name} has no free planet, gas giant or asteroid belt")


def _place(turn: CurrentTurn, vessel: Vessel, outpost: Outpost) -> None:
    state = turn.state
    if vessel not in state.world.fleet:
        return
    ships.remove(turn, vessel, vessel.item)
    system = state.galaxy.systems[outpost.system]
    closed = reach.closure(state, system.id)
    if not closed:
        finds.collect(turn, system)
    if closed or outpost.planet in state.colonies:
        ships.station(turn, Vessel(vessel.item, system.id))
        message = f"The {words(vessel.item)} did not land, because {system.name} was {'closed' if closed else 'ours'}."
        turn.log("settlers_turned_back", outpost.planet, message, item=vessel.item)
        return
    state.change_world(outposts=(*state.world.outposts, outpost))
    where = f"in {system.name}" if outpost.planet is None else f"on {state.galaxy.planets[outpost.planet].name}"
    turn.log("outpost_placed", outpost.planet, f"An outpost was placed {where}.", system=system.name)
