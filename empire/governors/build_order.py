"""A standing build order: the player's own list, for every colony that a governor runs."""

from collections import Counter
from collections.abc import Sequence

from empire.governors.catalog import purpose
from empire.model.policy import Policy
from empire.model.ruleset import ANDROID
from empire.model.state import Colony, State
from empire.rules import building, people
from empire.rules.sheet import ColonySheet


def still_to_build(
    state: State, colony: Colony, sheet: ColonySheet, policy: Policy, errands: Sequence[str], *, can_house: bool
) -> list[str]:
    """The listed items that the colony can build and still lacks, in their order.

    A governor remembers nothing, so what can be built again and again is judged by what the empire has now.
    """
    queue: list[str] = []
    listed: Counter[str] = Counter()
    for name in policy.build_order:
        if name not in state.rules.items or name in colony.pins:
            continue
        aim = purpose(state.rules.items[name])
        listed[aim if aim == "android" else name] += 1
        match aim:
            case "colony" | "colony_base" | "outpost" | "freighters":
                copies = 0 if name in queue else errands.count(name)
            case "warship" | "transport":
                copies = listed[name] > colony.ships.count(name)
            case "spy":
                copies = listed[name] > state.spies and _trains_spies(state, colony)
            case "android":
                copies = listed[aim] > sheet.races.get(ANDROID, 0) and people.has_room(sheet, ANDROID)
            case "housing":
                copies = can_house
            case _:
                copies = name not in queue and not any(name in _replaced(state, earlier) for earlier in queue)
        if copies and building.can_build(state, colony, sheet.conditions, name):
            queue += [name] * copies
    return queue


def _trains_spies(state: State, colony: Colony) -> bool:
    """Spies belong to the empire, so they are left to the first colony under this governor."""
    return colony is next(each for each in state.colonies.values() if each.governor == colony.governor)


def _replaced(state: State, name: str) -> tuple[str, ...]:
    return state.rules.buildings[name].replaces if name in state.rules.buildings else ()
