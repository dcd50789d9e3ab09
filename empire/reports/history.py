"""What has happened: the log, each turn's figures, and the outcome of a run."""

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import Any, TypedDict, cast, get_args

from empire.model.errors import EmpireError
from empire.model.events import EventKind
from empire.model.names import Vocabulary
from empire.model.world import stardate
from empire.store.save import Save


class Event(TypedDict):
    """One line of the log."""

    turn: int
    seq: int
    phase: int
    kind: str
    colony: str | None
    message: str
    data: dict[str, Any]
    stardate: str


class _Figures(TypedDict):
    """A row of `empire_history`."""

    turn: int
    colonies: int
    colonists: int
    thousands: int
    treasury: int
    income: int
    food: int
    industry: int
    research: int
    freighters: int
    freighters_in_use: int
    government: str
    researching: str | None
    research_points: int
    tax_rate: int
    stardate: str


class PlayedTurn(_Figures):
    """A turn's row of `empire_history`, with all its events."""

    events: list[Event]


class Outcome(_Figures):
    """The last turn's row of `empire_history`, with those of its events that need the player or were waited for."""

    news: list[Event]


def calendar(save: Save) -> Callable[[int], str]:
    """A function from any turn to its stardate."""
    first = save.rows("SELECT max(first_stardate) AS first FROM calendar")[0]["first"]
    return lambda turn: stardate(first + turn)


def log(
    save: Save,
    first: int | None = None,
    last: int | None = None,
    colony: str | None = None,
    kinds: Sequence[str] | None = None,
    limit: int | None = None,
) -> list[Event]:
    where, values = "turn BETWEEN ? AND ?", list[object](_span(save, first, last))
    if colony is not None:
        places = save.rows("SELECT p.name, s.name AS system FROM planets p JOIN systems s ON s.id = p.system")
        systems = {row["name"]: row["system"] for row in places}
        name = Vocabulary(systems, plurals=False).require(colony, f"{save.path}: colony")
        where += " AND (colony = ? OR colony IS NULL AND json_extract(data, '$.system') = ?)"
        values += [name, systems[name]]
    if kinds:
        wanted = {Vocabulary(get_args(EventKind)).require(each, "--kind") for each in kinds}
        where += f" AND kind IN ({', '.join('?' * len(wanted))})"
        values += wanted
    if limit is not None and limit < 0:
        raise EmpireError(f"The limit is {limit}. Give the number of events to keep, from 0 up.")
    most = -1 if limit is None else min(limit, 2**63 - 1)
    rows = save.rows(f"SELECT * FROM event_log WHERE {where} ORDER BY turn DESC, seq DESC LIMIT ?", *values, most)
    date = calendar(save)
    return [cast(Event, row | {"data": json.loads(row["data"]), "stardate": date(row["turn"])}) for row in rows[::-1]]


def replay(save: Save, first: int | None, last: int | None) -> list[PlayedTurn]:
    span = _span(save, first, last)
    events: dict[int, list[Event]] = defaultdict(list)
    for event in log(save, *span):
        events[event["turn"]].append(event)
    rows = save.rows("SELECT * FROM empire_history WHERE turn BETWEEN ? AND ? ORDER BY turn", *span)
    return [cast(PlayedTurn, row | {"events": events[row["turn"]]}) for row in rows]


def outcome(save: Save, turn: int, news: Collection[int]) -> Outcome:
    """`news` holds the numbers of events within the turn."""
    [row] = save.rows("SELECT * FROM empire_history WHERE turn = ?", turn)
    events = log(save, turn, turn) if news else []
    return cast(Outcome, row | {"news": [event for event in events if event["seq"] in news]})


def _span(save: Save, first: int | None, last: int | None) -> tuple[int, int]:
    start, end = save.check_turn(first or 0), save.turn
    if last is not None and last < start:
        raise EmpireError(f"--to {last} is before turn {start}, where the listing starts. Give a later turn.")
    return start, end if last is None else min(last, end)
