"""Orders that wait until they can be carried out, so that a plan holds when things come a turn late."""

from dataclasses import replace

from empire.engine.turn import CurrentTurn, Refused
from empire.model import orders
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import State
from empire.model.world import Waiting


def is_awaited(state: State, name: str) -> bool:
    """Whether a planet is not yet a colony, but settlers are on their way to it, or will be."""
    planet = state.galaxy.planet_named[name].id
    return planet not in state.colonies and (
        any(settler.planet == planet for settler in state.settlers)
        or any(each.kind == "settle" and each.keys["planet"] == name for each in state.world.waiting)
    )


def may_wait(state: State, order: orders.Order) -> bool:
    """Whether an order that cannot be carried out now is kept, rather than refused."""
    match order:
        case orders.Settle(when_ready=True):
            return True
        case orders.Buy(when_affordable=True):
            return state.galaxy.planet_named[order.colony].id in state.colonies or is_awaited(state, order.colony)
        case orders.Build() | orders.Jobs(rest=str()):
            return state.rules.switches.settlers_land_at_once and is_awaited(state, order.colony)
    return False


def has_point(state: State, order: orders.Order) -> bool:
    """Whether a standing order can still come to anything."""
    planet = state.galaxy.planet_named[str(order.place)]
    if isinstance(order, orders.Settle):
        return planet.id in state.free_planets
    colony = state.colonies.get(planet.id)
    if colony and isinstance(order, orders.Buy):
        return order.item not in (HOUSING, TRADE_GOODS) and (order.item is None or order.item in colony.queue)
    return colony is not None or is_awaited(state, planet.name)


def add(turn: CurrentTurn, given: orders.Given, reason: str) -> None:
    """It takes the place of an earlier one to the same end. A purchase is of the item that is now being built."""
    state, order = turn.state, given.order
    if isinstance(order, orders.Buy) and not order.item and not is_awaited(state, order.colony):
        order = replace(order, item=turn.book.sheet(turn.colony(order.colony)).item)

    def aim(each: orders.Order) -> object:
        return each.kind, each.place, getattr(each, "item", None), getattr(each, "race", None)

    if has_point(state, order):
        others = [each for each in state.world.waiting if aim(orders.order_from(each.kind, each.keys)) != aim(order)]
        state.change_world(waiting=(*others, Waiting(given.source, order.kind, order.data())))
        planet, message = (
            state.galaxy.planet_named[str(order.place)],
            f"The {order.kind} order for {order.place} waits: {reason}.",
        )
        turn.log("order_waiting", planet.id, message, order=order.kind, reason=reason)


def withdraw(turn: CurrentTurn, order: orders.Withdraw) -> None:
    def is_meant(each: Waiting) -> bool:
        place, item = orders.order_from(each.kind, each.keys).place, each.keys.get("item")
        return order.colony in (None, place) and order.order in (None, each.kind) and order.item in (None, item)

    standing = turn.state.world.waiting
    kept = tuple(each for each in standing if not is_meant(each))
    if kept == standing:
        raise Refused("no such order is standing")
    turn.state.change_world(waiting=kept)
