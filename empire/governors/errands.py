"""What the empire asks of its colonies: a capitol, freighters, colony bases and colony ships."""

from collections.abc import Iterator, Sequence

from empire.governors.appraisal import main_race
from empire.governors.construction import is_settler, is_stalled
from empire.governors.council import Council, Purse
from empire.governors.mandates import is_nursery
from empire.governors.settling import bases_under_way
from empire.model.orders import Order
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Colony
from empire.rules import building, travel
from empire.rules.formulas import WHOLE
from empire.rules.rounding import round_up

FLEETS_AT_A_YARD = 4
PATIENCE = 25
"""A colony that would take more turns than this over a settler should grow first, if it can."""
NO_SETTLERS = "Free planets are waiting, but no colony can build a colony ship or base for them."
NO_FREIGHTERS = "Food is waiting for freighters, but no governed colony can build any."


def hand_out(council: Council, policy: Policy) -> Iterator[Order]:
    """Fill `council.errands`, which the colonies take into their queues."""
    state, empire = council.state, council.book.empire
    if council.purse is Purse.EMPTY:
        return
    if not empire.has_capitol and empire.government.has_morale and not _under_way(council, state.rules.capitols):
        _place(council, _bids(council, state.rules.capitols)[:1])
    if state.turn % council.round == 0 or council.opening.unfed:
        yield from _ask_for_freighters(council)
    if state.free_planets and policy.expansion:
        yield from _ask_for_settlers(council, policy)


def _ask_for_freighters(council: Council) -> Iterator[Order]:
    """Enough for today's food and colonists, for one more colonist, and for the births of the next turns."""
    state, wanted, constants = council.state, council.opening.wanted, council.state.rules.constants
    if len(state.colonies) + len(state.settlers) < 2:
        return
    margin = 1 + wanted // 4 + len(state.colonies) // 3
    # Shipping colonists could use any number of freighters, so it gets no more than a fleet for every four colonies.
    berths = min(len(state.trips) + 1, (len(state.colonies) + 1) // 4)
    lack = wanted + margin + berths * constants.freighters_per_colonist - state.freighters
    if wanted > state.freighters - travel.freighters_with_colonists(state):
        lack = max(1, lack)
    if lack <= 0:
        return
    names = [name for name, project in state.rules.projects.items() if project.does == "freighters"]
    coming = _under_way(council, names)
    fleets = round_up(lack, constants.freighters_per_fleet) - coming
    if fleets > 0:
        each = min(FLEETS_AT_A_YARD, round_up(fleets, 3))
        bids = _bids(council, names)
        _place(council, bids[: round_up(fleets, each)], each)
        if wanted > state.freighters and not bids and not coming:
            yield from council.note(NO_FREIGHTERS)


def _ask_for_settlers(council: Council, policy: Policy) -> Iterator[Order]:
    state = council.state
    names = [name for name, item in state.rules.items.items() if is_settler(item)]
    ships = [name for name in names if name in state.rules.ships]
    afloat = [settler for settler in state.settlers if settler.item in ships]
    unclaimed = len(state.free_planets) - sum(settler.planet is None for settler in afloat)
    coming = _under_way(council, names)
    if coming >= min(unclaimed, round_up(policy.expansion * len(state.colonies), 4)):
        return
    if not state.settlers and not any(_can_build(council, c, name) for c in state.colonies.values() for name in names):
        yield from council.note(NO_SETTLERS)
    # A ship beyond the command limit costs more each turn than a young colony earns.
    on_slips = _under_way(council, ships)
    limit = council.opening.command_points
    if (afloat or on_slips) and council.opening.command_points_used + on_slips >= limit:
        names = [name for name in names if name not in ships]

    bases = bases_under_way(state)
    for turns, id_, name in _bids(council, names):
        system, sheet = state.colonies[id_].planet.system, council.opening.sheets[id_]
        if name not in ships and bases[system] >= len(state.free_planets_in(system)):
            continue
        grown = not sheet.builds and not any(sheet.growth.values())
        if turns <= PATIENCE or (grown and not coming and turns <= 4 * PATIENCE) or _is_mature(council, coming):
            _place(council, [(turns, id_, name)])
            return


def _is_mature(council: Council, coming: int) -> bool:
    """Whether waiting would bring no quicker builder."""
    return not coming and not any(
        sheet.builds or any(sheet.growth.values()) for sheet in council.opening.sheets.values()
    )


def _bids(council: Council, names: Sequence[str]) -> list[tuple[float, int, str]]:
    """Who could build one of these: the turns that it would take, the colony and the item, quickest first."""
    state, bids = council.state, []
    for colony in state.colonies.values():
        policy = council.policy(colony)
        if not policy or "queue" in colony.pins or colony.queue == (TRADE_GOODS,) or colony.id in council.errands:
            continue
        sheet = council.book.sheet(colony)
        if (sheet.builds and colony.progress >= sheet.cost) or any(name in colony.queue for name in names):
            continue
        if is_stalled(state, sheet):
            continue
        reserves = sheet.jobs[2] * sheet.conditions.profile(main_race(sheet)).worker.each / WHOLE
        pace = (sheet.net_pp + reserves / 2 + 0.1) / (10 if is_nursery(policy) else 1)
        bids += [
            (building.cost(state, colony, name) / pace, colony.id, name)
            for name in names
            if _can_build(council, colony, name)
        ]
    return sorted(bids)


def _place(council: Council, bids: Sequence[tuple[float, int, str]], copies: int = 1) -> None:
    for _, id_, name in bids:
        council.errands.setdefault(id_, (name,) * copies)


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
