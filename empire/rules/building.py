"""The build queue: what can be built, what it costs, and the price of buying it."""

from collections.abc import Container, Iterable

from empire.model.names import words
from empire.model.ruleset import REPEAT, TRADE_GOODS, Building, Project, Ruleset, Ship
from empire.model.state import Colony, State
from empire.rules import formulas
from empire.rules.conditions import ColonyConditions
from empire.rules.dice import roll
from empire.rules.rounding import round_up
from empire.rules.sheet import ColonySheet

MIDDLE_ORBIT = 3


def is_done(rules: Ruleset, colony: Colony, name: str) -> bool:
    """Whether a colony has no more use for an item: it or a better one stands, or terraforming is complete."""
    item = rules.items[name]
    if isinstance(item, Building):
        return name in colony.buildings or not rules.replaced_by[name].isdisjoint(colony.buildings)
    if isinstance(item, Project) and item.does == "terraform":
        climate = rules.climates[colony.climate]
        return not climate.terraforms_to and not climate.shielded_as
    return False


def queue_of(items: Iterable[str], done: Container[str]) -> tuple[str, ...]:
    """The items that are not done. A `repeat` goes with the one before it."""
    queue, wanted = [], False
    for name in items:
        wanted = wanted if name == REPEAT else name not in done
        if wanted:
            queue.append(name)
    return tuple(queue)


def can_build(state: State, colony: Colony, conditions: ColonyConditions, name: str) -> bool:
    rules = state.rules
    item = rules.items[name]
    if (
        not item.buildable
        or (item.tech and item.tech not in state.techs)
        or (item.needs and item.needs not in colony.buildings)
        or (item.climates and conditions.climate not in item.climates)
        or state.government in item.not_under
        or is_done(rules, colony, name)
    ):
        return False
    if isinstance(item, Building):
        return not (conditions.empire.has_capitol and item.effects.get("capitol"))
    if isinstance(item, Ship):
        arsenal = conditions.empire.arsenal
        needs_engines = rules.switches.ships_need_fuel_and_drive and item.command_points
        flies = not needs_engines or (arsenal["range"] and arsenal["speed"])
        return bool(flies and (conditions.total["orbital_base"] or not item.needs_base))
    if isinstance(item, Project) and item.does == "terraform":
        return bool(rules.climates[conditions.climate].terraforms_to)
    if isinstance(item, Project) and item.does == "colony_base":
        return bool(state.free_planets_in(colony.planet.system))
    return not (isinstance(item, Project) and item.does == "repeat")


def current_item(state: State, colony: Colony, conditions: ColonyConditions) -> str:
    """The first item in the queue that can be built. The others wait, and with none the colony makes trade goods."""
    for name in colony.queue:
        if can_build(state, colony, conditions, name):
            return name
    return TRADE_GOODS


def cost(state: State, colony: Colony, name: str) -> int:
    """In production points, for this colony."""
    rules = state.rules
    item = rules.items[name]
    if isinstance(item, Building):
        if item.replaces and not item.refunds:
            paid = [rules.buildings[lower].cost for lower in item.replaces if lower in colony.buildings]
            return max(0, item.cost - max(paid, default=0))
    elif isinstance(item, Ship):
        if not item.fixed_cost:
            share = rules.governments[state.government].ship_share
            return round_up(item.cost * share.numerator, share.denominator)
    elif isinstance(item, Project) and item.does == "terraform":
        return item.cost * (1 + colony.terraformed)
    return item.cost


def price(rules: Ruleset, cost: int, done: int) -> int:
    """The BC that finish an item."""
    return formulas.price(cost, done, rules.switches.buying_rounds_breakpoints)


def why_not_for_sale(sheet: ColonySheet) -> str | None:
    """Why no money can finish what a colony is building, or None if enough will."""
    conditions = sheet.conditions
    if conditions.frozen:
        return f"{conditions.planet.name} is frozen in a time anomaly"
    if not sheet.builds:
        return f"{words(sheet.item)} cannot be bought"
    if conditions.blockaded and conditions.empire.rules.switches.blockade_stops_buying:
        return f"{conditions.planet.name} is blockaded, and can buy nothing until that ends"
    return None


def turns_to_finish(cost: int, done: int, net_pp: int) -> int | None:
    """At today's rate; None if never."""
    if done >= cost:
        return 1
    return round_up(cost - done, net_pp) if net_pp else None


def scrap_value(building: Building) -> int:
    return building.cost // 2


def terraformed_climate(state: State, colony: Colony, climate: str) -> str:
    """The next step. Where there are two, the orbit decides, and in the middle orbit the dice do."""
    options = state.rules.climates[climate].terraforms_to
    if colony.planet.orbit == MIDDLE_ORBIT:
        return options[roll(len(options), state.seed, state.turn, "terraforming", colony.name)]
    return options[0] if colony.planet.orbit < MIDDLE_ORBIT else options[-1]
