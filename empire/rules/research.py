"""Research: which topic is under way, when it finishes, and what it yields."""

from collections.abc import Iterable

from empire.model.ruleset import Ruleset, Start
from empire.model.state import State
from empire.rules.dice import roll
from empire.rules.formulas import breakthrough_percent


def starting_techs(rules: Ruleset, start: Start) -> frozenset[str]:
    topics = {name for name, topic in rules.topics.items() if topic.known_from in ("pre_warp", start)}
    return frozenset(name for name, tech in rules.techs.items() if tech.always_known or tech.topic in topics)


def levels_with(rules: Ruleset, topics: Iterable[str]) -> dict[str, int]:
    """How far each area has come, if these topics and all before them are done."""
    levels = dict.fromkeys(rules.areas, 0)
    for topic in topics:
        area = rules.topics[topic].area
        levels[area] = max(levels[area], rules.areas[area].index(topic) + 1)
    return levels


def next_topic(state: State, area: str) -> str | None:
    chain = state.rules.areas[area]
    if state.levels[area] < len(chain):
        return chain[state.levels[area]]
    return chain[-1] if state.rules.topics[chain[-1]].repeat_cost else None


def topic_cost(state: State, name: str) -> int:
    topic = state.rules.topics[name]
    repeats = max(0, state.levels[topic.area] - state.rules.areas[topic.area].index(name))
    return topic.cost + topic.repeat_cost * repeats


def is_offered(state: State, tech: str) -> bool:
    """Some technologies are of no use to some empires, and only one's own government can be advanced."""
    rules = state.rules
    if tech in rules.governments:
        return tech in (state.government, rules.governments[state.government].upgrade)
    return not any(who == state.government or who in state.owner.traits for who in rules.techs[tech].not_for)


def obstacle(state: State, tech: str) -> str | None:
    """Why a technology cannot be researched, or None if it can."""
    name = state.rules.techs[tech].topic
    if name is None:
        return "it is already known" if tech in state.techs else "it belongs to no topic"
    topic = state.rules.topics[name]
    if topic.repeat_cost:
        return None
    if tech in state.techs:
        return "it is already known"
    if state.rules.areas[topic.area].index(name) < state.levels[topic.area]:
        return "its topic is done"
    return None if is_offered(state, tech) else "it is not offered to this empire"


def current_topic(state: State) -> str | None:
    """The next topic on the way to the first technology in the queue that can still be had."""
    for tech in state.research_queue:
        topic = state.rules.techs[tech].topic
        if topic and not obstacle(state, tech):
            return next_topic(state, state.rules.topics[topic].area)
    return None


def on_offer(state: State, topic: str) -> list[str]:
    """What the empire may take from a topic. For an uncreative race that is one technology, drawn at the start."""
    offered = [tech for tech in state.rules.topic_techs[topic] if is_offered(state, tech)]
    if offered and "uncreative" in state.owner.traits and not state.rules.topics[topic].grants_all:
        return [_drawn(state, topic, offered)]
    return offered


def _drawn(state: State, topic: str, offered: list[str]) -> str:
    def draw(among: list[str]) -> str:
        return among[roll(len(among), state.seed, 0, "uncreative", topic)]

    drawn = next((tech for tech in offered if tech in state.world.draw), None) or draw(offered)
    area = state.rules.topics[topic].area
    still_open = state.rules.areas[area].index(topic) >= state.levels[area]
    if drawn in state.techs and still_open and state.rules.switches.uncreative_draws_again:
        return draw([tech for tech in offered if tech not in state.techs] or [drawn])
    return drawn


def findable(state: State) -> list[str]:
    """What ruins and wrecks can teach: the technologies of the topics that are open now."""
    topics = filter(None, (next_topic(state, area) for area in state.rules.areas))
    return [
        tech
        for topic in topics
        for tech in state.rules.topic_techs[topic]
        if not state.rules.topics[topic].repeat_cost and tech not in state.techs and is_offered(state, tech)
    ]


def takes_all(state: State, topic: str) -> bool:
    return state.rules.topics[topic].grants_all or "creative" in state.owner.traits


def yields(state: State, topic: str) -> list[str]:
    """The technologies that finishing a topic brings, the chosen one first."""
    offered = on_offer(state, topic)
    new = [tech for tech in offered if tech not in state.techs or tech in state.rules.governments] or offered
    wishes = (*state.research_queue, state.rules.topics[topic].default, *new)
    chosen = [tech for tech in dict.fromkeys(wishes) if tech and tech in new]
    return chosen if takes_all(state, topic) else chosen[:1]


def researching(state: State) -> str | None:
    """The technology that the points are going into."""
    topic = current_topic(state)
    return next(iter(yields(state, topic)), topic) if topic else None


def points_left_on_finishing(state: State, topic: str) -> int | None:
    """What carries over if the topic finishes this turn, or None if it does not finish."""
    cost, points = topic_cost(state, topic), state.research_points
    if state.rules.switches.research_by_roll:
        return 0 if roll(100, state.seed, state.turn, "research") < breakthrough_percent(points, cost) else None
    return points - cost if points >= cost else None
