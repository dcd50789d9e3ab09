"""A plan as a timetable for one luck, and that without the steps that do not matter.

The engine judges each step by playing on without it, with every breakthrough held to its turn. Steps are tried from the
last to the first, so that only the turns from each one on need to be played again.
"""

from collections.abc import Collection, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple

from empire.model import orders
from empire.model.orders import Order
from empire.model.scenario import Scenario
from empire.play.turns import play
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook
from empire.search.advice.roster import Forms, Roster, orders_for
from empire.search.goals import ECONOMY, Tally
from empire.search.planner.allowances import STARVE
from empire.search.planner.board import Board
from empire.search.planner.courses import decisions_of
from empire.search.planner.judge import Scales
from empire.search.planner.options import is_for_war
from empire.search.planner.plan import Plan
from empire.search.planner.problem import FINISHED, Problem
from empire.search.planner.steward import Steward

SPARE, SPARE_BY_DICE = 0.002, 0.02
"""The share of the stake that brevity may cost. Where dice matter, they move the result by more than either."""
STEPS_SPARED = 0.15
"""What one step may cost is an even part of that among this share of the steps."""
MOST_COLONY_TURNS = 100_000
RESEARCH_KEPT = 0.97
"""The share of its research that the turn before a breakthrough must still have, for the odds to be much the same."""
_OPTIONAL = (orders.Build, orders.Buy, orders.Move, orders.Tax)
_AFTER_JOBS = (orders.Tax, orders.Buy)


@dataclass(frozen=True)
class Timetable:
    decisions: Mapping[int, list[Order]]
    """By turn, without the jobs. It ends when the goal's technologies are known."""
    stints: Mapping[str, Mapping[int, Forms]]
    seeds: Mapping[int, int]
    """By turn, dice that bring each breakthrough when it is due."""
    storing: Mapping[int, Collection[tuple[str, str]]]
    """By turn, the colonies that only store production, each with the item that holds it."""

    @classmethod
    def of(cls, board: Board, plan: Plan, luck: int) -> "Timetable":
        problem, steward, roster = board.problem, Steward(board, plan, luck), Roster()
        decisions, seeds, storing = {}, {}, {}
        for record in steward.play(problem.scenario.copy()):
            state = record.state
            roster.read(record, decided := decisions_of(record))
            decisions[state.turn] = [order for order in decided if not isinstance(order, orders.Jobs)]
            sheets = record.opening.sheets.values() if record.opening else ()
            items = {sheet.conditions.planet.name: sheet.item for sheet in sheets}
            seeds[state.turn], storing[state.turn] = state.seed, {(name, items[name]) for name in steward.storing}
            if problem.goal.techs and state.techs.issuperset(problem.goal.techs):
                break
        return cls(decisions, roster.stints(), seeds, storing)

    def __call__(self, book: Workbook) -> Iterator[Order]:
        """It plays as a governor does."""
        state, due = book.state, self.decisions.get(book.state.turn, [])
        state.seed = self.seeds.get(state.turn, state.seed)
        yield from (replace(order) for order in due if not isinstance(order, _AFTER_JOBS))
        for colony in list(state.colonies.values()):
            stints = self.stints.get(colony.name, {})
            if begun := [turn for turn in stints if turn <= state.turn]:
                yield from orders_for(state, colony, stints[max(begun)])
        yield from (replace(order) for order in due if isinstance(order, _AFTER_JOBS))

    def steps_in(self, turn: int) -> list[Order | str]:
        """Those that might be done without. A colony's name stands for a change of its jobs."""
        changes = [name for name, stints in self.stints.items() if turn in stints]
        return [*changes, *(order for order in self.decisions[turn] if isinstance(order, _OPTIONAL))]

    def without(self, turn: int, step: Order | str) -> Iterator["Timetable"]:
        """The jobs before a change go on, or else those after it come early."""
        if not isinstance(step, str):
            yield replace(self, decisions={**self.decisions, turn: [o for o in self.decisions[turn] if o is not step]})
            return
        others = {first: forms for first, forms in self.stints[step].items() if first != turn}
        yield replace(self, stints={**self.stints, step: others})
        if following := min((first for first in others if first > turn), default=None):
            early = {turn if first == following else first: forms for first, forms in others.items()}
            yield replace(self, stints={**self.stints, step: early})


