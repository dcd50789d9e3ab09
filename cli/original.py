"""`empire import` and `empire audit`: the commands that read the original game's saves."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from empire.model.errors import EmpireError
from empire.model.names import counted, words

from .options import Force, Format, OutputFormat, Seed
from .output import bold, emit, heading, paragraph, say

if TYPE_CHECKING:
    from empire.files.imported import Imported
    from empire.original.saves.records import SavedGame
    from empire.reports.audit import Comparison

GameFile = Annotated[
    Path, typer.Argument(metavar="FILE.GAM", help="A save of the original game.", readable=False, show_default=False)
]
PlayerNumber = Annotated[
    int | None, typer.Option("--player", metavar="N", help="Counted from 0. The first human unless given.")
]
Rules = Annotated[str, typer.Option("--rules", metavar="RULES", help="game, published, or a ruleset file.")]

_HEADINGS = ("morale", "food", "imports", "industry", "pollution", "research", "revenue", "upkeep", "growth")
_WIDEST_FIGURE = 5


def import_(
    file: GameFile,
    save: Annotated[
        str | None, typer.Argument(metavar="SAVE", help="The save to make. A bare NAME means saves/NAME.sqlite.")
    ] = None,
    player: PlayerNumber = None,
    list_players: Annotated[bool, typer.Option("--list-players", help="List the players, and import none.")] = False,
    toml: Annotated[
        Path | None, typer.Option("--toml", metavar="FILE", help="Write the scenario, for editing. SAVE is optional.")
    ] = None,
    rules: Rules = "game",
    seed: Seed = None,
    governor: Annotated[
        str | None, typer.Option("--governor", metavar="POLICY", help="Who runs the colonies. Nobody unless given.")
    ] = None,
    force: Force = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Continue an empire from a save of the original game.

    Example: empire import SAVE1.GAM mine --governor balanced
    """
    from empire.files.imported import import_empire
    from empire.original.saves.reader import read_game
    from empire.store.files import save_path

    game = read_game(file)
    if list_players:
        _list_players(game, format)
        return
    if save is None and toml is None:
        raise EmpireError("Name the SAVE to make, or give --toml FILE or --list-players.")
    path = None if save is None else save_path(save)
    _check_distinct(file, path, toml)
    chosen = game.choose(player)
    imported = import_empire(game, chosen, rules=rules, seed=seed or 0, governor=governor)
    _write(imported, path, toml, force=force)

    state = imported.scenario.state
    if format != OutputFormat.TABLE:
        row = {
            "player": chosen.number,
            "race": chosen.race_name,
            "stardate": game.stardate,
            "colonies": len(state.colonies),
            "treasury": state.treasury,
            "income": chosen.income,
            "research": chosen.research,
            "other_income": state.other_income,
            "other_research": state.other_research,
            "notes": imported.notes,
        }
        emit(list(row), [list(row.values())], format)
        return
    paragraph(
        f"Imported player {chosen.number} ({chosen.race_name}) at stardate {game.stardate}: "
        f"{counted(len(state.colonies), 'colony', 'colonies')}, {state.treasury:,} BC, "
        f"{chosen.income:+,} BC and {chosen.research:,} RP a turn."
    )
    for note in imported.notes:
        paragraph(note)
    say(f"Wrote {' and '.join(str(each) for each in (path, toml) if each)}.")


def _list_players(game: "SavedGame", format: OutputFormat) -> None:
    rows = [
        (each.number, each.name, each.race_name, each.status, len(game.colonies_of(each)), each.treasury)
        for each in game.players
    ]
    emit(("player", "name", "race", "status", "colonies", "treasury"), rows, format)


def _check_distinct(*paths: Path | None) -> None:
    """Not even --force may put a save in the place of the game's own."""
    from empire.store.files import is_among

    given = [path for path in paths if path]
    for number, path in enumerate(given):
        for other in given[:number]:
            if path.resolve() == other.resolve() or is_among(path, other):
                raise EmpireError(f"{path}: the game's file, SAVE and --toml must be different files.")


def _write(imported: "Imported", save: Path | None, toml: Path | None, *, force: bool) -> None:
    """The scenario stays a draft until the save is made, so that a failure leaves neither."""
    from empire.campaign import Campaign
    from empire.store.files import creating

    with ExitStack() as stack:
        if toml:
            stack.enter_context(creating(toml, force=force)).write_text(imported.toml(), encoding="utf-8")
        if save:
            stack.enter_context(Campaign.new(save.absolute(), scenario=imported.scenario, force=force))


def audit(
    file: GameFile, player: PlayerNumber = None, rules: Rules = "game", format: Format = OutputFormat.TABLE
) -> None:
    """Compare our figures with those that the original game stored. Exits 1 if any differ.

    Example: empire audit SAVE1.GAM --rules published
    """
    from empire.original.saves.reader import read_game
    from empire.reports.audit import audit as compare

    game = read_game(file)
    chosen = game.choose(player)
    colonies = compare(game, chosen, rules)
    differing = [name for name, figures in colonies.items() if not all(each.matches for each in figures)]
    if format == OutputFormat.TABLE:
        _side_by_side(colonies)
        say()
        whole = counted(len(colonies), "colony", "colonies")
        verdict = f"Exact on all nine figures: {len(colonies) - len(differing)} of {whole}."
        paragraph(f"{verdict} Marked * where they differ: {', '.join(differing)}." if differing else verdict)
        if differing and not chosen.human:
            paragraph("This is a computer player, whose figures include a difficulty bonus that our rules lack.")
    else:
        rows = [(name, *each, each.matches) for name, figures in colonies.items() for each in figures]
        emit(("colony", "figure", "race", "ours", "game", "matches"), rows, format)
    if differing:
        raise typer.Exit(1)


def _side_by_side(colonies: Mapping[str, Sequence["Comparison"]]) -> None:
    """Each colony has a line for its name, since 80 columns have no room for it beside nine figures."""
    print(bold(_line("", [f"{name} " for name in _HEADINGS])))
    for name, figures in colonies.items():
        races = [words(each.race) for each in figures if each.race]
        heading(f"{name} (growth: {', '.join(races)})" if len(races) > 1 else name)
        say(_line("ours", [f"{each.ours}{' ' if each.matches else '*'}" for each in figures]))
        say(_line("game", [f"{each.game} " for each in figures]))


def _line(label: str, cells: Sequence[str]) -> str:
    """Growth is the last column, and each further race's goes under the first's."""
    widths = [max(len(name), _WIDEST_FIGURE) + 1 for name in _HEADINGS]
    first = f"  {label:4}" + "".join(cell.rjust(width) for cell, width in zip(cells, widths, strict=False))
    return "\n".join(line.rstrip() for line in (first, *(cell.rjust(len(first)) for cell in cells[len(widths) :])))
