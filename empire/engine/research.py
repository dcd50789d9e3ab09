"""Research points in phase 2; breakthroughs and spies in phase 5."""

from empire.engine.construction import without
from empire.engine.game import Game
from empire.model.events import EventKind
from empire.model.names import title, words
from empire.model.state import State
from empire.rules import conflict, research


def bank_points(game: Game) -> None:
    """With no topic under way, the points are lost."""
    if research.current_topic(game.state):
        game.state.research_points += game.banked.research


def finish_topic(game: Game) -> None:
    state = game.state
    topic = research.current_topic(state)
    left = research.points_left_on_finishing(state, topic) if topic else None
    if topic and left is not None:
        techs = research.yields(state, topic)
        state.research_points = left
        state.levels[state.rules.topics[topic].area] += 1
        for tech in techs:
            _learn(game, tech, "tech_researched", "Our scientists discovered")
    prune_queue(game)


def spy(game: Game) -> None:
    if game.state.spies and (tech := conflict.stolen_tech(game.state, game.economy.realm)):
        _learn(game, tech, "tech_stolen", "Our spies stole the secret of")
        prune_queue(game)


def change_government(game: Game, government: str) -> None:
    game.state.government = government
    game.economy.realm_changed()
    game.log("government_changed", None, f"The government is now {words(government)}.", government=government)


def prune_queue(game: Game) -> None:
    """Drop what can no longer be researched, and say so unless it is simply known."""
    state = game.state
    for tech in state.research_queue:
        if why := research.obstacle(state, tech):
            _dequeue(state, tech)
            if tech not in state.techs:
                game.log("research_skipped", None, f"{title(tech)} left the research queue: {why}.", tech=tech)


def _dequeue(state: State, tech: str) -> None:
    state.research_queue = without(state.research_queue, tech)
    if not state.research_queue:
        state.pins -= {"research"}


def _learn(game: Game, name: str, kind: EventKind, how: str) -> None:
    state, tech = game.state, game.state.rules.techs[name]
    state.techs |= {name}
    if name in state.research_queue:
        _dequeue(state, name)
    game.log(kind, None, f"{how} {words(name)}.", tech=name)
    if name == state.rules.governments[state.government].upgrade:
        change_government(game, name)
    game.economy.tech_learned(name)
    for gift in tech.grants:
        if gift not in state.techs:
            _learn(game, gift, kind, f"With {words(name)} came")
