"""`log` and `replay`."""

import json
from collections import Counter
from collections.abc import Iterator
from operator import itemgetter
from typing import TYPE_CHECKING, Annotated, Any, get_args

import typer

from empire.model.errors import EmpireError
from empire.model.events import EventKind
from empire.model.names import Vocabulary, words

from .options import Format, OutputFormat, SavePath
from .output import emit, emit_json, heading, paragraph, warn

if TYPE_CHECKING:
    from empire.store.save import Save

First = Annotated[int | None, typer.Option("--from", metavar="T", help="The first turn.")]
Last = Annotated[int | None, typer.Option("--to", metavar="T", help="The last turn.")]

_EVENT_COLUMNS = ("turn", "seq", "phase", "kind", "colony", "message", "data")
_FIGURES = ("colonies", "colonists", "food", "industry", "research", "income", "treasury")
_MOST_TOLD = 8
_ROUTINE = {
    "colonist_born",
    "colonist_departed",
    "colonist_arrived",
    "building_completed",
    "item_bought",
    "item_completed",
}
_TURNS_A_PAGE = 50
_EVENTS_A_PAGE = 5000
"""The save is read a page at a time, so that a pager that waits for a key holds no lock on it."""


def log(
    save: SavePath,
    first: First = None,
    last: Last = None,
    colony: Annotated[str | None, typer.Option(metavar="NAME", help="Only its events and blockades.")] = None,
    kind: Annotated[list[str] | None, typer.Option(metavar="KIND", help="Only this kind. May be repeated.")] = None,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Tell what happened, in sentences.

    \b
    Example:  empire log rush --from 40 --kind tech_researched --kind battle
    """
    from empire.store.save import Save

    opened = Save.open(save)
    span = _span(opened, first, last)
    where, values = "turn <= ?", list[object](span[1:])
    if colony is not None:
        places = opened.rows("SELECT p.name, s.name AS system FROM planets p JOIN systems s ON s.id = p.system")
        systems = {row["name"]: row["system"] for row in places}
        name = Vocabulary(systems, plurals=False).require(colony, f"{opened.path}: colony")
        where += " AND (colony = ? OR kind LIKE 'blockade%' AND json_extract(data, '$.system') = ?)"
        values += [name, systems[name]]
    if kind:
        where += f" AND kind IN ({', '.join('?' * len(kind))})"
        values += [Vocabulary(get_args(EventKind)).require(each, "--kind") for each in kind]
    events = _events(opened, span[0], where, values)
    if format != OutputFormat.TABLE:
        emit(_EVENT_COLUMNS, map(itemgetter(*_EVENT_COLUMNS), map(_decoded, events)), format)
        return
    told = False
    for event in events:
        paragraph(event["message"], f"{event['turn']:>{len(str(span[1]))}}  ")
        told = True
    if not told:
        warn(f"No such events in turns {span[0]} to {span[1]}.")


def replay(
    save: SavePath,
    first: First = None,
    last: Last = None,
    verify: Annotated[bool, typer.Option("--verify", help="Play every turn again; exit 1 if one differs.")] = False,
    format: Format = OutputFormat.TABLE,
) -> None:
    """Play the history back, or verify it.

    \b
    Examples:  empire replay rush --from 40 --to 60
               empire replay rush --verify
    """
    from empire.store.save import Save

    opened = Save.open(save)
    if verify:
        if first is not None or last is not None:
            raise EmpireError("--verify checks the whole history. Leave out --from and --to.")
        _verify(opened, format)
        return
    turns = _turns(opened, *_span(opened, first, last))
    columns = list(opened.rows("SELECT * FROM empire_history LIMIT 1")[0])
    if format == OutputFormat.JSON:
        emit([*columns, "events"], ([*row.values(), list(map(_decoded, events))] for row, events in turns), format)
    elif format == OutputFormat.CSV:
        emit(columns, (list(row.values()) for row, _ in turns), format)
    else:
        for number, (row, events) in enumerate(turns):
            if number % _TURNS_A_PAGE == 0:
                heading(f"{'Turn':<8}" + "".join(f"{figure.capitalize():>10}" for figure in _FIGURES))
            print(f"{row['turn']:<8}" + "".join(f" {row[figure]:>9}" for figure in _FIGURES))
            _tell(events)


def _verify(save: "Save", format: OutputFormat) -> None:
    from empire.play.replay import verify

    verdict = verify(save)
    if format == OutputFormat.JSON:
        emit_json(vars(verdict))
    elif format == OutputFormat.CSV:
        emit(list(vars(verdict)), [list(vars(verdict).values())], format)
    else:
        paragraph(verdict.message)
    if not verdict:
        raise typer.Exit(1)


def _span(save: "Save", first: int | None, last: int | None) -> tuple[int, int]:
    start = save.check_turn(first or 0)
    if last is not None and last < start:
        raise EmpireError(f"--to {last} is before turn {start}, where the listing starts. Give a later turn.")
    return start, save.turn if last is None else min(last, save.turn)


def _decoded(event: dict[str, Any]) -> dict[str, Any]:
    return event | {"data": json.loads(event["data"])}


def _events(save: "Save", first: int, where: str, values: list[object]) -> Iterator[dict[str, Any]]:
    query = f"SELECT * FROM event_log WHERE (turn, seq) > (?, ?) AND {where} ORDER BY turn, seq LIMIT {_EVENTS_A_PAGE}"
    after = first, 0
    while page := save.rows(query, *after, *values):
        yield from page
        after = page[-1]["turn"], page[-1]["seq"]


def _turns(save: "Save", first: int, last: int) -> Iterator[tuple[dict[str, Any], list[dict[str, Any]]]]:
    """Each turn's line and events."""
    for start in range(first, last + 1, _TURNS_A_PAGE):
        page = start, min(last, start + _TURNS_A_PAGE - 1)
        events: dict[int, list[dict[str, Any]]] = {}
        for event in save.rows("SELECT * FROM event_log WHERE turn BETWEEN ? AND ? ORDER BY turn, seq", *page):
            events.setdefault(event["turn"], []).append(event)
        for row in save.rows("SELECT * FROM empire_history WHERE turn BETWEEN ? AND ? ORDER BY turn", *page):
            yield row, events.get(row["turn"], [])


def _tell(events: list[dict[str, Any]]) -> None:
    """In a busy turn, tell the rare events and count the rest."""
    told = events if len(events) <= _MOST_TOLD else [e for e in events if e["kind"] not in _ROUTINE][:_MOST_TOLD]
    for event in told:
        paragraph(event["message"], "    ")
    if rest := Counter(event["kind"] for event in events) - Counter(event["kind"] for event in told):
        paragraph(", ".join(f"{words(kind)} ×{number}" for kind, number in rest.most_common()), "    ")
