"""The treasury: buying when rich, and taxes when poor."""

from collections.abc import Iterator, Sequence

from empire.governors.council import HIGHEST_TAX, Brief, Council, Purse, running_short
from empire.model.orders import Buy, Order, Tax
from empire.rules import building

TAX_STEP = 10
SAFE_TURNS = 40
"""Money is spent, and taxes are lowered, only if the treasury would then last this long."""
INSOLVENT = "The treasury cannot cover this turn's costs, even with taxes and trade goods."


def buy(council: Council, briefs: Sequence[Brief]) -> Iterator[Order]:
    """Spend what is above the reserve, first where a BC saves the most time."""
    state = council.state
    if council.purse is Purse.EMPTY or (council.sets_tax and state.tax_rate):
        return
    bargains = []
    for colony, policy in briefs:
        sheet = council.book.sheet(colony)
        left = sheet.cost - colony.progress
        if sheet.builds and left > 2 * sheet.net_pp:
            price = building.price(state.rules, sheet.cost, colony.progress)
            bargains.append((price * (sheet.net_pp + 1) / left, price, left, colony, policy))
    if not bargains:
        return
    losses = SAFE_TURNS * max(0, -council.book.accounts().ledger.income)
    for _, price, left, colony, policy in sorted(bargains, key=lambda bargain: bargain[0]):
        spare = state.treasury - losses - (policy.reserve + 1) * len(state.colonies)
        # An item's first half is dear, so that is bought only out of plenty.
        stalled = not council.book.sheet(colony).net_pp
        if spare >= (price if stalled or price <= 2 * left else 2 * price):
            yield Buy(colony.name)


def balance_books(council: Council) -> Iterator[Order]:
    state, accounts = council.state, council.book.accounts()
    if council.sets_tax:
        rate, income = state.tax_rate, accounts.ledger.income
        step = accounts.industry * TAX_STEP // 100
        if income < 0 and running_short(state, income):
            while rate < HIGHEST_TAX and income < 0 and running_short(state, income):
                rate, income = rate + TAX_STEP, income + step // 2
        elif rate:
            # Trade goods last only until there is something to build.
            income -= sum(sheet.trade_goods for sheet in accounts.sheets.values())
            while rate and not running_short(state, income - step - 1, SAFE_TURNS):
                rate, income = rate - TAX_STEP, income - step
        if rate != state.tax_rate:
            yield Tax(rate)
    if state.treasury + council.book.accounts().ledger.income < 0:
        yield from council.note(INSOLVENT)
