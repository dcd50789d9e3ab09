"""What can be built, sorted by what it does. Governors never go by an item's name."""

from collections.abc import Mapping
from typing import NamedTuple

from empire.governors.council import Council
from empire.model.effects import ARSENAL, Effect
from empire.model.ruleset import HOUSING, Building, Item, Project, Ruleset, Ship

POLLUTION: frozenset[Effect] = frozenset({"pollution_divisor", "cleanup_percent", "absorption_percent", "no_pollution"})
ONE_IS_ENOUGH: frozenset[Effect] = frozenset({"barracks", "harmony", "gravity_generator", "radiation_shield"})
_NO_RETURN: frozenset[Effect] = ARSENAL | {"defense", "orbital_base"}
_RESEARCH: frozenset[Effect] = frozenset({"research", "research_per_scientist", "research_percent"})


class Catalog(NamedTuple):
    improvements: Mapping[str, Item]
    """The buildings that do something for a colony's economy, and terraforming."""
    laboratories: frozenset[str]
    """Those of them that do nothing but research."""
    routine: frozenset[str]
    """The improvements and housing: what a colony builds for its own sake."""
    overlaps: Mapping[str, frozenset[Effect]]
    """By building, the effects in which it changes the worth of the next. A queue holds only one of each."""
    unlocked_by: Mapping[str | None, list[str]]
    """The items, by the technology that they need."""
    colony_ships: tuple[str, ...]
    bases: tuple[str, ...]
    outposts: tuple[str, ...]
    freighters: tuple[str, ...]
    defenses: Mapping[str, int]
    """Buildings and warships, with their strength."""


def catalog(council: Council) -> Catalog:
    rules = council.state.rules
    return council.recall("catalog", (rules,), lambda: _catalog(rules))


def menu(council: Council) -> dict[str, Item]:
    """The improvements that the empire knows how to make."""
    state, improvements = council.state, catalog(council).improvements

    def known() -> dict[str, Item]:
        return {
            name: item
            for name, item in improvements.items()
            if (not item.tech or item.tech in state.techs)
            and state.government not in item.not_under
            and (council.command_point or not _only_commands(item))
        }

    return council.recall("menu", (improvements, state.techs, state.government, bool(council.command_point)), known)


def purpose(item: Item) -> str:
    """A ship's role, or what a project does."""
    return item.role if isinstance(item, Ship) else item.does if isinstance(item, Project) else "building"


def _catalog(rules: Ruleset) -> Catalog:
    items = {name: item for name, item in rules.items.items() if item.buildable}
    unlocked_by: dict[str | None, list[str]] = {}
    for name, item in items.items():
        unlocked_by.setdefault(item.tech, []).append(name)

    def serving(aim: str) -> tuple[str, ...]:
        return tuple(name for name, item in items.items() if purpose(item) == aim)

    improvements = {name: item for name, item in items.items() if _improves(item)}
    return Catalog(
        improvements,
        frozenset(name for name, item in rules.buildings.items() if item.effects and item.effects.keys() <= _RESEARCH),
        frozenset({*improvements, HOUSING}),
        {name: _overlap(item) for name, item in rules.buildings.items()},
        unlocked_by,
        serving("colony"),
        serving("colony_base"),
        serving("outpost"),
        serving("freighters"),
        {name: strength for name, item in items.items() if (strength := _strength(item)) > 0},
    )


def _improves(item: Item) -> bool:
    if isinstance(item, Building):
        useful = item.industry_by_minerals or not _NO_RETURN.issuperset(item.effects)
        return bool(useful) and not item.effects.get("capitol")
    return purpose(item) in ("terraform", "gaia")


def _overlap(item: Building) -> frozenset[Effect]:
    kinds = ONE_IS_ENOUGH.intersection(item.effects)
    return kinds if POLLUTION.isdisjoint(item.effects) else kinds | POLLUTION


def _only_commands(item: Item) -> bool:
    return isinstance(item, Building) and bool(item.effects) and item.effects.keys() - _NO_RETURN == {"command_points"}


def _strength(item: Item) -> int:
    return (
        item.effects.get("defense", 0) if isinstance(item, Building) else item.strength if isinstance(item, Ship) else 0
    )