class _Standing(NamedTuple):
    """Between two turns."""

    scenario: Scenario
    tally: Tally


def pruned(problem: Problem, timetable: Timetable, scales: Scales) -> Timetable:
    turns, size = list(timetable.decisions), max(len(problem.start.colonies), len(timetable.stints))
    steps = sum(len(timetable.steps_in(turn)) for turn in turns)
    if not steps or size * len(turns) > MOST_COLONY_TURNS // 10:
        return timetable
    trial = _Trial(problem, timetable, scales)
    spare = (SPARE_BY_DICE if problem.chancy else SPARE) * scales.stake
    merit, floor, trifle = trial.merit, trial.merit - spare, spare / max(3, STEPS_SPARED * steps)
    for turn in reversed(turns):
        for step in timetable.steps_in(turn):
            for briefer in timetable.without(turn, step) if trial.colony_turns < MOST_COLONY_TURNS else ():
                found = trial.play(briefer, turn)
                if found is not None and found >= max(floor, merit - trifle):
                    timetable, merit = briefer, found
                    break
    return timetable


class _Trial:
    """Holds other timetables to the first."""

    def __init__(self, problem: Problem, timetable: Timetable, scales: Scales) -> None:
        self.problem, self.scales, self.last = problem, scales, max(timetable.decisions)
        self.colony_turns = 0
        self._before: dict[int, _Standing] = {}
        self._marks: dict[int, tuple[int, ...]] = {}
        self._research: dict[int, float] = {}
        scenario, tally = problem.scenario.copy(), Tally(problem.goal)
        self._before[problem.first] = _Standing(scenario.copy(), copy(tally))
        for record in play(scenario, len(timetable.decisions), timetable):
            turn = record.state.turn
            tally.add(record)
            self._before[turn + 1], self._marks[turn] = _Standing(scenario.copy(), copy(tally)), self._kept_to(record)
            if any(event.kind == "tech_researched" for event in record.events) and problem.chancy:
                self._research[turn - 1] = RESEARCH_KEPT * self._before[turn].scenario.state.research_points
        self.merit = self._merit(tally)

    def play(self, timetable: Timetable, first: int) -> float | None:
        """The merit of one that differs from some turn on, or None if it falls short in what must be kept to."""
        scenario, tally = self._before[first].scenario.copy(), copy(self._before[first].tally)
        for record in play(scenario, self.last - first + 1, timetable):
            state = record.state
            tally.add(record)
            self.colony_turns += len(state.colonies)
            marks = zip(self._kept_to(record), self._marks[state.turn], strict=True)
            if any(ours < due for ours, due in marks) or state.research_points < self._research.get(state.turn, 0):
                return None
        return self._merit(tally)

    def _merit(self, tally: Tally) -> float:
        economy = self.scales.economy
        return tally.score().merit + (economy and economy * tally.figure(ECONOMY))

    def _kept_to(self, record: TurnRecord) -> tuple[int, ...]:
        """Figures of which none may fall: for technologies, the treasury, hunger, and the player's ships."""
        problem, state, items = self.problem, record.state, record.state.rules.items
        unfed = record.opening.unfed if record.opening and STARVE not in problem.bounds.allow else {}
        shrinking = [each for each in record.reports if min(each.growth.values(), default=0) < 0]
        built = (each.data.get("item") or each.data.get("building") for each in record.events if each.kind in FINISHED)
        for_war = sum(is_for_war(items[name]) for name in map(str, built) if name in items)
        owing = [each for each in state.colonies.values() if state.turn == self.last and each.name in problem.owed_pp]
        return (
            len(state.techs),
            min(state.treasury, problem.reserve),
            -sum(event.kind == "forced_sale" for event in record.events),
            -sum(each.colony.id in unfed for each in shrinking),
            0 if problem.bounds.thrifty_with_food else -sum(unfed.values()),
            *(for_war, -for_war),
            sum(each.progress for each in owing if each.queue and is_for_war(items[each.queue[0]])),
        )
