"""`rules`, `build-list` and `race-file`: the tables of a ruleset, and files for the game to read."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

import empire

from .options import Force, Format, OutputFormat, RulesOption, SavePath, Turn
from .output import emit, heading, say, table, warn, wrapped_table
from .wording import title

_CHANGES = ("table", "name", "key", "value", "stock", "against")


def rules(
    name: Annotated[
        str | None,
        typer.Argument(metavar="TABLE", help="Just one, such as constants, buildings or picks.", show_default=False),
    ] = None,
    rules: RulesOption = None,
    save: Annotated[
        str | None, typer.Option("--save", metavar="SAVE", help="Print this save's rules.", show_default=False)
    ] = None,
    changed: Annotated[bool, typer.Option("--changed", help="Just what differs from the stock game.")] = False,
    against: Annotated[
        str | None, typer.Option(metavar="RULES", help="Just what differs from these rules.", show_default=False)
    ] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Print the tables of a ruleset, `published` unless given.

    \b
    Examples:  empire rules buildings --rules game
               empire rules --rules EXTRACT.CFG --changed
    """
    comparing, for_people = changed or against is not None, format == OutputFormat.TABLE
    rows = empire.ruleset(name, rules=rules, save=save, changed=changed, against=against, brief=for_people)
    if not for_people:
        emit(_CHANGES if comparing else list(rows[0] if rows else ["name"]), [[*row.values()] for row in rows], format)
    elif comparing:
        _print_changes(rows)
    else:
        for each in rows:
            heading(f"{title(each['table'])} in the ruleset {each['ruleset']}")
            _print_table(each["rows"], each["columns"])
            if each is not rows[-1]:
                say()


def build_list(
    save: SavePath,
    colony: Annotated[str, typer.Argument(metavar="COLONY", help="Whose queue to write.", show_default=False)],
    output: Annotated[
        Path | None, typer.Option("--output", metavar="FILE", help="Standard output unless given.", show_default=False)
    ] = None,
    turn: Turn = None,
    force: Force = False,
) -> None:
    """Write a colony's queue as a build list of the 1.50 patch.

    Example: empire build-list rush "Sol II" --output BUILD1.CFG
    """
    with empire.Campaign.open(save) as game:
        text = game.build_list(colony, output, turn=turn, force=force)
    if output is None:
        say(text.rstrip("\n"))
    else:
        warn(f"Wrote {output}.")


def race_file(
    race: Annotated[str, typer.Argument(metavar="RACE", help="A race's name, or picks.", show_default=False)],
    output: Annotated[Path, typer.Option("--output", metavar="FILE", help="The file to write.", show_default=False)],
    name: Annotated[
        str | None, typer.Option("--name", metavar="NAME", help="What the game is to call it.", show_default=False)
    ] = None,
    rules: RulesOption = None,
    save: Annotated[
        str | None, typer.Option("--save", metavar="SAVE", help="Take the race from this save.", show_default=False)
    ] = None,
    force: Force = False,
) -> None:
    """Write a race as a .RAC file, to play in the game.

    Example: empire race-file "unification, creative, low-g" --name Ants --output LASTRACE.RAC
    """
    empire.race_file(race, output, name=name, rules=rules, save=save, force=force)
    warn(f"Wrote {output}. The game looks for LASTRACE.RAC in its folder, or for LASTR150.RAC from 1.50.7 on.")


def _print_changes(rows: list[dict[str, Any]]) -> None:
    if not rows:
        say("Nothing differs.")
        return
    heading(f"What differs from the ruleset {rows[0]['against']}")
    places = [".".join(row[key] for key in _CHANGES[:3] if row[key] != "value") for row in rows]
    changes = [
        _words(row["value"]) + ("" if row["stock"] is None else f" (was {_words(row['stock'])})") for row in rows
    ]
    wrapped_table(["key", "value"], [list(pair) for pair in zip(places, changes, strict=True)])


def _print_table(rows: list[dict[str, Any]], keys: list[str]) -> None:
    columns = ["name", *keys]
    cells = [[_words(row[key]) if isinstance(row[key], bool) else row[key] for key in columns] for row in rows]
    rests = [{key: value for key, value in row.items() if key not in columns} for row in rows]
    if any(rests):
        last = "value" if list(rests[0]) == ["value"] else "details"
        wrapped_table([*columns, last], [[*row, _details(rest)] for row, rest in zip(cells, rests, strict=True)])
    else:
        table(columns, cells)


def _details(keys: Mapping[str, Any]) -> str:
    """For example `industry=5, industry_per_worker=1, tech=automated_factories`."""
    if list(keys) == ["value"]:
        return _words(keys["value"])
    flat = [*keys.get("effects", {}).items(), *(each for each in keys.items() if each[0] != "effects")]
    return ", ".join(f"{key}={_words(value)}" for key, value in flat)


def _words(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{{_details(value)}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_words, value))}]"
    return str(value).lower() if isinstance(value, bool | None) else str(value)
