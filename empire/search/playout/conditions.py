"""What a colonist can do on a colony: `rules.conditions`, on records."""

from empire.rules import formulas
from empire.rules.formulas import FARMER, SCIENTIST, WORKER
from empire.search.playout import tables as t
from empire.search.playout.layout import NONE
from empire.search.playout.records import FREE, Colony, Effects, Empire
from empire.search.playout.tables import Source, Tables


def add_source(effects: Effects, source: Source) -> None:
    for n in range(source.count):
        kind, amount = source.kinds[n], source.amounts[n]
        if kind < t.POLLUTION_DIVISOR:
            effects.total[kind] = max(effects.total[kind], amount)
        elif kind == t.POLLUTION_DIVISOR:
            effects.total[kind] *= amount
        else:
            effects.total[kind] += amount
        if kind == t.INCOME_PERCENT and effects.percent_count < len(effects.income_percents):
            effects.income_percents[effects.percent_count] = amount
            effects.percent_count += 1


def refresh(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Work out again the conditions that have gone stale."""
    if empire.stale:
        _refresh_empire(tables, empire, sites)
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        if colony.stale or empire.stale:
            refresh_colony(tables, empire, colony)
    empire.stale = False


def _refresh_empire(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    effects = empire.effects
    for kind in range(t.EFFECTS):
        effects.total[kind] = kind == t.POLLUTION_DIVISOR
    effects.percent_count = 0
    add_source(effects, tables.governments[empire.government].source)
    for tech in range(tables.tech_count):
        if empire.known[tech] and tables.techs[tech].acts_under[empire.government]:
            add_source(effects, tables.techs[tech].source)
    empire.has_capitol = False
    for item in range(tables.building_count):
        for n in range(empire.colony_count if tables.items[item].capitol else 0):
            if sites[empire.colonies[n]].has[item]:
                empire.has_capitol = True


def refresh_colony(tables: Tables, empire: Empire, colony: Colony) -> None:
    _gather_effects(tables, empire, colony)
    total = colony.effects.total
    shielded_as = tables.climates[colony.climate].shielded_as
    colony.felt_climate = shielded_as if shielded_as != NONE and total[t.RADIATION_SHIELD] else colony.climate
    colony.farmable = tables.climates[colony.felt_climate].fertile != 0 or total[t.LEAST_PLANET_FOOD] != 0
    colony.blockaded = empire.blockaded_until[colony.system] >= empire.turn
    colony.absorbed_pp = colony.absorption_unit * (colony.absorption * (100 + total[t.ABSORPTION_PERCENT]) // 100)
    colony.mobile_count = colony.capacity = 0
    for race in range(tables.race_count):
        if colony.kin[race].count and tables.races[race].playable:
            colony.mobile_count += 1
    colony.morale = _morale(tables, empire, colony)
    for race in range(tables.race_count):
        _profile(tables, colony, race)
    _rank_races(tables, colony)
    colony.stale = False


def _gather_effects(tables: Tables, empire: Empire, colony: Colony) -> None:
    effects = colony.effects
    for kind in range(t.EFFECTS):
        effects.total[kind] = empire.effects.total[kind]
    effects.percent_count = empire.effects.percent_count
    for n in range(effects.percent_count):
        effects.income_percents[n] = empire.effects.income_percents[n]
    add_source(effects, colony.source)
    for n in range(empire.leader_count):
        if empire.leaders[n].system == colony.system and not empire.leaders[n].journey:
            add_source(effects, tables.eras[empire.era].sources[n])
    colony.base_upkeep = 0
    for n in range(tables.building_count):
        if colony.has[n]:
            add_source(effects, tables.items[n].source)
            effects.total[t.MINERAL_INDUSTRY] += tables.items[n].by_minerals[colony.minerals]
            colony.base_upkeep += tables.items[n].upkeep


def _morale(tables: Tables, empire: Empire, colony: Colony) -> int:
    government, total = tables.governments[empire.government], colony.effects.total
    if not government.has_morale:
        return 0
    if colony.has_fixed_morale:
        return colony.fixed_morale
    morale = total[t.MORALE]
    if total[t.BARRACKS]:
        morale += government.barracks_morale
    if not empire.has_capitol:
        morale += government.no_capitol_morale
    if colony.mobile_count > 1 and not total[t.HARMONY]:
        morale += tables.constants.mixed_races_morale
    return morale


def _profile(tables: Tables, colony: Colony, race: int) -> None:
    kin, traits, total = colony.kin[race], tables.races[race], colony.effects.total
    climate, flat = tables.climates[colony.felt_climate], tables.owner.flat_yields
    kin.capacity = max(1, climate.room[colony.size][race] + total[t.CAPACITY])
    if colony.fixed_capacity != NONE:
        kin.capacity = colony.fixed_capacity
    if kin.count:
        colony.capacity = max(colony.capacity, kin.capacity)

    least = tables.switches.least_base_output
    soil = climate.soil_halves[race] if climate.soil_halves[race] else 2 * total[t.LEAST_PLANET_FOOD]
    farming = soil + traits.pick_halves[FARMER] + 2 * total[t.FOOD_PER_FARMER] + total[t.HALF_FOOD_PER_FARMER]
    working = colony.worker_halves + traits.pick_halves[WORKER] + 2 * total[t.INDUSTRY_PER_WORKER]
    tools = total[t.RESEARCH_PER_SCIENTIST] + total[t.OWN_RESEARCH_PER_SCIENTIST] * (race == tables.owner.race)
    thinking = 2 * (tables.constants.research_per_scientist + tools) + traits.pick_halves[SCIENTIST]
    morale = colony.morale if traits.feels_morale else 0
    blockade = tables.constants.blockade_penalty if colony.blockaded else 0
    for standing in range(2):
        percent = 100 - standing * tables.constants.conquered_penalty
        percent -= 0 if total[t.GRAVITY_GENERATOR] else kin.gravity
        food = percent + morale + total[t.FOOD_PERCENT] - blockade
        industry = percent + colony.morale + total[t.INDUSTRY_PERCENT] - blockade
        research = percent + morale + total[t.RESEARCH_PERCENT]
        yields = kin.yields[standing]
        yields[FARMER] = formulas.colonist_yield(max(farming, least), food, flat[FARMER]) if soil else 0
        yields[WORKER] = formulas.colonist_yield(max(working, 2 * least), industry, flat[WORKER])
        yields[SCIENTIST] = formulas.colonist_yield(max(thinking, 2 * least), research, flat[SCIENTIST])


def _rank_races(tables: Tables, colony: Colony) -> None:
    """By what each gives up for a job. A colony's fertility is that of its best farmers."""
    count = 0
    for race in range(tables.race_count):
        if colony.kin[race].count and tables.races[race].playable:
            _insert(colony, colony.farm_order, count, race, FARMER)
            _insert(colony, colony.work_order, count, race, WORKER)
            count += 1
    colony.fertility = _aptitude(colony, colony.farm_order[0], FARMER) if count else 0


def _insert(colony: Colony, order: list[int], place: int, race: int, job: int) -> None:
    while place and _aptitude(colony, order[place - 1], job) < _aptitude(colony, race, job):
        order[place] = order[place - 1]
        place -= 1
    order[place] = race


def _aptitude(colony: Colony, race: int, job: int) -> int:
    yields = colony.kin[race].yields[FREE]
    return 1000 * yields[job] // (1 + yields[WORKER] + yields[SCIENTIST])
