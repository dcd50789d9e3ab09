"""The plans that a search starts from: the save's own course, and what the stock governors do."""

from collections.abc import Iterator, Sequence
from itertools import product

from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.search.planner.courses import Played
from empire.search.planner.plan import Agenda, Plan, Spell, Step
from empire.search.planner.problem import Problem
from empire.search.playout.records import ALL, ANY, FARM_LAST, NEVER

NURSED = 3
"""Where a governor housed, an opening does until there are this many colonists."""


def openings(problem: Problem, courses: Sequence[Played]) -> Iterator[Plan]:
    """Each list of what to build is tried with few workers and with many, and with and without buying."""
    own, options = problem.own_plan, problem.options
    yield own
    queues = {site: [step.item for step in steps if step.builds] for site, steps in problem.queues.items()}
    for course in (Played(built=queues, researched=list(own.research)), *courses):
        research = tuple(tech for tech in course.researched if tech in options.techs)
        targets = tuple(dict.fromkeys(name for name in (*course.settled, *options.targets) if name in options.targets))
        for workers, idle, buy, housing in product((2, ALL), (0, ALL), (ANY, 50), (False, True)):
            agendas = dict(own.agendas)
            for site in problem.open_sites:
                steps = _steps(problem, site, course.built.get(site, []), workers, buy)
                ending = [Step(HOUSING, workers=ALL)] * housing + [Step(TRADE_GOODS, workers=idle)]
                agendas[site] = problem.admissible(site, [*steps, *ending])
            yield Plan(agendas, research, targets, (), (Spell(0, NEVER, 0),), own.patience)


def _steps(problem: Problem, site: str, built: list[str], workers: int, buy: int) -> Agenda:
    duties = [step._replace(workers=ALL, farm=FARM_LAST) for step in problem.queues.get(site, ()) if step.due]
    return (
        *duties,
        *(
            Step(item, workers=ALL, until=NURSED) if item == HOUSING else Step(item, workers=workers, buy=buy)
            for item in built
            if item == HOUSING or (item in problem.options.items[site] and all(item != duty.item for duty in duties))
        ),
    )
