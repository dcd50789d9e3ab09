"""Our figures for an imported empire, beside those that the game stored."""

from collections.abc import Iterator
from typing import TypedDict

from empire.model.state import State
from empire.original.saves.document import Draft
from empire.original.saves.records import Figures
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
    """Each colony's figures, in list order. `state` is the draft's, which takes nothing from the stored ones."""
    accounts = Workbook(state).accounts()
    return list(_colonies(draft, state, accounts))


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
