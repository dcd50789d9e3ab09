"""What a search aims at, and how a played course is scored against it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from empire.files.vocabulary import rule_names
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, quoted, words
from empire.model.state import State
from empire.rules import research
from empire.rules.record import TurnRecord

COLUMNS = {"population": "thousands", "research": "research", "industry": "industry", "treasury": "treasury"}
"""Where `empire_history` has each goal's figure."""
TECH = "tech"


class Score(NamedTuple):
    merit: float
    """More is better. Its fraction tells apart courses with the same figure."""
    figure: int | None
    """The last turn's figure, or the turn in which the technology came, if it did."""


@dataclass(frozen=True)
class Goal:
    kind: str
    tech: str | None = None

    def __str__(self) -> str:
        return f"{TECH}:{self.tech}" if self.tech else self.kind

    def score(self, records: Iterable[TurnRecord]) -> Score:
        """Reads no more turns than it needs."""
        for record in records:
            state, summary = record.state, record.summary()
            if self.tech in state.techs:
                # Points to spare show how near it was to coming a turn sooner.
                spare = state.research_points / (1 + state.research_points + summary.research)
                return Score(spare - state.turn, state.turn)
        if self.tech:
            return Score(-state.turn - 1 - _points_short(state, self.tech) / (1 + summary.research), None)
        figure: int = getattr(summary, COLUMNS[self.kind])
        return Score(figure, figure)


def read_goal(typed: str, state: State) -> Goal:
    kinds = Vocabulary([*COLUMNS, TECH], {"thousands": "population", "technology": TECH})
    head, colon, name = typed.partition(":")
    kind = kinds.find(head)
    if kind is None or (kind == TECH) != bool(colon and name.strip()):
        hint = f'Did you mean "{near}"? ' if not kind and (near := kinds.nearest(head)) in COLUMNS else ""
        raise EmpireError(f"--goal {quoted(typed)} is unknown. {hint}Choose from {', '.join(COLUMNS)} or tech:NAME.")
    if kind != TECH:
        return Goal(kind)
    tech = rule_names(vars(state.rules))["techs"].require(name.strip(), "--goal: the technology")
    if tech in state.techs or (source_of(state, tech) is None and tech not in state.rival_techs):
        why = "it is already known" if tech in state.techs else research.obstacle(state, tech)
        why = why or "this uncreative race is offered another from its topic"
        raise EmpireError(f"--goal: {words(tech)} cannot be researched, as {why}. Choose another technology.")
    return Goal(TECH, tech)


def is_open(state: State, tech: str) -> bool:
    """Whether the empire can still get it by research."""
    topic = state.rules.techs[tech].topic
    return topic is not None and not research.obstacle(state, tech) and tech in research.on_offer(state, topic)


def source_of(state: State, tech: str) -> str | None:
    """What to research to get a technology: itself, or one that brings it along."""
    givers = (name for name, other in state.rules.techs.items() if tech in other.grants)
    return next((name for name in (tech, *givers) if is_open(state, name)), None)


def points_to(state: State, tech: str) -> int:
    """The cost of an open technology's topic, and of those still to be done before it."""
    topic = state.rules.techs[tech].topic
    assert topic is not None
    area = state.rules.topics[topic].area
    chain = state.rules.areas[area]
    return sum(research.topic_cost(state, each) for each in chain[state.levels[area] : chain.index(topic) + 1])


def _points_short(state: State, tech: str) -> int:
    source = source_of(state, tech)
    if source is None:  # It has been passed over, which is worse than being any way short of it.
        return sum(topic.cost for topic in state.rules.topics.values())
    return max(0, points_to(state, source) - state.research_points)
