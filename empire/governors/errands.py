"""What the empire asks of its colonies: a capitol, freighters, colony bases, colony ships and outpost ships."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from empire.governors.catalog import catalog
from empire.governors.construction import is_stalled, settler_rate
from empire.governors.council import Council
from empire.governors.mandates import is_nursery
from empire.governors.prices import Purse
from empire.governors.prospects import prospects
from empire.governors.workforce import Workforce
from empire.model.orders import Order
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Colony
from empire.rules import building, fleet, travel
from empire.rules.rounding import round_up

FLEETS_AT_A_YARD = 4
COLONIES_A_BERTH = 10
"""Shipping colonists could use any number of freighters, so it gets enough for one trip for every so many colonies."""
SECOND_SHIP = 18
"""Half-built ships return nothing, so while one is on the slips another must take no more turns than this."""
SHIP_BUDGET = 0.06
"""The share of the empire's output that ships beyond the command points may cost."""
SOON = 40
"""A ship that is more turns than this from finished does not keep a quicker yard from beginning one."""
SMALL = 2
"""Up to this many colonists, housing is too quick to be given up for a slow settler."""
PATIENCE = 32
"""A colony that would take more turns than this over a settler should grow first, if it can."""
NO_SETTLERS = "Free planets are waiting, but no colony can build a colony ship or base for them."
OUT_OF_REACH = "Free planets are waiting, but all are guarded or out of range."
NO_FREIGHTERS = "Food is waiting for freighters, but no governed colony can build any."


class Bid(NamedTuple):
    turns: float
    colony: int
    item: str


def hand_out(council: Council, policy: Policy) -> Iterator[Order]:
    """Fill `council.errands`, which the colonies take into their queues."""
    state, empire = council.state, council.book.empire
    if council.purse is Purse.EMPTY:
        return
    if not empire.has_capitol and empire.government.has_morale and not _under_way(council, state.rules.capitols):
        _place(council, _bids(council, state.rules.capitols)[:1])
    if state.turn % council.round == 0 or council.opening.unfed:
        yield from _ask_for_freighters(council)
    famine = council.scarcity and council.opening.surplus < 0 and any(map(council.is_hungry, state.colonies.values()))
    if state.free_planets and policy.expansion and not famine:
        _ask_for_outpost(council, policy)
        yield from _ask_for_settlers(council, policy)


