"""The state of a search: its chains, its best plan, and the measure that they are judged by."""

from collections.abc import Sequence
from itertools import product
from math import inf
from random import Random

from empire.search.goals import ECONOMY
from empire.search.planner import dice
from empire.search.planner.anneal import Progress, Rated, Stint, rank
from empire.search.planner.courses import Played
from empire.search.planner.crew import Crew
from empire.search.planner.judge import Judge, Scales
from empire.search.planner.openings import openings
from empire.search.planner.plan import Plan
from empire.search.planner.problem import Problem
from empire.search.planner.steward import Steward

SPEED, ENGINE_SPEED = 3_000_000, 5_000
"""About how many colony-turns a second a core plays. They decide only how the work is cut up."""
OVERHEAD = 100
"""Making and writing a change takes as long as this many colony-turns."""
HOT, COLD = 0.012, 0.0005
"""The heat at the start and at the end, as a share of one colony's stake."""
BROAD, NARROW = 0.6, 0.08
"""The share of changes that are made on many colonies alike, at the start and at the end."""
ECONOMY_SHARE, FOUL_SHARE, FUSS_SHARE = 0.004, 0.02, 0.0015
"""Of the stake: what doubling the economy's counts for, and a foul, and of one colony's stake an order."""
MERGED_PARTS, TEACHERS = 24, 8
"""A chain learns from so many others, taking over their changes in at most so many parts."""
MOST_PAIRS, PANEL_WORK = 8, 12_000
"""The pairs of lucks that a plan is rated with, unless that takes more colony-turns than this."""


