"""Following a plan: which step is in force on a colony, and what it scraps and buys."""

from empire.rules import formulas
from empire.search.playout import building, people
from empire.search.playout.accounts import work_out
from empire.search.playout.conditions import refresh_colony
from empire.search.playout.layout import NONE
from empire.search.playout.records import (
    ALL_BUT_ONE,
    ANY,
    FARM_AS_NEEDED,
    LEAVE,
    OVERLAY,
    STOCKPILE,
    Colony,
    Empire,
    Step,
)
from empire.search.playout.tables import Does, Tables


def take_step(tables: Tables, empire: Empire, colony: Colony) -> None:
    """The first step that can be taken is. The others wait, as in a queue, and with none there are trade goods."""
    says = colony.says
    says.workers = says.farm = says.buy = says.keep = ANY
    colony.scrapped, colony.bought, colony.storing = NONE, False, False
    item, awaited_pp = tables.trade_goods, 0
    for n in range(colony.agenda.count):
        step = colony.agenda.steps[n]
        if colony.done >> n & 1 or not step.first <= empire.turn <= step.last or (step.meanwhile and not awaited_pp):
            continue
        if step.item == OVERLAY:
            _heed(says, step)
            if step.scrap != NONE and colony.has[step.scrap] and colony.scrapped == NONE:
                _scrap(tables, empire, colony, step.scrap)
            continue
        if step.item == STOCKPILE:
            chosen = _stockpile(tables, empire, colony) if colony.progress < awaited_pp else NONE
        elif step.until and colony.colonists >= step.until:
            colony.done |= 1 << n
            continue
        elif building.can_build(tables, empire, colony, step.item):
            chosen = step.item if colony.pinned or _is_of_use(tables, colony, step.item) else NONE
            if step.item == tables.housing:  # A nursery that has filled up goes on once it has shipped some out.
                _heed_shipping(says, step)
        else:
            chosen, tech = NONE, tables.items[step.item].tech
            if tech != NONE and not empire.known[tech]:
                awaited_pp += tables.items[step.item].cost
        if chosen != NONE:
            item, colony.current, colony.storing = chosen, n, step.item == STOCKPILE
            _heed(says, step)
            break
    says.workers = LEAVE if says.workers == ANY else says.workers
    says.farm = FARM_AS_NEEDED if says.farm == ANY else says.farm
    says.keep = max(1, colony.colonists - 1) if says.keep == ALL_BUT_ONE else says.keep
    empire.fuss += item != colony.item
    colony.item, colony.cost = item, building.cost_of(tables, empire, colony, item)


def _heed(says: Step, step: Step) -> None:
    """Whoever speaks first has the say."""
    says.workers = step.workers if says.workers == ANY else says.workers
    says.farm = step.farm if says.farm == ANY else says.farm
    says.buy = step.buy if says.buy == ANY else says.buy
    _heed_shipping(says, step)


def _heed_shipping(says: Step, step: Step) -> None:
    if says.keep == ANY:
        says.keep, says.to, says.race = step.keep, step.to, step.race


def _is_of_use(tables: Tables, colony: Colony, item: int) -> bool:
    if item == tables.housing:
        return colony.colonists < colony.capacity
    return tables.items[item].does != Does.ANDROID or people.has_room(tables, colony, tables.android, 2)


def _stockpile(tables: Tables, empire: Empire, colony: Colony) -> int:
    """Something that is in no danger of being finished, and if possible what is in use."""
    work_out(tables, empire, colony)
    chosen = NONE
    for n in range(tables.stockpile_count):
        item = tables.stockpiles[n]
        roomy = tables.items[item].cost_under[empire.government] > colony.progress + 2 * colony.sheet.industry
        if roomy and (chosen == NONE or item == colony.item) and building.can_build(tables, empire, colony, item):
            chosen = item
    return chosen


def _scrap(tables: Tables, empire: Empire, colony: Colony, item: int) -> None:
    colony.has[item], colony.scrapped = False, item
    refresh_colony(tables, empire, colony)
    empire.treasury += tables.items[item].cost // 2
    empire.fuss += 1


def buy(tables: Tables, empire: Empire, colony: Colony) -> None:
    """Once enough of the item is done, if it would not be finished anyway, and the turn's bills can still be paid."""
    if (
        colony.storing
        or not building.builds(tables, colony)
        or 100 * colony.progress < colony.says.buy * colony.cost
        or colony.progress + colony.sheet.net_pp >= colony.cost
        or (colony.blockaded and tables.switches.blockade_stops_buying)
    ):
        return
    price = formulas.price(colony.cost, colony.progress, tables.switches.buying_rounds_breakpoints)
    if empire.treasury - price + min(0, empire.accounts.income) >= tables.reserve:
        empire.treasury -= price
        colony.progress, colony.bought = colony.cost, True
        empire.fuss += 1
