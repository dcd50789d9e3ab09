"""Filling the tables from a state. Wherever a rule can be asked beforehand, it is, so that mods are planned for too."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from empire.model.effects import Effect
from empire.model.ruleset import ANDROID, HOUSING, NATIVE, TRADE_GOODS, Building, Project, Ship
from empire.model.state import JOBS, State
from empire.rules import leaders, reach, research, travel, treaties
from empire.rules.capacity import felt_climate, room
from empire.rules.conditions import appetite
from empire.rules.empire import EmpireConditions
from empire.rules.food import Standing
from empire.rules.rounding import round_up
from empire.search.playout import tables as t
from empire.search.playout.cast import Cast, numbered
from empire.search.playout.layout import NONE, fill, fitting
from empire.search.playout.tables import Does, Source, Tables

_KIND = {effect: kind for kind, effect in enumerate(t.KINDS)}


def put_effects(source: Source, *effects: Mapping[Effect, int]) -> None:
    pairs = [(_KIND[effect], amount) for each in effects for effect, amount in each.items() if effect in _KIND]
    fill(source.kinds, [kind for kind, _ in pairs], "effects of one thing")
    source.count = fill(source.amounts, [amount for _, amount in pairs], "effects of one thing")


def number(names: Mapping[Any, int], name: object) -> int:
    return names.get(name, NONE)


def tabulate(tables: Tables, state: State, cast: Cast, last_turn: int) -> None:
    rules = state.rules
    for record, table in ((tables.switches, rules.switches), (tables.constants, rules.constants)):
        for name, *_ in record._fields_:
            setattr(record, name, getattr(table, name))
    _owner(tables, state, cast)
    _races(tables, state, cast)
    _climates(tables, state, cast)
    _governments(tables, state, cast)
    _items(tables, state, cast)
    _research(tables, state, cast)
    _eras(tables, state, cast, last_turn)
    for star, id_ in zip(tables.stars, cast.systems, strict=False):
        star.x, star.y = state.galaxy.systems[id_].x, state.galaxy.systems[id_].y


def detours(state: State, cast: Cast, goals: set[int]) -> dict[tuple[int, int], int]:
    """The voyages that are not a straight flight, with today's drives."""
    galaxy, empire = state.galaxy, EmpireConditions(state)
    found, origins = {}, list(cast.systems)[: t.PORTS]
    crooked = galaxy.wormholes or galaxy.black_holes or empire.arsenal["star_gates"] or empire.arsenal["gate_speed"]
    for goal in goals.intersection(origins):
        barred = reach.obstacle(state, goal)
        for origin in origins if barred or crooked else ():
            turns = None if barred else reach.voyage_turns(state, empire, origin, goal)
            if turns != travel.flight_turns(empire, galaxy.systems[origin], galaxy.systems[goal]):
                found[origin, goal] = turns or NONE
    return found


def _owner(tables: Tables, state: State, cast: Cast) -> None:
    owner, empire, traits, constants = tables.owner, EmpireConditions(state), state.owner.traits, state.rules.constants
    owner.race = cast.races[state.race]
    owner.lithovore, owner.fantastic_traders = "lithovore" in traits, "fantastic_traders" in traits
    owner.trade_goods_percent, owner.money_quarters = empire.trade_goods_percent, empire.money_quarters
    owner.flat_yields[:] = empire.flat_yields
    owner.growth, owner.bc_per_command_point = empire.difficulty.growth, empire.bc_per_command_point
    owner.speed = constants.trans_dimensional_speed * ("trans_dimensional" in traits)
    owner.assimilation_halves = 4 if "charismatic" in traits else 1 if "repulsive" in traits else 2
    owner.command_per_colony = constants.warlord_command_points * ("warlord" in traits)


def _races(tables: Tables, state: State, cast: Cast) -> None:
    switches = state.rules.switches
    tables.race_count = len(cast.races)
    tables.native, tables.android = number(cast.races, NATIVE), number(cast.races, ANDROID)
    for entry, name in zip(tables.races, cast.races, strict=False):
        race = state.rules.races[name]
        entry.playable, entry.android = race.playable, "android" in race.traits
        foreign = Standing.ASSIMILATED if race.playable else Standing.ANDROID if entry.android else Standing.NATIVE
        entry.standing = Standing.OWN if name == state.race else foreign
        entry.food_halves, entry.pp_halves = appetite(race)
        entry.tolerant = "tolerant" in race.traits or (entry.android and switches.pollution_in_steps)
        entry.pays = race.playable or switches.natives_and_androids_pay
        entry.feels_morale = not entry.android or switches.morale_helps_all_androids
        entry.shortage_share = 2 if "cybernetic" in race.traits and not switches.cybernetic_shortage_per_half else 1
        entry.growth = race.growth
        entry.pick_halves[:] = race.farming_halves, 2 * race.industry, 2 * race.science


def _climates(tables: Tables, state: State, cast: Cast) -> None:
    rules = state.rules
    races = [rules.races[name] for name in cast.races]
    tables.gaia = number(cast.climates, "gaia")
    for entry, (name, climate) in zip(tables.climates, rules.climates.items(), strict=False):
        entry.upkeep_percent, entry.fertile = climate.upkeep_percent, bool(climate.food)
        entry.shielded_as = number(cast.climates, climate.shielded_as)
        ways = [cast.climates[each] for each in climate.terraforms_to] or [NONE]
        entry.terraforms_to[:] = ways[0], ways[-1]
        fill(
            entry.soil_halves, [rules.climates[felt_climate(rules, race, name)].food_halves for race in races], "races"
        )
        for row, size in zip(entry.room, fitting(list(rules.sizes), t.SIZES, "sizes"), strict=False):
            fill(row, [sum(room(rules, race, size, name, 0)) for race in races], "races")


