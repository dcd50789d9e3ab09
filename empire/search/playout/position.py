"""Putting an engine's state into the records. How far the plan has come is left as it is."""

from collections import Counter
from dataclasses import replace

from empire.model import state as model
from empire.model.state import JOBS, State
from empire.rules import fleet, leaders, treaties
from empire.rules.building import MIDDLE_ORBIT
from empire.rules.dice import roll
from empire.search.playout.cast import Cast
from empire.search.playout.layout import NONE, fill, fitting
from empire.search.playout.records import LEAVE, NEVER, SETTLERS, TREATIES, TRIPS, Colony, Empire
from empire.search.playout.tabulate import number, put_effects


def survey(sites: list[Colony], state: State, cast: Cast) -> None:
    """What stays the same of each planet."""
    rules = state.rules
    unled = replace(state, leaders={})
    for site, name in zip(sites, cast.sites, strict=True):
        planet = state.galaxy.planet_named[name]
        special = [rules.specials[planet.special]] if planet.special else []
        site.system, site.size = cast.systems[planet.system], list(rules.sizes).index(planet.size)
        site.minerals = list(rules.minerals).index(planet.minerals)
        site.crew, site.route = LEAVE, NONE
        site.worker_halves = 2 * rules.minerals[planet.minerals]
        site.absorption_unit = 1 if planet.size in rules.absorptions else 2
        site.absorption = rules.absorption_of(planet.size) // site.absorption_unit
        site.natives = rules.constants.natives_on_a_planet * any(each.natives for each in special)
        fixed = leaders.system_sources(unled, planet.system)
        put_effects(site.source, *(each.effects for each in special), *(each.effects for each in fixed))
        for kin, race in zip(site.kin, map(rules.races.__getitem__, cast.races), strict=False):
            kin.gravity = rules.gravities[planet.gravity].penalty(race) if race.playable else 0


def load(empire: Empire, sites: list[Colony], state: State, cast: Cast) -> None:
    """The state must be that of a turn which has been opened. The dice are that turn's."""
    rules = state.rules
    empire.stale, empire.topic, empire.turn = True, NONE, state.turn
    empire.government, empire.roll = (
        cast.governments.get(state.government, 0),
        roll(100, state.seed, state.turn, "research"),
    )
    empire.treasury, empire.tax_rate, empire.research_points = state.treasury, state.tax_rate, state.research_points
    empire.freighters, empire.spies = state.freighters, state.spies
    fill(empire.levels, [state.levels[area] for area in rules.areas], "areas")
    fill(empire.known, [tech in state.techs for tech in cast.techs], "technologies")
    held = [cast.sites[colony.name] for colony in state.colonies.values() if colony.name in cast.sites]
    if held != empire.colonies[: empire.colony_count]:
        fill(empire.farms, held, "colonies")
    empire.colony_count = fill(empire.colonies, held, "colonies")
    for place, system in enumerate(cast.systems):
        empire.free_planets[place] = len(state.free_planets_in(system))
        until = state.blockades.get(system, NONE)
        empire.blockaded_until[place] = NEVER if until is None else until
    for (name, place), site in zip(cast.sites.items(), sites, strict=True):
        _site(site, state, cast, state.galaxy.planet_named[name])
        site.last = [place] == held[-1:]
    _ships(empire, sites, state, cast)
    _colonists_under_way(empire, sites, state, cast)
    _leaders_and_treaties(empire, state, cast)


