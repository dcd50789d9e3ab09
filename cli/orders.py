"""`order`: giving, listing and cancelling orders."""

from pathlib import Path
from typing import Annotated

import typer

import empire
from empire import EmpireError

from .options import Format, OutputFormat, SavePath
from .output import emit_records, paragraph, say, warn
from .wording import counted

_COLUMNS = ("id", "turn", "source", "kind", "colony", "data", "stardate", "text")


def order(
    save: SavePath,
    words: Annotated[list[str] | None, typer.Argument(metavar="KIND VALUE...", help="One order.")] = None,
    turn: Annotated[int | None, typer.Option(metavar="T", help="The next one unless given.")] = None,
    file: Annotated[
        Path | None, typer.Option("--file", metavar="FILE", help="An orders file, or a build list such as BUILD.CFG.")
    ] = None,
    colony: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Whom a build list is for, if not all. May be repeated.")
    ] = None,
    list_: Annotated[bool, typer.Option("--list", help="List the orders still to come.")] = False,
    cancel: Annotated[list[int] | None, typer.Option(metavar="ID", help="Withdraw an order. May be repeated.")] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Give, list or cancel orders.

    \b
      jobs COLONY FARMERS WORKERS SCIENTISTS [RACE]     feed
      build COLONY ITEM...          build_list FILE.CFG|WORD...
      buy COLONY [ITEM]             scrap COLONY BUILDING
      research TECH...              tax RATE
      move FROM TO [COUNT]          settle PLANET [SHIP] [FROM]
      outpost SYSTEM                disband SHIP [SYSTEM] [COUNT]
      governor POLICY [COLONY]      post LEADER [SYSTEM]
      note TEXT [COLONY]            withdraw [COLONY] [ORDER] [ITEM]

    To say what happened in your game:

    \b
      guard_beaten SYSTEM           blockade_ended SYSTEM
      tech_gained TECH              leader_dismissed LEADER
      leader_hired LEADER [SKILL,SKILL:advanced] [VALUE]
      treaty_made PARTNER trade|research|tribute [COLONISTS]
      treaty_ended PARTNER [TREATY]

    Any value may be named instead, by its key in an orders file: --job worker, or job=worker.

    \b
    Examples:  empire order rush build "Sol II" "automated factory" housing
               empire order rush move "Sol II" "Vega I" --job worker --turn 12
               empire order rush buy "Sol II" --when-affordable
               empire order rush --file BUILD.CFG --colony "Sol II"
    """
    if sum(map(bool, (words, file, list_, cancel))) > 1 or (turn is not None and not words):
        raise EmpireError("Give one of: an order (with --turn, if it is for later), --file, --list or --cancel.")
    if colony and not (words or file):
        raise EmpireError("--colony says whom an order or a build list is for. Give one, or leave it out.")
    with empire.Campaign.open(save) as game:
        if cancel:
            game.cancel(*cancel)
            say(f"Cancelled {counted(len(set(cancel)), 'order')}.")
            return
        given = None
        if words:
            given = set(game.give([[*words, f"--colony={name}"] for name in colony or ()] or [words], turn=turn))
        elif file:
            given = set(game.order_file(file, colony=colony))
        orders = [each for each in game.pending() if given is None or each["id"] in given]
        refused = game.show(next=True)["refused"] if given else []
    if format != OutputFormat.TABLE:
        emit_records(_COLUMNS if format == OutputFormat.JSON else _COLUMNS[:-2], orders, format)
    elif not orders:
        warn("No orders are pending.")
    else:
        for each in orders:
            paragraph(each["text"], f"Order {each['id']}, for turn {each['turn']} ({each['stardate']})  ")
    for refusal in refused:
        remedy = f" --cancel {refusal['id']} withdraws it." if refusal["id"] else ""
        warn(f"An order for the next turn will be refused: {refusal['reason']}.{remedy}")