def _governments(tables: Tables, state: State, cast: Cast) -> None:
    for entry, name in zip(tables.governments, cast.governments, strict=False):
        government = state.rules.governments[name]
        put_effects(entry.source, government.effects, {"growth_percent": state.rules.constants.growth_percent})
        for field, *_ in entry._fields_[1:]:
            setattr(entry, field, getattr(government, field))


def _items(tables: Tables, state: State, cast: Cast) -> None:
    rules = state.rules
    tables.building_count = len(rules.buildings)
    tables.housing, tables.trade_goods = cast.items[HOUSING], cast.items[TRADE_GOODS]
    for entry, name in zip(tables.items, cast.items, strict=False):
        item = rules.items[name]
        entry.cost, entry.tech, entry.needs = item.cost, number(cast.techs, item.tech), number(cast.items, item.needs)
        entry.climates = sum(1 << cast.climates[climate] for climate in item.climates or cast.climates)
        for place, government in enumerate(cast.governments):
            share = rules.governments[government].ship_share if isinstance(item, Ship) and not item.fixed_cost else 1
            entry.cost_under[place] = round_up(item.cost * share.numerator, share.denominator)
            entry.allowed_under[place] = item.buildable and government not in item.not_under
        if isinstance(item, Building):
            _building(entry, state, cast, name)
        elif isinstance(item, Project):
            entry.does, entry.job = Does[item.does.upper()], JOBS.index(item.job)
        elif isinstance(item, Ship):
            entry.does = Does.COLONY_SHIP if item.role == "colony" else Does.SHIP
            entry.needs_base, entry.command_points, entry.research = item.needs_base, item.command_points, item.research


def _building(entry: t.Item, state: State, cast: Cast, name: str) -> None:
    rules, item = state.rules, state.rules.buildings[name]
    entry.upkeep, entry.refunds, entry.capitol = item.upkeep, item.refunds, name in rules.capitols
    put_effects(entry.source, {kind: amount for kind, amount in item.effects.items() if kind != "mineral_industry"})
    fill(entry.by_minerals, [item.effects_with(each).get("mineral_industry", 0) for each in rules.minerals], "minerals")
    what = "buildings that replace each other"
    entry.lower_count = fill(entry.lower, [cast.items[lower] for lower in item.replaces], what)
    entry.higher_count = fill(entry.higher, [cast.items[higher] for higher in rules.replaced_by[name]], what)


def _research(tables: Tables, state: State, cast: Cast) -> None:
    rules = state.rules
    topics, areas = numbered(rules.topics, t.TOPICS, "topics"), numbered(rules.areas, t.AREAS, "areas")
    for area, chain in zip(tables.areas, rules.areas.values(), strict=False):
        area.count = fill(area.topics, [topics[name] for name in chain], "topics in an area")
    for entry, (name, topic) in zip(tables.topics, rules.topics.items(), strict=False):
        entry.area, entry.place = areas[topic.area], rules.areas[topic.area].index(name)
        entry.cost, entry.repeat_cost, entry.takes_all = topic.cost, topic.repeat_cost, research.takes_all(state, name)
        offers = sorted(research.on_offer(state, name), key=lambda tech: tech != topic.default)
        entry.count = fill(entry.offers, [cast.techs[tech] for tech in offers], "technologies in a topic")
    tables.tech_count = len(cast.techs)
    for row, (name, tech) in zip(tables.techs, rules.techs.items(), strict=False):
        row.topic, row.offered = number(topics, tech.topic), research.is_offered(state, name)
        row.upgrades = cast.governments.get(name) == 1
        put_effects(row.source, tech.effects)
        row.grant_count = fill(row.grants, [cast.techs[gift] for gift in tech.grants], "technologies granted by one")
        for place, government in enumerate(cast.governments):
            row.acts_under[place] = not tech.only_under or government in tech.only_under


def _eras(tables: Tables, state: State, cast: Cast, last_turn: int) -> None:
    constants = state.rules.constants
    thresholds = (*constants.leader_levels, constants.warlord_leader_level)
    waits = {threshold - leader.experience for leader in state.leaders.values() for threshold in thresholds}
    starts = [0, *sorted(wait for wait in waits if 0 < wait <= last_turn + 1 - state.turn)]
    for era, start, end in zip(tables.eras, fitting(starts, t.ERAS, "promotions"), [*starts[1:], -1], strict=False):
        older = {name: replace(each, experience=each.experience + start) for name, each in state.leaders.items()}
        then = replace(state, leaders=older)
        era.last_turn = state.turn + end - 1
        era.research = sum(amount for _, amount in leaders.empire_bonuses(then, "empire_research"))
        era.income = sum(amount for _, amount in leaders.empire_bonuses(then, "empire_income"))
        era.upkeep = sum(leaders.upkeep(then, leader) for leader in older.values())
        era.command = leaders.best_bonus(then, "empire_command")
        for place, government in enumerate(cast.governments):
            era.trade_treaty_percent[place] = treaties.goal_percent(replace(then, government=government), "trade")
        for source, leader in zip(era.sources, older.values(), strict=False):
            alone = replace(then, leaders={leader.name: replace(leader, system=0, journey=0)})
            put_effects(
                source, *(each.effects for each in leaders.system_sources(alone, 0) if each.title == leader.name)
            )
