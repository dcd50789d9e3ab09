"""Births, deaths, assimilation and landings: `engine.population` and `rules.people`, on records."""

from empire.rules import formulas
from empire.rules.food import ANDROID_SHORTAGE
from empire.rules.formulas import FARMER, SCIENTIST, WORKER
from empire.rules.rounding import round_up
from empire.search.playout import tables as t
from empire.search.playout.accounts import ANDROID, ASSIMILATED, NATIVE, heads, standing_of
from empire.search.playout.layout import NONE
from empire.search.playout.records import CONQUERED, FREE, Colony, Empire
from empire.search.playout.tables import Tables

COLONIST = 1000
HUNGER_A_FOUL = 50
"""Every such loss of thousands makes a shrinking colony one foul worse."""


def add(colony: Colony, race: int, standing: int, job: int, number: int) -> None:
    kin = colony.kin[race]
    if not kin.count or not kin.count + number:
        colony.stale = True
    kin.jobs[standing][job] += number
    kin.count += number
    colony.colonists += number


def first_to_leave(jobs: list[int]) -> int:
    if jobs[WORKER] + jobs[SCIENTIST] == 0:
        return FARMER
    return WORKER if jobs[WORKER] >= jobs[SCIENTIST] else SCIENTIST


def has_room(tables: Tables, colony: Colony, race: int, newcomers: int) -> bool:
    """Those who can live where a race cannot are not in its way."""
    own = colony.kin[race].capacity
    for other in range(tables.race_count):
        limit = colony.kin[other].capacity
        if other == race or (colony.kin[other].count and limit > own):
            crowd = newcomers
            for each in range(tables.race_count):
                crowd += colony.kin[each].count * (colony.kin[each].capacity <= limit)
            if crowd > limit:
                return False
    return True


def grow(tables: Tables, empire: Empire, colony: Colony) -> bool:
    """Apply the growth that the sheet shows, and return whether that changed the head count or anyone's standing."""
    sheet = colony.sheet
    _reckon_growth(tables, colony)
    if sheet.surplus + sheet.imported < 0 or sheet.industry < sheet.pp_need:
        _charge_shortage(tables, colony)
    changed = False
    for race in range(tables.race_count):
        kin = colony.kin[race]
        kin.spare += kin.growth
        changed = changed or not 0 <= kin.spare < COLONIST
        if kin.growth < 0 and not tables.may_starve:
            empire.fouls += 1 - kin.growth // HUNGER_A_FOUL
    if changed:
        _count_anew(tables, empire, colony)
    if sheet.captives and _assimilate(tables, empire, colony):
        changed = True
    return changed


def _reckon_growth(tables: Tables, colony: Colony) -> None:
    total, switches = colony.effects.total, tables.switches
    for race in range(tables.race_count):
        kin = colony.kin[race]
        kin.growth, free_space = 0, kin.capacity - colony.colonists
        if kin.count and free_space > 0 and tables.races[race].playable:
            percent = 100 + tables.races[race].growth + total[t.MEDICINE_PERCENT] + total[t.GROWTH_PERCENT]
            if race == tables.owner.race or not heads(kin.jobs[CONQUERED]):
                percent += tables.owner.growth
            if colony.item == tables.housing:
                housed = colony.colonists if switches.housing_divides_by_all else kin.count
                percent += formulas.housing_percent(
                    colony.sheet.net_pp, housed, tables.constants.housing_percent_per_pp
                )
            basic = formulas.basic_growth(kin.count, free_space, kin.capacity, tables.constants.growth_factor)
            cloning = total[t.CLONING]
            if cloning and switches.cloning_is_shared:
                cloning = cloning * kin.count // colony.colonists
            kin.growth = formulas.natural_growth(basic, percent) + cloning


