"""Choosing research: the run of topics that returns most for its cost."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from empire.governors.appraisal import Appraisal
from empire.governors.catalog import catalog, purpose
from empire.governors.council import Council
from empire.governors.prices import discounted, sample
from empire.governors.prospects import prospects
from empire.model.effects import ARSENAL, Effect
from empire.model.orders import Order, Research
from empire.model.policy import Policy
from empire.model.state import State
from empire.rules import research
from empire.rules.formulas import breakthrough_percent

SAMPLE = 8
"""A technology is valued on at most this many colonies."""
ESSENTIAL = 10.0
"""The worth, to each colony, of being able to build freighters or to settle at all."""
RANGE_SHARE = 0.15
"""Ships are slow to build, so only this much of a gain in range counts, until they have nowhere to go."""
FUTURE_COLONIES = 2
STEPS_AHEAD = 4
"""The topics that count towards the worth of a scientist: the one under way, and those that it leads to."""
SCIENCE_WEIGHT = 0.6
"""How much of research's rate counts against a building's, which returns sooner and more surely."""
LEAST_RATE = 1 / 30
"""Even a run of useless topics leads somewhere."""
SPURT = 1.5
FARSIGHT = 4
"""Research speeds up as it goes on; and in choosing a topic, the wait for it matters this many times less."""
NOTHING_LEFT = "There is nothing left to research."


class Step(NamedTuple):
    """A topic, and the best that can be had from it."""

    tech: str | None
    worth: float
    """To the whole empire, in production points a turn."""
    points: int
    pp: float
    """The cost of building what it brings."""


def choose_research(council: Council, policy: Policy) -> Iterator[Order]:
    """Choose afresh after each discovery, with one more in the queue so that the empire never lacks a topic.

    A large empire finishes a topic in every turn, and chooses for a whole round.
    """
    state = council.state
    if "research" in state.pins:
        return
    queue = [tech for tech in state.research_queue if not research.obstacle(state, tech)]
    if len(queue) < 2:
        chosen = list(islice(_Valuer(council, policy).course(), 1 + council.round))
        if chosen and chosen != queue:
            yield Research(chosen)
        elif not chosen:
            yield from council.note(NOTHING_LEFT)


def research_rate(council: Council) -> float:
    """The share of their cost that the topic under way, and those that it leads to, will return each turn."""

    def rate() -> float:
        state, topic = council.state, council.topic
        if not topic:
            return 0
        valuer = _Valuer(council, council.empire_policy or Policy())
        steps = valuer.steps(state.rules.topics[topic].area, STEPS_AHEAD)
        best = max(LEAST_RATE, SCIENCE_WEIGHT * _best_run(steps, valuer.pace, state.research_points)[0])
        if not state.rules.switches.research_by_roll:
            return best
        # A breakthrough loses the points beyond it.
        return best * (1 - breakthrough_percent(state.research_points, research.topic_cost(state, topic)) / 100)

    return council.recall("research rate", (council.state.turn, council.opening), rate)


def _best_run(steps: list[Step], pace: float, banked: int = 0) -> tuple[float, int]:
    """The best rate of any run from the first step on; and to break ties, the first step's cost, negated."""
    best = worth = spent = points = 0.0
    for step in steps:
        worth += step.worth
        spent += step.points + step.pp
        points += step.points
        best = max(best, discounted(worth / spent, points - banked, pace))
    return best, -steps[0].points if steps else 0


