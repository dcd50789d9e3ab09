"""`scenarios`."""

import tomllib
from typing import Annotated

import typer

import empire
from empire import EmpireError

from .options import Format, OutputFormat
from .output import emit_json, emit_records, say, wrapped_table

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
