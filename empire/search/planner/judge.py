"""One number for how good a plan is, from a playout or from the engine."""

from collections.abc import Sequence
from statistics import median_low
from typing import NamedTuple

from empire.search.planner import dice
from empire.search.planner.board import Board, Outcome, mean
from empire.search.planner.courses import Played, watch
from empire.search.planner.plan import Plan
from empire.search.planner.steward import Steward


def try_plan(board: Board, plan: Plan, seed: int, each_turn: bool = False) -> Played:
    """On the engine, with a seed's dice."""
    problem = board.problem
    return watch(Steward(board, plan).play(dice.seeded(problem.scenario, seed)), problem.goal, each_turn=each_turn)


class Scales(NamedTuple):
    """What each part of an outcome counts for, in the goal's own unit."""

    stake: float
    """About how much there is to play for."""
    economy: float
    """It settles what the goal leaves open."""
    foul: float
    fuss: float

    def merit(self, outcome: Outcome) -> float:
        return outcome.figure + self.economy * outcome.economy - self.foul * outcome.fouls - self.fuss * outcome.fuss


class Judge:
    def __init__(self, board: Board, *, on_engine: bool = False, lucks: Sequence[int] = (dice.TYPICAL,)) -> None:
        self.board, self.on_engine = board, on_engine
        self.lucks = lucks if board.problem.start.rules.switches.research_by_roll else (dice.TYPICAL,)
        self.playouts = 0

    def __call__(self, plan: Plan) -> Outcome:
        self.playouts += len(self.lucks)
        play = self._on_engine if self.on_engine else self.board.play
        if len(self.lucks) == 1:
            return play(plan, self.lucks[0])
        outcomes = [play(plan, luck) for luck in self.lucks]
        # A foul that takes unusual luck is a blemish, and less than a whole one.
        fouls = [each.fouls for each in outcomes]
        return mean(outcomes)._replace(fouls=median_low(fouls) + sum(map(bool, fouls)) / (len(fouls) + 1))

    def _on_engine(self, plan: Plan, luck: int) -> Outcome:
        problem = self.board.problem
        played = watch(Steward(self.board, plan, luck).play(problem.scenario.copy()), problem.goal)
        seen = self.board.outcome()
        return seen._replace(figure=played.score.merit, fouls=seen.fouls + played.sold)
