"""Phases 2 and 3, for a colony: production goes into store, and at most one item is finished."""

from typing import TypeVar

from empire.engine import population
from empire.engine.game import Game
from empire.model.names import title, words
from empire.model.ruleset import ANDROID, HOUSING, Building, Project, Ship
from empire.model.state import Colony, Settler
from empire.rules import building, people

T = TypeVar("T")


def store_production(game: Game, colony: Colony) -> None:
    sheet = game.banked.sheets[colony.id]
    if sheet.builds:
        limit = max(game.state.rules.constants.most_stored_pp, sheet.cost, colony.progress)
        colony.progress = min(limit, colony.progress + sheet.net_pp)


def build(game: Game, colony: Colony) -> None:
    banked = game.banked.sheets[colony.id]
    if banked.builds and colony.progress >= banked.cost:
        # Another colony may just have built what only one can have.
        sheet = game.economy.sheet(colony)
        if sheet.builds and colony.progress >= sheet.cost:
            colony.progress -= sheet.cost
            _complete(game, colony, sheet.item, sheet.cost)
            _dequeue(game, colony, sheet.item)
    elif banked.item == HOUSING:
        sheet = game.economy.sheet(colony)
        if sheet.colonists >= sheet.capacity:
            _dequeue(game, colony, HOUSING)
            game.log("housing_ended", colony.id, f"{colony.name} is full, and its housing has ended.")


def _dequeue(game: Game, colony: Colony, name: str) -> None:
    """Take a finished item from the queue, with whatever it has made pointless."""
    rules = game.state.rules
    colony.queue = tuple([item for item in without(colony.queue, name) if not building.is_done(rules, colony, item)])
    if not colony.queue:
        colony.pins -= {"queue"}
    game.economy.colony_changed(colony)


def _complete(game: Game, colony: Colony, name: str, cost: int) -> None:
    state = game.state
    match state.rules.items[name]:
        case Building() as item:
            return _erect(game, colony, name, item)
        case Project(does="terraform" | "gaia") as item:
            return _terraform(game, colony, item)
        case Project(does="android") as item:
            return _assemble_android(game, colony, name, item, cost)
        case Project(does="colony_base") | Ship(role="colony"):
            state.settlers += (Settler(name, colony.planet.system),)
        case Project(does="freighters"):
            state.freighters += state.rules.constants.freighters_per_fleet
        case Project(does="spy"):
            state.spies += 1
        case Ship():
            colony.ships += (name,)
    article = "an" if name[0] in "aeiou" else "a"
    return game.log("item_completed", colony.id, f"{colony.name} finished {article} {words(name)}.", item=name)


def _erect(game: Game, colony: Colony, name: str, item: Building) -> None:
    colony.buildings |= {name}
    game.log("building_completed", colony.id, f"{colony.name} built its {words(name)}.", building=name)
    for lower in item.replaces:
        if lower in colony.buildings:
            colony.buildings -= {lower}
            refund = game.state.rules.buildings[lower].cost if item.refunds else 0
            game.earn(refund)
            message = f"{title(name)} replaced the {words(lower)} on {colony.name}"
            message += f", for a refund of {refund} BC." if refund else "."
            game.log("building_replaced", colony.id, message, building=lower, bc=refund)
    if item.effects.get("capitol"):
        game.economy.realm_changed()


def _terraform(game: Game, colony: Colony, item: Project) -> None:
    before = game.economy.setting(colony).climate
    if item.does == "gaia":
        colony.climate = "gaia"
    else:
        colony.climate = building.terraformed_climate(game.state, colony, before)
        colony.terraformed += 1
    message = f"{colony.name} was terraformed from {before} to {colony.climate}."
    game.log("planet_terraformed", colony.id, message, before=before, after=colony.climate)


def _assemble_android(game: Game, colony: Colony, name: str, item: Project, cost: int) -> None:
    sheet = game.economy.sheet(colony)
    if sheet.races.get(ANDROID, 0) >= sheet.setting.capacity(ANDROID):
        colony.progress += cost
        game.log("item_abandoned", colony.id, f"{colony.name} has no room for another android.", item=name)
        return
    crowded = not people.has_room(sheet, ANDROID)
    colony.add(ANDROID, item.job)
    game.economy.colony_changed(colony)
    game.log("android_built", colony.id, f"{colony.name} built an android {item.job}.", race=ANDROID, job=item.job)
    if crowded:
        population.kill(game, colony, "overcrowding", spare_androids=True)


def demolish(game: Game, colony: Colony, name: str) -> None:
    """Take a building away, with all that follows from its loss."""
    capacity = game.economy.sheet(colony).capacity
    colony.buildings -= {name}
    game.economy.colony_changed(colony)
    if game.state.rules.buildings[name].effects.get("capitol"):
        game.economy.realm_changed()
    if game.economy.sheet(colony).capacity < capacity:
        population.cull(game, colony)


def without(items: tuple[T, ...], item: T) -> tuple[T, ...]:
    """The same, less the first `item`."""
    index = items.index(item)
    return items[:index] + items[index + 1 :]
