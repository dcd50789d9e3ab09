"""A playout's turn: the plan's decisions, and then the engine's five phases."""

import numba

from empire.rules.formulas import FARMER, HIGHEST_TAX, SCIENTIST, TAX_STEP, WORKER
from empire.search.playout import accounts, agenda, building, errands, jobs, people, research
from empire.search.playout import tables as t
from empire.search.playout.conditions import refresh
from empire.search.playout.layout import NONE
from empire.search.playout.records import ANY, FREE, NEVER, Colony, Empire
from empire.search.playout.tables import Tables
from empire.search.worth import BC_A_POINT, colony_worth, talent

DEBT_A_FOUL = 10
_inlined = numba.njit(inline="always")
"""Numba optimizes a function anew with each of its callers, so calls at the top would make compiling slow."""


@_inlined
def decide(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    empire.sent_count = empire.move_count = 0
    refresh(tables, empire, sites)
    if empire.settler_count:
        errands.send_settlers(tables, empire, sites)
    errands.post_leaders(tables, empire, sites)
    if empire.topic == NONE:
        research.choose(tables, empire)
    refresh(tables, empire, sites)
    for n in range(empire.colony_count):
        agenda.take_step(tables, empire, sites[empire.colonies[n]])
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        if ANY < colony.says.keep < colony.colonists:
            errands.ship_colonists(tables, empire, sites, empire.colonies[n])
    refresh(tables, empire, sites)

    former_rate = empire.tax_rate
    _heed_spells(empire)
    jobs.assign(tables, empire, sites)
    accounts.add_up(tables, empire, sites)
    floor = min(tables.reserve, empire.treasury)
    while empire.treasury + empire.accounts.income < floor and empire.tax_rate < HIGHEST_TAX:
        empire.tax_rate += TAX_STEP
        for n in range(empire.colony_count):
            accounts.work_out(tables, empire, sites[empire.colonies[n]])
        accounts.add_up(tables, empire, sites)
    empire.fuss += 2 * (empire.tax_rate != former_rate)
    for n in range(empire.colony_count):
        if sites[empire.colonies[n]].says.buy != ANY:
            agenda.buy(tables, empire, sites[empire.colonies[n]])


def _heed_spells(empire: Empire) -> None:
    """The last to speak has the say."""
    empire.margin = 0
    for n in range(empire.policy.spell_count):
        spell = empire.policy.spells[n]
        if spell.first <= empire.turn <= spell.last:
            if spell.tax == ANY:
                empire.margin = spell.margin
            else:
                empire.tax_rate = spell.tax


@_inlined
def advance(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Play the turn that has been decided, and open the next."""
    if empire.treaty_count:
        accounts.grow_treaties(tables, empire, sites)
    _grow(tables, empire, sites)
    _bank(tables, empire)
    for n in range(empire.colony_count):
        building.build(tables, empire, sites[empire.colonies[n]])
    if empire.trip_count:
        refresh(tables, empire, sites)
        _land_colonists(tables, empire, sites)
    if empire.next_landing <= empire.turn:
        _land_settlers(tables, empire, sites)
    if tables.switches.idle_bases_are_scrapped:
        building.scrap_idle_bases(tables, empire)
    if empire.topic != NONE:
        research.finish_topic(tables, empire)
    _let_time_pass(tables, empire, sites)


@_inlined
def _grow(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    if empire.accounts.cut_off or empire.accounts.carried < empire.accounts.wanted:
        accounts.ration(tables, empire, sites)
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        colony.changed = people.grow(tables, empire, colony)
    refresh(tables, empire, sites)
    if not tables.switches.bank_before_growth:
        for n in range(empire.colony_count):
            if sites[empire.colonies[n]].changed:
                accounts.work_out(tables, empire, sites[empire.colonies[n]])
        accounts.add_up(tables, empire, sites)


def _bank(tables: Tables, empire: Empire) -> None:
    floor, figures = min(tables.reserve, empire.treasury), empire.accounts
    empire.treasury += figures.income
    if empire.treasury < floor:  # Below 0 the engine would sell something.
        empire.fouls += 1 + (floor - empire.treasury) // DEBT_A_FOUL
        empire.treasury = max(0, empire.treasury)
    empire.total_research += figures.research
    empire.total_industry += figures.industry
    empire.banked_research += figures.research * (empire.topic != NONE)
    if empire.topic != NONE or tables.switches.idle_research_is_banked:
        empire.research_points += figures.research


def _land_colonists(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    flying = 0
    for n in range(empire.trip_count):
        trip, slot = empire.trips[n], empire.trips[flying]
        if trip.arrives > empire.turn:
            slot.race, slot.job, slot.to, slot.arrives = trip.race, trip.job, trip.to, trip.arrives
            flying += 1
        elif trip.to != NONE:
            sites[trip.to].inbound -= 1
            people.land(tables, empire, sites[trip.to], trip.race, trip.job)
    empire.trip_count = flying


def _land_settlers(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    empire.next_landing = NEVER
    for site in range(len(sites)):
        if sites[site].lands == empire.turn:
            building.found(tables, empire, sites, site)
        elif sites[site].lands:
            empire.next_landing = min(empire.next_landing, sites[site].lands)


def _let_time_pass(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    for n in range(empire.leader_count):
        if empire.leaders[n].journey:
            empire.leaders[n].journey -= 1
            empire.stale = empire.stale != 0 or empire.leaders[n].journey == 0
    if tables.eras[empire.era].last_turn == empire.turn:
        empire.era, empire.stale = empire.era + 1, True
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        if colony.blockaded and empire.blockaded_until[colony.system] == empire.turn:
            colony.stale = True
    empire.turn += 1


def appraise(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Count the population, and what the empire is worth. Whatever is still owed to the player's queues is a foul."""
    refresh(tables, empire, sites)
    empire.thousands = empire.worth = empire.arrears = 0
    empire.goods = empire.ships_cost
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        accounts.work_out(tables, empire, colony)
        thousands, talents, total = people.COLONIST * colony.colonists, 0, colony.effects.total
        for race in range(tables.race_count):
            kin = colony.kin[race]
            thousands += kin.spare
            talents += kin.spare * _talent(kin.yields[FREE]) if kin.count else 0
            for standing in range(2):
                talents += people.COLONIST * accounts.heads(kin.jobs[standing]) * _talent(kin.yields[standing])
        founder, output = colony.kin[tables.owner.race], accounts.machines(colony) + total[t.RESEARCH]
        room, skill = people.COLONIST * founder.capacity - thousands, _talent(founder.yields[FREE])
        empire.worth += colony_worth(talents, room, skill, total[t.FOOD], output, colony.sheet.takings)
        empire.thousands += thousands
        empire.goods += colony.progress
        for item in range(tables.building_count):
            empire.goods += colony.has[item] * tables.items[item].cost
        empire.arrears += _arrears(empire, colony)
    empire.worth += (empire.treasury + empire.goods) // BC_A_POINT


def _talent(yields: list[int]) -> int:
    return talent(yields[FARMER], yields[WORKER], yields[SCIENTIST])


def _arrears(empire: Empire, colony: Colony) -> int:
    late = 0
    for n in range(colony.agenda.count if colony.owed_pp else 0):
        step = colony.agenda.steps[n]
        if step.due and not colony.done >> n & 1 and not step.repeats:
            late += max(0, empire.turn - step.due)
    short = colony.owed_pp - colony.paid_pp - colony.progress
    return late + (1 + 10 * short // colony.owed_pp if short > 0 else 0)


@_inlined
def play(tables: Tables, empire: Empire, sites: list[Colony], decisions: int, turns: int) -> None:
    """Decide and play some turns. To stop between the two, ask for one decision and no turn, and then the reverse."""
    for n in range(max(decisions, turns)):
        if n < decisions:
            decide(tables, empire, sites)
        if n < turns:
            advance(tables, empire, sites)
        if empire.finished:
            break
    if turns:
        appraise(tables, empire, sites)
