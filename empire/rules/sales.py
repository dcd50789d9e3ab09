"""Forced sales: what an empire that cannot pay gives up first."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from empire.model.state import Colony, State
from empire.rules import fleet, leaders
from empire.rules.realm import Realm
from empire.rules.screen import Screen

SOLE_BARRACKS_WEIGHT = 8
LAST_RESORT = 5
_ROUND_FOUR = ("transport", "colony", "spy", "warship", "leader")


class Asset(NamedTuple):
    """Something that can be given up. The lowest goes first."""

    round: int
    worth: int
    rank: int
    kind: Literal["building", "ship", "settler", "spy", "leader"]
    name: str
    colony: int | None = None


def next_to_go(state: State, realm: Realm, screen: Screen) -> Asset | None:
    used, limit = fleet.command_used(state), fleet.command_limit(state, realm, screen.sheets.values())
    assets = list(_staff(state))
    for colony in state.colonies.values():
        assets += _buildings(realm, colony)
        assets += _ships(state, colony, used, limit)
    return min(assets, default=None)


def _buildings(realm: Realm, colony: Colony) -> Iterator[Asset]:
    standing = {name: realm.rules.buildings[name] for name in colony.buildings}
    barracks = [name for name, building in standing.items() if building.effects.get("barracks")]
    for name, building in standing.items():
        if building.permanent or building.effects.get("capitol"):
            continue
        sole_barracks = barracks == [name] and realm.government.barracks_morale
        weight = SOLE_BARRACKS_WEIGHT if sole_barracks else building.sale_weight
        round_ = building.sale_round if building.upkeep else LAST_RESORT
        yield Asset(round_, building.cost * weight, colony.rank, "building", name, colony.id)


def _ships(state: State, colony: Colony, used: int, limit: int) -> Iterator[Asset]:
    for name in colony.ships:
        ship = state.rules.ships[name]
        if ship.role != "outpost" and 3 * used > 4 * limit:
            round_, worth = 0, ship.cost
        elif ship.role == "outpost" or used > limit:
            round_, worth = 2, 0 if ship.role == "outpost" else ship.cost
        else:
            round_, worth = 4, _ROUND_FOUR.index(ship.role)
        yield Asset(round_, worth, colony.rank, "ship", name, colony.id)


def _staff(state: State) -> Iterator[Asset]:
    for number, settler in enumerate(state.settlers):
        if settler.item in state.rules.ships:
            yield Asset(4, _ROUND_FOUR.index("colony"), number, "settler", settler.item)
    if state.spies:
        yield Asset(4, _ROUND_FOUR.index("spy"), 0, "spy", "spy")
    for leader in state.leaders.values():
        if upkeep := leaders.upkeep(state, leader):
            yield Asset(4, _ROUND_FOUR.index("leader"), -upkeep, "leader", leader.name)
