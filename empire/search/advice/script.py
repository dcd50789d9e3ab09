"""Writing a course out, as orders that replay it and as steps that a player can follow."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from empire.model import orders
from empire.model.names import words
from empire.model.orders import Appoint, Given, Order
from empire.model.policy import NO_GOVERNOR, Mandate
from empire.model.ruleset import REPEAT
from empire.model.scenario import Scenario
from empire.model.state import State
from empire.rules import research
from empire.rules.record import TurnRecord
from empire.search.advice import wording
from empire.search.advice.results import PlanStep
from empire.search.goals import Goal
from empire.search.planner import dice
from empire.search.planner.board import Board
from empire.search.planner.courses import governed
from empire.search.planner.options import is_for_war
from empire.search.planner.plan import STARVE, Plan
from empire.search.planner.steward import Steward

LATE = 8
"""With other dice, a building may be up to this many turns late, and is then finished before what was to follow it."""


class Script(NamedTuple):
    orders: list[Given]
    """Given to a plain fork, which has its pending orders still, these replay the course."""
    steps: list[PlanStep]


def of_plan(board: Board, plan: Plan, luck: int, chancy: bool) -> Script:
    """The timetable that a plan comes to with some luck. If the dice matter, its orders are in their tolerant forms."""
    problem, steward = board.problem, Steward(board, plan, luck)
    foresight = _Foresight(steward.play(problem.scenario.copy()))
    scribe = _Scribe(problem.scenario, problem.goal, foresight, tolerant=chancy)
    for record in steward.play(problem.scenario.copy()):
        scribe.read(record, steward.storing)
        if chancy and record.state.turn > problem.first and STARVE not in problem.bounds.allow:
            scribe.given.append(Given(record.state.turn, "player", orders.Feed()))
    return scribe.finish(record.state, problem.options.fallback)


def of_course(scenario: Scenario, turns: int, goal: Goal, policy: str | None, chancy: bool) -> Script:
    """A governor's decisions are spelled out only if they are the same for all dice. Otherwise it is appointed."""
    scribe = _Scribe(scenario, goal, None, tolerant=False)
    for record in governed(dice.seeded(scenario, 0), turns, policy):
        scribe.read(record, {})
    script = scribe.finish(record.state, ())
    appointment = [Given(scenario.state.turn + 1, "player", Appoint(policy))] if policy else []
    return script._replace(orders=appointment) if chancy else script


class _Foresight:
    """What a course goes on to do."""

    def __init__(self, records: Iterable[TurnRecord]) -> None:
        self.last_worked_on: dict[tuple[str, str], int] = {}
        self.built: dict[str, dict[str, int]] = {}
        self.picks: list[str] = []
        for record in records:
            planets, turn = record.state.galaxy.planets, record.state.turn
            for id_, sheet in record.opening.sheets.items() if record.opening else ():
                self.last_worked_on[planets[id_].name, sheet.item] = turn
            for event in record.events:
                if event.kind == "building_completed" and event.planet is not None:
                    self.built.setdefault(planets[event.planet].name, {})[str(event.data["building"])] = turn
            self.picks += [str(e.data["tech"]) for e in record.events if e.kind == "tech_researched"][:1]


