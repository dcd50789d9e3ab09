"""From a saved game to a scenario whose net income and research at turn 0 are the game's."""

import textwrap
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, TypedDict

import tomli_w

from empire.files.ruleset import load_rules, locate
from empire.files.scenario import scenario_from
from empire.model.names import words
from empire.model.scenario import Scenario
from empire.model.state import State
from empire.original.saves.document import Draft
from empire.original.saves.figures import Comparison, compare
from empire.original.saves.reader import read_game
from empire.original.saves.records import Player, SavedGame
from empire.rules import research
from empire.rules.workbook import Workbook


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
    """Sentences on what was left out, and where our figures differ from the game's."""
    rules: str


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


def load_game(
    file: str | PathLike[str],
    *,
    player: int | None = None,
    rules: str | Path | None = None,
    seed: int | None = None,
    governor: str | None = None,
    reveal: bool = False,
) -> Imported:
    """One player's empire in a save of the original game. It writes nothing."""
    game = read_game(file)
    return import_empire(game, game.choose(player), rules=rules or "game", seed=seed or 0, governor=governor)


def import_empire(
    game: SavedGame, player: Player, *, rules: str | Path = "game", seed: int = 0, governor: str | None = None
) -> Imported:
    ruleset = load_rules(rules)
    draft = Draft(game, player, ruleset)
    source = locate(rules, Path())
    document: dict[str, Any] = {
        "name": f"{player.race_name}, stardate {game.stardate}",
        # The scenario may be written to any folder, and must still find a modder's file.
        "rules": source if isinstance(source, str) else source.absolute().as_posix(),
        "seed": seed,
        **draft.tables,
    }
    if governor:
        document["empire"]["governor"] = governor

    plain = scenario_from(document, origin=game.origin, rules=ruleset).state
    ours = Workbook(plain).accounts()
    document["empire"]["other_income"] = player.income - ours.ledger.income
    document["empire"]["other_research"] = player.research - ours.research
    scenario = scenario_from(document, origin=game.origin, rules=ruleset)
    notes = [_fixed_amounts(player, scenario.state), _left_out(draft), *_warnings(player, scenario.state)]
    summary = ImportSummary(
        player=player.number,
        race=player.race_name,
        stardate=game.stardate,
        colonies=len(plain.colonies),
        treasury=plain.treasury,
        income=player.income,
        research=player.research,
        other_income=scenario.state.other_income,
        other_research=scenario.state.other_research,
        notes=notes,
        rules=ruleset.name,
    )
    return Imported(scenario, document, summary, compare(draft, plain))


def _fixed_amounts(player: Player, state: State) -> str:
    rest = state.other_income + player.ship_upkeep + player.tribute
    parts = {"fleet upkeep": -player.ship_upkeep, "tribute": -player.tribute, "treaties and the rest": rest}
    detail = ", ".join(f"{name} {amount:+,}" for name, amount in parts.items() if amount)
    return (
        f"Carried over as fixed amounts a turn: {state.other_income:+,} BC{f' ({detail})' if detail else ''} "
        f"and {state.other_research:+,} RP."
    )


def _left_out(draft: Draft) -> str:
    always = "ships, outposts, ground troops, diplomacy and the other empires"
    return f"Left out: {'; '.join([always, *draft.left_out])}."


def _warnings(player: Player, state: State) -> list[str]:
    """Where the campaign will part from the game."""
    notes = []
    if not player.human:
        notes.append(
            "This is a computer player: its colonies lack the game's difficulty bonus, "
            "and the fixed amounts make up for that only in income and research."
        )
    if blockaded := [state.galaxy.systems[system].name for system in state.blockades]:
        notes.append(f"Blockaded for good, unless you edit the scenario: {', '.join(blockaded)}.")
    if "uncreative" in state.owner.traits:
        notes.append("An uncreative race's future technologies are drawn anew from the seed.")
        if (drawn := research.researching(state)) and drawn not in state.research_queue:
            notes.append(f"The topic under way now yields {words(drawn)}; another --seed may draw the game's choice.")
    if (topic := research.current_topic(state)) and state.rules.topics[topic].repeat_cost:
        notes.append("Hyper-advanced research starts again at its first level's cost.")
    return notes
