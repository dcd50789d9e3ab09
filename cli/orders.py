"""`order`: giving, listing and cancelling orders."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, counted, identifier, quoted
from empire.model.policy import PARAMETERS

from .options import Format, OutputFormat, SavePath
from .output import emit, paragraph, say, warn

_KEYS = {
    "jobs": ("colony", "farmers", "workers", "scientists", "race"),
    "build": ("colony", "queue"),
    "buy": ("colony",),
    "move": ("from", "to", "count", "race", "job"),
    "research": ("queue",),
    "tax": ("rate",),
    "scrap": ("colony", "building"),
    "settle": ("planet",),
    "governor": ("policy", "colony"),
    "post": ("leader", "system"),
    "note": ("text", "colony"),
}
"""Each kind's keys, in the order in which bare values fill them. A queue takes all that are left."""


def order(
    save: SavePath,
    words: Annotated[list[str] | None, typer.Argument(metavar="KIND VALUE...", help="One order.")] = None,
    turn: Annotated[int | None, typer.Option(metavar="T", help="The next one unless given.")] = None,
    file: Annotated[Path | None, typer.Option(metavar="ORDERS.toml", help="Give the orders in a file.")] = None,
    list_: Annotated[bool, typer.Option("--list", help="List the orders still to come.")] = False,
    cancel: Annotated[list[int] | None, typer.Option(metavar="ID", help="Withdraw an order. May be repeated.")] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Give, list or cancel orders.

    \b
      jobs COLONY FARMERS WORKERS SCIENTISTS [RACE]
      build COLONY ITEM...         research TECH...
      buy COLONY                   tax RATE
      scrap COLONY BUILDING        settle PLANET
      move FROM TO [COUNT]         governor POLICY [COLONY]
      post LEADER [SYSTEM]         note TEXT [COLONY]

    Any value may be named instead, by its key in an orders file: --job worker, or job=worker.

    \b
    Examples:  empire order rush build "Sol II" "automated factory" housing
               empire order rush move "Sol II" "Vega I" --job worker --turn 12
    """
    from empire.campaign import Campaign
    from empire.play.turns import refusals
    from empire.store.save import Save

    if sum(map(bool, (words, file, list_, cancel))) > 1 or (turn is not None and not words):
        raise EmpireError("Give one of: an order (with --turn, if it is for later), --file, --list or --cancel.")
    with Campaign.open(save) as game:
        if cancel:
            game.cancel(*cancel)
            say(f"Cancelled {counted(len(set(cancel)), 'order')}.")
            return
        given = None
        if words:
            kind, keys = _parse(words)
            given = {game.order(kind, **keys | ({} if turn is None else {"turn": turn}))}
        elif file:
            given = set(game.order_file(file))
        pending = game.sql("SELECT * FROM pending_orders ORDER BY turn, id")
    _list([row for row in pending if given is None or row["id"] in given], format)
    if given:
        for reason in refusals(Save(game.path).scenario()):
            warn(f"An order for the next turn will be refused: {reason}. --cancel withdraws it.")


def _parse(words: list[str]) -> tuple[str, dict[str, Any]]:
    kind = Vocabulary(_KEYS).require(words[0], "The kind of order")
    named, bare = _split(kind, words[1:])
    keys: dict[str, Any] = {"queue": []} if "queue" in _KEYS[kind] else {}
    free = [key for key in _KEYS[kind] if key == "queue" or key not in dict(named)]
    if len(bare) > len(free) and "queue" not in free:
        usage = " ".join((kind, *map(str.upper, _KEYS[kind])))
        raise EmpireError(
            f"{quoted(bare[-1])} is one value too many for `{usage}`. Put quotes round a name with spaces."
        )
    for key, value in [(free[min(index, len(free) - 1)], value) for index, value in enumerate(bare)] + named:
        if key == "queue":
            keys[key] += [item.strip() for item in value.split(",") if item.strip()]
        elif kind == "governor" and key not in (*_KEYS[kind], "turn"):
            keys.setdefault("parameters", {})[key] = value
        else:
            keys[key] = value
    return kind, keys


def _split(kind: str, words: list[str]) -> tuple[list[tuple[str, str]], list[str]]:
    """The named values, and the bare ones."""
    known = {*_KEYS[kind], *PARAMETERS, "turn"}
    named, bare, rest = [], [], iter(words)
    for word in rest:
        key, equals, value = word.removeprefix("--").partition("=")
        if equals and (word.startswith("--") or identifier(key) in known):
            named.append((identifier(key), value))
        elif not word.startswith("--"):
            bare.append(word)
        elif (following := next(rest, None)) is not None:
            named.append((identifier(key), following))
        else:
            raise EmpireError(f"{word} has no value. Put one after it.")
    return named, bare


def _list(orders: list[dict[str, Any]], format: OutputFormat) -> None:
    if format != OutputFormat.TABLE:
        columns = ("id", "turn", "source", "kind", "colony")
        emit((*columns, "data"), [[*(row[key] for key in columns), json.loads(row["data"])] for row in orders], format)
        return
    for row in orders:
        values = (f"{key} {json.dumps(value, ensure_ascii=False)}" for key, value in json.loads(row["data"]).items())
        paragraph(f"{row['kind']}: {', '.join(values)}", f"Order {row['id']}, for turn {row['turn']}  ")
    if not orders:
        warn("No orders are pending.")
