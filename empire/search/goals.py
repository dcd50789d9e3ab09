"""What a search or a sweep aims at, and how a played course measures up to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from empire.files.vocabulary import rule_names
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, quoted, words
from empire.model.state import State
from empire.rules import research
from empire.rules.record import TurnRecord
from empire.search.worth import worth

TECH, ECONOMY = "tech", "economy"
UNITS = {
    ECONOMY: "points",
    "population": "thousand",
    "research": "RP a turn",
    "industry": "PP a turn",
    "treasury": "BC",
    "total_research": "RP",
    "total_industry": "PP",
}
"""Every goal but `tech`, with what its figure counts."""


@dataclass(frozen=True)
class Goal:
    kind: str
    techs: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{TECH}:{','.join(self.techs)}" if self.techs else self.kind

    def score(self, records: Iterable[TurnRecord]) -> "Score":
        """Of the turns that these records tell of. It reads no more of them than it needs."""
        tally = Tally(self)
        for record in records:
            tally.add(record)
            if tally.finish:
                break
        return tally.score()


class Score(NamedTuple):
    merit: float
    """More is better. Its fraction tells apart courses that get their technologies in the same turn."""
    figure: int | None
    """The goal's figure, or the turn in which the last of the technologies came, if it did."""


class Tally:
    """A course's standing, turn by turn. Add each record as it is played, and ask before the next turn is."""

    def __init__(self, goal: Goal) -> None:
        self.goal = goal
        self.finish: Score | None = None
        """The score, once the goal's technologies are all known."""
        self._research = self._industry = self._banked = 0

    def add(self, record: TurnRecord) -> None:
        state = self._state = record.state
        summary = self._summary = record.summary()
        self._research += summary.research
        self._industry += summary.industry
        if summary.researching or any(event.kind == "tech_researched" for event in record.events):
            self._banked += summary.research
        if self.goal.techs and not self.finish and state.techs.issuperset(self.goal.techs):
            self.finish = Score(in_time(state.turn, state.research_points, summary.research), state.turn)

    def figure(self, kind: str) -> int:
        """That of any goal in `UNITS`, whichever is aimed at."""
        if kind == ECONOMY:
            return self._banked + worth(self._state)
        totals = {"total_research": self._research, "total_industry": self._industry}
        return totals[kind] if kind in totals else getattr(self._summary, "thousands" if kind == "population" else kind)

    def score(self) -> Score:
        if not self.goal.techs:
            figure = self.figure(self.goal.kind)
            return Score(figure, figure)
        short = points_short(self._state, self.goal.techs)
        return self.finish or Score(too_late(self._state.turn, short, self._summary.research), None)


def in_time(turn: int, points_left: int, rate: int) -> float:
    """The merit of having the technologies. Points to spare show how near they were to coming a turn sooner."""
    return points_left / (1 + points_left + rate) - turn


def too_late(turn: int, short: int, rate: int) -> float:
    """The merit of not having them: the turn in which they would come at the last turn's rate."""
    return -turn - 1 - short / (1 + rate)


def read_goal(typed: str, state: State, subject: str = "--goal") -> Goal:
    kinds = Vocabulary([*UNITS, TECH], {"thousands": "population", "technology": TECH})
    head, colon, tail = typed.partition(":")
    kind, names = kinds.find(head), [name.strip() for name in tail.split(",") if name.strip()]
    if kind is None or (kind == TECH) != bool(colon) or (kind == TECH and not names):
        hint = f'Did you mean "{near}"? ' if not kind and (near := kinds.nearest(head)) in UNITS else ""
        raise EmpireError(f"{subject} {quoted(typed)} is unknown. {hint}Choose from {', '.join(UNITS)} or tech:NAME.")
    if kind != TECH:
        return Goal(kind)
    known = rule_names(vars(state.rules))["techs"]
    techs = tuple(dict.fromkeys(known.require(name, f"{subject}: the technology") for name in names))
    _check_techs(state, [tech for tech in techs if tech not in state.techs] or techs, subject)
    return Goal(TECH, techs)


def _check_techs(state: State, wanted: Iterable[str], subject: str) -> None:
    picks: dict[str | None, str] = {}
    for tech in wanted:
        source = source_of(state, tech)
        if tech in state.techs or (source is None and tech not in state.rival_techs):
            why = "it is already known" if tech in state.techs else research.obstacle(state, tech)
            why = why or "this uncreative race is offered another from its topic"
            raise EmpireError(f"{subject}: {words(tech)} cannot be researched, as {why}. Choose another technology.")
        topic = state.rules.techs[source].topic if source and tech not in state.rival_techs else None
        if source and topic and picks.setdefault(topic, source) != source and not research.takes_all(state, topic):
            raise EmpireError(
                f"{subject}: {words(picks[topic])} and {words(source)} both belong to {words(topic)}, "
                "which gives this race only one. Choose between them."
            )


def is_open(state: State, tech: str) -> bool:
    """Whether the empire can still get it by research."""
    topic = state.rules.techs[tech].topic
    return topic is not None and not research.obstacle(state, tech) and tech in research.on_offer(state, topic)


def source_of(state: State, tech: str) -> str | None:
    """What to research to get a technology: itself, or one that brings it along."""
    givers = (name for name, other in state.rules.techs.items() if tech in other.grants)
    return next((name for name in (tech, *givers) if is_open(state, name)), None)


def topics_to(state: State, tech: str) -> list[str]:
    """An open technology's topic, after those still to be done before it."""
    topic = state.rules.techs[tech].topic
    assert topic is not None
    area = state.rules.topics[topic].area
    chain = state.rules.areas[area]
    return [*chain[state.levels[area] : chain.index(topic)], topic]


def points_to(state: State, *techs: str) -> int:
    """What it costs to research these open technologies."""
    return sum(research.topic_cost(state, topic) for topic in {t for tech in techs for t in topics_to(state, tech)})


def points_short(state: State, techs: Iterable[str]) -> int:
    sources = [source_of(state, tech) for tech in techs if tech not in state.techs]
    if None in sources:  # One has been passed over, which is worse than being any way short of it.
        return sum(topic.cost for topic in state.rules.topics.values())
    return max(0, points_to(state, *filter(None, sources)) - state.research_points)
