"""Shipping colonists from crowded colonies and nurseries to where they grow and work best."""

from collections.abc import Iterator, Sequence
from functools import cache

from empire.governors.council import Council
from empire.governors.mandates import is_held, is_nursery
from empire.model.orders import Move, Order
from empire.model.policy import Policy
from empire.model.state import Colony
from empire.rules import people, travel
from empire.rules.formulas import WHOLE
from empire.rules.sheet import ColonySheet

SEARCHES_A_TURN = 2
"""Looking beyond a colony's own system means looking at the whole empire."""
LONGEST_TRIP = 8
GROWTH_SPURT = 150
"""The thousands a turn by which a colony's growth might rise while someone is on the way to it."""
NO_HOMES = "The nursery's young must stay: no colony within reach has room for them, or no freighters are free."


def ship_colonists(council: Council) -> Iterator[Order]:
    state, sheets = council.state, council.opening.sheets
    if council.recall("full", council.opening, lambda: all(s.colonists >= s.capacity for s in sheets.values())):
        return

    @cache
    def short_of_people(policy: Policy) -> list[Colony]:
        among = state.colonies.values() if is_nursery(policy) else council.due
        roomy = [colony for colony in among if sheets[colony.id].colonists < sheets[colony.id].capacity]
        return [colony for colony in roomy if _wants_more(council, colony, sheets[colony.id], policy)]

    def has_outlet(origin: Colony, policy: Policy) -> bool:
        if searches > 0 and short_of_people(policy):
            return True
        neighbors = (sheets.get(planet.id) for planet in state.galaxy.planets_in[origin.planet.system])
        return any(each and 100 * each.colonists < policy.ship_above * each.capacity for each in neighbors)

    searches = SEARCHES_A_TURN
    for origin in council.due:
        policy, sheet = council.policy(origin), sheets[origin.id]
        # In a large empire a colony that can still grow does as well to keep its people.
        crowded = council.round == 1 or sheet.colonists >= sheet.capacity
        if not policy or not (is_nursery(policy) or (crowded and has_outlet(origin, policy))):
            continue
        for _ in range(sheet.colonists):
            if not (race := _emigrant(council, origin, policy)):
                break
            home = _best_home(council, origin, policy, race, state.colonies_in(origin.planet.system))
            if not home and (searches > 0 or is_nursery(policy)) and _freighters_to_spare(council):
                searches -= 1
                home = _best_home(council, origin, policy, race, short_of_people(policy))
            if not home:
                if is_nursery(policy):
                    yield from council.note(NO_HOMES, origin)
                break
            yield Move(origin.name, home.name, race=race)
            if home.planet.system != origin.planet.system:
                council.inbound[home.id] = council.inbound.get(home.id, 0) + 1


def _wants_more(council: Council, colony: Colony, sheet: ColonySheet, sender: Policy) -> bool:
    """A colony takes in a nursery's young until it is full, and others only while it would not send them on."""
    heads = sheet.colonists + council.inbound.get(colony.id, 0) + 1
    host = council.policy(colony)
    if is_nursery(sender):
        return heads <= sheet.capacity and not is_nursery(host)
    return heads < sheet.capacity and 100 * heads <= (host or sender).ship_above * sheet.capacity


def _emigrant(council: Council, colony: Colony, policy: Policy) -> str | None:
    """The race of a colonist whom the colony can spare, if there is one."""
    state, sheet = council.state, council.book.sheet(colony)
    full = sheet.colonists >= sheet.capacity and policy.ship_above < 100
    if sheet.colonists < 2 or not (full or 100 * (sheet.colonists - 1) >= policy.ship_above * sheet.capacity):
        return None
    if _is_cut_off(sheet) or "jobs" in colony.pins or is_held(state, colony) or council.inbound.get(colony.id):
        return None
    races = state.rules.races
    breeders = sum(count for race, count in sheet.races.items() if races[race].playable)
    free = [group for group in sheet.groups if not group.conquered and races[group.race].playable]
    return max(free, key=lambda group: group.size).race if free and breeders > 1 else None


def _is_cut_off(sheet: ColonySheet) -> bool:
    return sheet.conditions.blockaded or sheet.conditions.frozen or sheet.conditions.seeks_remedy


def _freighters_to_spare(council: Council) -> bool:
    state, constants = council.state, council.state.rules.constants
    if state.rules.switches.limit_colonists_under_way and len(state.trips) >= constants.most_colonists_under_way:
        return False
    return _idle_freighters(council) > constants.freighters_per_colonist - (not council.opening.wanted)


def _idle_freighters(council: Council) -> int:
    return council.state.freighters - travel.freighters_with_colonists(council.state) - council.opening.wanted


def _best_home(council: Council, origin: Colony, policy: Policy, race: str, among: Sequence[Colony]) -> Colony | None:
    state, systems = council.state, council.state.galaxy.systems
    here = systems[origin.planet.system]
    best, best_merit = None, 0.0
    for colony in among:
        sheet = council.book.sheet(colony)
        if colony is origin or not _wants_more(council, colony, sheet, policy):
            continue
        there = systems[colony.planet.system]
        turns = 0 if there is here else travel.trip_turns(council.book.empire, here, there)
        if turns > LONGEST_TRIP and not is_nursery(policy):
            continue
        profile = sheet.conditions.profile(race)
        output = max(profile.worker.each, profile.scientist.each) + profile.farmer.each
        coming = council.inbound.get(colony.id, 0) + 1
        merit = (output + WHOLE) * (2 - (sheet.colonists + coming) / sheet.capacity) / (10 + turns)
        if merit > best_merit and not is_held(state, colony) and _is_safe(council, colony, policy, race, turns):
            best, best_merit = colony, merit
    return best


def _is_safe(council: Council, colony: Colony, sender: Policy, race: str, turns: int) -> bool:
    """Whether a newcomer would find room and food, and cost no morale."""
    state, sheet = council.state, council.book.sheet(colony)
    conditions, coming = sheet.conditions, council.inbound.get(colony.id, 0) + 1
    untended = colony.id in council.opening.unfed and not council.policy(colony)
    profile = conditions.profile(race)
    if _is_cut_off(sheet) or untended or not council.can_feed_more(colony, profile, sender):
        return False
    if profile.food_halves and profile.farmer.each < WHOLE and sheet.surplus < 1 and _idle_freighters(council) < 1:
        return False
    residents = [name for name in sheet.races if state.rules.races[name].playable]
    tolerated = conditions.total["harmony"] or not conditions.empire.government.has_morale
    if len(residents) == 1 and residents != [race] and not tolerated:
        return False
    if coming > 1:
        last = max((trip.arrives for trip in state.trips.values() if trip.destination == colony.id), default=0)
        turns = max(turns, last - state.turn + 1)
    births = sum(
        (colony.spare.get(name, 0) + turns * (gain + GROWTH_SPURT)) // 1000 for name, gain in sheet.growth.items()
    )
    return people.has_room(sheet, race, coming + births)
