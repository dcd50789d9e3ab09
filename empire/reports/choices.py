"""What a player can choose from in the next turn."""

from collections.abc import Iterator
from typing import NotRequired, TypedDict

from empire.model.names import words
from empire.model.policy import NO_GOVERNOR, POLICIES
from empire.model.ruleset import HOUSING, TRADE_GOODS, Building, Ruleset, Ship
from empire.model.state import Colony, State
from empire.reports.ahead import after_orders
from empire.reports.effects import effects_text
from empire.rules import building, research
from empire.rules.workbook import Workbook
from empire.store.save import Save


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
    parts = [effects_text(rules.techs[tech].effects.items())]
    for name, item in rules.items.items():
        if item.tech == tech:
            does = effects_text(item.effects.items()) if isinstance(item, Building) else ""
            parts.append(f"{words(name)} ({does})" if does else words(name))
    return "; ".join(filter(None, parts))


def _items(state: State, colony: Colony) -> Iterator[BuildChoice]:
    sheet = Workbook(state).sheet(colony)
    for name, item in state.rules.items.items():
        if building.can_build(state, colony, sheet.conditions, name):
            cost = None if name in (HOUSING, TRADE_GOODS) else building.cost(state, colony, name)
            effects = item.effects_with(colony.planet.minerals) if isinstance(item, Building) else {}
            yield {
                "item": name,
                "kind": "building" if isinstance(item, Building) else "ship" if isinstance(item, Ship) else "project",
                "cost": cost,
                "upkeep": item.upkeep if isinstance(item, Building) else 0,
                "turns": None if cost is None else building.turns_to_finish(cost, colony.progress, sheet.net_pp),
                "gives": effects_text(effects.items()),
            }
