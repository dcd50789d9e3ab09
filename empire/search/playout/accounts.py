"""A colony's figures and the empire's: `rules.sheet`, `rules.accounts` and `rules.food`, on records."""

from empire.rules import formulas
from empire.rules.food import Standing
from empire.rules.formulas import FARMER, SCIENTIST, WHOLE, WORKER
from empire.rules.rounding import round_nearest, round_up
from empire.search.playout import tables as t
from empire.search.playout.records import CONQUERED, Colony, Empire
from empire.search.playout.tables import Tables

OWN, ANDROID, ASSIMILATED, CAPTIVE, NATIVE = map(int, Standing)


def work_out(tables: Tables, empire: Empire, colony: Colony) -> None:
    sheet, total = colony.sheet, colony.effects.total
    food = pp = rp = tolerant = taxpayers = 0
    sheet.food_halves = sheet.pp_halves = sheet.captives = 0
    for race in range(tables.race_count):
        kin, traits = colony.kin[race], tables.races[race]
        if kin.count:
            for standing in range(2):
                jobs, yields = kin.jobs[standing], kin.yields[standing]
                food += jobs[FARMER] * yields[FARMER]
                pp += jobs[WORKER] * yields[WORKER]
                rp += jobs[SCIENTIST] * yields[SCIENTIST]
            sheet.captives += heads(kin.jobs[CONQUERED])
            sheet.food_halves += kin.count * traits.food_halves
            sheet.pp_halves += kin.count * traits.pp_halves
            tolerant += kin.count * traits.tolerant
            taxpayers += kin.count * traits.pays

    worked, food_need = round_nearest(pp, WHOLE), round_up(sheet.food_halves, 2)
    sheet.pp_need = round_up(sheet.pp_halves, 2)
    sheet.food = max(0, round_nearest(food, WHOLE) + total[t.FOOD])
    sheet.industry = max(0, worked + machines(colony) - _pollution(tables, colony, worked, tolerant))
    sheet.research = max(0, round_nearest(rp, WHOLE) + total[t.RESEARCH])
    upkeep = colony.base_upkeep
    if total[t.REPLICATORS]:
        price = tables.constants.pp_per_replicated_food
        replicated = formulas.replicated_food(food_need - sheet.food, sheet.industry - sheet.pp_need, price)
        sheet.food += replicated
        sheet.industry -= price * replicated
        upkeep += replicated * tables.constants.bc_per_replicated_food * tables.switches.replicated_food_costs_money
    sheet.surplus = sheet.food - food_need
    sheet.upkeep = formulas.upkeep(upkeep, tables.climates[colony.felt_climate].upkeep_percent)

    population = formulas.head_money(taxpayers, tables.owner.money_quarters)
    base = population + total[t.INCOME]
    sheet.takings = base + formulas.goodwill(population, colony.morale)
    sheet.takings += formulas.goodwill(base, total[t.FINANCIAL_PERCENT])
    for n in range(colony.effects.percent_count):
        sheet.takings += formulas.income_bonus(base, colony.effects.income_percents[n])
    spare = max(0, sheet.industry - sheet.pp_need)
    tax = formulas.tax(spare, empire.tax_rate)
    sheet.net_pp = spare - tax
    sheet.revenue = sheet.takings + tax
    if colony.item == tables.trade_goods:
        sheet.revenue += formulas.trade_goods(sheet.net_pp, tables.owner.trade_goods_percent)


def heads(jobs: list[int]) -> int:
    return jobs[FARMER] + jobs[WORKER] + jobs[SCIENTIST]


def machines(colony: Colony) -> int:
    total = colony.effects.total
    return total[t.INDUSTRY] + total[t.MINERAL_INDUSTRY] + total[t.INDUSTRY_PER_COLONIST] * colony.colonists


def _pollution(tables: Tables, colony: Colony, worked: int, tolerant: int) -> int:
    total = colony.effects.total
    pp = worked + total[t.MINERAL_INDUSTRY] * tables.switches.robotic_factory_pollutes
    if pp <= 0 or total[t.NO_POLLUTION]:
        return 0
    divisor, cleanup = total[t.POLLUTION_DIVISOR], min(100, total[t.CLEANUP_PERCENT])
    if tables.switches.pollution_in_steps:
        return formulas.pollution_in_steps(pp, divisor, cleanup, colony.absorbed_pp, colony.colonists, tolerant)[0]
    return formulas.pollution_at_once(pp, divisor, cleanup, colony.absorbed_pp, colony.colonists, tolerant)[0]


def free_freighters(tables: Tables, empire: Empire) -> int:
    return empire.freighters - empire.trip_count * tables.constants.freighters_per_colonist


