"""The treasury: buying when rich, and taxes when poor."""

from collections.abc import Iterator, Sequence
from math import inf

from empire.governors.council import Brief, Council, running_short
from empire.governors.prices import Purse
from empire.governors.workforce import Workforce
from empire.model.orders import Buy, Order, Tax
from empire.rules import building
from empire.rules.formulas import HIGHEST_TAX, TAX_STEP

SAFE_TURNS = 40
"""Money is spent, and taxes are lowered, only if the treasury would then last this long."""
FAIR_PRICE = 2.0
"""In BC for each production point that a purchase gains."""
HASTE = 1.3
"""Returns that come sooner are put to work in their turn."""
PLENTY = 1.5
"""What is dearer than that is bought only with this many times its price to spare."""
TAXED_PRICE = 1.0
"""While there are taxes, each BC has cost a production point."""
SAVING_TURNS, WORTH_SAVING = 15, 2.0
"""A purchase that can be afforded within this many turns is saved up for, against any that are this much dearer."""
BEST_RATE = 1 / 8
INSOLVENT = "The treasury cannot cover this turn's costs, even with taxes and trade goods."


def buy(council: Council, briefs: Sequence[Brief]) -> Iterator[Order]:
    """Spend what is above the reserve: first on defenses that would be late, then where a BC gains most."""
    state = council.state
    if council.purse is Purse.EMPTY:
        return
    bargains = []
    for colony, policy in briefs:
        sheet, alarm = council.book.sheet(colony), council.alarms.get(colony.id)
        left = sheet.cost - colony.progress
        late = bool(alarm and alarm.late and sheet.item in alarm.items)
        if sheet.builds and left > (1 if late else 2) * sheet.net_pp and not building.why_not_for_sale(sheet):
            price = building.price(state.rules, sheet.cost, colony.progress)
            rate = min(BEST_RATE, council.plans[colony.id].rate) if colony.id in council.plans else BEST_RATE
            # The points are saved, and the item's returns come sooner.
            gain = left + HASTE * rate * sheet.cost * left / (Workforce(sheet).most_pp() + 1)
            bargains.append((not late, price / gain, price, colony, policy))
    if not bargains:
        return
    income = council.book.accounts().ledger.income
    losses = SAFE_TURNS * max(0, -income)
    limit = TAXED_PRICE if council.sets_tax and state.tax_rate else inf
    for can_wait, bc_per_point, price, colony, policy in sorted(bargains, key=lambda bargain: bargain[:2]):
        spare = state.treasury - losses - (policy.reserve + 1) * len(state.colonies)
        if can_wait and (council.alarms or bc_per_point > limit):
            return
        if spare >= (price if not can_wait or bc_per_point <= FAIR_PRICE else PLENTY * price):
            yield Buy(colony.name)
        elif price <= spare + SAVING_TURNS * income:
            limit = min(limit, WORTH_SAVING * bc_per_point)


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
