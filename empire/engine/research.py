"""Research points in phase 2; breakthroughs and spies in phase 5."""

from collections.abc import Iterable

from empire.engine.construction import without
from empire.engine.turn import CurrentTurn
from empire.model.events import EventKind
from empire.model.names import title, words
from empire.model.state import State
from empire.rules import conflict, research
from empire.rules.fortune import Dice


def bank_points(turn: CurrentTurn) -> None:
    """With no topic under way, the points are lost, unless the rules bank them."""
    if research.current_topic(turn.state) or turn.state.rules.switches.idle_research_is_banked:
        turn.state.research_points += turn.banked.research


def finish_topic(turn: CurrentTurn) -> None:
    state = turn.state
    topic = research.current_topic(state)
    left = research.points_left_on_finishing(state, topic) if topic else None
    if topic and left is not None:
        complete(turn, topic, research.yields(state, topic), left)
    prune_queue(turn)


def complete(turn: CurrentTurn, topic: str, techs: Iterable[str], points_left: int = 0) -> None:
    state = turn.state
    state.research_points = points_left
    state.levels[state.rules.topics[topic].area] += 1
    for tech in techs:
        _learn(turn, tech, "tech_researched", "Our scientists discovered")


def spy(turn: CurrentTurn) -> None:
    if turn.state.spies and (tech := conflict.stolen_tech(turn.state, turn.book.empire)):
        gain(turn, tech, "tech_stolen", "Our spies stole the secret of")


def gain(turn: CurrentTurn, tech: str, kind: EventKind, how: str) -> None:
    """Come by a technology without researching it. Its topic stays open."""
    state = turn.state
    topic = research.current_topic(state)
    if state.rules.switches.finds_lose_research and topic and topic == state.rules.techs[tech].topic:
        state.research_points = 0
    _learn(turn, tech, kind, how)
    prune_queue(turn)


def stumble_on(turn: CurrentTurn, count: int, dice: Dice, how: str) -> None:
    for number in range(count):
        if techs := research.findable(turn.state):
            gain(turn, dice.pick(techs, f"tech {number}"), "tech_gained", how)


def change_government(turn: CurrentTurn, government: str) -> None:
    turn.state.government = government
    turn.book.conditions_changed()
    turn.log("government_changed", None, f"The government is now {words(government)}.", government=government)


def prune_queue(turn: CurrentTurn) -> None:
    """Drop what can no longer be researched, and say so unless it is simply known."""
    state = turn.state
    for tech in state.research_queue:
        if why := research.obstacle(state, tech):
            _dequeue(state, tech)
            if tech not in state.techs:
                turn.log("research_skipped", None, f"{title(tech)} left the research queue: {why}.", tech=tech)


def _dequeue(state: State, tech: str) -> None:
    state.research_queue = without(state.research_queue, tech)
    if not state.research_queue:
        state.pins -= {"research"}


def _learn(turn: CurrentTurn, name: str, kind: EventKind, how: str) -> None:
    state, tech = turn.state, turn.state.rules.techs[name]
    state.techs |= {name}
    if name in state.research_queue:
        _dequeue(state, name)
    turn.log(kind, None, f"{how} {words(name)}.", tech=name)
    if name == state.rules.governments[state.government].upgrade:
        change_government(turn, name)
    turn.book.tech_learned(name)
    for gift in tech.grants:
        if gift not in state.techs:
            _learn(turn, gift, kind, f"With {words(name)} came")
