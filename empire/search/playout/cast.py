"""Who and what can appear in a playout, each with its number."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from empire.model.ruleset import ANDROID, NATIVE, REPEAT
from empire.model.state import State
from empire.search.playout import records, tables
from empire.search.playout.layout import fitting

T = TypeVar("T")


def numbered(names: Iterable[T], most: int, what: str) -> dict[T, int]:
    return {name: number for number, name in enumerate(fitting(list(dict.fromkeys(names)), most, what))}


@dataclass(frozen=True)
class Cast:
    sites: dict[str, int]
    """The colonies, and the planets that may become one."""
    systems: dict[int, int]
    races: dict[str, int]
    items: dict[str, int]
    techs: dict[str, int]
    climates: dict[str, int]
    leaders: dict[str, int]
    governments: dict[str, int]


def cast_of(state: State, planets: Iterable[str], races: Iterable[str], items: Iterable[str]) -> Cast:
    """All that a state holds, and these others. It raises TooLarge if the records cannot hold them."""
    rules, galaxy, colonies = state.rules, state.galaxy, state.colonies.values()
    bound_for = [galaxy.planets[settler.planet].name for settler in state.settlers if settler.planet is not None]
    sites = [galaxy.planet_named[name] for name in (*(colony.name for colony in colonies), *bound_for, *planets)]
    present = {state.race, *races, *(trip.race for trip in state.trips.values())}
    present.update(race for colony in colonies for race in (*colony.spare, *(group.race for group in colony.groups)))
    if any(site.special and rules.specials[site.special].natives and site.id not in state.colonies for site in sites):
        present.add(NATIVE)
    wanted = [*items, *(item for colony in colonies for item in colony.queue), *(s.item for s in state.settlers)]
    if any(item in rules.projects and rules.projects[item].does == "android" for item in wanted):
        present.add(ANDROID)
    projects = [name for name, each in rules.projects.items() if name != REPEAT]
    visited = [each.system for each in state.settlers]
    visited += [each.system for each in state.leaders.values() if each.system is not None]
    ports = [*visited, *(site.system for site in sites[len(colonies) :][: tables.PORTS // 2])]
    upgrade = rules.governments[state.government].upgrade
    return Cast(
        numbered((site.name for site in sites), records.SITES, "colonies and planets to settle"),
        numbered([*ports, *(site.system for site in sites)], tables.SYSTEMS, "systems"),
        numbered(sorted(present), tables.RACES, "races"),
        numbered([*rules.buildings, *projects, *(n for n in wanted if n in rules.ships)], tables.ITEMS, "items"),
        numbered(rules.techs, tables.TECHS, "technologies"),
        numbered(rules.climates, tables.CLIMATES, "climates"),
        numbered(state.leaders, tables.LEADERS, "leaders"),
        numbered(filter(None, (state.government, upgrade)), tables.GOVERNMENTS, "governments"),
    )
