"""Our figures for a saved game's colonies, beside those that the game stored."""

from pathlib import Path
from typing import NamedTuple

from empire.files.ruleset import load_rules
from empire.files.scenario import scenario_from
from empire.original.saves.document import Draft
from empire.original.saves.records import Figures, Player, SavedGame
from empire.rules.accounts import Accounts
from empire.rules.workbook import Workbook


class Comparison(NamedTuple):
    figure: str
    race: str | None
    """Whose growth this is. The other figures belong to the whole colony."""
    ours: int
    game: int

    @property
    def matches(self) -> bool:
        return self.ours == self.game


def audit(game: SavedGame, player: Player, rules: str | Path = "game") -> dict[str, list[Comparison]]:
    """By colony name, in list order. Ours come from the same scenario that an import would start from."""
    ruleset = load_rules(rules)
    draft = Draft(game, player, ruleset)
    state = scenario_from(draft.tables, origin=game.origin, rules=ruleset).state
    accounts = Workbook(state).accounts()
    results = {}
    for stored, colony in zip(game.colonies_of(player), state.colonies.values(), strict=True):
        pairs = zip(Figures._fields, _figures(accounts, colony.id), stored.shown, strict=True)
        growth = accounts.growth(colony.id)
        races = {draft.names.races[colonist.race]: colonist.race for colonist in sorted(stored.colonists)}
        results[colony.name] = [
            *(Comparison(figure, None, ours, theirs) for figure, ours, theirs in pairs),
            *(Comparison("growth", name, growth[name], stored.shown_growth[race]) for name, race in races.items()),
        ]
    return results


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
