"""Plain waste, which takes no search to see."""

from collections.abc import Collection, Iterator, Sequence

from empire.model.names import counted, words
from empire.model.orders import Order
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import State
from empire.rules import building, leaders, research
from empire.rules.record import TurnRecord
from empire.rules.workbook import Workbook
from empire.search.advice.results import Waste
from empire.search.advice.wording import listed

MOST_NAMED = 3
MUCH_CHEAPER = 0.2
"""The share by which a price must fall in a turn."""


def waste_in(state: State, opening: TurnRecord, advised: Sequence[Order]) -> Iterator[Waste]:
    """Once the pending orders are carried out. Trade goods are waste only where the advice has better for a colony."""
    book = Workbook(state)
    accounts = book.accounts()
    sheets = {colony.name: accounts.sheets[colony.id] for colony in state.colonies.values()}
    if hungry := {state.colonies[id_].name: lack for id_, lack in accounts.unfed.items()}:
        cause = "farmers" if accounts.surplus < 0 else "freighters"
        if all(sheets[name].conditions.blockaded for name in hungry):
            cause = "farmers under the blockade"
        yield _about(hungry, "is", "are", f"starving: {sum(hungry.values())} food short, for want of {cause}")
    if (
        not research.current_topic(state)
        and accounts.research
        and any(research.next_topic(state, a) for a in state.levels)
    ):
        fate = "pile up unused" if state.rules.switches.idle_research_is_banked else "are lost"
        yield {"colony": None, "text": f"Nothing is being researched, so {accounts.research:,} RP a turn {fate}."}
    changed = {order.place for order in advised if order.kind in ("build", "jobs")}
    idle = {name: s.net_pp for name, s in sheets.items() if s.item == TRADE_GOODS and s.net_pp and name in changed}
    if idle:
        yield _about(idle, "builds", "build", f"nothing, and {sum(idle.values()):,} PP a turn go into trade goods")
    if stalled := [
        c.name for c in state.colonies.values() if (s := sheets[c.name]).builds and not s.net_pp and c.progress < s.cost
    ]:
        yield _about(stalled, "has", "have", "no production to build with")
    if full := [name for name, sheet in sheets.items() if sheet.item == HOUSING and sheet.colonists >= sheet.capacity]:
        yield _about(full, "is", "are", "full, and still on housing")
    unled = {colony.planet.system for colony in state.colonies.values()} - {
        each.system for each in state.leaders.values()
    }
    pool = [
        name for name, each in state.leaders.items() if each.system is None and leaders.serves_colonies(state, each)
    ]
    if pool and unled:
        yield {
            "colony": None,
            "text": f"{listed(pool)} {'wait' if pool[1:] else 'waits'} in the officer pool, and could be governing.",
        }
    yield from _hasty_purchases(book, opening, {order.place for order in advised if order.kind == "buy"})


def _about(colonies: Collection[str], singular: str, plural: str, rest: str) -> Waste:
    names = sorted(colonies)
    who = listed(names) if len(names) <= MOST_NAMED else counted(len(names), "colony", "colonies")
    return {
        "colony": None if names[1:] else names[0],
        "text": f"{who} {plural if names[1:] else singular} {rest}.",
    }


def _hasty_purchases(book: Workbook, opening: TurnRecord, bought: Collection[str | None]) -> Iterator[Waste]:
    """Those that the player has ordered, or else the one that there is most to be saved on."""
    state = book.state
    paid = {event.planet: -int(str(event.data["bc"])) for event in opening.events if event.kind == "item_bought"}
    savings = []
    for colony in state.colonies.values():
        sheet = book.sheet(colony)
        price = paid.get(colony.id) or building.price(state.rules, sheet.cost, colony.progress)
        done = (
            next(n for n in range(sheet.cost + 1) if building.price(state.rules, sheet.cost, n) <= price)
            if colony.id in paid
            else colony.progress
        )
        later = building.price(state.rules, sheet.cost, done + sheet.net_pp)
        tempting = colony.id in paid or (price <= state.treasury and later and colony.name not in bought)
        if (
            sheet.builds
            and tempting
            and price - later >= MUCH_CHEAPER * price > 0
            and price - later > 2 * sheet.net_pp * (later > 0)
        ):
            text = f"On {colony.name}, the {words(sheet.item)} costs {price:,} BC now, and {later:,} next turn."
            savings.append((colony.id in paid, price - later, colony.name, text))
    savings.sort(reverse=True)
    for _, _, name, text in [each for each in savings if each[0]] or savings[:1]:
        yield {"colony": name, "text": text}
