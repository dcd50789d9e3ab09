"""Carrying out orders, before phase 1."""

from collections.abc import Callable
from typing import Any

from empire.engine import construction, jobs, leaders, research, settlement, transit
from empire.engine.game import Game, Refused
from empire.model import orders
from empire.model.names import words
from empire.model.policy import Mandate
from empire.rules import building
from empire.rules.research import obstacle

SETTLING_IN = 10
"""For this many turns after a player's colonist lands, no governor ships anyone to or from either end."""


def carry_out(game: Game, given: orders.Given) -> None:
    order = given.order
    try:
        _HANDLERS[order.kind](game, order)
    except Refused as refusal:
        planet = game.state.galaxy.planet_named[order.place].id if order.place else None
        message = f"The {order.kind} order{f' for {order.place}' if order.place else ''} was refused: {refusal}."
        game.log("order_refused", planet, message, order=order.kind, reason=str(refusal))
        game.record.orders.append((given, False))
        return
    game.record.orders.append((given, True))
    if given.source != "governor":
        _pin(game, order)


def _pin(game: Game, order: orders.Order) -> None:
    """Keep the governors from undoing what the player has just ordered."""
    state = game.state
    match order:
        case orders.Jobs(colony=name):
            game.colony(name).pins |= {"jobs"}
        case orders.Build(colony=name):
            game.colony(name).pins |= {"queue"}
        case orders.Scrap(colony=name):
            game.colony(name).pins |= {order.building}
        case orders.Move():
            landing, _ = game.record.trips[-1]
            for name in (order.origin, order.to):
                game.colony(name).held_until = max(game.colony(name).held_until, landing.arrives + SETTLING_IN)
                game.economy.colony_changed(game.colony(name))
        case orders.Tax() | orders.Research():
            state.pins |= {order.kind}
    if isinstance(order, orders.Jobs | orders.Build):
        game.colony(order.colony).last_news = state.turn


def _build(game: Game, order: orders.Build) -> None:
    colony = game.colony(order.colony)
    colony.queue = tuple(item for item in order.queue if item not in colony.buildings)
    game.economy.colony_changed(colony)


def _buy(game: Game, order: orders.Buy) -> None:
    state, colony = game.state, game.colony(order.colony)
    sheet = game.economy.sheet(colony)
    if not sheet.builds:
        raise Refused(f"{words(sheet.item)} cannot be bought")
    price = building.price(state.rules, sheet.cost, colony.progress)
    if price > state.treasury:
        raise Refused(f"the {words(sheet.item)} costs {price} BC, and the treasury holds {state.treasury}")
    state.treasury -= price
    game.record.bought += price
    colony.progress = max(colony.progress, sheet.cost)
    message = f"{colony.name} bought the {words(sheet.item)} for {price} BC."
    game.log("item_bought", colony.id, message, item=sheet.item, bc=-price)


def _scrap(game: Game, order: orders.Scrap) -> None:
    colony, item = game.colony(order.colony), game.state.rules.buildings[order.building]
    if order.building not in colony.buildings:
        raise Refused(f"{colony.name} has no {words(order.building)}")
    if item.permanent:
        raise Refused(f"{words(order.building)} is part of the planet")
    bc = building.scrap_value(item)
    game.earn(bc)
    message = f"{colony.name} scrapped its {words(order.building)} for {bc} BC."
    game.log("building_scrapped", colony.id, message, building=order.building, bc=bc)
    construction.demolish(game, colony, order.building)


def _research(game: Game, order: orders.Research) -> None:
    obstacles = [obstacle(game.state, tech) for tech in order.queue]
    if obstacles and all(obstacles):
        raise Refused(f"{words(order.queue[0])} cannot be researched, as {obstacles[0]}")
    game.state.research_queue = tuple(order.queue)
    if any(obstacles):
        research.prune_queue(game)


def _tax(game: Game, order: orders.Tax) -> None:
    game.state.tax_rate = order.rate
    game.economy.colonies_changed()


def _appoint(game: Game, order: orders.Appoint) -> None:
    state = game.state
    mandate = Mandate(order.policy, tuple(sorted((order.parameters or {}).items())))
    if order.colony:
        colonies = [game.colony(order.colony)]
        colonies[0].governor = mandate
    else:
        colonies = [colony for colony in state.colonies.values() if colony.governor is None]
        state.governor, state.pins = mandate, frozenset()
    for colony in colonies:
        colony.pins, colony.held_until, colony.last_news = frozenset(), 0, state.turn
        game.economy.colony_changed(colony)


def _note(game: Game, order: orders.Note) -> None:
    colony = game.colony(order.colony) if order.colony else None
    subject = colony or game.state
    if order.text not in subject.notes:
        subject.notes |= {order.text}
        if colony:
            game.economy.colony_changed(colony)
        message = f"{colony.name}: {order.text}" if colony else order.text
        game.log("governor_note", colony.id if colony else None, message)


def _amend(game: Game, order: orders.Amend) -> None:
    state = game.state
    state.seed = state.seed if order.seed is None else order.seed
    state.rules = order.rules or state.rules
    state.levels = dict.fromkeys(state.rules.areas, 0) | state.levels
    game.economy.realm_changed()
    if order.government and order.government != state.government:
        research.change_government(game, order.government)


_HANDLERS: dict[str, Callable[[Game, Any], None]] = {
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
