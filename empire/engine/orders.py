"""Carrying out orders, before phase 1."""

from collections.abc import Callable, Sequence
from typing import Any

from empire.engine import build_lists, construction, jobs, leaders, news, research, settlement, ships, standing, transit
from empire.engine.turn import CurrentTurn, Refused
from empire.model import orders
from empire.model.names import words
from empire.model.policy import Mandate
from empire.model.world import Waiting
from empire.rules import building
from empire.rules.formulas import HIGHEST_TAX, TAX_STEP
from empire.rules.research import obstacle

SETTLING_IN = 10
"""For this many turns after a player's colonist lands, no governor ships anyone to or from either end."""


def carry_out_all(turn: CurrentTurn, given: Sequence[orders.Given]) -> None:
    """The player's and the scenario's orders for this turn, and those that have been standing.

    What has happened in the player's game comes first, and then new colonies, so that they can take orders.
    Appointments go before the rest, because one hands back to the governor what earlier orders had pinned.
    """
    earlier = turn.state.world.waiting
    first = orders.Amend | orders.News | orders.Withdraw
    early: tuple[type[orders.Order], ...] = (orders.News, orders.Withdraw)
    if turn.state.rules.switches.settlers_land_at_once:
        early += (orders.Amend, orders.Settle, orders.PlaceOutpost)
    for each in sorted(given, key=lambda each: not isinstance(each.order, first)):
        if isinstance(each.order, early):
            carry_out(turn, each)
    _resume(turn, earlier, "settle")
    _resume(turn, earlier, "build", "jobs")
    for each in sorted(given, key=lambda each: not isinstance(each.order, orders.Appoint)):
        if not isinstance(each.order, early):
            carry_out(turn, each)
    _resume(turn, earlier, "buy")


def carry_out(turn: CurrentTurn, given: orders.Given) -> None:
    order = given.order
    try:
        _attempt(turn, given.source, order)
    except Refused as refusal:
        if not standing.may_wait(turn.state, order):
            planet = turn.state.galaxy.planet_named[order.place].id if order.place else None
            subject = f"The {words(order.kind)} order{f' for {order.place}' if order.place else ''}"
            turn.log(
                "order_refused", planet, f"{subject} was refused: {refusal}.", order=order.kind, reason=str(refusal)
            )
            turn.record.orders.append((given, False))
            return
        standing.add(turn, given, str(refusal))
    turn.record.orders.append((given, True))


def _attempt(turn: CurrentTurn, source: orders.Author, order: orders.Order) -> None:
    trips = turn.state.trips_made
    _HANDLERS[order.kind](turn, order)
    if source != "governor" and not (isinstance(order, orders.Move) and trips == turn.state.trips_made):
        _pin(turn, order)


def _resume(turn: CurrentTurn, earlier: Sequence[Waiting], *kinds: str) -> None:
    """Try again some of the orders that have stood since an earlier turn."""
    for waiting in earlier:
        if waiting.kind in kinds and waiting in turn.state.world.waiting:
            order = orders.order_from(waiting.kind, waiting.keys)
            if standing.has_point(turn.state, order):
                try:
                    _attempt(turn, waiting.source, order)
                except Refused:
                    continue
            turn.state.change_world(waiting=construction.without(turn.state.world.waiting, waiting))


def _pin(turn: CurrentTurn, order: orders.Order) -> None:
    """Keep the governors from undoing what the player has just ordered."""
    state = turn.state
    match order:
        case orders.Jobs(colony=name):
            turn.colony(name).pins |= {"jobs"}
        case orders.Build(colony=name):
            turn.colony(name).pins |= {"queue"}
        case orders.BuildList(colony=name):
            for colony in [turn.colony(name)] if name else state.colonies.values():
                if colony.queue:
                    colony.pins |= {"queue"}
                    turn.mark(colony)
        case orders.Scrap(colony=name):
            turn.colony(name).pins |= {order.building}
        case orders.Move():
            landing, _ = turn.record.trips[-1]
            for name in (order.origin, order.to):
                turn.colony(name).held_until = max(turn.colony(name).held_until, landing.arrives + SETTLING_IN)
                turn.book.colony_changed(turn.colony(name))
        case orders.Post() if state.rules.switches.postings_are_pinned:
            state.pins |= {f"leader:{order.leader}"}
        case orders.Tax() | orders.Research():
            state.pins |= {order.kind}
    if isinstance(order, orders.Jobs | orders.Build):
        turn.mark(turn.colony(order.colony))


def _build(turn: CurrentTurn, order: orders.Build) -> None:
    colony = turn.colony(order.colony)
    colony.queue = building.queue_of(order.queue, colony.buildings)
    turn.book.colony_changed(colony)


def _buy(turn: CurrentTurn, order: orders.Buy) -> None:
    construction.buy(turn, turn.colony(order.colony), order.item, order.keep)


def _scrap(turn: CurrentTurn, order: orders.Scrap) -> None:
    colony, item = turn.colony(order.colony), turn.state.rules.buildings[order.building]
    if order.building not in colony.buildings:
        raise Refused(f"{colony.name} has no {words(order.building)}")
    if item.permanent:
        raise Refused(f"{words(order.building)} is part of the planet")
    sold = (event.planet for event in turn.record.events if event.kind == "building_scrapped")
    if turn.state.rules.switches.one_sale_a_turn and colony.id in sold:
        raise Refused(f"a colony sells one building a turn, and {colony.name} has done so")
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
    state = turn.state
    for rate in range(order.rate, HIGHEST_TAX + 1, TAX_STEP):
        if rate != state.tax_rate:
            state.tax_rate = rate
            turn.book.colonies_changed()
        if order.keep is None or turn.book.accounts().ledger.income >= min(0, order.keep - state.treasury):
            return


def _appoint(turn: CurrentTurn, order: orders.Appoint) -> None:
    state = turn.state
    mandate = Mandate.of(order.policy, order.parameters)
    if order.colony:
        colonies = [turn.colony(order.colony)]
        colonies[0].governor = mandate
    else:
        colonies = [colony for colony in state.colonies.values() if colony.governor is None]
        state.governor, state.pins = mandate, frozenset()
    for colony in colonies:
        colony.pins, colony.held_until = frozenset(), 0
        turn.mark(colony)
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
    "feed": jobs.feed,
    "build": _build,
    "build_list": build_lists.apply,
    "buy": _buy,
    "move": transit.move,
    "research": _research,
    "tax": _tax,
    "scrap": _scrap,
    "settle": settlement.settle,
    "outpost": settlement.place_outpost,
    "withdraw": standing.withdraw,
    "disband": ships.disband,
    "guard_beaten": news.guard_beaten,
    "blockade_ended": news.blockade_ended,
    "treaty_made": news.treaty_made,
    "treaty_ended": news.treaty_ended,
    "tech_gained": news.tech_gained,
    "leader_hired": news.leader_hired,
    "leader_dismissed": news.leader_dismissed,
    "governor": _appoint,
    "post": leaders.post,
    "note": _note,
    "amend": _amend,
}
