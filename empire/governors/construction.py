"""What each colony builds: whatever returns most for its cost."""

from collections.abc import Hashable, Iterator, Sequence
from math import sqrt

from empire.governors.appraisal import Appraisal
from empire.governors.build_order import still_to_build
from empire.governors.catalog import Catalog, catalog, menu, purpose
from empire.governors.council import Brief, Council, Plan
from empire.governors.mandates import is_nursery
from empire.governors.prices import discounted
from empire.governors.prospects import prospects
from empire.governors.rota import likeness
from empire.governors.workforce import Workforce
from empire.model.effects import Effect
from empire.model.orders import Build, Order
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING, TRADE_GOODS, Building
from empire.model.state import Colony, State
from empire.rules import building
from empire.rules.sheet import ColonySheet

# An item's rate is the share of its cost that it returns each turn.
URGENT_RATE = 1.0
LEAST_SETTLER_RATE = 1 / 50
BEST_HOUSING_RATE = 1 / 10
SETTLER_WEIGHT = 5.3
"""A new colony founds more in its turn. This is for the second colony; it falls with the root of their number."""
YOUNG_OUTPUT = 40
"""A new colony will in time do as well as the old ones, so it ranks higher when each of those yields more than this."""
FEW, EAGER = 5, 3.0
"""Below this many colonies, one that has its factory puts settlers this many times higher."""
HOUSING_WEIGHT = 1.5
BOOTSTRAP = 1.5
"""A factory speeds up all that comes after it, so it ranks up to this much higher where little is produced."""
IN_A_GLUT = 0.1
"""Laboratories wait while research is banked faster than it can be spent, and for good while money is short."""
CLEARLY_BETTER = 1.25
"""A colony drops what it is building only for something with this many times the rate."""
SETTLERS = ("colony", "colony_base")


def plan_queues(council: Council, briefs: Sequence[Brief]) -> None:
    """Fill `council.plans`. What is paid for is finished first."""
    shared: dict[Hashable, Plan] = {}
    routine = catalog(council).routine
    for colony, policy in briefs:
        sheet = council.book.sheet(colony)
        if "queue" in colony.pins or (sheet.builds and colony.progress >= sheet.cost):
            continue
        if council.must_earn(colony):
            council.plans[colony.id] = Plan((TRADE_GOODS,), URGENT_RATE)
        elif (
            council.round == 1
            or policy.build_order
            or council.is_called(colony)
            or not routine.issuperset(colony.queue)
        ):
            council.plans[colony.id] = _plan(council, colony, policy)
        else:
            kind = id(policy), is_keen_to_house(sheet, policy), likeness(colony, sheet)
            council.plans[colony.id] = shared.get(kind) or shared.setdefault(kind, _plan(council, colony, policy))


def order_queues(council: Council) -> Iterator[Order]:
    for id_, plan in council.plans.items():
        colony = council.state.colonies[id_]
        if plan.queue != colony.queue:
            yield Build(colony.name, list(plan.queue))


def is_stalled(state: State, sheet: ColonySheet) -> bool:
    """All its people are in the fields, so an errand is better left to another colony."""
    return not sheet.net_pp and sheet.jobs[0] == sheet.colonists and len(state.colonies) > 1


def is_keen_to_house(sheet: ColonySheet, policy: Policy) -> bool:
    return 100 * sheet.colonists < policy.house_below * sheet.capacity


def settler_rate(council: Council, colony: Colony, name: str) -> float:
    """By the best planet that it could settle; 0 if there is none."""
    state = council.state
    survey = prospects(council, council.empire_policy or Policy())
    if name in state.rules.ships:
        worth = survey.system(survey.destinations[0]) if survey.destinations else 0
    else:
        worth = max(map(survey.planet, state.free_planets_in(colony.planet.system)), default=0)
    rate = SETTLER_WEIGHT / sqrt(len(state.colonies)) * survey.rate(worth, building.cost(state, colony, name))
    if len(state.colonies) < FEW and council.book.sheet(colony).conditions.total["industry"]:
        rate *= EAGER
    output = (council.opening.industry + council.opening.research) / len(state.colonies)
    return max(LEAST_SETTLER_RATE, rate) * max(1, output / YOUNG_OUTPUT) if worth else 0


