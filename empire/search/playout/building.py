"""What can be built, and what comes of it: `rules.building`, `engine.construction` and settling, on records."""

from empire.rules import formulas
from empire.rules.formulas import FARMER, WORKER
from empire.search.playout import people
from empire.search.playout import tables as t
from empire.search.playout.conditions import refresh_colony
from empire.search.playout.layout import NONE
from empire.search.playout.records import FREE, SETTLERS, Colony, Empire
from empire.search.playout.tables import Does, Tables


def is_done(tables: Tables, colony: Colony, item: int) -> bool:
    entry = tables.items[item]
    if entry.does == Does.TERRAFORM:
        climate = tables.climates[colony.climate]
        return climate.terraforms_to[0] == NONE and climate.shielded_as == NONE
    done = colony.has[item]
    for n in range(entry.higher_count):
        done |= colony.has[entry.higher[n]]
    return done != 0


def can_build(tables: Tables, empire: Empire, colony: Colony, item: int) -> bool:
    entry = tables.items[item]
    if (
        (entry.tech != NONE and not empire.known[entry.tech])
        or not entry.allowed_under[empire.government]
        or (entry.needs != NONE and not colony.has[entry.needs])
        or not entry.climates >> colony.felt_climate & 1
        or is_done(tables, colony, item)
    ):
        return False
    if entry.does == Does.SHIP or entry.does == Does.COLONY_SHIP:
        flies = empire.effects.total[t.RANGE] > 0 and empire.effects.total[t.SPEED] > 0
        if tables.switches.ships_need_fuel_and_drive and not flies:
            return False
        return colony.effects.total[t.ORBITAL_BASE] != 0 or not entry.needs_base
    if entry.does == Does.TERRAFORM:
        return tables.climates[colony.felt_climate].terraforms_to[0] != NONE
    if entry.does == Does.COLONY_BASE:
        return empire.free_planets[colony.system] > 0
    return not (entry.capitol and empire.has_capitol)


def cost_of(tables: Tables, empire: Empire, colony: Colony, item: int) -> int:
    entry = tables.items[item]
    cost, paid = entry.cost_under[empire.government], 0
    for n in range(0 if entry.refunds else entry.lower_count):
        paid = max(paid, colony.has[entry.lower[n]] * tables.items[entry.lower[n]].cost)
    return cost * (1 + colony.terraformed) if entry.does == Does.TERRAFORM else max(0, cost - paid)


def builds(tables: Tables, colony: Colony) -> bool:
    return colony.item != tables.housing and colony.item != tables.trade_goods


def build(tables: Tables, empire: Empire, colony: Colony) -> None:
    """Store the turn's production, and finish at most one item."""
    if not builds(tables, colony):
        full = colony.item == tables.housing and colony.colonists >= colony.capacity
        if full and colony.pinned:
            colony.done |= 1 << colony.current
        return
    most = tables.constants.most_stored_pp
    colony.progress = formulas.stored_pp(colony.progress, colony.sheet.net_pp, colony.cost, most)
    if colony.progress < colony.cost or (tables.items[colony.item].capitol and empire.has_capitol):
        return
    colony.progress -= colony.cost
    _complete(tables, empire, colony)
    step = colony.agenda.steps[colony.current]
    if colony.storing:
        empire.fouls += 1
    elif not step.repeats:
        colony.done |= 1 << colony.current
    if step.due:
        colony.paid_pp += colony.cost
        empire.fouls += 0 if step.repeats else max(0, empire.turn - step.due)


def _complete(tables: Tables, empire: Empire, colony: Colony) -> None:
    entry = tables.items[colony.item]
    if entry.does == Does.BUILDING:
        colony.has[colony.item] = colony.stale = True
        for n in range(entry.lower_count):
            empire.treasury += colony.has[entry.lower[n]] * entry.refunds * tables.items[entry.lower[n]].cost
            colony.has[entry.lower[n]] = False
        if entry.capitol:
            empire.has_capitol = empire.stale = True
    elif entry.does == Does.TERRAFORM:
        colony.climate = tables.climates[colony.felt_climate].terraforms_to[colony.terraforming_way]
        colony.terraformed += 1
        colony.stale = True
    elif entry.does == Does.GAIA:
        colony.climate, colony.stale = tables.gaia, True
    elif entry.does == Does.ANDROID:
        if colony.kin[tables.android].count >= colony.kin[tables.android].capacity:
            colony.progress += colony.cost
        else:  # Where there is no room for all, the engine would have someone die of it.
            empire.fouls += not people.has_room(tables, colony, tables.android, 1)
            people.add(colony, tables.android, FREE, entry.job, 1)
    elif entry.does == Does.FREIGHTERS:
        empire.freighters += tables.constants.freighters_per_fleet
        empire.treasury += tables.constants.freighter_fleet_bonus
    elif entry.does == Does.SPY:
        empire.spies += 1
    else:
        count_ship(tables, empire, colony.item, 1)
        if entry.does != Does.SHIP:
            park(empire, colony.item, colony.system)


def count_ship(tables: Tables, empire: Empire, item: int, number: int) -> None:
    entry = tables.items[item]
    empire.command_used += number * entry.command_points
    empire.other_research += number * entry.research
    empire.ships_cost += number * entry.cost


def park(empire: Empire, item: int, system: int) -> None:
    if empire.settler_count == SETTLERS:
        empire.fouls += 1
        return
    settler = empire.settlers[empire.settler_count]
    settler.item, settler.system, settler.arrives = item, system, 0
    empire.settler_count += 1


def unpark(empire: Empire, place: int) -> None:
    empire.settler_count -= 1
    settler, last = empire.settlers[place], empire.settlers[empire.settler_count]
    settler.item, settler.system, settler.arrives = last.item, last.system, last.arrives


def found(tables: Tables, empire: Empire, sites: list[Colony], site: int) -> None:
    colony, owner = sites[site], tables.owner.race
    colony.lands = 0
    if empire.blockaded_until[colony.system] >= empire.turn:
        colony.free = True
        empire.free_planets[colony.system] += 1
        park(empire, colony.settler, colony.system)
        return
    count_ship(tables, empire, colony.settler, -1)
    if empire.colony_count:
        sites[empire.colonies[empire.colony_count - 1]].last = False
    empire.colonies[empire.colony_count] = empire.farms[empire.colony_count] = site
    empire.colony_count += 1
    colony.held = colony.last = True
    refresh_colony(tables, empire, colony)
    farms = colony.farmable and tables.races[owner].food_halves == 2 and not tables.switches.first_colonist_works
    people.add(colony, owner, FREE, FARMER if farms else WORKER, 1)
    if colony.natives:
        people.add(colony, tables.native, FREE, FARMER, colony.natives)


def scrap_idle_bases(tables: Tables, empire: Empire) -> None:
    for place in range(empire.settler_count - 1, -1, -1):
        base = empire.settlers[place]
        if tables.items[base.item].does == Does.COLONY_BASE:
            waiting = 0
            for n in range(empire.settler_count):
                other = empire.settlers[n]
                waiting += other.system == base.system and tables.items[other.item].does == Does.COLONY_BASE
            if waiting > empire.free_planets[base.system]:
                empire.treasury += tables.items[base.item].cost // 2
                count_ship(tables, empire, base.item, -1)
                unpark(empire, place)
