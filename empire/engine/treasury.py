"""Phase 2, for the empire: income, and forced sales when it cannot pay."""

from dataclasses import replace

from empire.engine import construction, leaders, ships
from empire.engine.turn import CurrentTurn
from empire.model.names import words
from empire.rules import building, sales, treaties
from empire.rules.accounts import Accounts


def grow_treaties(turn: CurrentTurn) -> None:
    """They take their step before the turn's figures are fixed."""
    state = turn.state
    if (grown := tuple(treaties.grown(state, each) for each in state.world.treaties)) != state.world.treaties:
        state.change_world(treaties=grown)
        turn.book.empire_changed()


def settle_accounts(turn: CurrentTurn) -> Accounts:
    """Pay the turn's income into the treasury, and return the figures that it came from."""
    state = turn.state
    accounts = turn.opening if state.rules.switches.bank_before_growth else turn.book.accounts()
    assets = sales.in_order_of_sale(turn.book)
    while state.treasury + accounts.ledger.income < 0 and (asset := next(assets, None)):
        _give_up(turn, asset)
        accounts = _after_sale(turn, accounts, asset)
    state.treasury += accounts.ledger.income
    if state.treasury < 0:
        debt = turn.record.written_off = -state.treasury
        state.treasury = 0
        turn.log("debt_written_off", None, f"With nothing left to sell, {debt} BC went unpaid.", bc=debt)
    return accounts


def _after_sale(turn: CurrentTurn, accounts: Accounts, asset: sales.Asset) -> Accounts:
    if not turn.state.rules.switches.bank_before_growth:
        return turn.book.accounts()
    # The turn's births still do not count, so the sheets keep the colonists that they had.
    sheets = {
        id_: turn.book.work_out(replace(turn.state.colonies[id_], groups=accounts.sheets[id_].groups))
        for id_ in (accounts.sheets if asset.kind == "leader" else [asset.colony])
        if id_ is not None
    }
    return Accounts(turn.state, turn.book.empire, sheets, accounts)


def _give_up(turn: CurrentTurn, asset: sales.Asset) -> None:
    state = turn.state
    colony = None if asset.colony is None else state.colonies[asset.colony]
    name = {"leader": asset.name, "spy": "a spy"}.get(asset.kind, f"the {words(asset.name)}")
    name += f" at {colony.name}" if colony else ""
    bc = building.scrap_value(state.rules.buildings[asset.name]) if asset.kind == "building" else 0
    fate = f"sold {name} for {bc} BC" if asset.kind == "building" else f"gave up {name}"
    message = f"The treasury was empty, so we {fate}."
    turn.log("forced_sale", asset.colony, message, asset=asset.kind, item=asset.name, bc=bc)
    turn.earn(bc)
    turn.book.empire_changed()
    if colony and asset.kind == "building":
        construction.demolish(turn, colony, asset.name)
    elif asset.kind == "ship":
        ships.remove(turn, colony or next(each for each in state.world.fleet if each.item == asset.name), asset.name)
    elif asset.kind == "settler":
        ships.remove(turn, state.settlers[asset.rank], asset.name)
    elif asset.kind == "leader":
        leaders.dismiss(turn, asset.name)
    else:
        state.spies -= 1
