"""The search: the stock governors, then some openings, then round after round of small changes to the best so far.

Rounds have a fixed size and are told to Optuna in a fixed order, so the workers have no say in the result.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from math import inf
from random import Random
from typing import NamedTuple

import optuna

from empire.model.errors import EmpireError
from empire.model.policy import POLICIES
from empire.search.optimize.goals import Score
from empire.search.optimize.space import Setting, Space, beelines
from empire.search.optimize.trial import Course, Outcome, Trials
from empire.search.workers.jobs import Failure, Pool

KNOBS_A_TRIAL = 3
ROUNDS = 25
"""A long search has wider rounds rather than more of them, up to a point, and so can use more workers."""
NARROWEST, WIDEST = 6, 64
PATIENCE = 20
"""A search ends early after this many rounds that propose nothing new."""


class Found(NamedTuple):
    course: Course
    score: Score
    own: Score
    stock: dict[str, Score]
    trials: int


class _Ledger:
    """Every course that has been played, in the order of asking. None is played twice."""

    def __init__(self, trials: Trials, pool: Pool, progress: Callable[[int], object]) -> None:
        self.trials, self.pool, self.progress = trials, pool, progress
        self.outcomes: dict[Course, Outcome] = {}

    def play(self, courses: Iterable[Course]) -> None:
        new = [course for course in dict.fromkeys(courses) if course not in self.outcomes]
        results = {}
        for course, result in self.pool.map(self.trials, new):
            if isinstance(result, Failure):
                raise EmpireError(f"A trial failed, and nothing was written. {result.error}")
            results[course] = result
            self.progress(len(self.outcomes) + len(results))
        self.outcomes |= {course: results[course] for course in new}

    def merit(self, course: Course) -> float:
        return self.outcomes[course].score.merit

    def best(self) -> Course:
        return max(self.outcomes, key=self.merit)


def search(trials: Trials, pool: Pool, budget: int, seed: int, progress: Callable[[int], object]) -> Found:
    """The save's own course and the stock governors are always played, and the earlier course wins a tie."""
    ledger = _Ledger(trials, pool, progress)
    ledger.play([None, *POLICIES, *beelines(trials)])
    stock = {policy: ledger.outcomes[policy] for policy in POLICIES}
    if budget > len(ledger.outcomes):
        turns = trials.turns
        if trials.goal.tech and (arrival := ledger.outcomes[ledger.best()].score.figure):
            turns = arrival - trials.scenario.state.turn  # What happens later no longer matters.
        _climb(Space(trials, stock, turns), ledger, budget, seed)
    best = ledger.best()
    scores = {policy: outcome.score for policy, outcome in stock.items()}
    return Found(best, ledger.outcomes[best].score, ledger.outcomes[None].score, scores, len(ledger.outcomes))


def _climb(space: Space, ledger: _Ledger, budget: int, seed: int) -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    dice = Random(seed)
    sampler = optuna.samplers.TPESampler(seed=dice.getrandbits(32), multivariate=False, n_startup_trials=0)
    study = optuna.create_study(direction="maximize", sampler=sampler)
    width, idle = min(WIDEST, max(NARROWEST, budget // ROUNDS)), 0
    proposals = list(islice(space.openings(), max(2, budget // 4)))
    best, merit = proposals[0], -inf
    while (left := budget - len(ledger.outcomes)) > 0 and idle < PATIENCE:
        for fixed in proposals[:left]:
            study.enqueue_trial(fixed)
        asked = [study.ask(space.knobs) for _ in proposals[:left]]
        strategies = [space.strategy(trial.params) for trial in asked]
        idle = idle + 1 if all(strategy in ledger.outcomes for strategy in strategies) else 0
        ledger.play(strategies)
        for trial, strategy in zip(asked, strategies, strict=True):
            study.tell(trial, ledger.merit(strategy))
            if ledger.merit(strategy) >= merit:  # A change that does no harm is kept, and may pay with a later one.
                best, merit = trial.params, ledger.merit(strategy)
        proposals = [_loosened(best, list(space.knobs), dice) for _ in range(width)]


def _loosened(setting: Setting, knobs: Sequence[str], dice: Random) -> Setting:
    """A setting less a few knobs, which Optuna then chooses. Each group of knobs gets the same attention."""
    groups: dict[str, list[str]] = {}
    for knob in knobs:
        groups.setdefault(knob.partition(".")[0], []).append(knob)
    free = {dice.choice(group) for group in dice.choices(list(groups.values()), k=KNOBS_A_TRIAL)}
    return {knob: value for knob, value in setting.items() if knob not in free}
