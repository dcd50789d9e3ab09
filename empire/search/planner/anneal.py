"""Simulated annealing, in stints short enough to report on, to share out and to stop between."""

import time
from math import exp, inf
from random import Random
from typing import NamedTuple

from empire.search.planner.board import Board, Outcome
from empire.search.planner.changes import Changes
from empire.search.planner.judge import Judge, Scales
from empire.search.planner.plan import Plan

SECOND_CHANGE = 0.25
"""How often two changes are made at once, since some pay only together."""
LOOK_AROUND = 200
"""After this many changes, look again at which planets the plan settles and when it reaches its goal."""


class Rated(NamedTuple):
    plan: Plan
    outcome: Outcome


class Stint(NamedTuple):
    plan: Plan
    scales: Scales
    heat: float
    """The loss of merit that is accepted one time in e."""
    seed: int
    playouts: float = inf
    seconds: float = inf
    lucks: tuple[int, ...] = ()
    on_engine: bool = False


class Progress(NamedTuple):
    last: Rated
    best: Rated
    playouts: int


def rank(scales: Scales, outcome: Outcome) -> tuple[float, float]:
    """No gain makes up for a foul."""
    return -outcome.fouls, scales.merit(outcome)


def anneal(board: Board, stint: Stint) -> Progress:
    deadline, dice, scales = time.perf_counter() + stint.seconds, Random(stint.seed), stint.scales
    judge, changes = Judge(board, on_engine=stint.on_engine, lucks=stint.lucks), Changes(board.problem, dice)
    now = best = Rated(stint.plan, judge(stint.plan))
    merit, best_rank = scales.merit(now.outcome), rank(scales, now.outcome)
    tried = 0
    while judge.playouts < stint.playouts and tried < 20 * stint.playouts and time.perf_counter() < deadline:
        if tried % LOOK_AROUND == 0:
            _look_around(board, now.plan, changes)
        tried += 1
        plan = changes.change(now.plan)
        while dice.random() < SECOND_CHANGE:
            plan = changes.change(plan)
        if plan is now.plan:
            continue
        outcome = judge(plan)
        gain = scales.merit(outcome) - merit
        if gain == 0 and _length(plan) > _length(now.plan):  # What changes nothing would only pile up.
            continue
        if gain >= 0 or dice.random() < exp(gain / stint.heat):
            now, merit = Rated(plan, outcome), scales.merit(outcome)
            if rank(scales, outcome) >= best_rank:
                best, best_rank = now, rank(scales, outcome)
    return Progress(now, best, judge.playouts)


def _look_around(board: Board, plan: Plan, changes: Changes) -> None:
    board.play(plan)
    held = [site for site in board.problem.open_sites if board.sites[board.cast.sites[site]].held]
    changes.sites = held + [site for site in plan.targets if site not in held and site in board.problem.open_sites][:1]
    changes.last = board.empire.turn - 1


def _length(plan: Plan) -> int:
    return sum(map(len, plan.agendas.values())) + len(plan.research) + len(plan.spells) + len(plan.posts)