class _Scribe:
    def __init__(self, scenario: Scenario, goal: Goal, foresight: _Foresight | None, *, tolerant: bool) -> None:
        self.scenario, self.goal, self.foresight, self.tolerant = scenario, goal, foresight, tolerant
        self.first = scenario.state.turn + 1
        self.given = [Given(self.first, "player", _dismissal(each)) for each in _appointments(scenario.state)]
        self.steps: list[PlanStep] = []
        self._studied = research.researching(scenario.state)
        self._before = scenario.state
        self._told: dict[tuple[str | None, str | None], str] = {}
        self._convoys: dict[tuple[str | None, str], tuple[PlanStep, list[int]]] = {}
        self._arrived = self._handed_over = False

    def read(self, record: TurnRecord, storing: Mapping[str, str]) -> None:
        state = record.state
        pending = [each.order for each in self.scenario.orders if each.turn == state.turn]
        dismissals = [_dismissal(order) for order in pending if isinstance(order, Appoint)]
        # A pending order comes with the fork, so only the others need giving.
        decisions = [each.order for each, done in record.orders if done and each.source == "governor"]
        decisions = [self._trimmed(order, state) for order in decisions if not isinstance(order, orders.Note)]
        given = [self._tolerant(order, state) for order in decisions] if self.tolerant else decisions
        if self.tolerant and self._arrived:  # Governors need no timetable, and would not keep to one.
            given = [] if self._handed_over else [Appoint("balanced")]
            self._handed_over = True
        self.given += [Given(state.turn, "player", order) for order in (*dismissals, *given)]
        if not self._arrived:
            self._tell_research(record)
            for order in decisions:
                if not isinstance(order, orders.Research):
                    self._tell(state.turn, order, wording.deed(order, record, storing, standing=True))
        self._arrived = bool(self.goal.techs) and state.techs.issuperset(self.goal.techs)
        self._before = replace(state, levels=dict(state.levels))

    def _trimmed(self, order: Order, state: State) -> Order:
        """A queue without what the colony never gets to."""
        if not isinstance(order, orders.Build) or not self.foresight:
            return order
        worked, queue, wanted = self.foresight.last_worked_on, [], False
        for name in order.queue:
            if name != REPEAT:
                wanted = worked.get((order.colony, name), 0) >= state.turn or is_for_war(state.rules.items[name])
            queue += [name] * wanted
        return replace(order, queue=queue)

    def _tolerant(self, order: Order, state: State) -> Order:
        match order:
            case orders.Buy():
                return replace(order, when_affordable=True)
            case orders.Settle():
                return replace(order, origin=None, when_ready=True)
            case orders.Move():
                return replace(order, keep=1)
            case orders.Build() if self.foresight:
                built = self.foresight.built.get(order.colony, {})
                late = [name for name, turn in built.items() if state.turn - LATE <= turn < state.turn]
                colony = state.colonies.get(state.galaxy.planet_named[order.colony].id)
                return replace(
                    order, queue=[*(name for name in late if colony and name in colony.buildings), *order.queue]
                )
        return order

    def _tell_research(self, record: TurnRecord) -> None:
        found = (str(event.data["tech"]) for event in record.events if event.kind == "tech_researched")
        tech = next(found, None) or research.researching(record.state)
        if tech and tech != self._studied and tech in record.state.rules.techs:
            self.steps.append({"turn": record.state.turn, "colony": None, "step": f"Choose {words(tech)} to research."})
            if lost := wording.lost_for_good(self._before, tech):
                self.steps.append({"turn": record.state.turn, "colony": None, "step": f"That gives up {lost}."})
        self._studied = tech

    def _tell(self, turn: int, order: Order, text: str) -> None:
        """Jobs that only put a newborn right go unsaid, and a convoy that sails again is told once."""
        step: PlanStep = {"turn": turn, "colony": order.place, "step": text}
        if isinstance(order, orders.Jobs):
            if self._told.get((order.colony, order.race)) == text:
                return
            self._told[order.colony, order.race] = text
        if isinstance(order, orders.Move):
            first, turns = self._convoys.setdefault((order.place, text), (step, []))
            if first is not step:
                turns.append(turn)
                first["step"] = (
                    f"{text[:-1]}, and again in turn{'s' * bool(turns[1:])} {wording.listed(list(map(str, turns)))}."
                )
                return
        self.steps.append(step)

    def finish(self, end: State, fallback: Sequence[str]) -> Script:
        """Research is ordered once, since a topic may end in any turn."""
        given = self.given
        if self.foresight and not any(isinstance(each.order, orders.Research) for each in self.scenario.orders):
            start, last = self.scenario.state, [*filter(None, [research.researching(end)])]
            spare = [tech for tech in fallback if not research.obstacle(end, tech)][:1] * self.tolerant
            queue = [*self.foresight.picks, *last, *(tech for tech in spare if tech not in last)]
            queue = [tech for tech in queue if tech in start.rules.techs and not research.obstacle(start, tech)]
            if queue and any(isinstance(each.order, orders.Research) for each in given):
                given = [each for each in given if not isinstance(each.order, orders.Research)]
                given.insert(0, Given(self.first, "player", orders.Research(queue)))
        heirs = [Given(end.turn + 1, "player", each) for each in _reinstatements(self.scenario, end)]
        return Script(given + heirs, self.steps)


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
