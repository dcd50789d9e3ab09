"""Following a plan: sending settlers, colonists and leaders on their way."""

from empire.rules import travel
from empire.rules.rounding import round_up
from empire.search.playout import building, people
from empire.search.playout import tables as t
from empire.search.playout.accounts import free_freighters, heads
from empire.search.playout.jobs import SPARE_FREIGHTERS
from empire.search.playout.layout import NONE
from empire.search.playout.records import ANY, FREE, TRIPS, Colony, Empire
from empire.search.playout.tables import Does, Tables

TURN_OF_DELAY = 8
"""In choosing where colonists go, a turn in flight weighs as much as this percentage of the planet standing empty."""


def flight_turns(tables: Tables, empire: Empire, origin: int, goal: int) -> int:
    speed = max(tables.constants.least_speed, empire.effects.total[t.SPEED] + tables.owner.speed)
    return max(1, round_up(travel.parsecs(tables.stars[origin], tables.stars[goal]), speed))  # type: ignore[arg-type]


def send_settlers(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Each goes to the first free planet of the plan that it can reach. Colony bases choose before ships."""
    for ships in range(2):
        for n in range(empire.policy.target_count):
            site = empire.policy.targets[n]
            colony = sites[site]
            closed = tables.switches.blockade_stops_settling and empire.blockaded_until[colony.system] >= empire.turn
            if not colony.free or closed:
                continue
            chosen, soonest = NONE, 0
            for place in range(empire.settler_count):
                turns = _voyage(tables, empire, place, colony.system)
                ship = tables.items[empire.settlers[place].item].does == Does.COLONY_SHIP
                if ship == ships and turns != NONE and (chosen == NONE or turns < soonest):
                    chosen, soonest = place, turns
            if chosen != NONE:
                _send(tables, empire, sites, site, chosen, soonest)


def _voyage(tables: Tables, empire: Empire, place: int, goal: int) -> int:
    settler = empire.settlers[place]
    unsent = settler.item == empire.policy.unsent_item and settler.system == empire.policy.unsent_system
    if unsent or settler.arrives >= empire.turn:
        return NONE
    if settler.system == goal:
        return 0
    if tables.items[settler.item].does == Does.COLONY_BASE or max(settler.system, goal) >= t.PORTS:
        return NONE
    detour = tables.detours[settler.system][goal]
    return detour if detour else flight_turns(tables, empire, settler.system, goal)


def _send(tables: Tables, empire: Empire, sites: list[Colony], site: int, place: int, turns: int) -> None:
    colony, settler, sent = sites[site], empire.settlers[place], empire.sent[empire.sent_count]
    sent.item, sent.system, sent.arrives = settler.item, settler.system, site
    empire.sent_count += 1
    colony.free, colony.settler, colony.lands = False, settler.item, empire.turn + max(0, turns - 1)
    empire.free_planets[colony.system] -= 1
    building.unpark(empire, place)
    if turns == 0 and tables.switches.settlers_land_at_once:
        building.found(tables, empire, sites, site)
    else:
        empire.next_landing = min(empire.next_landing, colony.lands)


def ship_colonists(tables: Tables, empire: Empire, sites: list[Colony], site: int) -> None:
    """Those beyond the number that the step keeps go where it says, or else where there is most room."""
    origin = sites[site]
    while origin.colonists > origin.says.keep and empire.move_count < TRIPS:
        race = _passenger(tables, origin)
        to = origin.says.to
        if race != NONE and to == ANY:
            to = _roomiest(tables, empire, sites, site, race)
        if race == NONE or to == NONE or not _can_go(tables, empire, sites, site, to, race):
            return
        job, host = people.first_to_leave(origin.kin[race].jobs[FREE]), sites[to]
        people.add(origin, race, FREE, job, -1)
        move = empire.moves[empire.move_count]
        move.origin, move.to, move.race = site, to, race
        empire.move_count += 1
        empire.fuss += to != origin.route
        origin.route = to
        if host.system == origin.system:
            people.land(tables, empire, host, race, job)
        else:
            trip = empire.trips[empire.trip_count]
            turns = min(tables.constants.longest_trip, flight_turns(tables, empire, origin.system, host.system))
            trip.race, trip.job, trip.to, trip.arrives = race, job, to, empire.turn + turns - 1
            empire.trip_count += 1
            host.inbound += 1


def _passenger(tables: Tables, origin: Colony) -> int:
    """The race that the step names, or else the most numerous of those who are free to go."""
    chosen, most = NONE, 0
    for race in range(tables.race_count):
        able = heads(origin.kin[race].jobs[FREE]) * tables.races[race].playable
        if able > most and (origin.says.race == ANY or origin.says.race == race):
            chosen, most = race, able
    return chosen


def _can_go(tables: Tables, empire: Empire, sites: list[Colony], site: int, to: int, race: int) -> bool:
    """Nobody goes to a colony that would send them on. After a flight there must be room for a newborn too."""
    origin, host, constants = sites[site], sites[to], tables.constants
    if to == site or not host.held or host.blockaded or origin.blockaded:
        return False
    if host.says.keep != ANY and host.colonists + host.inbound >= host.says.keep:
        return False
    flies = host.system != origin.system
    if flies:
        most = constants.most_colonists_under_way if tables.switches.limit_colonists_under_way else TRIPS
        if free_freighters(tables, empire) < constants.freighters_per_colonist or empire.trip_count >= min(most, TRIPS):
            return False
    if tables.wary and (flies or (tables.races[race].food_halves and not host.fertility)):
        taken = constants.freighters_per_colonist if flies else 1
        if free_freighters(tables, empire) - taken < empire.lifeline + SPARE_FREIGHTERS * (empire.lifeline > 0):
            return False
    return people.has_room(tables, host, race, host.inbound + 1 + flies)


def _roomiest(tables: Tables, empire: Empire, sites: list[Colony], site: int, race: int) -> int:
    chosen, best, system = NONE, 0, sites[site].system
    grounded = free_freighters(tables, empire) < tables.constants.freighters_per_colonist
    for n in range(empire.colony_count):
        to = empire.colonies[n]
        host = sites[to]
        if grounded and host.system != system:
            continue
        room = host.kin[race].capacity - host.colonists - host.inbound
        if room > 0 and _can_go(tables, empire, sites, site, to, race):
            appeal = 100 * room // host.kin[race].capacity + room
            if host.system != system:
                appeal -= TURN_OF_DELAY * flight_turns(tables, empire, system, host.system)
            if chosen == NONE or appeal > best:
                chosen, best = to, appeal
    return chosen


def post_leaders(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Each leaves for the plan's system, once that has a colony and no other leader."""
    for n in range(empire.leader_count):
        leader, system = empire.leaders[n], empire.policy.posts[n]
        if system == NONE or system == leader.system:
            continue
        held = taken = home = False
        for other in range(empire.leader_count):
            taken = taken or empire.leaders[other].system == system
        for place in range(empire.colony_count):
            colony = sites[empire.colonies[place]]
            if colony.system == system:
                held, home = True, home or colony.effects.total[t.CAPITOL] != 0
        if held and not taken:
            leader.journey = 0 if home and leader.system == NONE else tables.constants.leader_journey
            leader.system, empire.stale = system, True
            empire.fuss += 1
