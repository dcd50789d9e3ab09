"""The terms behind the empire's totals. Of the colonies, only the `most` largest are named."""

from collections.abc import Iterable

from empire.model.state import State
from empire.rules.accounts import Accounts
from empire.rules.explain import Breakdown, Term, breakdown, explain_empire, explain_surplus, summed
from empire.rules.record import TurnRecord


def census(state: State, most: int | None) -> list[Breakdown]:
    """The people who are not under way."""
    colonies = state.colonies.values()
    heads = (Term(colony.name, colony.colonists) for colony in colonies)
    thousands = (Term(colony.name, 1000 * colony.colonists + sum(colony.spare.values())) for colony in colonies)
    return [summed("colonists", _largest(heads, most)), summed("thousands", _largest(thousands, most))]


def output(state: State, accounts: Accounts, most: int | None) -> list[Breakdown]:
    def by_colony(figure: str) -> list[Term]:
        sheets, planets = accounts.sheets, state.galaxy.planets
        return _largest((Term(planets[id_].name, getattr(sheets[id_], figure)) for id_ in sheets), most)

    income, research = explain_empire(accounts, by_colony("research"))
    return [
        breakdown("food", accounts.food, by_colony("food")),
        explain_surplus(accounts),
        breakdown("industry", accounts.industry, by_colony("industry")),
        research,
        breakdown("revenue", accounts.ledger.revenue, by_colony("revenue")),
        breakdown("upkeep", accounts.ledger.upkeep, by_colony("upkeep")),
        income,
    ]


def treasury(record: TurnRecord, income: int) -> Breakdown:
    changes = [
        Term("Income", income),
        Term("Bought", -record.bought),
        Term("Sold or refunded", record.sold - record.windfall),
        Term("Finds and random events", record.windfall),
        Term("Debt written off", record.written_off),
    ]
    opening = Term("Brought forward", record.state.treasury - sum(term.amount for term in changes))
    return breakdown("treasury", record.state.treasury, [opening, *changes])


def _largest(colonies: Iterable[Term], most: int | None) -> list[Term]:
    terms = sorted((term for term in colonies if term.amount), key=lambda term: -term.amount)
    if most is None or len(terms) <= most + 1:
        return terms
    rest = terms[most:]
    return [*terms[:most], Term(f"{len(rest):,} other colonies", sum(term.amount for term in rest))]
