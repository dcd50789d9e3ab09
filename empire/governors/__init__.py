"""The stock governors. They are players: they read the state, give orders, and remember nothing."""

from collections.abc import Iterator

from empire.governors import construction, errands, jobs, money, science, settling, shipping
from empire.governors.council import Council
from empire.governors.mandates import allowed, anyone_in_office
from empire.model.orders import Order
from empire.rules.workbook import Workbook

__all__ = ["allowed", "govern"]


def govern(book: Workbook) -> Iterator[Order]:
    """This turn's orders. Each must be carried out before the next is asked for."""
    if not anyone_in_office(book.state):
        return
    council = Council(book)
    if policy := council.empire_policy:
        yield from science.choose_research(council, policy)
        yield from settling.send_settlers(council)
        if len(council.opening.sheets) < len(book.state.colonies):  # A colony was founded at once.
            council = Council(book)
        yield from errands.hand_out(council, policy)
    yield from shipping.ship_colonists(council)
    under_review = council.agenda()
    yield from construction.plan_queues(council, under_review)
    yield from jobs.assign_jobs(council, under_review)
    council.close(under_review)
    yield from money.buy(council, under_review)
    yield from money.balance_books(council)
