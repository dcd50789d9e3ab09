"""The stock governors. They are players: they read the state, give orders, and remember nothing."""

from collections.abc import Iterator

from empire.governors import construction, defense, errands, jobs, money, postings, science, settling, shipping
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
        yield from settling.send_settlers(council, policy)
        yield from postings.post_leaders(council, policy)
        if book.accounts() is not council.opening:  # A new colony takes orders at once.
            council = Council(book)
        yield from science.choose_research(council, policy)
    defense.prepare(council)
    if policy:
        yield from errands.hand_out(council, policy)
    yield from shipping.ship_colonists(council)
    briefs = council.agenda()
    construction.plan_queues(council, briefs)
    yield from jobs.assign_jobs(council, briefs)
    yield from construction.order_queues(council)
    yield from jobs.relieve_hunger(council)
    council.close(briefs)
    yield from money.buy(council, briefs)
    yield from money.balance_books(council)
