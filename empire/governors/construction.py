"""What each colony builds: whatever returns most for its cost, and then housing."""

from collections.abc import Iterator, Sequence

from empire.governors.appraisal import ONE_IS_ENOUGH, POLLUTION, Appraisal
from empire.governors.council import Brief, Council
from empire.governors.mandates import is_nursery
from empire.model.effects import Effect
from empire.model.orders import Build, Order
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING, TRADE_GOODS, Building, Item, Project, Ship
from empire.model.state import Colony, State
from empire.rules import building
from empire.rules.sheet import ColonySheet

# An item's rate is the share of its cost that it returns each turn.
URGENT_RATE = 1.0
SETTLER_RATE = 1 / 20
BEST_HOUSING_RATE = 1 / 15
NEW_COLONY = 8
"""A new colony is worth this many colonists."""
CLEARLY_BETTER = 1.5
"""A colony drops what it is building only for something with this many times the rate."""
OVERLAPPING: frozenset[Effect] = ONE_IS_ENOUGH | POLLUTION
"""One building of these kinds changes the worth of the next, so a queue holds only one of each."""


def plan_queues(council: Council, briefs: Sequence[Brief]) -> Iterator[Order]:
    menu = _menu(council.state) if briefs else {}
    for colony, policy in briefs:
        sheet = council.book.sheet(colony)
        if "queue" in colony.pins or (sheet.builds and colony.progress >= sheet.cost):
            continue
        queue = (TRADE_GOODS,) if council.must_earn(colony) else _queue(council, colony, policy, menu)
        if queue != colony.queue:
            yield Build(colony.name, list(queue))


def is_settler(item: Item) -> bool:
    return item.role == "colony" if isinstance(item, Ship) else isinstance(item, Project) and item.does == "colony_base"


def is_stalled(state: State, sheet: ColonySheet) -> bool:
    """All its people are in the fields, so an errand is better left to another colony."""
    return not sheet.net_pp and sheet.jobs[0] == sheet.colonists and len(state.colonies) > 1


def is_keen_to_house(sheet: ColonySheet, policy: Policy) -> bool:
    return 100 * sheet.colonists < policy.house_below * sheet.capacity


def _menu(state: State) -> dict[str, Item]:
    """The improvements that the empire knows how to make."""
    return {
        name: item
        for name, item in state.rules.items.items()
        if (not item.tech or item.tech in state.techs) and _is_improvement(item)
    }


def _is_improvement(item: Item) -> bool:
    if isinstance(item, Building):
        return not item.effects.get("capitol")
    return isinstance(item, Project) and item.does in ("terraform", "gaia")


def _queue(council: Council, colony: Colony, policy: Policy, menu: dict[str, Item]) -> tuple[str, ...]:
    state, sheet = council.state, council.book.sheet(colony)
    appraisal = Appraisal(council, colony, policy, needs_research=not council.research_glut)
    rates = _improvements(appraisal, policy, menu)
    asked = council.errands.get(colony.id, ())
    errands = [*(name for name in colony.queue if _is_errand(state, colony, sheet, name)), *asked]
    for name in errands:
        rates[name] = _errand_rate(appraisal, name)
    if _can_house(council, colony, sheet, policy):
        rates[HOUSING] = _housing_rate(appraisal) if is_keen_to_house(sheet, policy) else 0
        if is_nursery(policy):
            rates[HOUSING] = BEST_HOUSING_RATE

    ranked = sorted(rates, key=rates.__getitem__, reverse=True)
    if ranked and sheet.item in rates and CLEARLY_BETTER * rates[sheet.item] >= rates[ranked[0]]:
        still_good = not asked and all(name in rates for name in colony.queue)
        if still_good and (HOUSING in colony.queue or HOUSING not in rates):
            return colony.queue
        ranked.sort(key=lambda name: name != sheet.item)
    return _line_up(state, ranked, errands)


def _line_up(state: State, ranked: Sequence[str], errands: Sequence[str]) -> tuple[str, ...]:
    queue: list[str] = []
    covered: set[Effect] = set()
    for name in ranked:
        if name == HOUSING:
            # Housing lasts until the colony is full, and the empire's errands cannot wait for that.
            return (*queue, *(errand for errand in errands if errand not in queue), HOUSING)
        item = state.rules.items[name]
        kinds = OVERLAPPING.intersection(item.effects) if isinstance(item, Building) else frozenset()
        if covered.isdisjoint(kinds):
            covered |= kinds | POLLUTION if kinds & POLLUTION else kinds
            queue += [name] * max(1, errands.count(name))
    return tuple(queue)


def _improvements(appraisal: Appraisal, policy: Policy, menu: dict[str, Item]) -> dict[str, float]:
    """The rate of each improvement that repays its cost in time."""
    state, colony, conditions = appraisal.state, appraisal.colony, appraisal.conditions
    rates = {}
    for name, item in menu.items():
        if name in colony.buildings or name in colony.pins:
            continue
        cost = item.cost
        if isinstance(item, Building):
            worth = appraisal.building(name, item)
            if item.replaces:
                cost = building.cost(state, colony, name)
        elif not building.can_build(state, colony, conditions, name):
            continue
        elif isinstance(item, Project) and item.does == "terraform":
            worth, cost = appraisal.terraforming(conditions.climate, cost)
        else:
            worth = appraisal.climate("gaia")
        if worth > 0 and worth * policy.payback >= cost and building.can_build(state, colony, conditions, name):
            rates[name] = worth / max(1, cost)
    return rates


def _is_errand(state: State, colony: Colony, sheet: ColonySheet, name: str) -> bool:
    """Something queued for the empire's sake, such as freighters or a ship, that is still of use."""
    item = state.rules.items[name]
    if name in (HOUSING, TRADE_GOODS) or _is_improvement(item) or (is_settler(item) and not state.free_planets):
        return False
    if is_stalled(state, sheet) and colony.progress < building.cost(state, colony, name):
        return False
    return building.can_build(state, colony, sheet.conditions, name)


def _can_house(council: Council, colony: Colony, sheet: ColonySheet, policy: Policy) -> bool:
    """Not where the newborn would go hungry, or take the place of someone on the way."""
    inbound = council.inbound.get(colony.id, 0)
    if inbound and sheet.capacity - sheet.colonists <= inbound + 2:
        return False
    growing = [race for race, gain in sheet.gains.items() if gain.basic]
    return any(council.can_feed_more(colony, sheet.conditions.profile(race), policy) for race in growing)


def _errand_rate(appraisal: Appraisal, name: str) -> float:
    if not is_settler(appraisal.state.rules.items[name]):
        return URGENT_RATE
    cost = max(1, building.cost(appraisal.state, appraisal.colony, name))
    return max(SETTLER_RATE, NEW_COLONY * appraisal.colonist / cost)


def _housing_rate(appraisal: Appraisal) -> float:
    percent = appraisal.state.rules.constants.housing_percent_per_pp / appraisal.sheet.colonists
    colonists_per_pp = appraisal.basic_growth * percent / 100 / 1000
    return min(BEST_HOUSING_RATE, colonists_per_pp * appraisal.colonist)
