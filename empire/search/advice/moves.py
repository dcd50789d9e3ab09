"""This turn's orders, each weighed by leaving it out."""

from collections.abc import Sequence
from typing import NamedTuple

from empire.model import orders
from empire.model.orders import Order
from empire.rules import research
from empire.rules.workbook import Workbook
from empire.search.planner import dice
from empire.search.planner.board import Board
from empire.search.planner.judge import Judge, Scales
from empire.search.planner.plan import NEVER_BUY, NO_RESEARCH, OVERLAY, Plan, Spell, Step
from empire.search.planner.problem import HELD
from empire.search.planner.steward import Steward
from empire.search.playout.records import ALL, LEAVE, STEPS

TRIFLE = 0.004
"""The share of one colony's stake that a move must be worth, for the player to be asked to make it."""
ALL_TRIFLES = 0.01
PASSES = 5


class Weighed(NamedTuple):
    order: Order
    gain: float
    vital: bool
    """Whether without it the plan would do what it may not."""


def worthwhile(board: Board, plan: Plan, scales: Scales, colonies: int) -> tuple[Plan, list[Weighed]]:
    """The plan without this turn's trifles, and the orders that are left."""
    judge = Judge(board, lucks=dice.SPREAD if colonies < 30 else dice.SPREAD[::2])
    now = judge(plan)
    floor, trifle = now.figure - ALL_TRIFLES * scales.stake, TRIFLE * scales.stake / colonies
    for passes_left in reversed(range(PASSES)):
        weighed, start = [], plan
        for order, place in _decisions(board, plan):
            without = _without(board, plan, start, order, place)
            outcome = judge(without)
            gain, vital = now.figure - outcome.figure, outcome.fouls > now.fouls
            idle = without.research == NO_RESEARCH or without.unsent
            fits = all(board.problem.admits(site, without.agendas[site]) for site in [order.place] if site)
            if (
                passes_left
                and fits
                and not (vital or idle)
                and gain < trifle
                and (outcome.figure >= floor or gain <= 0)
            ):
                plan, now = without, outcome
            weighed.append(Weighed(order, max(0, gain), vital))
        if plan is start:
            break
    return plan, weighed


def _decisions(board: Board, plan: Plan) -> list[tuple[Order, int]]:
    """Each order of the first turn, with the place in its colony's agenda of the step in force."""
    record = next(Steward(board, plan, dice.TYPICAL).play(board.problem.scenario.copy()))
    decided = [given.order for given, done in record.orders if done and given.source == "governor"]
    sites = board.cast.sites
    return [(order, board.sites[sites[order.place]].current if order.place else 0) for order in decided]


def _without(board: Board, plan: Plan, decided_by: Plan, order: Order, place: int) -> Plan:
    """An item is not built there, a ship not sent, a leader not posted. Anything else stays as it is for a while."""
    problem = board.problem
    state, site = problem.start, order.place or ""
    hold = Step(OVERLAY, problem.first, problem.first + HELD - 1)
    match order:
        case orders.Jobs():
            return _overruled(plan, site, hold._replace(workers=LEAVE))
        case orders.Buy():
            return _overruled(plan, site, hold._replace(buy=NEVER_BUY))
        case orders.Move():
            return _overruled(plan, site, hold._replace(keep=ALL))
        case orders.Scrap():
            return plan.with_agenda(site, tuple(s for s in plan.agendas[site] if s.scrap != order.building))
        case orders.Build():
            return _unbuilt(board, plan, site, decided_by.agendas[site][place])
        case orders.Settle(_, str(ship), str(origin)):
            return plan._replace(unsent=(ship, state.galaxy.system_named[origin].id))
        case orders.Post():
            return plan._replace(posts=tuple(post for post in plan.posts if post[0] != order.leader))
        case orders.Tax():
            return plan._replace(spells=(*plan.spells, Spell(hold.first, hold.last, state.tax_rate)))
    own = research.researching(state)
    return plan._replace(research=(own, *plan.research) if own in state.rules.techs and own else NO_RESEARCH)


def _overruled(plan: Plan, site: str, overlay: Step) -> Plan:
    agenda = plan.agendas[site]
    return plan if agenda[0] == overlay else plan.with_agenda(site, (overlay, *agenda)[-STEPS:])


def _unbuilt(board: Board, plan: Plan, site: str, step: Step) -> Plan:
    """The colony goes on with what it has in hand, for this turn at least, and the step is dropped."""
    problem, agenda = board.problem, plan.agendas[site]
    colony = problem.start.colonies.get(problem.start.galaxy.planet_named[site].id)
    item = Workbook(problem.start).sheet(colony).item if colony else agenda[-1].item
    overlays = [each for each in agenda if each.item == OVERLAY]
    rest = [each for each in agenda[:-1] if each.item != OVERLAY and (each != step or each.due)]
    same = next((each for each in rest if each.item == item and each.builds), None)
    in_hand = same or Step(item, workers=step.workers)
    if not in_hand.builds:
        in_hand = in_hand._replace(last=problem.first + (HELD - 1) * (step == agenda[-1]))
    if same:
        rest.remove(same)
    return plan.with_agenda(site, (*overlays, in_hand, *rest, agenda[-1]))


def by_colony(moves: Sequence[Weighed]) -> list[Weighed]:
    """The most valuable colony first, except that colonists leave one colony before they get jobs on another."""
    groups: dict[str | None, list[Weighed]] = {}
    for move in moves:
        groups.setdefault(move.order.place, []).append(move)
    places = sorted(groups, key=lambda place: -max(move.gain for move in groups[place]))
    for order in (move.order for move in moves):
        if (
            isinstance(order, orders.Move)
            and order.to in places
            and places.index(order.to) < places.index(order.origin)
        ):
            places.remove(order.origin)
            places.insert(places.index(order.to), order.origin)
    return [move for place in places for move in groups[place]]