def add_up(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Join the sheets as they stand."""
    food = industry = research = revenue = upkeep = offered = wanted = cut_off = command = 0
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        sheet, total = colony.sheet, colony.effects.total
        food += sheet.food
        industry += sheet.industry
        research += sheet.research
        revenue += sheet.revenue
        upkeep += sheet.upkeep
        command += total[t.COMMAND_POINTS] + total[t.ORBITAL_BASE] * empire.effects.total[t.COMMAND_PER_BASE]
        sheet.imported = max(0, -sheet.surplus)
        if colony.blockaded:
            cut_off += sheet.imported
        else:
            wanted += sheet.imported
            offered += max(0, sheet.surplus)
    accounts = empire.accounts
    accounts.food, accounts.industry, accounts.colony_research = food, industry, research
    accounts.revenue, accounts.upkeep, accounts.command = revenue, upkeep, command
    accounts.offered, accounts.wanted, accounts.cut_off = offered, wanted, cut_off
    accounts.carried = max(0, min(wanted, offered, free_freighters(tables, empire)))
    balance(tables, empire)


def balance(tables: Tables, empire: Empire) -> None:
    """The empire's research and income, from the sums over its colonies."""
    accounts, era, owner = empire.accounts, tables.eras[empire.era], tables.owner
    research = accounts.colony_research + era.research + empire.other_research
    gross = accounts.revenue + era.income
    gross += formulas.food_sales(accounts.offered - accounts.wanted, owner.fantastic_traders)
    for n in range(empire.treaty_count):
        treaty = empire.treaties[n]
        if treaty.research and treaty.level > 0:
            research += treaty.level
        else:
            gross += treaty.level
    points = tables.constants.command_points + era.command + accounts.command
    points += owner.command_per_colony * empire.colony_count
    limit = formulas.command_limit(points, tables.governments[empire.government].command_percent)
    spent = accounts.upkeep + era.upkeep + empire.spies * tables.constants.spy_upkeep
    spent += formulas.freighter_upkeep(accounts.carried + empire.freighters - free_freighters(tables, empire))
    spent += owner.bc_per_command_point * max(0, empire.command_used - limit)
    for n in range(empire.tribute_count):
        spent += formulas.tribute(gross, empire.tributes[n])
    accounts.research, accounts.income = max(0, research), gross + empire.other_income - spent


def grow_treaties(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    people = machine_minds = 0
    for n in range(empire.colony_count):
        for race in range(tables.race_count):
            kin = sites[empire.colonies[n]].kin[race]
            people += kin.count * tables.races[race].playable
            machine_minds += 0 if tables.races[race].playable else kin.jobs[0][SCIENTIST] + kin.jobs[1][SCIENTIST]
    for n in range(empire.treaty_count):
        treaty = empire.treaties[n]
        percent = tables.eras[empire.era].trade_treaty_percent[empire.government]
        if treaty.research:
            percent = tables.governments[empire.government].research_treaty_percent
        goal = formulas.treaty_base(treaty.counted, treaty.colonists) * percent // 100
        treaty.level = formulas.treaty_level(treaty.level, goal, 2 * empire.turn % 5 if empire.luck else treaty.die)
        treaty.counted = people + machine_minds * treaty.research
    balance(tables, empire)


def standing_of(tables: Tables, race: int, conquered: int) -> int:
    standing = tables.races[race].standing
    return CAPTIVE if conquered and standing == ASSIMILATED else standing


def ration(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Share out too little food: one unit at a time round the colonies, until each standing in turn is fed."""
    cargo = empire.accounts.carried
    for n in range(empire.colony_count):
        sites[empire.colonies[n]].sheet.imported = 0
    for served in range(NATIVE + 1):
        for n in range(empire.colony_count if cargo else 0):
            colony = sites[empire.colonies[n]]
            lack = _need_up_to(tables, colony, served) - colony.sheet.food - colony.sheet.imported
            colony.sheet.wants = 0 if colony.blockaded else lack
        before = cargo + 1
        while 0 < cargo < before:
            before = cargo
            for n in range(empire.colony_count):
                sheet = sites[empire.colonies[n]].sheet
                if cargo and sheet.wants > 0:
                    sheet.wants -= 1
                    sheet.imported += 1
                    cargo -= 1


def _need_up_to(tables: Tables, colony: Colony, served: int) -> int:
    halves = 0
    for race in range(tables.race_count):
        for conquered in range(2):
            if standing_of(tables, race, conquered) <= served:
                halves += heads(colony.kin[race].jobs[conquered]) * tables.races[race].food_halves
    return round_up(halves, 2)
