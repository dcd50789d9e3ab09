"""Dropping from a plan whatever costs next to nothing to lose."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from empire.search.planner.anneal import Rated
from empire.search.planner.judge import Judge, Scales
from empire.search.planner.plan import Agenda, Plan
from empire.search.planner.problem import Problem
from empire.search.playout.records import LEAVE

TRIFLE = 0.0006
"""The share of one colony's stake that a step must be worth."""
ALL_TRIFLES = 0.004
"""The share of the whole stake that may be given up in all."""
WORK = 6_000_000
"""The most colony-turns to spend, and about two seconds."""
TRIES_A_STEP = 3


def simplify(judge: Judge, plan: Plan, scales: Scales, colonies: int) -> Rated:
    """A large plan is judged by one luck, and stays as it is if that makes it do harm with another."""
    problem = judge.board.problem
    playouts, steps = WORK // (colonies * problem.turns), sum(len(plan.agendas[site]) for site in problem.open_sites)
    quick = judge if TRIES_A_STEP * steps * len(judge.lucks) <= playouts else Judge(judge.board)
    simpler = _reduced(quick, plan, scales, colonies, quick.playouts + playouts)
    return min(Rated(simpler, judge(simpler)), Rated(plan, judge(plan)), key=lambda each: each.outcome.fouls)


def _reduced(judge: Judge, plan: Plan, scales: Scales, colonies: int, most_playouts: int) -> Plan:
    problem, now = judge.board.problem, Rated(plan, judge(plan))
    floor = scales.merit(now.outcome) - ALL_TRIFLES * scales.stake

    def reduce(simpler: Callable[[Plan], Iterator[Plan]]) -> None:
        nonlocal now
        refused = 0
        while judge.playouts < most_playouts and (plan := next(islice(simpler(now.plan), refused, None), None)):
            outcome = judge(plan)
            least = max(
                scales.merit(now.outcome) - TRIFLE * scales.stake / colonies, min(floor, scales.merit(now.outcome))
            )
            delayed = problem.goal.techs and not problem.chancy and outcome.figure // 1 < now.outcome.figure // 1
            if outcome.fouls <= now.outcome.fouls and scales.merit(outcome) >= least and not delayed:
                now = Rated(plan, outcome)
            else:
                refused += 1

    for _ in range(2):
        reduce(partial(_simpler_empire, problem))
        for site in problem.open_sites:
            reduce(partial(_simpler_site, problem, site))
    return now.plan


def _simpler_site(problem: Problem, site: str, plan: Plan) -> Iterator[Plan]:
    agenda, own = plan.agendas[site], problem.own_plan.agendas[site]
    for simpler in (own, *_simpler_agendas(agenda)) if agenda != own else ():
        if problem.admits(site, simpler):
            yield plan.with_agenda(site, simpler)


def _simpler_agendas(agenda: Agenda) -> Iterator[Agenda]:
    for place in reversed(range(len(agenda) - 1)):
        yield agenda[:place] + agenda[place + 1 :]
    for place, step in enumerate(agenda):
        for plainer in step.plainer() if step.workers != LEAVE else ():
            yield (*agenda[:place], plainer, *agenda[place + 1 :])


def _simpler_empire(problem: Problem, plan: Plan) -> Iterator[Plan]:
    own = problem.own_plan
    if plan.research[: len(own.research)] != own.research:
        yield plan._replace(research=own.research + tuple(tech for tech in plan.research if tech not in own.research))
    if plan.spells[0] != own.spells[0]:
        yield plan._replace(spells=own.spells + plan.spells[1:])
    for place in range(1, len(plan.spells)):
        yield plan._replace(spells=plan.spells[:place] + plan.spells[place + 1 :])
    for post in plan.posts:
        yield plan._replace(posts=tuple(each for each in plan.posts if each != post))
