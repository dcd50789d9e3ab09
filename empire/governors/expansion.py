"""What the empire asks of its colonies (settlers, freighters, a capitol), and where the settlers go."""

from collections import Counter
from collections.abc import Iterator, Mapping

from empire.governors.appraisal import main_race
from empire.governors.construction import is_settler
from empire.governors.council import Council, Purse
from empire.governors.mandates import is_nursery
from empire.model.orders import Build, Order, Settle
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Colony, Planet, State
from empire.rules import building, fleet, travel
from empire.rules.capacity import felt_climate, room
from empire.rules.rounding import round_up
from empire.rules.setting import WHOLE

FLEETS_AT_A_YARD = 4
NO_SETTLERS = "Free planets are waiting, but no colony can build a colony ship or base for them."
NO_FREIGHTERS = "Food is waiting for freighters, but no governed colony can build any."


def send_settlers(council: Council, policy: Policy) -> Iterator[Order]:
    """Each waiting colony base takes the best planet of its system, and each ship the best for its distance."""
    state, systems = council.state, council.state.galaxy.systems
    waiting = [settler for settler in state.settlers if settler.planet is None]
    for settler in sorted(waiting, key=lambda each: each.item in state.rules.ships):
        if settler.item in state.rules.ships:
            planets = [state.galaxy.planets[id_] for id_ in sorted(state.free_planets)]
        else:
            planets = state.free_planets_in(settler.system)
        bases = _bases_under_way(state)
        merits = {
            planet.name: _promise(state, planet)
            / (20 + travel.voyage_turns(council.economy.realm, systems[settler.system], systems[planet.system]))
            # Where a colony base can do the job, a ship is wasted.
            / (1 + 2 * bool(state.colonies_in(planet.system)) + 10 * bases[planet.system])
            for planet in planets
            if planet.system not in state.blockades
        }
        if merits:
            yield Settle(max(merits, key=merits.__getitem__))


def _promise(state: State, planet: Planet) -> float:
    """Roughly what a planet would yield when full."""
    rules, race = state.rules, state.owner
    capacity = sum(room(rules, race, rules.sizes[planet.size], planet.climate, 0))
    gravity = rules.gravities[planet.gravity]
    penalty = (
        gravity.high_g if "high_g" in race.traits else gravity.low_g if "low_g" in race.traits else gravity.ordinary
    )
    soil = 0 if "lithovore" in race.traits else rules.climates[felt_climate(rules, race, planet.climate)].food
    each = (rules.minerals[planet.minerals] + rules.constants.research_per_scientist + 2 * soil) * (100 - penalty) / 100
    return (capacity + 2) * each + 20 * bool(planet.special)


def commission(council: Council, policy: Policy) -> Iterator[Order]:
    state = council.state
    if council.purse is Purse.EMPTY:
        return
    if not council.economy.realm.has_capitol and council.economy.realm.government.has_morale:
        seats = [name for name, item in state.rules.buildings.items() if item.effects.get("capitol")]
        if not _queued(state, seats):
            yield from _place(council, dict.fromkeys(seats, 1), orders=1)
    if state.turn % council.round == 0 or council.opening.unfed:
        yield from _order_freighters(council)
    if state.free_planets and policy.expansion:
        yield from _order_settlers(council, policy)


def _order_freighters(council: Council) -> Iterator[Order]:
    """Enough for today's food and colonists, with a margin for the births of the turns that building them takes."""
    state, screen, constants = council.state, council.opening, council.state.rules.constants
    if len(state.colonies) + len(state.settlers) < 2:
        return
    margin = 1 + screen.wanted // 4 + len(state.colonies) // 3
    if len(state.colonies) > 2:
        margin += constants.freighters_per_colonist
    lack = screen.wanted + travel.freighters_with_colonists(state) + margin - state.freighters
    if lack <= 0:
        return
    names = [name for name, project in state.rules.projects.items() if project.does == "freighters"]
    queued = _queued(state, names)
    fleets = round_up(lack, constants.freighters_per_fleet) - queued
    if fleets > 0:
        each = min(FLEETS_AT_A_YARD, round_up(fleets, len(state.colonies)) if council.round == 1 else fleets)
        yield from _place(council, dict.fromkeys(names, each), orders=round_up(fleets, each))
        if screen.wanted > state.freighters and not _queued(state, names):
            yield from council.note(NO_FREIGHTERS)


def _order_settlers(council: Council, policy: Policy) -> Iterator[Order]:
    state = council.state
    names = [name for name, item in state.rules.items.items() if is_settler(item)]
    ships = [name for name in names if name in state.rules.ships]
    queued = _queued(state, names)
    waiting = sum(settler.planet is None and settler.item in ships for settler in state.settlers)
    if queued >= min(len(state.free_planets) - waiting, round_up(policy.expansion * len(state.colonies), 4)):
        return
    # A ship beyond the command limit costs more each turn than a young colony earns.
    limit = fleet.command_limit(state, council.economy.realm, council.opening.sheets.values())
    ships_coming = _queued(state, ships) + sum(settler.item in ships for settler in state.settlers)
    if ships_coming and fleet.command_used(state) + _queued(state, ships) >= limit:
        names = [name for name in names if name not in ships]
    yield from _place(council, dict.fromkeys(names, 1), orders=1)
    if not state.settlers and not any(
        _could_build(council, c, name) for c in state.colonies.values() for name in names
    ):
        yield from council.note(NO_SETTLERS)


def _place(council: Council, wanted: Mapping[str, int], orders: int) -> Iterator[Order]:
    """Put one of the wanted items, so many times, at the head of the queues that would finish it soonest."""
    state = council.state
    bases = _bases_under_way(state) if state.free_planets else Counter()
    bids: list[tuple[float, int, str]] = []
    for colony in state.colonies.values():
        policy = council.policy(colony)
        if not policy or "queue" in colony.pins or colony.queue == (TRADE_GOODS,):
            continue
        sheet, system = council.economy.sheet(colony), colony.planet.system
        if (sheet.builds and colony.progress >= sheet.cost) or not wanted.keys().isdisjoint(colony.queue):
            continue
        idle = sheet.jobs[2] * sheet.setting.profile(main_race(sheet)).worker.each / WHOLE
        pace = (sheet.net_pp + idle / 2 + 0.1) / (10 if is_nursery(policy) else 1)
        for name in wanted:
            is_base = name in state.rules.projects and is_settler(state.rules.projects[name])
            if _could_build(council, colony, name) and not (
                is_base and bases[system] >= len(state.free_planets_in(system))
            ):
                bids.append((building.cost(state, colony, name) / pace, colony.id, name))
    taken: set[int] = set()
    for _, id_, name in sorted(bids)[:orders]:
        if id_ not in taken:
            taken.add(id_)
            colony = state.colonies[id_]
            yield Build(colony.name, [*[name] * wanted[name], *colony.queue])


def _could_build(council: Council, colony: Colony, name: str) -> bool:
    setting = council.economy.sheet(colony).setting
    return name not in colony.pins and building.can_build(council.state, colony, setting, name)


def _queued(state: State, names: list[str]) -> int:
    """How many of these are being built. What stands behind trade goods or housing may never be."""
    count = 0
    for colony in state.colonies.values():
        for name in colony.queue:
            if name in (HOUSING, TRADE_GOODS):
                break
            count += name in names
    return count


def _bases_under_way(state: State) -> Counter[int]:
    """By system: the colony bases in its colonies' queues."""
    names = {name for name, project in state.rules.projects.items() if project.does == "colony_base"}
    return Counter(colony.planet.system for colony in state.colonies.values() for name in colony.queue if name in names)