class _Valuer:
    def __init__(self, council: Council, policy: Policy) -> None:
        self.council = council
        self.state = council.state
        self.policy = policy
        self.pace = SPURT * (council.opening.research + council.opening.industry / 2)
        """The research points a turn that the empire could make."""

    def course(self) -> Iterator[str]:
        """Technologies in the order of their runs' rates. When none is worth anything, the cheapest."""
        areas = {area: self.steps(area) for area in self.state.rules.areas}
        runs = {
            area: _best_run(steps, FARSIGHT * self.pace)
            for area, steps in areas.items()
            if any(step.tech for step in steps)
        }
        while runs:
            area = max(runs, key=runs.__getitem__)
            steps = areas[area]
            place, tech = next((place, step.tech) for place, step in enumerate(steps) if step.tech)
            del steps[: place + 1]
            yield tech
            topic = self.state.rules.topics[str(self.state.rules.techs[tech].topic)]
            if topic.repeat_cost and not steps:
                steps.append(Step(tech, 0, topic.repeat_cost - runs[area][1], 0))
            if any(step.tech for step in steps):
                runs[area] = _best_run(steps, FARSIGHT * self.pace)
            else:
                del runs[area]

    def steps(self, area: str, most: int | None = None) -> list[Step]:
        state, steps = self.state, []
        for topic in state.rules.areas[area][state.levels[area] :][:most] or filter(
            None, [research.next_topic(state, area)]
        ):
            options = {t: self._tech(t) for t in research.on_offer(state, topic) if not research.obstacle(state, t)}
            default, patience = state.rules.topics[topic].default, max(1, self.policy.payback)
            best = max(options, key=lambda t: (options[t][0] - options[t][1] / patience, t == default), default=None)
            taken = list(options.values()) if research.takes_all(state, topic) or not best else [options[best]]
            worth, pp = sum(each[0] for each in taken), sum(each[1] for each in taken)
            steps.append(Step(best, worth, research.topic_cost(state, topic), pp))
        return steps

    @cached_property
    def _sample(self) -> list[tuple[Appraisal, float]]:
        """Colonies, each with the number that it stands for. One stands for those that are yet to be founded."""
        council, colonies = self.council, list(self.state.colonies.values())
        each = max(1, len(colonies) / SAMPLE)
        appraisals = [
            (Appraisal(council, colony, self.policy, progress=self._progress), each)
            for colony in sample(colonies, SAMPLE)
        ]
        if self.state.free_planets and self.policy.expansion:
            colony, sheet = prospects(council, self.policy).typical_colony()
            appraisals.append(
                (
                    Appraisal(council, colony, self.policy, sheet=sheet),
                    min(FUTURE_COLONIES, len(self.state.free_planets)),
                )
            )
        return appraisals

    @cached_property
    def _progress(self) -> float:
        """The share of the tree that will be known within the payback. A pick is for good, so it must serve then."""
        rules, levels = self.state.rules, self.state.levels
        ahead = sum(rules.topics[name].cost for area, names in rules.areas.items() for name in names[levels[area] :])
        return min(1, self.pace * self.policy.payback / max(1, ahead))

    def _tech(self, tech: str) -> tuple[float, float]:
        """Its worth to the empire, and the cost of building what it brings wherever that pays."""
        state, known = self.state, catalog(self.council)
        effects, worth, pp = _effects(state, tech), 0.0, 0.0
        if not ARSENAL.issuperset(effects):
            worth = sum(count * appraisal.effects(effects) for appraisal, count in self._sample)
        for name in (
            name for each in (tech, *state.rules.techs[tech].grants) for name in known.unlocked_by.get(each, ())
        ):
            item = state.rules.items[name]
            if state.government in item.not_under:
                continue
            if name in known.improvements:
                for appraisal, count in self._sample:
                    if name not in appraisal.colony.buildings and (deal := appraisal.improvement(name, item)):
                        worth, pp = worth + count * deal[0], pp + count * deal[1]
            elif purpose(item) == "freighters" or (purpose(item) in ("colony", "colony_base") and state.free_planets):
                worth += ESSENTIAL * len(state.colonies)
        return worth + self._mobility(effects), pp

    def _mobility(self, effects: Mapping[Effect, int]) -> float:
        """No ship flies without fuel and a drive, and better fuel cells count when range binds."""
        state, arsenal = self.state, self.council.book.empire.arsenal
        if not state.free_planets:
            return 0
        grounded = state.rules.switches.ships_need_fuel_and_drive
        if grounded and any(effects.get(kind) and not arsenal[kind] for kind in ("range", "speed")):
            return ESSENTIAL
        if effects.get("range", 0) > arsenal["range"]:
            survey = prospects(self.council, self.policy)
            gain = survey.gain_from_range(effects["range"])
            return RANGE_SHARE * gain if survey.goals or survey.stepping_stone else gain + ESSENTIAL * bool(gain)
        return 0


def _effects(state: State, name: str) -> Mapping[Effect, int]:
    tech, government = state.rules.techs[name], state.rules.governments[state.government]
    if name == government.upgrade:
        new, old = state.rules.governments[name].effects, government.effects
        return {kind: new.get(kind, 0) - old.get(kind, 0) for kind in {**new, **old}}
    return tech.effects if not tech.only_under or state.government in tech.only_under else {}
