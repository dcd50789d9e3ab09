"""`empire import` and `empire audit`: the commands that read the original game's saves."""

import warnings
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

import empire
from empire import EmpireError

from .options import Force, Format, OutputFormat, Seed
from .output import bold, emit_records, heading, paragraph, say, table
from .wording import counted, title, words

GameFile = Annotated[
    Path, typer.Argument(metavar="FILE.GAM", help="A save of the original game.", readable=False, show_default=False)
]
PlayerNumber = Annotated[
    int | None, typer.Option("--player", metavar="N", help="Counted from 0. The first human unless given.")
]
Rules = Annotated[
    str | None,
    typer.Option(
        "--rules", metavar="RULES", help="A ruleset, or a .CFG file. Unless given: game, or patch-1.50 for its saves."
    ),
]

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
    rules: Rules = None,
    seed: Seed = None,
    governor: Annotated[
        str | None, typer.Option("--governor", metavar="POLICY", help="Who runs the colonies. Nobody unless given.")
    ] = None,
    reveal: Annotated[bool, typer.Option("--reveal", help="Show what is in the unexplored systems.")] = False,
    force: Force = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Continue an empire from a save of the original game.

    Example: empire import SAVE1.GAM mine --governor balanced
    """
    if list_players:
        emit_records(("player", "name", "race", "status", "colonies", "treasury"), empire.game_players(file), format)
        return
    if save is None and toml is None:
        raise EmpireError("Name the SAVE to make, or give --toml FILE or --list-players.")
    with warnings.catch_warnings(record=True) as notices:
        summary = empire.import_game(
            file, save, player=player, toml=toml, rules=rules, seed=seed, governor=governor, reveal=reveal, force=force
        )
    for notice in notices:  # One that is among the notes is printed with them.
        if str(notice.message) not in summary["notes"]:
            warnings.showwarning(notice.message, notice.category, notice.filename, notice.lineno)
    if format != OutputFormat.TABLE:
        emit_records(list(summary), [summary], format)
        return
    paragraph(
        f"Imported player {summary['player']} ({summary['race']}) at stardate {summary['stardate']}: "
        f"{counted(summary['colonies'], 'colony', 'colonies')}, {summary['treasury']:,} BC, "
        f"{summary['income']:+,} BC and {summary['research']:,} RP a turn."
    )
    for note in summary["notes"]:
        paragraph(note)
    say(f"Wrote {' and '.join(str(each) for each in (save and empire.save_path(save), toml) if each)}.")


def audit(
    file: GameFile, player: PlayerNumber = None, rules: Rules = None, format: Format = OutputFormat.TABLE
) -> None:
    """Compare our figures with those that the original game stored. Exits 1 if any differ.

    Example: empire audit SAVE1.GAM --rules published
    """
    rows = empire.audit(file, player=player, rules=rules)
    if format == OutputFormat.TABLE:
        _colonies({name: list(figures) for name, figures in groupby(rows, lambda row: row["colony"]) if name})
        _totals([row for row in rows if row["colony"] is None])
    else:
        emit_records(list(rows[0]), rows, format)
    if not all(row["matches"] for row in rows):
        raise typer.Exit(1)


def _colonies(colonies: Mapping[str, Sequence["empire.Comparison"]]) -> None:
    """Each colony has a line for its name, since 80 columns have no room for it beside nine figures."""
    print(bold(_line("", [f"{name} " for name in _HEADINGS])))
    for name, figures in colonies.items():
        races = [words(each["race"]) for each in figures if each["race"]]
        heading(f"{name} (growth: {', '.join(races)})" if len(races) > 1 else name)
        say(_line("ours", [f"{each['ours']}{' ' if each['matches'] else '*'}" for each in figures]))
        say(_line("game", [f"{each['game']} " for each in figures]))
    say()
    differing = [name for name, figures in colonies.items() if not all(each["matches"] for each in figures)]
    whole = counted(len(colonies), "colony", "colonies")
    verdict = f"Exact on all nine figures: {len(colonies) - len(differing)} of {whole}."
    paragraph(f"{verdict} Marked * where they differ: {', '.join(differing)}." if differing else verdict)


def _totals(rows: Sequence["empire.Comparison"]) -> None:
    say()
    lines = [(title(row["figure"]), row["ours"], row["game"], "" if row["matches"] else "*") for row in rows]
    table(("The empire", "ours", "game", ""), lines)
    say()
    say(f"Exact on {sum(row['matches'] for row in rows)} of {len(rows)} totals.")


def _line(label: str, cells: Sequence[str]) -> str:
    """Growth is the last column, and each further race's goes under the first's."""
    widths = [max(len(name), _WIDEST_FIGURE) + 1 for name in _HEADINGS]
    first = f"  {label:4}" + "".join(cell.rjust(width) for cell, width in zip(cells, widths, strict=False))
    return "\n".join(line.rstrip() for line in (first, *(cell.rjust(len(first)) for cell in cells[len(widths) :])))
