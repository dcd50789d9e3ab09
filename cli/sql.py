"""`sql`."""

import sys
from typing import Annotated

import typer

import empire
from empire import EmpireError

from .options import Format, OutputFormat, SavePath
from .output import emit

_LONGEST_QUERY = 32_000_000


def sql(
    save: SavePath,
    query: Annotated[str, typer.Argument(metavar="QUERY", help="One SELECT. A - reads it from standard input.")],
    attach: Annotated[
        list[str] | None, typer.Option(metavar="NAME=SAVE", help="Read another save as NAME. May be repeated.")
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop after this much processor time. 20 unless given.")
    ] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Query the history, read-only.

    The views are empire_history, ledger_history, colony_history, population_history, building_history,
    tech_history, transit_history, ship_history, outpost_history, treaty_history, order_history, pending_orders
    and event_log.

    \b
    Examples:  empire sql rush "SELECT turn, treasury FROM empire_history"
               empire sql rush --attach b=rush-b "SELECT * FROM b.tech_history"
    """
    text = _standard_input() if query == "-" else query
    with empire.query(save, text, attach=_attachments(attach or []), time_limit=time_limit) as (columns, rows):
        emit(columns, rows, format)


def _standard_input() -> str:
    data = sys.stdin.buffer.read(_LONGEST_QUERY + 1)
    if len(data) > _LONGEST_QUERY:
        raise EmpireError(f"Standard input: the query is over the limit of {_LONGEST_QUERY:,} bytes. Shorten it.")
    try:
        return data.decode("utf-16" if data.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        raise EmpireError("Standard input: the query is not valid text. Save it as UTF-8.") from None


def _attachments(pairs: list[str]) -> dict[str, str]:
    saves: dict[str, str] = {}
    for pair in pairs:
        name, _, path = pair.partition("=")
        if not path or name in saves:
            raise EmpireError(f"--attach {pair}: give each save a name of its own, as in --attach b=rush-b.")
        saves[name] = path
    return saves
