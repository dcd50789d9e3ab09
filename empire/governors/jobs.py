"""Jobs: farmers as the empire's food plan says, and the rest shared between work and science."""

from collections.abc import Iterator, Sequence

from empire.governors.appraisal import working_share
from empire.governors.construction import is_keen_to_house
from empire.governors.council import HUNGER, Brief, Council
from empire.governors.farming import plan_farmers
from empire.governors.workforce import Workforce
from empire.model.orders import Jobs, Order
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING
from empire.model.state import Colony

NEAR_ENOUGH = 6
"""Workers may be one off their share for every so many hands before that is worth an order."""


def assign_jobs(council: Council, briefs: Sequence[Brief]) -> Iterator[Order]:
    state, book = council.state, council.book
    planned = state.turn == 1 or state.turn % council.round == 0 or bool(book.accounts().unfed)
    yield from _staff(council, briefs, _farmers(council) if planned else {})
    if not planned and book.accounts().unfed:
        # Where races mix, new jobs can put weaker farmers in the fields.
        yield from _staff(council, (), _farmers(council))
    for id_ in list(book.accounts().unfed):
        if council.policy(state.colonies[id_]):
            yield from council.note(HUNGER, state.colonies[id_])


def _farmers(council: Council) -> dict[int, int]:
    inputs = (council.opening, council.book.accounts(), council.empire_policy)
    if council.memo.farmed == inputs:
        return {}
    changes = plan_farmers(council)
    council.memo.farmed = None if changes else inputs
    return changes


def _staff(council: Council, briefs: Sequence[Brief], farmers: dict[int, int]) -> Iterator[Order]:
    for id_ in sorted({*farmers, *(brief.colony.id for brief in briefs)}):
        colony = council.state.colonies[id_]
        policy = council.policy(colony)
        if not policy or "jobs" in colony.pins:
            continue
        crew = Workforce(council.book.sheet(colony))
        farming = farmers.get(id_, crew.farmers if crew.harvest else 0)
        farming = min(farming, crew.hands - crew.least_workers)
        rest = crew.hands - farming
        workers = max(crew.least_workers, _workers(council, colony, policy, crew, rest))
        leeway = rest // NEAR_ENOUGH if crew.workers > crew.least_workers and workers < rest else 0
        if farming != crew.farmers or abs(workers - crew.workers) > leeway:
            yield Jobs(colony.name, farming, workers, rest - workers)


def _workers(council: Council, colony: Colony, policy: Policy, crew: Workforce, hands: int) -> int:
    sheet = crew.sheet
    if council.must_earn(colony) or (sheet.item == HOUSING and is_keen_to_house(sheet, policy)):
        return hands
    busy = sheet.builds or ("queue" in colony.pins and sheet.item in colony.queue)
    if busy and policy.workers:
        return min(hands, max(crew.least_workers + 1, int(hands * working_share(sheet, policy.workers) + 0.5)))
    taxed = council.sets_tax and council.state.tax_rate
    percent = policy.idle_workers if council.discovering and not busy and not taxed else policy.workers
    return int(hands * working_share(sheet, percent) + 0.5)
