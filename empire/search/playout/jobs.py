"""Following a plan: jobs. Farmers are solved for, and the step in force says how many of the rest work."""

from empire.rules.formulas import FARMER, SCIENTIST, WHOLE, WORKER
from empire.rules.rounding import round_nearest, round_up
from empire.search.playout import tables as t
from empire.search.playout.accounts import free_freighters, heads, work_out
from empire.search.playout.records import ALL, FARM_FIRST, FARM_FOR_ITSELF, FARM_LAST, LEAVE, NEVER, Colony, Empire
from empire.search.playout.tables import Tables

PREFERENCE = 1_000_000
"""What a step adds to a colony's fertility, or takes from it."""
TURNS_A_BIRTH = 12
SPARE_FREIGHTERS = 2
"""A turn with fewer counts as an order against a wary plan."""
SOON, FLIP_FUSS = 4, 6
"""Going back within so many turns to the jobs that a colony had counts as so many orders."""


def assign(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Set everyone's job, and work out the sheets."""
    for n in range(empire.colony_count):
        _muster(tables, empire, sites[empire.colonies[n]])
    _rank_farms(empire, sites)
    _find_farmers(tables, empire, sites)
    empire.lifeline = 0
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        if colony.says.workers != LEAVE:
            _staff(tables, empire, colony)
        if colony.balance < 0 and colony.farmers == colony.most_farmers and not colony.blockaded:
            empire.lifeline -= colony.balance
    if tables.wary and empire.lifeline and free_freighters(tables, empire) < empire.lifeline + SPARE_FREIGHTERS:
        empire.fuss += 1


def _muster(tables: Tables, empire: Empire, colony: Colony) -> None:
    """Begin with the farmers that the colony has whatever the empire needs."""
    _steady(empire, colony)
    if colony.says.workers == LEAVE:
        work_out(tables, empire, colony)
        colony.balance = colony.sheet.surplus
        colony.hands = colony.farmers = colony.least_farmers = colony.most_farmers = colony.priority = 0
        return
    halves = colony.hands = colony.fixed_food = 0
    colony.former_farmers = colony.farmers
    for race in range(tables.race_count):
        kin = colony.kin[race]
        halves += kin.count * tables.races[race].food_halves
        if tables.races[race].playable:
            colony.hands += kin.count
        else:
            colony.fixed_food += (
                kin.jobs[0][FARMER] * kin.yields[0][FARMER] + kin.jobs[1][FARMER] * kin.yields[1][FARMER]
            )
    colony.appetite = round_up(halves, 2)
    colony.most_farmers = colony.hands if colony.fertility else 0
    _farm(colony, 0)
    if colony.blockaded or colony.says.farm == FARM_FOR_ITSELF:
        while colony.balance < 0 and colony.farmers < colony.most_farmers:
            _farm(colony, colony.farmers + 1)
    colony.least_farmers = colony.farmers
    if colony.blockaded:
        colony.most_farmers = colony.farmers
    if empire.policy.patience and colony.says.farm != FARM_LAST and colony.former_farmers > colony.farmers:
        _farm(colony, min(colony.former_farmers, colony.most_farmers))
        if empire.turn < colony.farmers_since + empire.policy.patience:
            colony.least_farmers = colony.farmers
    colony.priority = colony.fertility + PREFERENCE * (colony.says.farm == FARM_FIRST)
    colony.priority -= PREFERENCE * (colony.says.farm == FARM_LAST)


def _steady(empire: Empire, colony: Colony) -> None:
    """In a patient plan, those who have just been sent to work or to research are not called straight back."""
    says = colony.says
    if says.workers != colony.crew:
        trend = 0 if says.workers == LEAVE or colony.crew == LEAVE else 1 if says.workers > colony.crew else -1
        if trend * colony.crew_trend < 0 and empire.turn < colony.crew_turn + min(empire.policy.patience, SOON + 1):
            says.workers = colony.crew
        else:
            colony.crew, colony.crew_trend, colony.crew_turn = says.workers, trend, empire.turn


def _farm(colony: Colony, farmers: int) -> None:
    """Note the food that so many farmers leave over. The best suited farm, and of a race the conquered first."""
    colony.farmers, grown = farmers, colony.fixed_food
    for n in range(colony.mobile_count if farmers else 0):
        kin = colony.kin[colony.farm_order[n]]
        for standing in range(1, -1, -1):
            taken = min(farmers, heads(kin.jobs[standing]))
            grown += taken * kin.yields[standing][FARMER]
            farmers -= taken
    colony.balance = max(0, round_nearest(grown, WHOLE) + colony.effects.total[t.FOOD]) - colony.appetite


def _rank_farms(empire: Empire, sites: list[Colony]) -> None:
    """An insertion sort, since the order seldom changes."""
    farms = empire.farms
    for n in range(1, empire.colony_count):
        site, place = farms[n], n
        while place and sites[farms[place - 1]].priority < sites[site].priority:
            farms[place] = farms[place - 1]
            place -= 1
        farms[place] = site


def _find_farmers(tables: Tables, empire: Empire, sites: list[Colony]) -> None:
    """Grow at home what the freighters cannot bring, and the rest where that costs least. Then let the spare go."""
    surplus = wanted = 0
    for n in range(empire.colony_count):
        colony = sites[empire.colonies[n]]
        if not colony.blockaded:
            surplus += colony.balance
            wanted += max(0, -colony.balance)
    cargo = max(0, free_freighters(tables, empire)) + max(0, -empire.margin)

    # In the first round a colony keeps the workers that its step has numbered. In the second, food comes first.
    for sweep in range(4):
        at_home, urgent = sweep < 2, sweep % 2 == 1
        for n in range(empire.colony_count):
            if wanted <= cargo if at_home else surplus >= empire.margin:
                break
            colony = sites[empire.farms[n]]
            spared = 0 if urgent or colony.says.workers == ALL else max(0, colony.says.workers)
            while colony.farmers < min(colony.most_farmers, colony.hands - spared) and (
                wanted > cargo and colony.balance < 0 if at_home else surplus < empire.margin
            ):
                before = colony.balance
                _farm(colony, colony.farmers + 1)
                surplus += colony.balance - before
                wanted += max(0, -colony.balance) - max(0, -before)

    # A farmer who was there before stays, if the next few births would call them back.
    births = empire.policy.patience * empire.colony_count // TURNS_A_BIRTH
    for n in range(empire.colony_count - 1, -1, -1):
        colony = sites[empire.farms[n]]
        while surplus > empire.margin and colony.farmers > colony.least_farmers:
            before, slack = colony.balance, births * (colony.farmers <= colony.former_farmers)
            _farm(colony, colony.farmers - 1)
            more_wanted = max(0, -colony.balance) - max(0, -before)
            short = surplus + colony.balance - before < empire.margin + slack
            if short or (more_wanted and wanted + more_wanted + slack > cargo):
                colony.farmers, colony.balance = colony.farmers + 1, before
                break
            surplus += colony.balance - before
            wanted += more_wanted


def _staff(tables: Tables, empire: Empire, colony: Colony) -> None:
    """More work than the step says if androids or a cybernetic race would go short."""
    others = colony.hands - colony.farmers
    workers, before = min(colony.says.workers, others), _fingerprint(colony)
    while True:
        _deal(colony, colony.farmers, workers)
        work_out(tables, empire, colony)
        if workers == others or colony.sheet.industry >= colony.sheet.pp_need:
            break
        workers += 1
    if _fingerprint(colony) != before:
        colony.ratio[0] = colony.ratio[1] = 0
    if colony.farmers > colony.former_farmers:
        colony.farmers_since = empire.turn
    roster = 1 + colony.farmers + ALL * (ALL if workers == others and colony.says.workers else workers)
    if roster != colony.roster:
        flipped = roster == colony.former_roster and empire.turn <= colony.roster_turn + SOON
        empire.fuss += FLIP_FUSS if flipped else 1
        colony.roster, colony.former_roster, colony.roster_turn = roster, colony.roster, empire.turn


def _fingerprint(colony: Colony) -> int:
    """It differs when jobs do."""
    mark = 0
    for n in range(colony.mobile_count):
        for standing in range(2):
            jobs = colony.kin[colony.farm_order[n]].jobs[standing]
            mark = ((mark * 1009 + jobs[FARMER]) * 1009 + jobs[WORKER]) & (NEVER - 1)
    return mark


def _deal(colony: Colony, farmers: int, workers: int) -> None:
    for n in range(colony.mobile_count):
        for standing in range(1, -1, -1):
            jobs = colony.kin[colony.farm_order[n]].jobs[standing]
            taken = min(farmers, heads(jobs))
            jobs[FARMER], jobs[SCIENTIST] = taken, jobs[SCIENTIST] + jobs[FARMER] - taken
            farmers -= taken
    for n in range(colony.mobile_count):
        for standing in range(1, -1, -1):
            jobs = colony.kin[colony.work_order[n]].jobs[standing]
            taken = min(workers, jobs[WORKER] + jobs[SCIENTIST])
            jobs[WORKER], jobs[SCIENTIST] = taken, jobs[SCIENTIST] + jobs[WORKER] - taken
            workers -= taken
