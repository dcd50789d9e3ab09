"""Choosing research: the run of topics that returns most for its cost."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from empire.governors.appraisal import Appraisal
from empire.governors.construction import is_settler
from empire.governors.council import Council
from empire.model.effects import Effect
from empire.model.orders import Order, Research
from empire.model.policy import Policy
from empire.model.ruleset import Building, Item, Project
from empire.model.state import State
from empire.rules import research

SAMPLE = 8
"""A technology is valued on at most this many colonies, spread over the list."""
ESSENTIAL = 20.0
"""The worth, to each colony, of being able to build freighters or to settle at all."""
NOTHING_LEFT = "There is nothing left to research."


def choose_research(council: Council, policy: Policy) -> Iterator[Order]:
    """Keep two technologies in the queue, so that the empire is never seen without a topic."""
    state = council.state
    queue = [tech for tech in state.research_queue if not research.obstacle(state, tech)]
    if "research" in state.pins or len(queue) >= 2:
        return
    worth = cache(_valuer(council, policy))
    known = len(queue)
    while len(queue) < 2 and (tech := _best_next(_after(state, queue), worth)):
        queue.append(tech)
    if len(queue) > known:
        yield Research(queue)
    elif not queue:
        yield from council.note(NOTHING_LEFT)


def _after(state: State, queue: Sequence[str]) -> State:
    """The state with the topics of these technologies done."""
    levels = dict(state.levels)
    for topic in filter(None, (state.rules.techs[tech].topic for tech in queue)):
        area = state.rules.topics[topic].area
        levels[area] = max(levels[area], state.rules.areas[area].index(topic)) + 1
    return replace(state, levels=levels)


def _best_next(state: State, worth: Callable[[str], float]) -> str | None:
    """The first step of the best run of topics in one area. If none is worth anything, the cheapest."""
    prospects: list[tuple[float, int, str]] = []
    for area, chain in state.rules.areas.items():
        first, gained, spent = None, 0.0, 0
        for topic in chain[state.levels[area] :] or filter(None, [research.next_topic(state, area)]):
            options = {t: worth(t) for t in research.on_offer(state, topic) if not research.obstacle(state, t)}
            spent += research.topic_cost(state, topic)
            if options:
                default = state.rules.topics[topic].default
                best = max(options, key=lambda tech: (options[tech], tech == default))
                first = first or best
                gained += sum(options.values()) if research.takes_all(state, topic) else options[best]
                prospects.append((-gained / spent, spent, first))
    return min(prospects)[2] if prospects else None


def _valuer(council: Council, policy: Policy) -> Callable[[str], float]:
    state = council.state
    unlocks: dict[str | None, list[tuple[str, Item]]] = {}
    for name, item in state.rules.items.items():
        if item.buildable and state.government not in item.not_under:
            unlocks.setdefault(item.tech, []).append((name, item))

    @cache
    def sample() -> list[Appraisal]:
        colonies, size = list(state.colonies.values()), min(SAMPLE, len(state.colonies))
        return [Appraisal(council, colonies[n * len(colonies) // size], policy) for n in range(size)]

    def worth(tech: str) -> float:
        items = [item for name in (tech, *state.rules.techs[tech].grants) for item in unlocks.get(name, ())]
        effects = _effects(state, tech)
        gained = sum(appraisal.effects(effects) for appraisal in sample()) if effects else 0.0
        return gained + sum(max(0, _item_worth(appraisal, *item, policy)) for item in items for appraisal in sample())

    return worth


def _effects(state: State, name: str) -> Mapping[Effect, int]:
    tech, government = state.rules.techs[name], state.rules.governments[state.government]
    if name == government.upgrade:
        new, old = state.rules.governments[name].effects, government.effects
        return {kind: new.get(kind, 0) - old.get(kind, 0) for kind in {**new, **old}}
    return tech.effects if not tech.only_under or state.government in tech.only_under else {}


def _item_worth(appraisal: Appraisal, name: str, item: Item, policy: Policy) -> float:
    """What being able to build it would bring a colony each turn, with its cost spread over the payback time."""
    cost = item.cost
    if isinstance(item, Building):
        worth = 0 if name in appraisal.colony.buildings else appraisal.building(name, item)
    elif is_settler(item) or (isinstance(item, Project) and item.does == "freighters"):
        return ESSENTIAL
    elif isinstance(item, Project) and item.does == "terraform":
        worth, cost = appraisal.terraforming(appraisal.conditions.climate, cost)
    elif isinstance(item, Project) and item.does == "gaia":
        worth = appraisal.climate("gaia") if appraisal.conditions.climate in item.climates else 0
    else:
        return 0
    return worth - cost / max(1, policy.payback)
