"""What a plan goes on to do with typical luck: what comes next, and when to ask again."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from empire.model.names import words
from empire.rules.record import TurnRecord
from empire.rules.sheet import ColonySheet
from empire.rules.workbook import Workbook
from empire.search.advice import wording
from empire.search.planner import dice
from empire.search.planner.board import Board
from empire.search.planner.courses import decisions_of
from empire.search.planner.options import is_useful
from empire.search.planner.plan import Plan
from empire.search.planner.problem import FINISHED, HELD
from empire.search.planner.steward import Steward

MOST_FORETOLD = 3
_DUE = {
    "build": "{} should change what it builds",
    "jobs": "jobs should change on {}",
    "buy": "it is time to buy on {}",
    "move": "colonists should leave {}",
    "tax": "the tax rate should change",
}


class Finished(NamedTuple):
    turn: int
    colony: str
    before: ColonySheet
    after: ColonySheet | None


class Founded(NamedTuple):
    turn: int
    planet: str
    founder: tuple[object, object]
    """The ship or base, and the system that it came from."""


class Outlook:
    def __init__(self, board: Board, plan: Plan) -> None:
        problem, steward = board.problem, Steward(board, plan, dice.TYPICAL)
        self.start, self.goal = problem.start, problem.goal
        self.now: dict[str, ColonySheet] = {}
        """The sheets once this turn's moves are made."""
        self.finished: list[Finished] = []
        self.discovered: list[tuple[int, str]] = []
        """Only those that serve the economy or the goal."""
        self.founded: list[Founded] = []
        self.storing: dict[str, str] = {}
        """The colonies that only store production in this turn, each with the undiscovered item that it is for."""
        self._news: list[tuple[int, str]] = []
        for record in steward.play(problem.scenario.copy()):
            self.storing = self.storing if self.now else steward.storing
            self._read(record)
        for colony, sheet in self.now.items():
            done = self.first_on(colony)
            if sheet.builds and done and self.start.rules.items[done.before.item].tech not in (None, *self.start.techs):
                self.storing[colony] = done.before.item

    def _read(self, record: TurnRecord) -> None:
        state, planets = record.state, record.state.galaxy.planets
        sheets = record.opening.sheets if record.opening else {}
        if state.turn > self.start.turn:
            due = (order for order in decisions_of(record) if order.kind in _DUE)
            self._news += [(state.turn - 1, _DUE[order.kind].format(order.place)) for order in due]
        self.now = self.now or {planets[id_].name: sheet for id_, sheet in sheets.items()}
        techs = [str(event.data["tech"]) for event in record.events if event.kind == "tech_researched"]
        wanted = [tech for tech in techs if tech in self.goal.techs] or [t for t in techs if is_useful(self.start, t)]
        self.discovered += [(state.turn, tech) for tech in wanted[:1]]
        self._news += [(state.turn, f"{wording.subject(state, tech)} should be discovered") for tech in techs[:1]]
        for event in record.events:
            name = planets[event.planet].name if event.planet is not None else ""
            if event.kind == "colony_founded":
                self.founded.append(Founded(state.turn, name, (event.data.get("item"), event.data.get("origin"))))
                self._news += [(state.turn, f"{name} is founded")] * (name not in self.now)
            elif event.kind in FINISHED and event.planet in sheets:
                colony, first = state.colonies.get(event.planet), self.first_on(name) is None
                after = Workbook(state).sheet(colony) if colony and first else None
                self.finished.append(Finished(state.turn, name, sheets[event.planet], after))
                self._news.append((state.turn, f"{name} finishes {wording.item(state, sheets[event.planet].item)}"))

    def first_on(self, colony: str) -> Finished | None:
        """The first item that a colony finishes."""
        return next((each for each in self.finished if each.colony == colony), None)

    def what_comes_next(self) -> Iterator[str]:
        state = self.start
        if techs := [f"{words(tech)} ({state.stardate(turn)})" for turn, tech in self.discovered[:MOST_FORETOLD]]:
            yield f"Expect {wording.listed(techs)}."
        begun = {(colony, sheet.item) for colony, sheet in self.now.items()}
        later = Counter(each.before.item for each in self.finished if (each.colony, each.before.item) not in begun)
        foremost = {item for item, _ in later.most_common(MOST_FORETOLD)}
        if builds := [words(item) + f" ×{count}" * (count > 1) for item, count in later.items() if item in foremost]:
            yield f"To build later: {', '.join(builds)}{' and more' * (len(later) > MOST_FORETOLD)}."
        if colonies := [each.planet for each in self.founded if each.planet not in self.now]:
            yield f"To settle: {wording.listed(colonies, MOST_FORETOLD)}."

    def ask_again(self) -> str:
        """When there is news, or the plan has its next step to take."""
        state = self.start
        turn, what = min([*self._news, (state.turn + HELD - 1, "")], key=lambda each: each[0])
        when = "next turn" if turn == state.turn else f"in {turn - state.turn + 1} turns"
        return f"Ask again {when}, at {state.stardate(turn)}{f', when {what}' if what else ''}."


def what_comes_next(board: Board, plan: Plan) -> list[str]:
    return list(Outlook(board, plan).what_comes_next())
