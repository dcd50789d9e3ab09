"""Phase 2, for the empire: income, and forced sales when it cannot pay."""

from dataclasses import replace

from empire.engine import construction, leaders, settlement
from empire.engine.game import Game
from empire.model.names import words
from empire.rules import building, sales
from empire.rules.screen import Screen


def settle_accounts(game: Game) -> Screen:
    """Pay the turn's income into the treasury, and return the figures that it came from."""
    state = game.state
    screen = game.opening if state.rules.switches.bank_before_growth else game.economy.screen()
    assets = sales.in_order_of_sale(game.economy)
    while state.treasury + screen.ledger.income < 0 and (asset := next(assets, None)):
        _give_up(game, asset)
        screen = _after_sale(game, screen, asset)
    state.treasury += screen.ledger.income
    if state.treasury < 0:
        debt = game.record.written_off = -state.treasury
        state.treasury = 0
        game.log("debt_written_off", None, f"With nothing left to sell, {debt} BC went unpaid.", bc=debt)
    return screen


def _after_sale(game: Game, screen: Screen, asset: sales.Asset) -> Screen:
    if not game.state.rules.switches.bank_before_growth:
        return game.economy.screen()
    # The turn's births still do not count, so the sheets keep the colonists that they had.
    sheets = {
        id_: game.economy.work_out(replace(game.state.colonies[id_], groups=screen.sheets[id_].groups))
        for id_ in (screen.sheets if asset.kind == "leader" else [asset.colony])
        if id_ is not None
    }
    return Screen(game.state, game.economy.realm, sheets, screen)


def _give_up(game: Game, asset: sales.Asset) -> None:
    state = game.state
    colony = None if asset.colony is None else state.colonies[asset.colony]
    name = {"leader": asset.name, "spy": "a spy"}.get(asset.kind, f"the {words(asset.name)}")
    name += f" at {colony.name}" if colony else ""
    bc = building.scrap_value(state.rules.buildings[asset.name]) if asset.kind == "building" else 0
    fate = f"sold {name} for {bc} BC" if asset.kind == "building" else f"gave up {name}"
    message = f"The treasury was empty, so we {fate}."
    game.log("forced_sale", asset.colony, message, asset=asset.kind, item=asset.name, bc=bc)
    game.earn(bc)
    game.economy.empire_changed()
    if colony and asset.kind == "building":
        construction.demolish(game, colony, asset.name)
    elif colony:
        colony.ships = construction.without(colony.ships, asset.name)
        game.economy.colony_changed(colony)
    elif asset.kind == "settler":
        settlement.disband(game, state.settlers[asset.rank])
    elif asset.kind == "leader":
        leaders.dismiss(game, asset.name)
    else:
        state.spies -= 1
