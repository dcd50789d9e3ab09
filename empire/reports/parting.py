"""Where two saves part: the history that they share, the first turn whose state differs, and why."""

import json
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any, TypedDict

from empire.reports.orders import order_text
from empire.store import schema
from empire.store.history import turn_rows
from empire.store.loader import as_of
from empire.store.recorder import Row, Rows
from empire.store.save import Save

_NOT_STATE = {"campaign", "rulesets", "orders", "outside_events", "events", "turns"}
"""Tables of premises and of logs. They can differ between two empires that are just the same."""
_BOOKKEEPING = {
    "empire_states": {"seed", "policies", "pins", "notes"},
    "colony_states": {"job_ratio", "held_until", "pins", "notes"},
    "colony_turns": {"last_news"},
}
"""Columns that change no figure by themselves. An order that only restates things still writes to some."""
_FIRST_PAGE = 16

Facts = dict[tuple[str, int | None], list[Row]]
"""What a turn wrote of the state, by table and planet."""


class Cause(TypedDict):
    """An order, or an outside event, that only one of the saves has."""

    save: str
    turn: int
    source: str
    kind: str
    colony: str | None
    data: dict[str, Any]
    refused: bool
    text: str


@dataclass(frozen=True)
class Parting:
    shared_turn: int | None
    """Up to here the two records are one and the same. None if they have different beginnings."""
    fork_turn: int | None
    """The latest fork within that shared record."""
    first_difference: int | None
    """None if the state is the same in every turn that both have played."""


def parting(a: Save, b: Save) -> Parting:
    last = min(a.turn, b.turn)
    # The digests are chained, so once they differ they always do.
    apart = bisect_left(range(last + 1), True, key=lambda turn: _digest(a, turn) != _digest(b, turn))
    forks = [row["turn"] for save in (a, b) for row in save.rows("SELECT turn FROM forks WHERE turn < ?", apart)]
    with closing(_changes(a, apart, last)) as ours, closing(_changes(b, apart, last)) as theirs:
        first = next((one[0] for one, other in zip(ours, theirs, strict=False) if one != other), None)
    return Parting(apart - 1 if apart else None, max(forks, default=None), first)


def _digest(save: Save, turn: int) -> object:
    return save.rows("SELECT digest FROM turns WHERE turn = ?", turn)


def _changes(save: Save, first: int, last: int) -> Generator[tuple[int, Facts], None, None]:
    """How each turn changed the state. Saves mostly part soon, so the pages start small."""
    with save.database.reading() as db:
        newest = "SELECT * FROM empire_states WHERE turn < ? ORDER BY turn DESC LIMIT 1"
        before = Rows(list, empire_states=[tuple(row) for row in db.exec_driver_sql(newest, (first,))])
        for table in ("colony_states", "colony_turns"):
            before[table] = [tuple(row) for row in as_of(db, table, first - 1)]
        known, size = _facts(before), _FIRST_PAGE
        while first <= last:
            for turn, rows in turn_rows(db, first, min(last, first + size - 1)):
                facts = _facts(rows)
                yield (
                    turn,
                    {key: new for key, new in facts.items() if key[0] not in _BOOKKEEPING or new != known.get(key)},
                )
                known |= facts
            first, size = first + size, 4 * size


def _facts(rows: Rows) -> Facts:
    facts: Facts = defaultdict(list)
    for table in rows.keys() - _NOT_STATE:
        columns = schema.metadata.tables[table].columns.keys()
        kept = [index for index, name in enumerate(columns) if index and name not in _BOOKKEEPING.get(table, ())]
        for row in rows[table]:
            facts[table, row[1] if columns[1] == "planet" else None].append(tuple(row[index] for index in kept))
    return facts


def causes(a: Save, b: Save, first: int, last: int) -> list[Cause]:
    """What one save was given in these turns and the other was not. The governors' orders come last."""
    ours, theirs = list(_inputs(a, "a", first, last)), list(_inputs(b, "b", first, last))
    found = [*_unmatched(ours, theirs), *_unmatched(theirs, ours)]
    if not found:  # The same orders can do something else in another sequence.
        found = [cause for pair in zip(ours, theirs, strict=True) if _gist(pair[0]) != _gist(pair[1]) for cause in pair]
    return sorted(found, key=lambda cause: (cause["source"] == "governor", cause["turn"]))


def _inputs(save: Save, side: str, first: int, last: int) -> Iterator[Cause]:
    query = """
        SELECT o.turn, o.seq, o.source, o.kind, p.name AS colony, o.data, NOT o.carried_out AS refused, 0 AS outside
        FROM orders o LEFT JOIN planets p ON p.id = o.planet WHERE o.turn BETWEEN ? AND ?
        UNION ALL
        SELECT turn, seq, 'outside', kind, json_extract(data, '$.colony'), data, 0, 1
        FROM outside_events WHERE turn BETWEEN ? AND ?
        ORDER BY 1, outside, 2
    """
    for row in save.stream(query, first, last, first, last):
        data = json.loads(row["data"])
        if row["kind"] == "amend" and "rules" in data:
            data["rules"] = data["rules"]["name"]
        yield {
            "save": side,
            "turn": row["turn"],
            "source": row["source"],
            "kind": row["kind"],
            "colony": row["colony"],
            "data": data,
            "refused": bool(row["refused"]),
            "text": order_text(row["kind"], data),
        }


def _gist(cause: Cause) -> tuple[object, ...]:
    """An order does the same whoever gives it."""
    return cause["turn"], cause["kind"], repr(cause["data"]), cause["refused"]


def _unmatched(ours: list[Cause], theirs: list[Cause]) -> Iterator[Cause]:
    partners = Counter(map(_gist, theirs))
    for cause in ours:
        partners[_gist(cause)] -= 1
        if partners[_gist(cause)] < 0:
            yield cause
