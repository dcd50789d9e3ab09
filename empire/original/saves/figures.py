"""Our figures for an imported empire, beside those that the game stored."""

from collections.abc import Iterable, Iterator
from typing import TypedDict

from empire.model.state import State
from empire.original.saves.document import Draft
from empire.original.saves.records import Figures, Totals
from empire.rules.accounts import Accounts
from empire.rules.workbook import Workbook


class Comparison(TypedDict):
    """One figure, as we work it out and as the game stored it."""

    colony: str | None
    """None for one of the empire's totals."""
    figure: str
    race: str | None
    """Whose growth this is. The other figures belong to the whole colony."""
    ours: int
    game: int
    matches: bool


def compare(draft: Draft, state: State) -> list[Comparison]:
    """Each colony's figures in list order, then the empire's. `state` is the draft's, with no fixed amount."""
    accounts = Workbook(state).accounts()
    totals = zip(Totals._fields, _totals(accounts), draft.player.shown, strict=True)
    return [*_colonies(draft, state, accounts), *(_comparison(None, *each) for each in totals)]


def differing(comparisons: Iterable[Comparison]) -> list[str]:
    """The colonies that have a figure which does not match."""
    return list(dict.fromkeys(row["colony"] for row in comparisons if row["colony"] and not row["matches"]))


def _colonies(draft: Draft, state: State, accounts: Accounts) -> Iterator[Comparison]:
    for stored, colony in zip(draft.game.colonies_of(draft.player), state.colonies.values(), strict=True):
        for figure, ours, theirs in zip(Figures._fields, _figures(accounts, colony.id), stored.shown, strict=True):
            yield _comparison(colony.name, figure, ours, theirs)
        growth = accounts.growth(colony.id)
        for race in sorted({colonist.race for colonist in stored.colonists}):
            name = draft.names.races[race]
            yield _comparison(colony.name, "growth", growth[name], stored.shown_growth[race], race=name)


def _comparison(colony: str | None, figure: str, ours: int, game: int, race: str | None = None) -> Comparison:
    return Comparison(colony=colony, figure=figure, race=race, ours=ours, game=game, matches=ours == game)


def _figures(accounts: Accounts, colony: int) -> Figures:
    sheet = accounts.sheets[colony]
    return Figures(
        morale=sheet.conditions.morale,
        food=sheet.food,
        food_imported=accounts.imported(colony),
        industry=sheet.industry,
        pollution=sheet.pollution.amount,
        research=sheet.research,
        revenue=sheet.revenue,
        upkeep=sheet.upkeep,
    )


def _totals(accounts: Accounts) -> Totals:
    ledger = accounts.ledger
    earned = ledger.revenue + ledger.food_sales + ledger.leader_income
    return Totals(
        gross_income=earned + ledger.treaty_income + ledger.tribute_received,
        building_upkeep=ledger.upkeep,
        freighter_upkeep=ledger.freighter_upkeep,
        ship_upkeep=ledger.ship_upkeep,
        spy_upkeep=ledger.spy_upkeep,
        tribute=ledger.tribute_paid,
        leader_upkeep=ledger.leader_upkeep,
        income=ledger.income,
        research=accounts.research,
        command_points=accounts.command_points,
        command_points_used=accounts.command_points_used,
    )
