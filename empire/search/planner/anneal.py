"""Simulated annealing, in stints short enough to report on, to share out and to stop between."""

import time
from functools import lru_cache
from math import exp, inf
from random import Random
from typing import NamedTuple

from empire.search.planner.board import Board, Outcome
from empire.search.planner.changes import Changes
from empire.search.planner.judge import Judge, Scales
from empire.search.planner.plan import Plan, Step
from empire.search.playout.records import ALL, ANY

SECOND_CHANGE = 0.25
"""How often two changes are made at once, since some pay only together."""
CLUTTER = 0.15
"""Of the heat: what a plan pays for each thing that it says. What does nothing now would get in the way later."""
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
    breadth: float
    """How often a change to an agenda is made on many colonies."""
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
    return -(outcome.fouls // 1), scales.merit(outcome)


def anneal(board: Board, stint: Stint) -> Progress:
    deadline, dice, scales = time.perf_counter() + stint.seconds, Random(stint.seed), stint.scales
    judge, changes = (
        Judge(board, on_engine=stint.on_engine, lucks=stint.lucks),
        Changes(board.problem, dice, stint.breadth),
    )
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
        if plan == now.plan:
            continue
        outcome = judge(plan)
        gain, clutter = scales.merit(outcome) - merit, _added_clutter(now.plan, plan)
        if gain == 0 and clutter > 0:
            continue
        gain -= CLUTTER * stint.heat * clutter
        if gain >= 0 or dice.random() < exp(gain / stint.heat):
            now, merit = Rated(plan, outcome), scales.merit(outcome)
            if rank(scales, outcome) >= best_rank:
                best, best_rank = now, rank(scales, outcome)
    return Progress(now, best, judge.playouts)


def _look_around(board: Board, plan: Plan, changes: Changes) -> None:
    board.play(plan)
    sizes = {site: board.sites[board.cast.sites[site]].colonists for site in board.problem.open_sites}
    next_target = next((site for site in plan.targets if sizes.get(site) == 0), None)
    changes.focus({site: size for site, size in sizes.items() if size or site == next_target}, board.empire.turn - 1)


def _added_clutter(old: Plan, new: Plan) -> int:
    added = len(new.research) + len(new.spells) + len(new.posts) - len(old.research) - len(old.spells) - len(old.posts)
    for site, agenda in new.agendas.items() if new.agendas is not old.agendas else ():
        if agenda is not old.agendas[site]:
            added += sum(map(_clutter, agenda)) - sum(map(_clutter, old.agendas[site]))
    return added


@lru_cache(maxsize=1 << 14)
def _clutter(step: Step) -> int:
    """One for the step, and one for each thing that it says beyond all or nobody working."""
    plain = Step(step.item, workers=step.workers if step.workers in (0, ALL) else ANY)
    return 1 + sum(said != usual for said, usual in zip(step, plain, strict=True))
