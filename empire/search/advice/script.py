"""Writing a course out as orders that replay it."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from empire.model import orders
from empire.model.orders import Appoint, Given, Order
from empire.model.policy import NO_GOVERNOR, Mandate
from empire.model.scenario import Scenario
from empire.model.state import State
from empire.play.turns import play
from empire.rules import building, research
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook
from empire.search.advice.narrator import Narrator
from empire.search.advice.pruning import Timetable, pruned
from empire.search.advice.results import PlanStep
from empire.search.goals import Goal
from empire.search.planner.board import Board
from empire.search.planner.courses import decisions_of, governed
from empire.search.planner.judge import Scales
from empire.search.planner.options import is_for_war
from empire.search.planner.plan import Plan
from empire.search.planner.steward import Steward
from empire.search.planner.tolerance import Tolerance


class Script(NamedTuple):
    orders: list[Given]
    """Given to a plain fork, which has its pending orders still, these replay the course."""
    steps: list[PlanStep]


def of_plan(board: Board, plan: Plan, luck: int, chancy: bool, scales: Scales | None = None) -> Script:
    """The timetable that a plan comes to with some luck, pruned if there are scales to judge its steps by.

    If the dice matter, its orders take their tolerant forms.
    """
    problem, timetable = board.problem, Timetable.of(board, plan, luck)
    timetable = pruned(problem, timetable, scales) if scales else timetable
    scribe, tolerance, caretaker = _Scribe(problem.scenario, problem.goal), Tolerance(problem), Steward(board, plan)

    def decide(book: Workbook) -> Iterator[Order]:
        return (caretaker if scribe.arrival else timetable)(book)

    for record in play(problem.scenario.copy(), problem.turns, decide):
        scribe.read(record, timetable.storing.get(record.state.turn, ()))
        tolerance.read(record)
    scribe.drop_the_unreached()
    if chancy:
        scribe.decisions = tolerance.orders(scribe.decisions)
    scribe.order_research_once(problem.options.fallback if chancy else ())
    return scribe.script()


def of_course(scenario: Scenario, turns: int, goal: Goal, policy: str | None, chancy: bool) -> Script:
    """A governor's decisions are spelled out only if they are the same for all dice. Otherwise it is appointed."""
    scribe = _Scribe(scenario, goal)
    for record in governed(scenario.copy(), turns, policy):
        scribe.read(record, ())
    appointment = [Given(scenario.state.turn + 1, "player", Appoint(policy))] if policy else []
    return scribe.script()._replace(orders=appointment) if chancy else scribe.script()


class _Scribe:
    def __init__(self, scenario: Scenario, goal: Goal) -> None:
        self.scenario, self.goal, self.narrator = scenario, goal, Narrator(scenario.state, goal)
        self.first, self.end = scenario.state.turn + 1, scenario.state
        self.decisions: list[tuple[int, Order]] = []
        self.arrival: int | None = None
        """The turn in which the goal's technologies were all known."""
        self._last_worked_on: dict[tuple[str, str], int] = {}
        self._picks: list[str] = []

    def read(self, record: TurnRecord, storing: Collection[tuple[str, str]]) -> None:
        state = self.end = record.state
        decisions = decisions_of(record)  # A pending order comes with the fork, and needs no giving.
        self.decisions += [(state.turn, order) for order in decisions]
        if self.arrival is None:
            self.narrator.read(record, decisions, storing)
            self.arrival = state.turn if self.goal.techs and state.techs.issuperset(self.goal.techs) else None
        for sheet in record.opening.sheets.values() if record.opening else ():
            self._last_worked_on[sheet.conditions.planet.name, sheet.item] = state.turn
        self._picks += [str(event.data["tech"]) for event in record.events if event.kind == "tech_researched"][:1]

    def drop_the_unreached(self) -> None:
        """Take from the queues what a colony never gets to, but for the player's ships and defenses."""
        items = self.end.rules.items
        for turn, order in self.decisions:
            if isinstance(order, orders.Build):
                spare = {n for n in order.queue if self._last_worked_on.get((order.colony, n), 0) < turn}
                order.queue = building.queue_of(order.queue, {name for name in spare if not is_for_war(items[name])})

    def order_research_once(self, fallback: Sequence[str]) -> None:
        """A topic may end in any turn, and the next must then be waiting."""
        start, end = self.scenario.state, self.end
        queue = [*self._picks, *filter(None, [research.researching(end)])]
        queue += [tech for tech in fallback if tech not in queue and not research.obstacle(end, tech)][:1]
        queue = [tech for tech in queue if tech in start.rules.techs and not research.obstacle(start, tech)]
        others = [(turn, order) for turn, order in self.decisions if not isinstance(order, orders.Research)]
        contested = any(isinstance(each.order, orders.Research | orders.TechGained) for each in self.scenario.orders)
        if queue and len(others) < len(self.decisions) and not contested:
            self.decisions = [(self.first, orders.Research(queue)), *others]

    def script(self) -> Script:
        """Every governor is dismissed, and put back in office when the plan has run out."""
        pending = [(each.turn, each.order) for each in self.scenario.orders if isinstance(each.order, Appoint)]
        in_office = [(self.first, each) for each in _appointments(self.scenario.state)]
        dismissals = [(turn, _dismissal(order)) for turn, order in (*in_office, *pending) if turn <= self.end.turn]
        heirs = [(self.end.turn + 1, each) for each in _reinstatements(self.scenario, self.end)]
        timed = sorted([*dismissals, *self.decisions, *heirs], key=lambda each: each[0])
        return Script([Given(turn, "player", order) for turn, order in timed], self.narrator.steps())


def _appointments(state: State) -> list[Appoint]:
    """Orders that would put the governors of this state in office."""
    mandates: dict[str | None, Mandate | None] = {None: state.governor}
    mandates |= {colony.name: colony.governor for colony in state.colonies.values()}
    return [Appoint(each.policy, name, dict(each.parameters) or None) for name, each in mandates.items() if each]


def _dismissal(appointment: Order) -> Appoint:
    return Appoint(NO_GOVERNOR.policy, appointment.place)


def _reinstatements(scenario: Scenario, end: State) -> list[Appoint]:
    """Once the plan has run out, whoever would have governed by then takes over again."""
    last = {each.colony: each for each in _appointments(scenario.state)}
    for given in sorted(scenario.orders, key=lambda given: given.turn):
        if isinstance(given.order, Appoint) and given.turn <= end.turn + 1:
            # One that is still pending will see to that itself.
            last[given.order.colony] = given.order if given.turn <= end.turn else _dismissal(given.order)
    held = {None, *(colony.name for colony in end.colonies.values())}
    return [each for name, each in last.items() if name in held and each.policy != NO_GOVERNOR.policy]
