"""Carrying out orders, before phase 1."""

from collections.abc import Callable
from typing import Any

from empire.engine import construction, jobs, leaders, research, settlement, transit
from empire.engine.turn import CurrentTurn, Refused
from empire.model import orders
from empire.model.names import words
from empire.model.policy import Mandate
from empire.rules import building
from empire.rules.research import obstacle

SETTLING_IN = 10
"""For this many turns after a player's colonist lands, no governor ships anyone to or from either end."""


def carry_out(turn: CurrentTurn, given: orders.Given) -> None:
    order = given.order
    try:
        _HANDLERS[order.kind](turn, order)
    except Refused as refusal:
        planet = turn.state.galaxy.planet_named[order.place].id if order.place else None
        message = f"The {order.kind} order{f' for {order.place}' if order.place else ''} was refused: {refusal}."
        turn.log("order_refused", planet, message, order=order.kind, reason=str(refusal))
        turn.record.orders.append((given, False))
        return
    turn.record.orders.append((given, True))
    if given.source != "governor":
        _pin(turn, order)


def _pin(turn: CurrentTurn, order: orders.Order) -> None:
    """Keep the governors from undoing what the player has just ordered."""
    state = turn.state
    match order:
        case orders.Jobs(colony=name):
            turn.colony(name).pins |= {"jobs"}
        case orders.Build(colony=name):
            turn.colony(name).pins |= {"queue"}
        case orders.Scrap(colony=name):
            turn.colony(name).pins |= {order.building}
        case orders.Move():
            landing, _ = turn.record.trips[-1]
            for name in (order.origin, order.to):
                turn.colony(name).held_until = max(turn.colony(name).held_until, landing.arrives + SETTLING_IN)
                turn.book.colony_changed(turn.colony(name))
        case orders.Tax() | orders.Research():
            state.pins |= {order.kind}
    if isinstance(order, orders.Jobs | orders.Build):
        turn.colony(order.colony).last_news = state.turn


def _build(turn: CurrentTurn, order: orders.Build) -> None:
    colony = turn.colony(order.colony)
    colony.queue = tuple(item for item in order.queue if item not in colony.buildings)
    turn.book.colony_changed(colony)


def _buy(turn: CurrentTurn, order: orders.Buy) -> None:
    state, colony = turn.state, turn.colony(order.colony)
    sheet = turn.book.sheet(colony)
    if not sheet.builds:
        raise Refused(f"{words(sheet.item)} cannot be bought")
    price = building.price(state.rules, sheet.cost, colony.progress)
    if price > state.treasury:
        raise Refused(f"the {words(sheet.item)} costs {price} BC, and the treasury holds {state.treasury}")
    state.treasury -= price
    turn.record.bought += price
    colony.progress = max(colony.progress, sheet.cost)
    message = f"{colony.name} bought the {words(sheet.item)} for {price} BC."
    turn.log("item_bought", colony.id, message, item=sheet.item, bc=-price)


def _scrap(turn: CurrentTurn, order: orders.Scrap) -> None:
    colony, item = turn.colony(order.colony), turn.state.rules.buildings[order.building]
    if order.building not in colony.buildings:
        raise Refused(f"{colony.name} has no {words(order.building)}")
    if item.permanent:
        raise Refused(f"{words(order.building)} is part of the planet")
    bc = building.scrap_value(item)
    turn.earn(bc)
    message = f"{colony.name} scrapped its {words(order.building)} for {bc} BC."
    turn.log("building_scrapped", colony.id, message, building=order.building, bc=bc)
    construction.demolish(turn, colony, order.building)


def _research(turn: CurrentTurn, order: orders.Research) -> None:
    obstacles = [obstacle(turn.state, tech) for tech in order.queue]
    if obstacles and all(obstacles):
        raise Refused(f"{words(order.queue[0])} cannot be researched, as {obstacles[0]}")
    turn.state.research_queue = tuple(order.queue)
    if any(obstacles):
        research.prune_queue(turn)


def _tax(turn: CurrentTurn, order: orders.Tax) -> None:
    turn.state.tax_rate = order.rate
    turn.book.colonies_changed()


def _appoint(turn: CurrentTurn, order: orders.Appoint) -> None:
    state = turn.state
    mandate = Mandate(order.policy, tuple(sorted((order.parameters or {}).items())))
    if order.colony:
        colonies = [turn.colony(order.colony)]
        colonies[0].governor = mandate
    else:
        colonies = [colony for colony in state.colonies.values() if colony.governor is None]
        state.governor, state.pins = mandate, frozenset()
    for colony in colonies:
        colony.pins, colony.held_until, colony.last_news = frozenset(), 0, state.turn
        turn.book.colony_changed(colony)


def _note(turn: CurrentTurn, order: orders.Note) -> None:
    colony = turn.colony(order.colony) if order.colony else None
    subject = colony or turn.state
    if order.text not in subject.notes:
        subject.notes |= {order.text}
        if colony:
            turn.book.colony_changed(colony)
        message = f"{colony.name}: {order.text}" if colony else order.text
        turn.log("governor_note", colony.id if colony else None, message)


def _amend(turn: CurrentTurn, order: orders.Amend) -> None:
    state = turn.state
    state.seed = state.seed if order.seed is None else order.seed
    state.rules = order.rules or state.rules
    state.levels = dict.fromkeys(state.rules.areas, 0) | state.levels
    turn.book.conditions_changed()
    if order.government and order.government != state.government:
        research.change_government(turn, order.government)


_HANDLERS: dict[str, Callable[[CurrentTurn, Any], None]] = {
    "jobs": jobs.assign,
    "build": _build,
    "buy": _buy,
    "move": transit.move,
    "research": _research,
    "tax": _tax,
    "scrap": _scrap,
    "settle": settlement.settle,
    "governor": _appoint,
    "post": leaders.post,
    "note": _note,
    "amend": _amend,
}