def _site(site: Colony, state: State, cast: Cast, planet: model.Planet) -> None:
    colony = state.colonies.get(planet.id)
    site.held, site.free, site.lands, site.inbound = colony is not None, planet.id in state.free_planets, 0, 0
    if colony is None:
        colony = model.Colony(id=planet.id, planet=planet, rank=0, climate=planet.climate, groups=())
        if any(outpost.planet == planet.id for outpost in state.world.outposts):
            barracks = [(each.cost, n) for n, each in state.rules.buildings.items() if each.effects.get("barracks")]
            colony.buildings = frozenset(name for _, name in sorted(barracks)[:1])
    site.fixed_capacity = NONE if colony.fixed_capacity is None else colony.fixed_capacity
    site.has_fixed_morale, site.fixed_morale = colony.fixed_morale is not None, colony.fixed_morale or 0
    site.climate, site.terraformed, site.progress = cast.climates[colony.climate], colony.terraformed, colony.progress
    site.terraforming_way = int(planet.orbit > MIDDLE_ORBIT)
    if planet.orbit == MIDDLE_ORBIT:
        site.terraforming_way = roll(2, state.seed, state.turn, "terraforming", planet.name)
    site.assimilation, site.colonists = colony.assimilation, colony.colonists
    site.ratio[:] = colony.job_ratio or (0, 0)
    fill(site.has, [name in colony.buildings for name in state.rules.buildings], "buildings")
    groups = {(group.race, group.conquered): group.jobs for group in colony.groups}
    for kin, race in zip(site.kin, cast.races, strict=False):
        kin.count, kin.spare = colony.count(race), colony.spare.get(race, 0)
        for conquered in (False, True):
            kin.jobs[conquered][:] = groups.get((race, conquered), (0, 0, 0))


def _ships(empire: Empire, sites: list[Colony], state: State, cast: Cast) -> None:
    rules = state.rules
    items = Counter(berth.item for berth in fleet.berths(state))
    ships = [(rules.ships[name], count) for name, count in items.items() if name in rules.ships]
    empire.command_used = sum(ship.command_points * count for ship, count in ships)
    empire.other_research = state.other_research + sum(ship.research * count for ship, count in ships)
    empire.ships_cost = sum(rules.items[name].cost * count for name, count in items.items())
    idle = [
        each
        for each in state.settlers
        if each.planet is None and each.item in cast.items and each.system in cast.systems
    ]
    empire.settler_count, empire.next_landing = len(fitting(idle, SETTLERS, "settlers")), NEVER
    for entry, settler in zip(empire.settlers, idle, strict=False):
        entry.item, entry.system, entry.arrives = (
            cast.items[settler.item],
            cast.systems[settler.system],
            settler.arrives,
        )
    for settler in state.settlers:
        if settler.planet is not None and (name := state.galaxy.planets[settler.planet].name) in cast.sites:
            site = sites[cast.sites[name]]
            site.settler, site.lands = cast.items.get(settler.item, 0), settler.arrives
            empire.next_landing = min(empire.next_landing, settler.arrives)


def _colonists_under_way(empire: Empire, sites: list[Colony], state: State, cast: Cast) -> None:
    empire.trip_count = len(fitting(list(state.trips.values()), TRIPS, "colonists under way"))
    for entry, trip in zip(empire.trips, state.trips.values(), strict=False):
        entry.race, entry.job, entry.arrives = cast.races.get(trip.race, 0), JOBS.index(trip.job), trip.arrives
        entry.to = number(cast.sites, state.galaxy.planets[trip.destination].name)
        if entry.to != NONE:
            sites[entry.to].inbound += 1


def _leaders_and_treaties(empire: Empire, state: State, cast: Cast) -> None:
    empire.leader_count = len(cast.leaders)
    for post, name in zip(empire.leaders, cast.leaders, strict=False):
        leader = state.leaders.get(name)
        post.system, post.journey = (number(cast.systems, leader.system), leader.journey) if leader else (NONE, 0)
    empire.other_income = state.other_income + treaties.tribute_received(state)
    empire.tribute_count = fill(
        empire.tributes, [each.percent for each in state.world.treaties if each.percent], "treaties"
    )
    growing = [each for each in state.world.treaties if each.kind != "tribute"]
    empire.treaty_count = len(fitting(growing, TREATIES, "treaties"))
    for entry, treaty in zip(empire.treaties, growing, strict=False):
        entry.research, entry.level = treaty.kind == "research", treaty.level
        entry.colonists, entry.counted = treaty.colonists, treaty.counted
        entry.die = roll(5, state.seed, state.turn, f"{treaty.kind} treaty", treaty.partner)