def _plan(council: Council, colony: Colony, policy: Policy) -> Plan:
    state, sheet = council.state, council.book.sheet(colony)
    known, appraisal = catalog(council), Appraisal(council, colony, policy)
    rates = _improvements(council, known, appraisal)
    asked = council.errands.get(colony.id, ())
    errands = [name for name in colony.queue if name not in known.routine and _is_errand(council, colony, policy, name)]
    errands += asked
    for name in errands:
        rates[name] = _errand_rate(council, colony, name)
    if council.round == 1:
        rates = _by_pace(state, colony, Workforce(sheet).most_pp(), rates)
    can_house = _can_house(council, colony, sheet, policy)
    if can_house:
        rates[HOUSING] = BEST_HOUSING_RATE if is_nursery(policy) else _housing_rate(council, appraisal, policy)

    ranked = sorted(rates, key=rates.__getitem__, reverse=True)
    alarm = council.alarms.get(colony.id)
    if alarm or policy.build_order:
        urgent = [name for name in errands if rates[name] == URGENT_RATE and name not in policy.build_order]
        listed = still_to_build(state, colony, sheet, policy, errands, can_house=can_house)
        if first := [*(alarm.items if alarm else ()), *urgent, *listed]:
            return Plan(_line_up(known, ranked, errands, first), URGENT_RATE)
    if sheet.item in rates and CLEARLY_BETTER * rates[sheet.item] >= rates[ranked[0]]:
        still_good = not asked and all(name in rates for name in colony.queue)
        if still_good and (HOUSING in colony.queue or not can_house):
            return Plan(colony.queue, rates[sheet.item])
        ranked.sort(key=lambda name: name != sheet.item)
    return Plan(_line_up(known, ranked, errands), rates[ranked[0]] if ranked else 0)


def _by_pace(state: State, colony: Colony, pace: int, rates: dict[str, float]) -> dict[str, float]:
    """The rates, allowing for how long the colony would take. A large empire has the money to buy time."""

    def paced(name: str, rate: float) -> float:
        item = state.rules.items[name]
        if isinstance(item, Building) and (made := item.effects.get("industry", 0)) > 0:
            rate *= 1 + BOOTSTRAP * made / (made + pace)
        return discounted(rate, building.cost(state, colony, name) - colony.progress, pace)

    return {name: rate if rate == URGENT_RATE else paced(name, rate) for name, rate in rates.items()}


def _line_up(
    known: Catalog, ranked: Sequence[str], errands: Sequence[str], first: Sequence[str] = ()
) -> tuple[str, ...]:
    queue: list[str] = []
    covered: set[Effect] = set()
    for place, name in enumerate((*first, *ranked)):
        if name in (HOUSING, TRADE_GOODS):
            # These go on and on, and the empire's errands cannot wait for that.
            return (*queue, *(errand for errand in errands if errand not in queue), name)
        kinds = known.overlaps.get(name, ())
        if place < len(first):
            queue.append(name)
        elif name not in queue and covered.isdisjoint(kinds):
            queue += [name] * (errands.count(name) or 1)
        else:
            continue
        covered.update(kinds)
    return tuple(queue)


def _improvements(council: Council, known: Catalog, appraisal: Appraisal) -> dict[str, float]:
    """The rate of each improvement that repays its cost in time."""
    state, colony, conditions = appraisal.state, appraisal.colony, appraisal.conditions
    later = known.laboratories if council.research_glut else ()
    unwanted = () if council.recovered else later
    return {
        name: deal[0] / max(1, deal[1]) * (IN_A_GLUT if name in later else 1)
        for name, item in menu(council).items()
        if name not in colony.buildings
        and name not in colony.pins
        and name not in unwanted
        and (deal := appraisal.improvement(name, item))
        and building.can_build(state, colony, conditions, name)
    }


def _is_errand(council: Council, colony: Colony, policy: Policy, name: str) -> bool:
    """Something queued for the empire's sake, such as freighters or a ship, that is still of use."""
    state = council.state
    match purpose(state.rules.items[name]):
        case "building" if name not in state.rules.capitols:
            return False
        case "colony" | "colony_base" if not settler_rate(council, colony, name):
            return False
        case "trade_goods" | "terraform" | "gaia":
            return False
        case "warship":  # A defense or a build order asks for those that it wants in every turn.
            return False
        case "transport" | "spy" | "android" if name in policy.build_order:
            return False
    sheet = council.book.sheet(colony)
    if is_stalled(state, sheet) and colony.progress < building.cost(state, colony, name):
        return False
    return building.can_build(state, colony, sheet.conditions, name)


def _errand_rate(council: Council, colony: Colony, name: str) -> float:
    settles = purpose(council.state.rules.items[name]) in SETTLERS
    return settler_rate(council, colony, name) if settles else URGENT_RATE


def _can_house(council: Council, colony: Colony, sheet: ColonySheet, policy: Policy) -> bool:
    """Not where the newborn would go hungry, or take the place of someone on the way."""
    inbound = council.inbound.get(colony.id, 0)
    if sheet.capacity - sheet.colonists <= (inbound + 2 if inbound else 0):
        return False
    growing = [race for race, gain in sheet.gains.items() if gain.basic]
    return any(council.can_feed_more(colony, sheet.conditions.profile(race), policy) for race in growing)


def _housing_rate(council: Council, appraisal: Appraisal, policy: Policy) -> float:
    """In a large empire a colony is seldom reviewed, so housing comes last unless it is keen to house."""
    if council.round > 1 and not is_keen_to_house(appraisal.sheet, policy):
        return 0
    percent = appraisal.state.rules.constants.housing_percent_per_pp / appraisal.sheet.colonists
    colonists_per_pp = appraisal.basic_growth * percent / 100 / 1000
    return min(BEST_HOUSING_RATE, HOUSING_WEIGHT * colonists_per_pp * appraisal.colonist)