def _ask_for_freighters(council: Council) -> Iterator[Order]:
    """Enough for today's food and colonists, for one more colonist, and for the births of the next turns."""
    state, wanted, constants = council.state, council.opening.wanted, council.state.rules.constants
    if len(state.colonies) + len(state.settlers) < 2:
        return
    margin = 1 + wanted // 8 + len(state.colonies) // 4 if council.food else 0
    berths = min(len(state.trips) + 1, (len(state.colonies) + 1) // COLONIES_A_BERTH)
    lack = wanted + margin + berths * constants.freighters_per_colonist - state.freighters
    if wanted > state.freighters - travel.freighters_with_colonists(state):
        lack = max(1, lack)
    if lack <= 0:
        return
    names = catalog(council).freighters
    coming = _under_way(council, names)
    fleets = round_up(lack, constants.freighters_per_fleet) - coming
    if fleets > 0:
        each = min(FLEETS_AT_A_YARD, round_up(fleets, 3))
        bids = _bids(council, names)
        _place(council, bids[: round_up(fleets, each)], each)
        if wanted > state.freighters and not bids and not coming:
            yield from council.note(NO_FREIGHTERS)


def _ask_for_outpost(council: Council, policy: Policy) -> None:
    """One at a time, and only when range binds."""
    state, names = council.state, catalog(council).outposts
    if state.world.limited_range and prospects(council, policy).stepping_stone and not _under_way(council, names):
        afloat = any(ship.item in names for ship in fleet.berths(state))
        _place(council, [] if afloat else _bids(council, names)[:1])


def _ask_for_settlers(council: Council, policy: Policy) -> Iterator[Order]:
    """One more base or ship, from the colony where it returns most for its cost and its time."""
    state, survey = council.state, prospects(council, policy)
    ships, bases = catalog(council).colony_ships, catalog(council).bases
    coming = _under_way(council, ships + bases)
    if coming >= round_up(policy.expansion * len(state.colonies), 4):
        return
    afloat = [settler for settler in state.settlers if settler.item in ships]
    wanted = len(survey.destinations) - sum(settler.planet is None for settler in afloat)
    on_slips = [_turns(council, c, name) for c in state.colonies.values() for name in c.queue if name in ships]
    soon = sum(turns <= SOON for turns in on_slips)
    names = bases + ships if wanted > soon and (not (afloat or soon) or _can_command(council, soon + 1)) else bases
    bids = [bid for bid in _bids(council, names) if bid.item in ships or _has_room_for_base(council, bid.colony)]
    timely = [bid for bid in bids if bid.turns <= (SECOND_SHIP if soon and bid.item in ships else PATIENCE)]
    if not timely and council.purse is Purse.EASY:
        needed = bases + ships if wanted > len(on_slips) else bases
        timely = [bid for bid in bids if bid.item in needed and _is_idle(council, bid.colony)]
    if not timely and not coming and _is_mature(council):
        timely = bids[:1]

    def merit(bid: Bid) -> float:
        return 1 / (1 / settler_rate(council, state.colonies[bid.colony], bid.item) + bid.turns)

    _place(council, sorted(timely, key=merit)[-1:])
    if not (bids or coming or state.settlers):
        if not any(system in survey.in_range for system in survey.open):
            if council.book.empire.arsenal["range"] and not (survey.stepping_stone or state.world.fleet):
                yield from council.note(OUT_OF_REACH)
        elif not any(_can_build(council, colony, name) for colony in state.colonies.values() for name in ships + bases):
            yield from council.note(NO_SETTLERS)


def _can_command(council: Council, ships: int) -> bool:
    """Whether so many more ships would be within the command points, or cost only a little of the empire's output."""
    opening = council.opening
    excess = opening.command_points_used + ships - opening.command_points
    upkeep = council.bc * excess * council.book.empire.bc_per_command_point
    return upkeep <= SHIP_BUDGET * (opening.industry + opening.research)


def _has_room_for_base(council: Council, builder: int) -> bool:
    """Whether a planet of its system is free, open, and not spoken for by another base."""
    state, bases = council.state, catalog(council).bases
    system = state.colonies[builder].planet.system
    queued = sum(name in bases for colony in state.colonies_in(system) for name in colony.queue)
    waiting = sum(each.item in bases and each.system == system and each.planet is None for each in state.settlers)
    closed = system in state.blockades or system in state.world.guards
    return not closed and queued + waiting < len(state.free_planets_in(system))


def _is_mature(council: Council) -> bool:
    """Whether waiting would bring no quicker builder: most colonies build nothing, and are nearly full."""
    sheets = council.opening.sheets.values()
    return 2 * sum(not sheet.builds and 4 * sheet.colonists >= 3 * sheet.capacity for sheet in sheets) >= len(sheets)


def _bids(council: Council, names: Sequence[str]) -> list[Bid]:
    """Who could build one of these, quickest first."""
    state, bids = council.state, []
    for colony in state.colonies.values():
        policy = council.policy(colony)
        if not policy or "queue" in colony.pins or colony.queue == (TRADE_GOODS,):
            continue
        if colony.id in council.errands or colony.id in council.alarms or any(name in colony.queue for name in names):
            continue
        sheet = council.book.sheet(colony)
        if (sheet.builds and colony.progress >= sheet.cost) or is_stalled(state, sheet) or sheet.conditions.frozen:
            continue
        possible = (name for name in names if _can_build(council, colony, name))
        reluctance = 10 if is_nursery(policy) else 1
        bids += [Bid(reluctance * _turns(council, colony, name), colony.id, name) for name in possible]
    return sorted(bids)


def _turns(council: Council, colony: Colony, name: str) -> float:
    """With all at work who do not farm. Production in store counts, unless something else is being built with it."""
    sheet = council.book.sheet(colony)
    stored = 0 if sheet.builds and sheet.item != name else colony.progress
    return max(1, building.cost(council.state, colony, name) - stored) / (Workforce(sheet).most_pp() + 0.1)


def _is_idle(council: Council, colony: int) -> bool:
    """Its machines work whatever its people do, and what they make is worth far more stored in a settler than sold."""
    sheet = council.opening.sheets[colony]
    idle = sheet.item == TRADE_GOODS or (sheet.item == HOUSING and sheet.colonists > SMALL)
    return idle and sheet.conditions.equipment.industry > 0


def _place(council: Council, bids: Sequence[Bid], copies: int = 1) -> None:
    for bid in bids:
        council.errands.setdefault(bid.colony, (bid.item,) * copies)


def _can_build(council: Council, colony: Colony, name: str) -> bool:
    conditions = council.book.sheet(colony).conditions
    return name not in colony.pins and building.can_build(council.state, colony, conditions, name)


def _under_way(council: Council, names: Sequence[str]) -> int:
    """How many of these are being built. What stands behind trade goods or housing may never be."""
    count = 0
    for colony in council.state.colonies.values():
        for name in colony.queue:
            if name in (HOUSING, TRADE_GOODS):
                break
            count += name in names
    return count
