"""This turn's orders, each weighed by leaving it out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from empire.model import orders
from empire.model.orders import Order
from empire.model.ruleset import TRADE_GOODS
from empire.model.state import State
from empire.rules import research
from empire.rules.workbook import Workbook
from empire.search.planner import dice
from empire.search.planner.anneal import Rated, rank
from empire.search.planner.board import Board
from empire.search.planner.courses import decisions_of
from empire.search.planner.judge import Judge, Scales
from empire.search.planner.plan import NEVER_BUY, NO_RESEARCH, OVERLAY, Agenda, Plan, Spell, Step
from empire.search.planner.problem import Problem
from empire.search.planner.steward import Steward
from empire.search.playout.records import ALL, LEAVE, STEPS

TRIFLE = 0.004
"""The share of one colony's stake that a move must be worth, for the player to be asked to make it."""
ALL_TRIFLES = 0.01
PASSES = 5
PUT_OFF = 5
"""For so many turns a move is left out, unless it is one that can be left out for good."""
_THREADS = {"scrap": "build", "buy": "build", "move": "jobs"}
"""Orders of one thread must keep their order."""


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
            rated = [Rated(each, judge(each)) for each in _without(board.problem, plan, start, order, place)]
            without, outcome = max(rated, key=lambda each: rank(scales, each.outcome))
            gain, vital = now.figure - outcome.figure, outcome.fouls > now.fouls
            idle = without.research == NO_RESEARCH or without.unsent
            fits = not order.place or board.problem.admits(order.place, without.agendas[order.place])
            slight = gain <= 0 or (gain < trifle and outcome.figure >= floor)
            if passes_left and fits and slight and not (vital or idle):
                plan, now = without, outcome
            weighed.append(Weighed(order, max(0, gain), vital))
        if plan is start:
            break
    return plan, weighed


def _decisions(board: Board, plan: Plan) -> list[tuple[Order, int]]:
    """Each order of the first turn, with the place in its colony's agenda of the step in force."""
    record = next(Steward(board, plan, dice.TYPICAL).play(board.problem.scenario.copy()))
    sites = board.cast.sites
    return [(order, board.sites[sites[order.place]].current if order.place else 0) for order in decisions_of(record)]


def _without(problem: Problem, plan: Plan, decided_by: Plan, order: Order, place: int) -> list[Plan]:
    """The ways to leave an order out."""
    state, site = problem.start, order.place or ""
    hold = Step(OVERLAY, problem.first, problem.first + PUT_OFF - 1)
    overlays = {"jobs": {"workers": LEAVE}, "buy": {"buy": NEVER_BUY}, "move": {"keep": ALL}}
    if order.kind in overlays:
        agenda, overlay = plan.agendas[site], hold._replace(**overlays[order.kind])  # type: ignore[arg-type]
        return [plan if overlay in agenda else plan.with_agenda(site, (overlay, *agenda)[-STEPS:])]
    match order:
        case orders.Scrap():
            return [plan.with_agenda(site, tuple(s for s in plan.agendas[site] if s.scrap != order.building))]
        case orders.Build():
            agendas = _unbuilt(state, site, plan.agendas[site], decided_by.agendas[site][place])
            return [plan.with_agenda(site, agenda[-STEPS:]) for agenda in agendas]
        case orders.Settle(_, str(ship), str(origin)):
            return [plan._replace(unsent=(ship, state.galaxy.system_named[origin].id))]
        case orders.Post():
            return [plan._replace(posts=tuple(post for post in plan.posts if post[0] != order.leader))]
        case orders.Tax():
            return [plan._replace(spells=(*plan.spells, Spell(hold.first, hold.last, state.tax_rate)))]
    own = research.researching(state)
    return [plan._replace(research=(own, *plan.research) if own and own in state.rules.techs else NO_RESEARCH)]


def _unbuilt(state: State, site: str, agenda: Agenda, step: Step) -> Iterator[Agenda]:
    """The colony goes on with what it has in hand, and comes to the step later, or never."""
    colony = state.colonies.get(state.galaxy.planet_named[site].id)
    item = Workbook(state).sheet(colony).item if colony else TRADE_GOODS
    overlays = [each for each in agenda if each.item == OVERLAY]
    same = next((each for each in agenda if each.item == item and each.builds), None)
    rest = [each for each in agenda[:-1] if each.item != OVERLAY and each is not same]
    in_hand = same or Step(item, workers=step.workers, farm=step.farm)
    for workers in dict.fromkeys((in_hand.workers, agenda[-1].workers)):
        first = in_hand._replace(workers=workers)
        yield (*overlays, first if in_hand.builds else first._replace(last=state.turn + PUT_OFF - 1), *rest, agenda[-1])
    if step in rest and not step.due:
        rest.remove(step)
        yield (*overlays, in_hand if in_hand.builds else in_hand._replace(last=state.turn), *rest, agenda[-1])


def by_colony(moves: Sequence[Weighed]) -> list[Weighed]:
    """The most valuable first, as far as they can be given in that order."""
    groups: dict[str | None, dict[str, list[Weighed]]] = {}
    for move in moves:
        groups.setdefault(move.order.place, {}).setdefault(_THREADS.get(move.order.kind, move.order.kind), []).append(
            move
        )

    def worth(thread: list[Weighed]) -> float:
        return max(move.gain for move in thread)

    places = sorted(groups, key=lambda place: -max(map(worth, groups[place].values())))
    for order in (move.order for move in moves):  # Colonists leave one colony before they get jobs on another.
        if isinstance(order, orders.Move) and order.to in places[: places.index(order.origin)]:
            places.remove(order.origin)
            places.insert(places.index(order.to), order.origin)
    return [
        move
        for place in places
        for thread in sorted(groups[place].values(), key=lambda each: (each[0].order.kind != "settle", -worth(each)))
        for move in thread
    ]
