"""Playing one course from the save's last turn. This is the job that goes to the workers."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from empire.model.orders import Appoint, Given
from empire.model.scenario import Scenario
from empire.play.custom import govern_with
from empire.play.turns import play
from empire.rules.record import TurnRecord
from empire.search.optimize.goals import Goal, Score, source_of
from empire.search.optimize.strategy import Steward, Strategy

Course = Strategy | str | None
"""A strategy, the name of a stock governor, or the save's own course."""


class Outcome(NamedTuple):
    """A course's score, and what the search can learn from it."""

    score: Score
    researched: tuple[str, ...]
    built: frozenset[str]
    research_points: int


@dataclass(frozen=True)
class Trials:
    scenario: Scenario
    turns: int
    goal: Goal

    def __call__(self, course: Course) -> Outcome:
        researched: list[str] = []
        built: set[str] = set()
        points = [self.scenario.state.research_points]

        def watched() -> Iterator[TurnRecord]:
            for record in self.play(course):
                points.append(record.summary().research)
                researched.extend(str(e.data["tech"]) for e in record.events if e.kind == "tech_researched")
                built.update(str(e.data["building"]) for e in record.events if e.kind == "building_completed")
                yield record

        return Outcome(self.goal.score(watched()), tuple(researched), frozenset(built), sum(points))

    def play(self, course: Course) -> Iterator[TurnRecord]:
        scenario = self.scenario.copy()
        if isinstance(course, Strategy):
            return play(scenario, self.turns, Steward(course, self.goal.kind, self.goal.tech))
        if course:
            scenario.orders.append(Given(scenario.state.turn + 1, "player", Appoint(course)))
        return play(scenario, self.turns, partial(govern_with, None))

    @property
    def target(self) -> str | None:
        """What has to be researched, if the goal is a technology."""
        return source_of(self.scenario.state, self.goal.tech) if self.goal.tech else None
