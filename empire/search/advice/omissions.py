"""This turn's orders as moves, and the plan as it would be without each."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from empire.model import orders
from empire.model.orders import Order
from empire.model.ruleset import TRADE_GOODS
from empire.model.state import State
from empire.rules import research
from empire.rules.workbook import Workbook
from empire.search.planner import dice
from empire.search.planner.board import Board
from empire.search.planner.courses import decisions_of
from empire.search.planner.plan import NEVER_BUY, NO_RESEARCH, OVERLAY, Agenda, Plan, Spell, Step
from empire.search.planner.problem import Problem
from empire.search.planner.steward import Steward
from empire.search.playout.records import ALL, LEAVE, STEPS

PUT_OFF = 5
"""For so many turns a move is left out, unless it is one that can be left out for good."""


class Draft(NamedTuple):
    """Orders that belong together."""

    orders: list[Order]
    step: Step | None
    """The one in force on their colony."""
    workers: int
    """How many the plan has at work there."""

    def parts(self) -> list["Draft"]:
        kinds = [self._replace(orders=list(same)) for _, same in groupby(self.orders, key=lambda order: order.kind)]
        return kinds if kinds[1:] else []


def drafts_of(board: Board, plan: Plan) -> list[Draft]:
    """A colony's jobs are one move, however many races it has. If they bring hands to a new item, they go with it."""
    start = board.problem.start
    record = next(Steward(board, plan, dice.TYPICAL).play(board.problem.scenario.copy()))
    decisions, before = decisions_of(record), Workbook(start)
    staffed = {
        colony.name
        for colony in start.colonies.values()
        if record.opening and record.opening.sheets[colony.id].industry > before.sheet(colony).industry
    }
    staffed &= {order.place for order in decisions if isinstance(order, orders.Build)}
    groups: dict[object, list[Order]] = {}
    for number, order in enumerate(decisions):
        kind = "build" if order.kind == "jobs" and order.place in staffed else order.kind
        groups.setdefault((order.place, kind) if kind in ("build", "jobs", "move") else number, []).append(order)

    def draft(together: list[Order]) -> Draft:
        if (name := together[0].place or "") not in board.cast.sites:
            return Draft(together, None, 0)
        site = board.sites[board.cast.sites[name]]
        return Draft(together, board.steps(name)[site.current], site.says.workers)

    return [draft(each) for each in groups.values()]


def ways_without(problem: Problem, plan: Plan, draft: Draft) -> list[Plan]:
    """The plans that leave a move out."""
    plans = [plan]
    for order in {order.kind: order for order in draft.orders}.values():
        plans = [each for way in plans for each in _ways(problem, way, order, draft)]
    return plans


def _ways(problem: Problem, plan: Plan, order: Order, draft: Draft) -> list[Plan]:
    state, site = problem.start, order.place or ""
    hold = Step(OVERLAY, problem.first, problem.first + PUT_OFF - 1)
    overlays = {
        "jobs": hold._replace(workers=LEAVE),
        "buy": hold._replace(buy=NEVER_BUY),
        "move": hold._replace(keep=ALL),
    }
    if overlay := overlays.get(order.kind):
        agenda = plan.agendas[site]
        # The plan's later steps may leave the jobs as they find them, and count on these having been set.
        later = Step(OVERLAY, hold.last + 1, hold.last + 1, workers=draft.workers)
        ways = [(overlay,), (overlay, later)] if order.kind == "jobs" else [(overlay,)]
        return [plan] if overlay in agenda else [plan.with_agenda(site, (*way, *agenda)[-STEPS:]) for way in ways]
    match order:
        case orders.Scrap():
            return [plan.with_agenda(site, tuple(s for s in plan.agendas[site] if s.scrap != order.building))]
        case orders.Build() if draft.step:
            agendas = _unbuilt(state, site, plan.agendas[site], draft.step)
            return [plan.with_agenda(site, agenda[-STEPS:]) for agenda in agendas]
        case orders.Settle(_, str(ship), str(origin)):
            return [plan._replace(unsent=(ship, state.galaxy.system_named[origin].id))]
        case orders.Post():
            return [plan._replace(posts=tuple(post for post in plan.posts if post[0] != order.leader))]
        case orders.Tax():
            return [plan._replace(spells=(*plan.spells, Spell(hold.first, hold.last, state.tax_rate)))]
        case orders.Research():
            own = research.researching(state)
            return [plan._replace(research=(own, *plan.research) if own and own in state.rules.techs else NO_RESEARCH)]
    raise ValueError(f"No way is known to leave out an order of the kind {order.kind}.")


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
