"""Jobs: farmers as the empire's food plan says, and the rest at work or at science, whichever returns more."""

from collections.abc import Iterator, Sequence
from math import sqrt

from empire.governors.appraisal import working_share
from empire.governors.construction import is_keen_to_house
from empire.governors.council import HUNGER, Brief, Council
from empire.governors.farming import food_margin, plan_farmers
from empire.governors.science import research_rate
from empire.governors.workforce import Workforce
from empire.model.orders import Jobs, Order
from empire.model.policy import Policy
from empire.model.ruleset import HOUSING, TRADE_GOODS
from empire.model.state import Colony
from empire.rules.formulas import WHOLE

NEAR_ENOUGH = 6
"""Workers may be one off their share for every so many hands before that is worth an order."""
SPREAD = 1.15
"""The first worker counts this many times more and the last as much less, so that not all change jobs together."""
USUAL_COLONIES = 2.5
"""A discovery serves every colony, so a scientist counts for more with the root of their number over this."""
INERTIA = 1.1
"""A colonist changes jobs only for one that returns this many times as much."""


def assign_jobs(council: Council, briefs: Sequence[Brief]) -> Iterator[Order]:
    yield from _staff(council, briefs, _farmers(council) if _food_plan_is_due(council) else {})


def relieve_hunger(council: Council) -> Iterator[Order]:
    """Where races mix, new jobs can put weaker farmers in the fields."""
    state, book = council.state, council.book
    if book.accounts().unfed and not council.opening.unfed:
        yield from _staff(council, (), _farmers(council))
    for id_ in list(book.accounts().unfed):
        if council.policy(state.colonies[id_]):
            yield from council.note(HUNGER, state.colonies[id_])


def _food_plan_is_due(council: Council) -> bool:
    """A large empire makes one when food runs short, and once in a round if there are farmers to be spared."""
    turn, accounts = council.state.turn, council.book.accounts()
    if council.round == 1 or turn == 1 or accounts.unfed:
        return True
    ample = accounts.surplus > 2 * food_margin(council)
    return turn % council.round == 0 and ample and any(sheet.jobs[0] for sheet in accounts.sheets.values())


def _farmers(council: Council) -> dict[int, int]:
    inputs = (council.book.accounts(), council.empire_policy)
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
        leeway = rest // NEAR_ENOUGH if crew.workers > crew.least_workers and 0 < workers < rest else 0
        if farming != crew.farmers or abs(workers - crew.workers) > leeway:
            yield Jobs(colony.name, farming, workers, rest - workers)


def _workers(council: Council, colony: Colony, policy: Policy, crew: Workforce, hands: int) -> int:
    sheet, plan = crew.sheet, council.plans.get(colony.id)
    item = sheet.item if plan is None else plan.queue[0] if plan.queue else TRADE_GOODS

    def share(percent: int) -> int:
        return int(hands * working_share(sheet, percent) + 0.5)

    if sheet.conditions.seeks_remedy and not council.must_earn(colony):
        return 0
    if (
        council.must_earn(colony)
        or colony.id in council.alarms
        or (item == HOUSING and is_keen_to_house(sheet, policy))
    ):
        return hands
    chosen = item in colony.queue if "queue" in colony.pins else item in policy.build_order
    if not chosen and item in (HOUSING, TRADE_GOODS):
        if not council.discovering or (council.sets_tax and council.state.tax_rate):
            return share(policy.workers)
        if item == TRADE_GOODS or council.round > 1:
            return share(policy.idle_workers)
    most = min(hands, max(crew.least_workers + 1, share(policy.workers))) if policy.workers else 0
    if plan is None or council.round > 1 or not council.discovering:
        return most
    # The rate has had the weight once already, in what laboratories are worth.
    scientist = research_rate(council) * sqrt(policy.research_weight / 100) * crew.study / WHOLE
    scientist *= sqrt(len(council.state.colonies) / USUAL_COLONIES)
    return _worth_their_work(crew, most, plan.rate, scientist)


def _worth_their_work(crew: Workforce, most: int, rate: float, scientist: float) -> int:
    """As many as return more at work than at science. Pollution takes more of each one's output than of the last's."""
    for workers in range(most, 0, -1):
        # Pollution is rounded, so the step is measured over two workers.
        added = (crew.pp(workers + 1) - crew.pp(workers - 1)) / 2
        leaning = (INERTIA if workers <= crew.workers else 1 / INERTIA) * SPREAD ** (1 - (2 * workers - 1) / most)
        if rate * added * leaning >= scientist:
            return workers
    return 0
