"""Forced sales: what an empire that cannot pay gives up first."""

from collections.abc import Iterator
from itertools import chain
from typing import Literal, NamedTuple

from empire.model.ruleset import Building, Ship
from empire.model.state import Colony, State
from empire.rules import leaders
from empire.rules.empire import EmpireConditions
from empire.rules.workbook import Workbook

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


def in_order_of_sale(book: Workbook) -> Iterator[Asset]:
    """Each asset must be given up before the next is asked for, since its loss can change the order."""
    state = book.state

    def cheapest(colony: Colony) -> Asset | None:
        spared = _holding_up_a_purchase(book, colony)
        return min((each for each in _buildings(book.empire, colony) if each.name not in spared), default=None)

    buildings = {id_: cheapest(colony) for id_, colony in state.colonies.items()}
    while asset := min(chain(filter(None, buildings.values()), _fleet(book), _staff(state)), default=None):
        yield asset
        if asset.colony is not None:
            buildings[asset.colony] = cheapest(state.colonies[asset.colony])


def _holding_up_a_purchase(book: Workbook, colony: Colony) -> tuple[str | None, ...]:
    """The buildings without which an item that is paid for would not be finished in this turn."""
    sheet = book.sheet(colony)
    if not sheet.builds or colony.progress < sheet.cost:
        return ()
    item = book.state.rules.items[sheet.item]
    if isinstance(item, Ship) and item.needs_base:
        buildings = book.state.rules.buildings
        return item.needs, *(name for name in colony.buildings if buildings[name].effects.get("orbital_base"))
    return item.needs, *(item.replaces if isinstance(item, Building) and not item.refunds else ())


def _buildings(empire: EmpireConditions, colony: Colony) -> Iterator[Asset]:
    standing = {name: empire.rules.buildings[name] for name in colony.buildings}
    barracks = [name for name, building in standing.items() if building.effects.get("barracks")]
    for name, building in standing.items():
        if building.permanent or building.effects.get("capitol"):
            continue
        sole_barracks = barracks == [name] and empire.government.barracks_morale
        weight = SOLE_BARRACKS_WEIGHT if sole_barracks else building.sale_weight
        round_ = building.sale_round if building.upkeep else LAST_RESORT
        yield Asset(round_, building.cost * weight, colony.rank, "building", name, colony.id)


def _fleet(book: Workbook) -> Iterator[Asset]:
    state = book.state
    kept: list[tuple[str, int, int | None]] = [(vessel.item, -1, None) for vessel in state.world.fleet]
    kept += [(name, colony.rank, colony.id) for colony in state.colonies.values() for name in colony.ships]
    for name, rank, colony in kept:
        ship, used, limit = state.rules.ships[name], book.accounts().command_points_used, book.accounts().command_points
        if ship.role != "outpost" and 3 * used > 4 * limit:
            round_, worth = 0, ship.cost
        elif ship.role == "outpost" or used > limit:
            round_, worth = 2, 0 if ship.role == "outpost" else ship.cost
        else:
            round_, worth = 4, _ROUND_FOUR.index(ship.role)
        yield Asset(round_, worth, rank, "ship", name, colony)


def _staff(state: State) -> Iterator[Asset]:
    for number, settler in enumerate(state.settlers):
        if settler.item in state.rules.ships:
            yield Asset(4, _ROUND_FOUR.index("colony"), number, "settler", settler.item)
    if state.spies:
        yield Asset(4, _ROUND_FOUR.index("spy"), 0, "spy", "spy")
    for leader in state.leaders.values():
        if upkeep := leaders.upkeep(state, leader):
            yield Asset(4, _ROUND_FOUR.index("leader"), -upkeep, "leader", leader.name)
