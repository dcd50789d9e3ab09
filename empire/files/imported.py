"""From a saved game to a scenario whose net income and research at turn 0 are the game's."""

import textwrap
import warnings
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

import tomli_w

from empire.files.ruleset import load_rules, locate
from empire.files.scenario import scenario_from
from empire.model.arguments import PathLike
from empire.model.errors import EmpireWarning
from empire.model.ruleset import Ruleset
from empire.model.scenario import Scenario
from empire.original.picks import from_levels
from empire.original.saves import notes
from empire.original.saves.document import Draft
from empire.original.saves.figures import Comparison, compare, differing
from empire.original.saves.reader import read_game
from empire.original.saves.records import Player, SavedGame


class ImportSummary(TypedDict):
    """The empire that an import took. Income and research are a turn's, as the game stored them."""

    player: int
    race: str
    stardate: str
    colonies: int
    treasury: int
    income: int
    research: int
    other_income: int
    other_research: int
    notes: list[str]
    """Sentences: first on how our figures compare with the game's, then on what was left out."""
    rules: str
    differing: list[str]
    """The colonies whose stored figures are not what these rules give."""


@dataclass(frozen=True)
class Imported:
    scenario: Scenario
    document: dict[str, Any]
    """What the scenario was loaded from."""
    summary: ImportSummary
    comparisons: list[Comparison]

    @property
    def notes(self) -> list[str]:
        return self.summary["notes"]

    def toml(self) -> str:
        comments = [f"# {line}\n" for note in self.notes for line in textwrap.wrap(note, 100)]
        return "".join(comments) + "\n" + tomli_w.dumps(self.document)


class _Reading(NamedTuple):
    draft: Draft
    comparisons: list[Comparison]
    picks_are_levels: bool = False


def load_game(
    file: PathLike,
    *,
    player: int | None = None,
    rules: str | Path | None = None,
    seed: int | None = None,
    governor: str | None = None,
    reveal: bool = False,
) -> Imported:
    """One player's empire in a save of the original game. It writes nothing, and warns if the rules do not fit."""
    game = read_game(file)
    imported = import_empire(game, game.choose(player), rules=rules, seed=seed, governor=governor, reveal=reveal)
    if imported.summary["differing"]:
        warnings.warn(imported.notes[0], EmpireWarning, stacklevel=2)
    return imported


def import_empire(
    game: SavedGame,
    player: Player,
    *,
    rules: str | Path | None = None,
    seed: int | None = None,
    governor: str | None = None,
    reveal: bool = False,
) -> Imported:
    rules = rules or ("patch-1.50" if game.patched else "game")
    ruleset, source = load_rules(rules), locate(rules, Path())
    draft, comparisons, picks_are_levels = _read(game, player, ruleset, reveal)
    document: dict[str, Any] = {
        "name": f"{player.race_name}, stardate {game.stardate}",
        # The scenario may be written to any folder, and must still find a modder's file.
        "rules": source if isinstance(source, str) else source.absolute().as_posix(),
        "seed": seed or 0,
        **draft.tables,
    }
    gaps = {row["figure"]: row["game"] - row["ours"] for row in comparisons if row["colony"] is None}
    chosen = {"governor": governor, "other_income": gaps["income"], "other_research": gaps["research"]}
    document["empire"] |= {key: value for key, value in chosen.items() if value}
    scenario = scenario_from(document, origin=game.origin, rules=ruleset, seed=seed)
    summary = ImportSummary(
        player=player.number,
        race=player.race_name,
        stardate=game.stardate,
        colonies=len(scenario.state.colonies),
        treasury=scenario.state.treasury,
        income=player.shown.income,
        research=player.shown.research,
        other_income=scenario.state.other_income,
        other_research=scenario.state.other_research,
        notes=list(notes.notes(draft, scenario.state, comparisons, picks_are_levels=picks_are_levels)),
        rules=ruleset.name,
        differing=differing(comparisons),
    )
    return Imported(scenario, document, summary, comparisons)


def _read(game: SavedGame, player: Player, rules: Ruleset, reveal: bool) -> _Reading:
    """The patch may store picks as levels, 0 to 3. We read them so only where that alone makes every colony agree."""

    def reading(game: SavedGame) -> _Reading:
        draft = Draft(game, game.players[player.number], rules, reveal=reveal)
        return _Reading(draft, compare(draft, scenario_from(draft.tables, origin=game.origin, rules=rules).state))

    as_values = reading(game)
    if game.patched and differing(as_values.comparisons):
        players = tuple(replace(each, picks=from_levels(each.picks, rules)) for each in game.players)
        as_levels = reading(replace(game, players=players))
        if not differing(as_levels.comparisons):
            return as_levels._replace(picks_are_levels=True)
    return as_values