class Search:
    def __init__(
        self,
        crew: Crew,
        problem: Problem,
        courses: Sequence[Played],
        seed: int,
        *,
        start: Plan | None = None,
        scales: Scales | None = None,
    ) -> None:
        """The problem must be shared with the crew. Unless it has a plan to start from, it learns from the courses."""
        self.crew, self.problem, self.board = crew, problem, crew.board(problem)
        self._dice = Random(seed)
        pairs = max(1, min(MOST_PAIRS, PANEL_WORK // (2 * len(problem.start.colonies) * problem.turns)))
        self.judge = Judge(self.board, lucks=dice.mixed(self._dice, pairs))
        """It rates what the chains find, always with the same lucks."""
        self._sparring, self._lucks = self.judge, 1
        """What they anneal by has so many lucks, and new ones in each round, so that no plan is fitted to a few."""
        self.on_engine: str | None = None
        """Why the engine must judge, if it turns out that it must."""
        self.colony_turns = 0
        plans = [start] if start else list(openings(problem, courses))
        rated = [Rated(plan, self.judge(plan)) for plan in plans]
        self.judge(max(rated, key=lambda each: each.outcome.figure).plan)
        self.colonies = max(len(problem.start.colonies), self.board.empire.colony_count)
        self.cost = self.colonies * problem.turns + OVERHEAD
        self.scales = scales or self._scales(rated)
        self.chains = sorted(rated, key=self._merit, reverse=True)
        self._starts: list[Rated] = []
        """Where the chains were when they were last heated."""
        self.best = max(self.chains, key=self._rank)

    def _scales(self, rated: list[Rated]) -> Scales:
        problem, figures = self.problem, [each.outcome.figure for each in rated]
        self.board.begin(problem.own_plan, dice.TYPICAL)
        self.board.run(1, 1)
        at_once = self.board.outcome()
        stake = max(max(figures) - at_once.figure, max(figures) / 20, 10)
        if problem.goal.techs:
            stake = min(problem.turns, -max(figures) - problem.first + 1) + 5
        wealth = max(100, max(each.outcome.economy for each in rated) - at_once.economy)
        economy = 0 if problem.goal.kind == ECONOMY else ECONOMY_SHARE * stake / wealth
        return Scales(stake, economy, FOUL_SHARE * stake, FUSS_SHARE * stake / self.colonies**0.75 / 3)

    def _rank(self, rated: Rated) -> tuple[float, float]:
        return rank(self.scales, rated.outcome)

    def _merit(self, rated: Rated) -> float:
        return self.scales.merit(rated.outcome)

    def offer(self, plan: Plan) -> None:
        """Let a plan from elsewhere take the place of any that it beats."""
        rated = Rated(plan, self.judge(plan))
        self.best = max(self.best, rated, key=self._rank)
        self.chains = [max(chain, rated, key=self._merit) for chain in self.chains[:1]] + self.chains[1:]

    def rejudge(self, judge: Judge, scales: Scales) -> None:
        """Go on from the best plan alone, by another measure."""
        self.judge, self.scales = judge, scales
        plans = [
            self.best.plan,
            *(chain.plan for chain in (self.chains[:2] + self._starts[:2] if not judge.on_engine else ())),
            self.problem.own_plan,
        ]
        self.best = max((Rated(plan, judge(plan)) for plan in plans), key=self._rank)
        self.chains, self._starts = [self.best], []

    def check(self) -> None:
        """Hold the playout of the best plan to the engine."""
        self.on_engine = self.problem.unforeseen
        if not self.on_engine:
            steward = Steward(self.board, self.best.plan)
            if not all(steward.agrees for _ in steward.play(self.problem.scenario.copy())):
                self.on_engine = "a forced sale" if self.best.outcome.fouls else "all that happens in this empire"

    def polish(self) -> None:
        fuss = FUSS_SHARE * self.scales.stake / self.colonies**0.75
        judge = Judge(self.board, on_engine=True) if self.on_engine else self.judge
        self._lucks = 2 if self.colonies > 3 else 4
        self.rejudge(judge, self.scales._replace(fuss=fuss))

    def thin(self, width: int) -> None:
        """Go on with the best chains. One that ended worse than it began goes back, and each learns from others."""
        ends = [max(pair, key=self._merit) for pair in zip(self.chains, self._starts or self.chains, strict=True)]
        ends.sort(key=self._merit, reverse=True)
        self.chains = ends[:width]
        for n, other in product(range(len(self.chains)), ends[:TEACHERS]) if self._starts else ():
            self.chains[n] = self._merged(self.judge, self.chains[n], other.plan, self.chains[n].plan)
        self._starts = list(self.chains)

    def stints(self, count: int, cooled: float, *, colony_turns: float = inf, seconds: float = inf) -> list[Stint]:
        """One for each chain, or more if there are to be more. `cooled` runs from 0 to 1."""
        heat = HOT * (COLD / HOT) ** cooled * self.scales.stake / self.colonies
        breadth = BROAD * (NARROW / BROAD) ** cooled * min(1, self.colonies / 6)
        playouts = colony_turns / self.cost
        if self.judge.on_engine:
            playouts = max(2, playouts * ENGINE_SPEED / SPEED)
        lucks = dice.mixed(self._dice, self._lucks)[: self._lucks]
        self._sparring = self.judge if self.judge.on_engine else Judge(self.board, lucks=lucks)
        measure = tuple(self._sparring.lucks), self.judge.on_engine
        return [
            Stint(self.chains[n % len(self.chains)].plan, self.scales, heat, breadth, seed, playouts, seconds, *measure)
            for n, seed in enumerate(self._dice.getrandbits(62) for _ in range(count))
        ]

    def absorb(self, results: Sequence[Progress]) -> None:
        cost = self.cost * (SPEED // ENGINE_SPEED if self.judge.on_engine else 1)
        self.colony_turns += cost * sum(result.playouts for result in results)
        for n, start in enumerate(self.chains):
            ends = sorted((result.last for result in results[n :: len(self.chains)]), key=self._merit, reverse=True)
            for other in ends[1:4] if not self.judge.on_engine else ():
                ends[0] = self._merged(self._sparring, ends[0], other.plan, start.plan)
            self.chains[n] = self._rated(ends[0])
        found = self._rated(max((result.best for result in results), key=self._rank))
        self.best = max(self.best, found, *self.chains, key=self._rank)
        if self._rank(max(self.chains, key=self._merit))[0] < self._rank(self.best)[0]:  # It has come to pay.
            self.scales = self.scales._replace(foul=min(2 * self.scales.foul, self.scales.stake))

    def _rated(self, rated: Rated) -> Rated:
        return rated if self._sparring.lucks == self.judge.lucks else Rated(rated.plan, self.judge(rated.plan))

    def _merged(self, judge: Judge, rated: Rated, other: Plan, start: Plan) -> Rated:
        """Take over, part by part, whatever another worker changed for the better."""
        ours = rated.plan.agendas
        news = [(site, new) for site, new in other.agendas.items() if new not in (start.agendas[site], ours[site])]
        for part in range(min(len(news), MERGED_PARTS)):
            plan = rated.plan._replace(agendas={**rated.plan.agendas, **dict(news[part::MERGED_PARTS])})
            rated = max(rated, Rated(plan, judge(plan)), key=self._merit)
        for field in Plan._fields[1:]:
            if getattr(other, field) != getattr(start, field):
                plan = rated.plan._replace(**{field: getattr(other, field)})
                rated = max(rated, Rated(plan, judge(plan)), key=self._merit)
        return rated
