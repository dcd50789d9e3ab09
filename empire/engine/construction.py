"""Phases 2 and 3, for a colony: production goes into store, and at most one item is finished."""

from typing import TypeVar

from empire.engine import population
from empire.engine.turn import CurrentTurn, Refused
from empire.model.names import one, title, words
from empire.model.ruleset import ANDROID, HOUSING, REPEAT, Building, Project, Ship
from empire.model.state import Colony, Settler
from empire.rules import building, formulas, people

T = TypeVar("T")


def buy(turn: CurrentTurn, colony: Colony, item: str | None = None, keep: int | None = None) -> None:
    """Pay for the rest of what a colony is building, which must be `item` if that is given."""
    state, sheet = turn.state, turn.book.sheet(colony)
    if item not in (None, sheet.item):
        raise Refused(f"{colony.name} is building {words(sheet.item)}, and not {words(str(item))}")
    if why := building.why_not_for_sale(sheet):
        raise Refused(why)
    price = building.price(state.rules, sheet.cost, colony.progress)
    if price > state.treasury:
        raise Refused(f"the {words(sheet.item)} costs {price} BC, and the treasury holds {state.treasury}")
    if keep is not None and state.treasury - price + min(0, turn.book.accounts().ledger.income) < keep:
        raise Refused(f"the {words(sheet.item)} costs {price} BC, which would not leave {keep} after this turn's bills")
    state.treasury -= price
    turn.record.bought += price
    paid, stored = turn.purchases.get(colony.id, (0, colony.progress))
    turn.purchases[colony.id] = paid + price, stored
    colony.progress = max(colony.progress, sheet.cost)
    message = f"{colony.name} bought the {words(sheet.item)} for {price} BC."
    turn.log("item_bought", colony.id, message, item=sheet.item, bc=-price)


def store_production(turn: CurrentTurn, colony: Colony) -> None:
    sheet = turn.banked.sheets[colony.id]
    if sheet.builds:
        most = turn.state.rules.constants.most_stored_pp
        colony.progress = formulas.stored_pp(colony.progress, sheet.net_pp, sheet.cost, most)


def build(turn: CurrentTurn, colony: Colony) -> None:
    banked = turn.banked.sheets[colony.id]
    if banked.builds and colony.progress >= banked.cost:
        # Another colony may just have built what only one can have.
        sheet = turn.book.sheet(colony)
        if sheet.builds and colony.progress >= sheet.cost:
            colony.progress -= sheet.cost
            _complete(turn, colony, sheet.item, sheet.cost)
            _dequeue(turn, colony, sheet.item)
    elif banked.item == HOUSING:
        sheet = turn.book.sheet(colony)
        if sheet.colonists >= sheet.capacity:
            _dequeue(turn, colony, HOUSING)
            turn.log("housing_ended", colony.id, f"{colony.name} is full, and its housing has ended.")


def _dequeue(turn: CurrentTurn, colony: Colony, name: str) -> None:
    """Take a finished item from the queue, unless it is to be repeated, with whatever it has made pointless."""
    rules, queue = turn.state.rules, colony.queue
    after = queue.index(name) + 1
    if queue[after : after + 1] != (REPEAT,):
        queue = without(queue, name)
    elif name == HOUSING:
        queue = queue[: after - 1] + queue[after + 1 :]
    colony.queue = building.queue_of(queue, [item for item in queue if building.is_done(rules, colony, item)])
    if not colony.queue:
        colony.pins -= {"queue"}
    turn.book.colony_changed(colony)


def _complete(turn: CurrentTurn, colony: Colony, name: str, cost: int) -> None:
    state = turn.state
    match state.rules.items[name]:
        case Building() as item:
            return _erect(turn, colony, name, item)
        case Project(does="terraform" | "gaia") as item:
            return _terraform(turn, colony, item)
        case Project(does="android") as item:
            return _assemble_android(turn, colony, name, item, cost)
        case Project(does="colony_base") | Ship(role="colony"):
            state.settlers += (Settler(name, colony.planet.system),)
        case Project(does="freighters"):
            state.freighters += state.rules.constants.freighters_per_fleet
            if bonus := state.rules.constants.freighter_fleet_bonus:
                turn.earn(bonus)
                message = f"{colony.name} finished a {words(name)}, which brought in {bonus} BC."
                return turn.log("item_completed", colony.id, message, item=name, bc=bonus)
        case Project(does="spy"):
            state.spies += 1
        case Ship():
            colony.ships += (name,)
    return turn.log("item_completed", colony.id, f"{colony.name} finished {one(name).lower()}.", item=name)


def _erect(turn: CurrentTurn, colony: Colony, name: str, item: Building) -> None:
    colony.buildings |= {name}
    turn.log("building_completed", colony.id, f"{colony.name} built its {words(name)}.", building=name)
    for lower in item.replaces:
        if lower in colony.buildings:
            colony.buildings -= {lower}
            refund = turn.state.rules.buildings[lower].cost if item.refunds else 0
            turn.earn(refund)
            message = f"{title(name)} replaced the {words(lower)} on {colony.name}"
            message += f", for a refund of {refund} BC." if refund else "."
            turn.log("building_replaced", colony.id, message, building=lower, bc=refund)
    if item.effects.get("capitol"):
        turn.book.conditions_changed()


def _terraform(turn: CurrentTurn, colony: Colony, item: Project) -> None:
    before = turn.book.conditions(colony).climate
    if item.does == "gaia":
        colony.climate = "gaia"
    else:
        colony.climate = building.terraformed_climate(turn.state, colony, before)
        colony.terraformed += 1
    message = f"{colony.name} was terraformed from {before} to {colony.climate}."
    turn.log("planet_terraformed", colony.id, message, before=before, after=colony.climate)


def _assemble_android(turn: CurrentTurn, colony: Colony, name: str, item: Project, cost: int) -> None:
    sheet = turn.book.sheet(colony)
    if sheet.races.get(ANDROID, 0) >= sheet.conditions.capacity(ANDROID):
        colony.progress += cost
        turn.log("item_abandoned", colony.id, f"{colony.name} has no room for another android.", item=name)
        return
    crowded = not people.has_room(sheet, ANDROID)
    colony.add(ANDROID, item.job)
    turn.book.colony_changed(colony)
    turn.log("android_built", colony.id, f"{colony.name} built an android {item.job}.", race=ANDROID, job=item.job)
    if crowded:
        population.kill(turn, colony, "overcrowding", spare_androids=True)


def demolish(turn: CurrentTurn, colony: Colony, name: str) -> None:
    """Take a building away, with all that follows from its loss."""
    capacity = turn.book.sheet(colony).capacity
    colony.buildings -= {name}
    turn.book.colony_changed(colony)
    if turn.state.rules.buildings[name].effects.get("capitol"):
        turn.book.conditions_changed()
    if turn.book.sheet(colony).capacity < capacity:
        population.cull(turn, colony)


def without(items: tuple[T, ...], item: T) -> tuple[T, ...]:
    """The same, less the first `item`."""
    index = items.index(item)
    return items[:index] + items[index + 1 :]
