"""A sweep's runs: each is one value from every axis, applied to a common start. This is the job that workers get."""

from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any, NamedTuple

from empire.files.axes import Axis, Choice
from empire.play.custom import govern_with
from empire.play.turns import play
from empire.rules.record import Summary, TurnRecord
from empire.search.goals import ECONOMY, Goal, Tally
from empire.search.sweep.forks import SaveStart
from empire.search.sweep.starts import GalaxyStart, ScenarioStart

Start = ScenarioStart | GalaxyStart | SaveStart

HISTORY_COLUMNS = (*Summary._fields, "research_points", "tax_rate")
TOTALS = ("total_research", "total_industry", ECONOMY)
"""The goals that no one turn's row gives."""


class Played(NamedTuple):
    """Enough of a run to rank it by any goal."""

    history: list[tuple[Any, ...]]
    """It leaves out the turns that a save has played already."""
    first_stardate: int
    totals: dict[str, int]
    techs: dict[str, int]
    """The turn from which each was known. For those known at the start, that is the turn of the start."""


@dataclass(frozen=True)
class Grid:
    """Runs are numbered from 1, and the last axis changes fastest."""

    start: Start
    turns: int
    axes: tuple[Axis, ...]

    def __len__(self) -> int:
        return prod(len(axis.values) for axis in self.axes)

    def places(self, run: int) -> list[tuple[Axis, int]]:
        rest, places = run - 1, []
        for axis in reversed(self.axes):
            rest, place = divmod(rest, len(axis.values))
            places.append((axis, place))
        return places[::-1]

    def choice(self, run: int) -> Choice:
        return {axis.key: axis.values[place] for axis, place in self.places(run)}

    def __call__(self, run: int) -> Played:
        scenario = self.start.scenario(self.choice(run))
        state, tally = scenario.state, Tally(Goal(ECONOMY))
        history = [] if isinstance(self.start, SaveStart) else [_row(TurnRecord.at_rest(state))]
        techs = dict.fromkeys(state.techs, state.turn)
        for record in play(scenario, self.turns, partial(govern_with, None)):
            history.append(_row(record))
            tally.add(record)
            techs |= dict.fromkeys(state.techs.difference(techs), state.turn)
        return Played(history, state.first_stardate, {goal: tally.figure(goal) for goal in TOTALS}, techs)


def _row(record: TurnRecord) -> tuple[Any, ...]:
    return (*record.summary(), record.state.research_points, record.state.tax_rate)
