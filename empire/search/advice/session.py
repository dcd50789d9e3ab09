"""What the three commands share: the workers, the progress, a search from end to end, and the trials on fresh dice."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from statistics import fmean
from typing import Literal

from empire.model.errors import EmpireError, EmpireWarning
from empire.model.policy import POLICIES
from empire.model.scenario import Scenario
from empire.play.interrupt import Interrupt, deferred_interrupt
from empire.search.advice import wording
from empire.search.advice.request import RESEARCH, Request
from empire.search.advice.results import Spread, _Answer
from empire.search.goals import ECONOMY, UNITS
from empire.search.planner import dice
from empire.search.planner.allowances import SCRAP, STARVE, UNQUEUE
from empire.search.planner.courses import Played, try_course
from empire.search.planner.crew import Crew
from empire.search.planner.judge import Judge, try_plan
from empire.search.planner.plan import Plan
from empire.search.planner.problem import Bounds, Problem, opened
from empire.search.planner.schedule import POLISH, TRIAL, Effort, rounds
from empire.search.planner.search import Search
from empire.search.planner.simplify import simplify
from empire.search.playout import compiled
from empire.search.playout.layout import TooLarge
from empire.search.workers import pool

OWN = "the save's own course"
SEARCHING = 0.7
"""The share of the progress bar that the search takes."""
PROBE = 0.04
"""The share of the effort that goes into what each allowance would gain."""
MUCH = 0.03
"""A gain of this share of the stake is worth a word."""
TRIED_COLONY_TURNS, FEWEST_SEEDS, MOST_SEEDS = 10_000, 3, 12
"""How much the engine plays to report on one course."""
_ALLOWED = {
    SCRAP: "Selling buildings",
    STARVE: "Letting colonies go hungry",
    UNQUEUE: "Dropping your queued ships and defenses",
}


@contextmanager
def session(request: Request) -> Iterator["Session"]:
    where = request.options.get("workers"), request.options.get("scheduler")
    with pool.open_pool(*where, preload="empire.search.planner.schedule") as workers:
        try:
            with ExitStack() as ending:
                yield Session(request, Crew(workers), ending)
        except TooLarge as error:
            raise EmpireError(
                f"The planner cannot hold an empire with {error}. A sweep can compare governors on it."
            ) from None


class Session:
    def __init__(self, request: Request, crew: Crew, ending: ExitStack) -> None:
        self.request, self.crew, self.goal, self.turns = request, crew, request.goal, request.turns
        spying = not set(self.goal.techs).isdisjoint(request.scenario.state.rival_techs)
        self.scenario = dice.blindfolded(request.scenario, spying=spying)
        self.effort = Effort(request.seconds, request.trials or 0)
        self.notes: list[str] = []
        self.interrupted = False
        self.trials = 0
        self._best: int | None = None
        self._ending = ending
        self._ctrl_c: Interrupt | None = None
        crew.share(self.scenario)
        self.tell(0, "searching")
        self.courses: dict[str | None, Played] = self.stock_courses(
            self.scenario, dice.seeds("search", request.seed, 1)[0]
        )

    def tell(self, share: float, stage: Literal["compiling", "searching", "checking"]) -> None:
        if progress := self.request.options.get("progress"):
            best = "" if self._best is None else f"best so far {wording.figure(self.goal, self._best)}"
            text = "compiling, which only a first run does" if stage == "compiling" else best
            progress({"share": share, "stage": stage, "best": self._best, "text": text})

    def check(self, share: float) -> None:
        """Tell how much is done of what follows the search."""
        self.tell(SEARCHING + (1 - SEARCHING) * share, "checking")

    def stock_courses(self, scenario: Scenario, seed: int) -> dict[str | None, Played]:
        """The save's own, under None, and each stock governor's."""
        policies = [None, *POLICIES]
        played = self.crew.call([(try_course, scenario, self.turns, self.goal, seed, policy) for policy in policies])
        return dict(zip(policies, played, strict=True))

    @property
    def best_governor(self) -> str:
        return max(POLICIES, key=lambda policy: self.courses[policy].score.merit)

    def bounds(self, scenario: Scenario) -> Bounds:
        request, pins = self.request, self.request.pin
        research = opened(scenario)[0].research_queue if RESEARCH in pins else ()
        return Bounds(request.allow, request.reserve, pins - {RESEARCH}, research)

    def pose(self, scenario: Scenario, bounds: Bounds) -> Problem:
        return Problem(scenario, self.turns, self.goal, bounds, max(each.research for each in self.courses.values()))

    def begin(self, problems: Sequence[Problem]) -> list[Search]:
        self.crew.share(*problems)
        with compiled.on_compiling(self._compiling):
            return [Search(self.crew, each, list(self.courses.values()), self.request.seed) for each in problems]

    def _compiling(self) -> None:
        warnings.warn(
            "The planner is being compiled, which takes half a minute. Later runs skip this.",
            EmpireWarning,
            stacklevel=2,
        )
        self.tell(0, "compiling")

    def search(self, searches: Sequence[Search], effort: Effort, start: float = 0) -> Iterator[float]:
        """Yield after each round. From here on Ctrl-C, like `cancel`, ends the search and nothing else."""
        cancel = self.request.options.get("cancel")
        ctrl_c = self._ctrl_c = self._ctrl_c or self._ending.enter_context(_first_ctrl_c_ignored())

        def stop() -> bool:
            self.interrupted = self.interrupted or ctrl_c.pressed or bool(cancel and cancel.is_set())
            return self.interrupted

        yield from rounds(searches, effort, stop, start)
        stop()
        self.trials += round(sum(search.colony_turns for search in searches) / TRIAL)

    def show(self, share: float, searches: Sequence[Search]) -> None:
        figure = max(search.best.outcome.figure for search in searches)
        self._best = -int(figure // 1) if self.goal.techs else round(figure)
        self.tell(SEARCHING * share, "searching")

    def solve(self, *, thrifty_with_food: bool = False) -> tuple[Search, Plan]:
        """The best plan that can be found, simplified."""
        problem = self.pose(self.scenario, replace(self.bounds(self.scenario), thrifty_with_food=thrifty_with_food))
        tempting = {SCRAP: self.goal.kind != ECONOMY, STARVE: self.goal.kind != ECONOMY, UNQUEUE: bool(problem.owed_pp)}
        others = {
            name: problem.allowing(name) for name, so in tempting.items() if so and name not in problem.bounds.allow
        }
        self.crew.share(*others.values())
        [search] = self.begin([problem])
        main = 1 - PROBE * len(others)
        self.show(0, [search])
        for share in self.search([search], self.effort.part(main)):
            self.show(share * main, [search])
        judge = Judge(search.board, lucks=dice.SPREAD)
        plan = (
            search.best.plan
            if search.on_engine
            else simplify(judge, search.best.plan, search.scales, search.colonies).plan
        )
        for name, other in others.items():
            if not self.interrupted:
                self._probe(name, other, plan, search)
        self.note_limits(search)
        self.check(0)
        return search, plan

    def _probe(self, allowance: str, problem: Problem, plan: Plan, main: Search) -> None:
        """Say so if an allowance would gain much. A gain counts only as far as it rests on what was forbidden."""
        search = Search(self.crew, problem, (), self.request.seed, start=problem.adapted(plan), scales=main.scales)
        for _ in self.search([search], self.effort.part(PROBE), start=POLISH - 0.2):
            self.tell(SEARCHING, "searching")
        found = search.best.plan
        used = {
            SCRAP: any(step.scrap for agenda in found.agendas.values() for step in agenda),
            STARVE: main.board.play(found).fouls > main.board.play(plan).fouls,
            UNQUEUE: True,
        }
        if used[allowance]:
            freer, bound = self.on_seeds(
                self.seeds("allowance", 6),
                lambda seed: (try_plan, problem, found, seed),
                lambda seed: (try_plan, main.problem, plan, seed),
            )
            if (lead := merit(freer) - merit(bound)) >= MUCH * main.scales.stake:
                gained = wording.gain(self.goal, lead)
                self.note(f"{_ALLOWED[allowance]} would gain about {gained}: --allow {allowance}.")

    def on_seeds(self, seeds: Sequence[int], *courses: Callable[[int], tuple[object, ...]]) -> list[list[Played]]:
        """Each course's trials. A course gives the crew's call that plays it with a seed."""
        trials = self.crew.call([course(seed) for course in courses for seed in seeds])
        return [trials[n : n + len(seeds)] for n in range(0, len(trials), len(seeds))]

    def note_limits(self, search: Search) -> None:
        if search.on_engine:
            self.note(
                f"Fast playouts do not cover {search.on_engine}, so the search was finished on the engine, slowly."
            )
        if self.interrupted:
            self.note("The search was cut short, and this is the best that it had found.")

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def note_harm(self, trials: Sequence[Played], who: str = "the plan") -> None:
        """What no plan was found to avoid."""
        shrunk = {name for played in trials for name in played.shrunk}
        if shrunk and STARVE not in self.request.allow:
            self.note(f"With {who}, people still go hungry on {wording.listed(sorted(shrunk), 4)}.")
        if any(played.sold for played in trials):
            self.note(f"With {who}, the treasury can still run dry and force a sale.")

    def seeds(self, purpose: str, most: int = MOST_SEEDS, *, on_engine: bool = True) -> list[int]:
        """Fewer if the engine is to play a large empire on each. One will do where the dice decide nothing."""
        affordable = TRIED_COLONY_TURNS * most // MOST_SEEDS // (len(self.scenario.state.colonies) * self.turns)
        count = max(FEWEST_SEEDS, min(most, affordable)) if on_engine else most
        return dice.seeds(purpose, self.request.seed, count if dice.matter(self.scenario) else 1)

    def answer(self, turn: int, verdict: str) -> _Answer:
        return {
            "goal": str(self.goal),
            "unit": UNITS.get(self.goal.kind, "turns"),
            "turn": turn,
            "stardate": self.scenario.state.stardate(),
            "turns": self.turns,
            "verdict": verdict,
            "notes": self.notes,
            "interrupted": self.interrupted,
        }


@contextmanager
def _first_ctrl_c_ignored() -> Iterator[Interrupt]:
    """A second one ends the call."""
    with deferred_interrupt() as interrupt:
        yield interrupt
        interrupt.pressed = False


def merit(trials: Sequence[Played]) -> float:
    return fmean(played.score.merit for played in trials)


def spread(figures: Sequence[int | None]) -> Spread | None:
    known = [figure for figure in figures if figure is not None]
    return (
        {"mean": round(fmean(known), 1), "low": min(known), "high": max(known)} if len(known) == len(figures) else None
    )


def figures(trials: Sequence[Played]) -> Spread | None:
    return spread([played.score.figure for played in trials])


def gain(session: Session, played: Played, base: Played) -> int | None:
    ours, theirs = played.score.figure, base.score.figure
    return None if ours is None or theirs is None else theirs - ours if session.goal.techs else ours - theirs


def gains(session: Session, trials: Sequence[Played], bases: Sequence[Played]) -> Spread | None:
    """Seed by seed."""
    return spread([gain(session, played, base) for played, base in zip(trials, bases, strict=True)])