def _charge_shortage(tables: Tables, colony: Colony) -> None:
    food, pp = 2 * (colony.sheet.food + colony.sheet.imported), 2 * colony.sheet.industry
    pooled = consumed = 0
    for race in range(tables.race_count):
        colony.kin[race].missing = 0
    for served in range(NATIVE + 1):
        for group in range(2 * tables.race_count):
            kin, traits = colony.kin[group // 2], tables.races[group // 2]
            size = heads(kin.jobs[group % 2]) * (standing_of(tables, group // 2, group % 2) == served)
            if served == ANDROID:
                supplied = min(size, pp // 2)
                pp -= 2 * supplied
                kin.growth -= ANDROID_SHORTAGE * (size - supplied)
                continue
            eats, uses = size * traits.food_halves, size * traits.pp_halves
            lack = max(0, eats - food) + max(0, uses - pp)
            food, pp = max(0, food - eats), max(0, pp - uses)
            kin.missing += lack
            if traits.standing == ASSIMILATED:
                pooled += lack
                consumed += eats + uses
    for race in range(tables.race_count):
        kin, traits = colony.kin[race], tables.races[race]
        lack, share = kin.missing, traits.shortage_share
        if traits.standing == ASSIMILATED:  # Foreign races pool what they lack, and share it by what they consume.
            lack, share = pooled * kin.count * (traits.food_halves + traits.pp_halves), share * max(1, consumed)
        kin.growth -= tables.constants.shortage_per_half * lack // share


def _count_anew(tables: Tables, empire: Empire, colony: Colony) -> None:
    """Deaths come before births, and the owner's race is first in each."""
    protected = _protected_race(tables, colony)
    for births in range(2):
        for place in range(-1, tables.race_count):
            race = tables.owner.race if place < 0 else place
            kin = colony.kin[race]
            if place == tables.owner.race or (kin.growth > 0) != births:
                continue
            while kin.spare < 0 and kin.count > (race == protected):
                free, captive = kin.jobs[FREE], kin.jobs[CONQUERED]
                spared = heads(captive) == 0 or (heads(captive) == captive[FARMER] and heads(free) > free[FARMER])
                standing = FREE if spared else CONQUERED
                add(colony, race, standing, first_to_leave(kin.jobs[standing]), -1)
                kin.spare += COLONIST
            while kin.spare >= COLONIST and colony.colonists < kin.capacity:
                add(colony, race, FREE, _newborn_job(tables, empire, colony, race), 1)
                kin.spare -= COLONIST
            kin.spare = max(0, min(kin.spare, COLONIST - 1))


def _protected_race(tables: Tables, colony: Colony) -> int:
    best, best_claim = NONE, 0
    for race in range(tables.race_count):
        traits, count = tables.races[race], colony.kin[race].count
        claim = count + COLONIST * COLONIST * (4 * (race == tables.owner.race) + 2 * traits.playable + traits.android)
        if count and claim > best_claim:
            best, best_claim = race, claim
    return best


def _newborn_job(tables: Tables, empire: Empire, colony: Colony, race: int) -> int:
    sheet, traits = colony.sheet, tables.races[race]
    workers = scientists = 0
    for each in range(tables.race_count):
        jobs = colony.kin[each].jobs
        workers += jobs[FREE][WORKER] + jobs[CONQUERED][WORKER]
        scientists += jobs[FREE][SCIENTIST] + jobs[CONQUERED][SCIENTIST]
    if not colony.ratio[0] and workers and scientists:
        colony.ratio[0], colony.ratio[1] = workers, scientists
    must_farm = False
    if colony.farmable and not (colony.item == tables.housing and tables.switches.housing_bears_no_farmers):
        surplus = empire.accounts.offered - empire.accounts.wanted
        tight = surplus == 0 and not tables.owner.lithovore and not colony.last
        must_farm = sheet.food < round_up(sheet.food_halves + traits.food_halves, 2) or surplus < 0 or tight
    must_work = sheet.industry < round_up(sheet.pp_halves + traits.pp_halves, 2)
    working, thinking = (colony.ratio[0], colony.ratio[1]) if colony.ratio[0] else (workers, scientists)
    return formulas.newborn_job(must_farm, must_work, workers, scientists, working, thinking)


def _assimilate(tables: Tables, empire: Empire, colony: Colony) -> bool:
    rate = colony.effects.total[t.ASSIMILATION]
    rate = rate if rate else tables.governments[empire.government].assimilation
    colony.assimilation += rate * tables.owner.assimilation_halves // 2
    freed = False
    while colony.assimilation >= tables.constants.assimilation_cost:
        chosen, best_claim = NONE, 0
        for race in range(tables.race_count):
            jobs = colony.kin[race].jobs[CONQUERED]
            claim = (heads(jobs) > 0) + (heads(jobs) > jobs[FARMER])
            if claim > best_claim:
                chosen, best_claim = race, claim
        if chosen == NONE:
            break
        colony.assimilation -= tables.constants.assimilation_cost
        jobs_of = colony.kin[chosen].jobs
        job = first_to_leave(jobs_of[CONQUERED])
        jobs_of[CONQUERED][job] -= 1
        jobs_of[FREE][job] += 1
        freed = True
    return freed


def land(tables: Tables, empire: Empire, colony: Colony, race: int, job: int) -> None:
    if not colony.held or colony.blockaded or not has_room(tables, colony, race, 1):
        empire.fouls += 1
        return
    idle = job == FARMER and not colony.farmable and tables.races[race].playable
    add(colony, race, FREE, SCIENTIST if idle else job, 1)
