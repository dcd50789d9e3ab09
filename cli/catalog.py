"""Commands that need no campaign: the bundled scenarios, a generated one, and the tables of a ruleset."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import asdict, fields, is_dataclass
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import empire
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, plain_number

from .options import Force, Format, OutputFormat, RulesOption
from .output import emit, emit_json, emit_records, heading, say, table, warn, wrapped_table

if TYPE_CHECKING:
    from empire.model.ruleset import Ruleset

Rows = list[dict[str, Any]]

_COLUMNS = {
    "switches": ("value",),
    "constants": (),
    "sizes": ("value",),
    "minerals": ("value",),
    "gravities": ("low_g", "ordinary", "high_g"),
    "climates": ("capacity_percent", "food"),
    "specials": (),
    "governments": ("assimilation",),
    "skills": ("effect",),
    "races": ("government",),
    "topics": ("cost",),
    "techs": (),
    "buildings": ("cost", "upkeep"),
    "projects": ("cost",),
    "ships": ("cost", "strength"),
}
"""Each table, with the keys that get a column of their own on a terminal. The others share the last column."""
_OTHER_NAMES = {"technologies": "techs", "technology": "techs", "gravity": "gravities", "switch": "switches"}
_BOOKKEEPING = ("number", "aliases", "sale_round", "sale_weight")
_ABOUT = ("name", "description")


def scenarios(
    name: Annotated[str | None, typer.Argument(metavar="NAME", help="The one to print.", show_default=False)] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """List the bundled scenarios, or print one to edit.

    Example: empire scenarios three-worlds > mine.toml
    """
    if name is None and format == OutputFormat.TABLE:
        wrapped_table(_ABOUT, [list(each.values()) for each in empire.bundled_scenarios()])
    elif name is None:
        emit_records(_ABOUT, empire.bundled_scenarios(), format)
    elif format == OutputFormat.CSV:
        raise EmpireError("A scenario is not one table, so it has no CSV form. Leave --format out, or use json.")
    elif format == OutputFormat.JSON:
        emit_json(tomllib.loads(empire.scenario_text(name)))
    else:
        say(empire.scenario_text(name).rstrip("\n"))


def generate(
    seed: Annotated[int, typer.Option("--seed", metavar="N", help="Draws the galaxy, and seeds the dice.")] = 0,
    race: Annotated[str, typer.Option("--race", metavar="RACE", help="One of the 13 stock races.")] = "human",
    size: Annotated[str, typer.Option("--size", metavar="SIZE", help="small, medium, large or huge.")] = "medium",
    output: Annotated[
        Path | None, typer.Option("--output", metavar="FILE", help="Standard output unless given.", show_default=False)
    ] = None,
    force: Force = False,
) -> None:
    """Write a scenario with a home world in a random galaxy.

    Example: empire generate --seed 7 --race psilon --size small --output start.toml
    """
    from empire.files.ruleset import load_rules
    from empire.galaxy import generate as generator
    from empire.store.files import creating

    text = generator.generate(load_rules(), seed, race, size)
    if output is None:
        say(text.rstrip("\n"))
        return
    with creating(output, force=force) as draft:
        draft.write_text(text, encoding="utf-8")
    warn(f'Wrote {output}. To play it: empire run mine --turns 100 --scenario "{output}"')


def rules(
    name: Annotated[
        str | None,
        typer.Argument(metavar="TABLE", help=f"Just one of: {', '.join(_COLUMNS)}.", show_default=False),
    ] = None,
    rules: RulesOption = None,
    save: Annotated[
        str | None, typer.Option("--save", metavar="SAVE", help="Print this save's rules.", show_default=False)
    ] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Print the tables of a ruleset, `published` unless given.

    Example: empire rules buildings --rules game
    """
    names = list(_COLUMNS) if name is None else [Vocabulary(_COLUMNS, _OTHER_NAMES).require(name, "The table")]
    ruleset = _ruleset(rules, save)
    tables = {each: _rows(getattr(ruleset, each), brief=format == OutputFormat.TABLE, table=each) for each in names}
    if format == OutputFormat.TABLE:
        for each, rows in tables.items():
            heading(f"{each.capitalize()} in the ruleset {ruleset.name}")
            _print_table(rows, _COLUMNS[each])
            if each != names[-1]:
                say()
    elif name is not None:
        rows = tables[names[0]]
        emit(list(rows[0]), [list(row.values()) for row in rows], format)
    else:
        emit(["table", "name", "key", "value"], _cells(tables), format)


def _ruleset(source: str | None, save: str | None) -> "Ruleset":
    if save is None:
        from empire.files.ruleset import load_rules

        return load_rules() if source is None else load_rules(source)
    if source is not None:
        raise EmpireError("A save has its own rules. Give either --rules or --save.")
    from empire.store.save import Save

    return Save.open(save).load().rules


def _rows(source: Any, *, brief: bool, table: str) -> Rows:
    """A row for each entry. A brief one leaves out the keys that have their default, unless they have a column."""
    rows = []
    for name, entry in (source if isinstance(source, Mapping) else asdict(source)).items():
        keys = {"value": entry}
        if is_dataclass(entry):
            keys = {
                field.name: getattr(entry, field.name)
                for field in fields(entry)
                if not brief
                or field.name in _COLUMNS[table]
                or (field.name not in _BOOKKEEPING and getattr(entry, field.name) not in (field.default, {}))
            }
        decimals = {key: plain_number(value) for key, value in keys.items() if isinstance(value, Decimal)}
        rows.append({"name": name} | keys | decimals)
    return rows


def _cells(tables: Mapping[str, Rows]) -> Iterator[tuple[str, str, str, object]]:
    for name, rows in tables.items():
        for row in rows:
            yield from ((name, row["name"], key, value) for key, value in row.items() if key != "name")


def _print_table(rows: Rows, keys: tuple[str, ...]) -> None:
    columns = ["name", *keys]
    cells = [[_words(row[key]) if isinstance(row[key], bool) else row[key] for key in columns] for row in rows]
    rests = [{key: value for key, value in row.items() if key not in columns} for row in rows]
    if any(rests):
        last = "value" if "value" in rests[0] else "details"
        wrapped_table([*columns, last], [[*row, _details(rest)] for row, rest in zip(cells, rests, strict=True)])
    else:
        table(columns, cells)


def _details(keys: Mapping[str, Any]) -> str:
    """For example `industry=5, industry_per_worker=1, tech=automated_factories`."""
    if "value" in keys:
        return _words(keys["value"])
    flat = [*keys.get("effects", {}).items(), *(each for each in keys.items() if each[0] != "effects")]
    return ", ".join(f"{key}={_words(value)}" for key, value in flat)


def _words(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{{_details(value)}}}"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_words, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)
