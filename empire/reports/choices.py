"""What a player can choose from in the next turn."""

from collections.abc import Iterator, Mapping
from typing import NotRequired, TypedDict

from empire.model.effects import Effect
from empire.model.names import words
from empire.model.policy import NO_GOVERNOR, POLICIES
from empire.model.ruleset import HOUSING, TRADE_GOODS, Building, Ruleset, Ship
from empire.model.state import Colony, State
from empire.reports.orders import after_orders
from empire.rules import building, research
from empire.rules.workbook import Workbook
from empire.store.save import Save

_PHRASES = {
    "morale": "{:+}% morale",
    "mineral_industry": "{:+} industry",
    "cloning": "{:+}k growth",
    "medicine_percent": "{:+}% growth",
    "pollution_divisor": "1/{} of the pollution",
    "no_pollution": "no pollution",
    "least_planet_food": "farming on any planet",
    "replicators": "food from industry",
    "barracks": "a garrison, for morale",
    "harmony": "no ill will between races",
    "capitol": "a seat of government",
    "assimilation": "quicker assimilation",
    "gravity_generator": "no gravity penalty",
    "radiation_shield": "shelter from radiation",
    "orbital_base": "a base in orbit",
    "star_gates": "travel between colonies in one turn",
    "speed": "{} parsecs a turn",
    "range": "a range of {} parsecs",
}
"""The effects that do not read well as an amount and a name."""


class TechChoice(TypedDict):
    """A technology on offer, and in a few words what it gives the economy."""

    name: str
    gives: str


class TopicChoice(TypedDict):
    """The next topic of one area. Unless it `takes_all`, choosing one of its technologies gives up the others."""

    area: str
    topic: str
    cost: int
    takes_all: bool
    techs: list[TechChoice]


class BuildChoice(TypedDict):
    """Something that a colony can build. `turns` is at today's rate, from the head of the queue."""

    item: str
    kind: str
    cost: int | None
    upkeep: int
    turns: int | None
    gives: str


class Choices(TypedDict):
    """The names that orders can use, once the pending ones are carried out."""

    research: list[TopicChoice]
    governors: list[str]
    missing_techs: list[str]
    ships: list[str]
    skills: list[str]
    build: NotRequired[list[BuildChoice]]
    """Only for a colony."""


def choices(save: Save, colony: str | None) -> Choices:
    state = after_orders(save, None)[0].state
    rules = state.rules
    found: Choices = {
        "research": list(_topics(state)),
        "governors": [*POLICIES, NO_GOVERNOR.policy],
        "missing_techs": sorted(rules.techs.keys() - state.techs),
        "ships": list(rules.ships),
        "skills": list(rules.skills),
    }
    if colony is not None:
        found["build"] = list(_items(state, save.find_colony(state, colony)))
    return found


def _topics(state: State) -> Iterator[TopicChoice]:
    for area in state.rules.areas:
        if topic := research.next_topic(state, area):
            techs = [name for name in research.on_offer(state, topic) if not research.obstacle(state, name)]
            yield {
                "area": area,
                "topic": topic,
                "cost": research.topic_cost(state, topic),
                "takes_all": research.takes_all(state, topic),
                "techs": [{"name": name, "gives": _tech_gives(state.rules, name)} for name in techs],
            }


def _tech_gives(rules: Ruleset, tech: str) -> str:
    parts = [_told(rules.techs[tech].effects)]
    for name, item in rules.items.items():
        if item.tech == tech:
            does = _told(item.effects) if isinstance(item, Building) else ""
            parts.append(f"{words(name)} ({does})" if does else words(name))
    return "; ".join(filter(None, parts))


def _items(state: State, colony: Colony) -> Iterator[BuildChoice]:
    sheet = Workbook(state).sheet(colony)
    for name, item in state.rules.items.items():
        if building.can_build(state, colony, sheet.conditions, name):
            cost = None if name in (HOUSING, TRADE_GOODS) else building.cost(state, colony, name)
            yield {
                "item": name,
                "kind": "building" if isinstance(item, Building) else "ship" if isinstance(item, Ship) else "project",
                "cost": cost,
                "upkeep": item.upkeep if isinstance(item, Building) else 0,
                "turns": None if cost is None else building.turns_to_finish(cost, colony.progress, sheet.net_pp),
                "gives": _told(item.effects_with(colony.planet.minerals)) if isinstance(item, Building) else "",
            }


def _told(effects: Mapping[Effect, int]) -> str:
    """For example "+5 industry, +1 industry per worker"."""
    return ", ".join(_effect(kind, amount) for kind, amount in effects.items())


def _effect(kind: str, amount: int) -> str:
    if kind in _PHRASES:
        return _PHRASES[kind].format(amount)
    return f"{amount:+}{'%' * kind.endswith('_percent')} {words(kind.removesuffix('_percent'))}"
