"""What the page's scripts read: each save's history, packed small. `packed.js` unpacks it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any

from empire.model.names import words
from empire.reports.page.sampling import Frames, Room, choose_frames, is_kept, strides
from empire.reports.page.world import world
from empire.reports.parting import parting
from empire.store.save import Save

Data = dict[str, Any]

_EMPIRE = ("turn", "colonies", "colonists", "thousands", "food", "industry", "research", "treasury")
_COLONY = (
    *("held", "colonists", "thousands", "farmers", "workers", "scientists", "capacity", "morale", "growth"),
    *("food", "industry", "pollution", "research", "revenue", "upkeep"),
)


def describe(saves: Sequence[Save]) -> list[Data]:
    """Each save's heading. It fixes the last turn, in case a run is still adding more."""
    stems = Counter(save.path.stem for save in saves)
    return [
        {
            "letter": ascii_uppercase[index],
            "label": save.path.stem if stems[save.path.stem] == 1 else "/".join(save.path.parts[-2:]),
            "scenario": save.name,
            "last": save.turn,
            "fork": _fork(save, saves[:index]),
        }
        for index, save in enumerate(saves)
    ]


def _fork(save: Save, earlier: Sequence[Save]) -> Data | None:
    """Where it leaves the closest of the saves before it: at a fork, or else in their last turn alike."""
    found = []
    for letter, other in zip(ascii_uppercase, earlier, strict=False):
        parted = parting(other, save)
        if parted.fork_turn is not None or parted.first_difference:
            turn = (parted.first_difference or 0) - 1 if parted.fork_turn is None else parted.fork_turn
            found.append({"from": letter, "turn": turn, "differs": parted.first_difference})
    return max(found, key=lambda fork: (fork["turn"], fork["differs"] or save.turn + 1), default=None)


def gather(saves: Sequence[Save], headings: Sequence[Data], room: Room) -> Data:
    lasts = {save: heading["last"] for save, heading in zip(saves, headings, strict=True)}
    frames = choose_frames(lasts, [heading["fork"]["turn"] for heading in headings if heading["fork"]], room)
    every_turn = sum(lasts.values()) <= room.turns
    notices = []
    if frames.step > 1:
        charts = "the colonies' charts" if every_turn else "the charts"
        notices.append(f"Turns are sampled: the replay and {charts} show one turn in {frames.step:,}.")
    histories = []
    for save, heading in zip(saves, headings, strict=True):
        last, label = heading["last"], heading["label"]
        events, cut = _events(save, last, room.events // len(saves))
        if cut:
            notices.append(f"Events of {label} are sampled: the page holds {', '.join(cut)}. The save has them all.")
        trips, flights = _trips(save, last, frames), _flights(save, last)
        if (stride := strides({"trips": len(trips) + len(flights)}, room.trips // len(saves))["trips"]) > 1:
            notices.append(f"Trips of {label} are sampled: the map shows one in {stride:,}.")
        histories.append(
            heading
            | world(save, last)
            | _colonies(save, last, frames)
            | events
            | {
                "empire": _empire(save, last, Frames(1, frames.landmarks) if every_turn else frames),
                "trips": trips[::stride],
                "flights": flights[::stride],
                "blockades": _blockades(save, last),
            }
        )
    return {
        "frames": frames.turns,
        "colonyColumns": ["turn", *_COLONY, "building"],
        "saves": histories,
        "notices": notices,
    }


def _values(save: Save, query: str, *parameters: object) -> list[list[Any]]:
    return [list(row.values()) for row in save.stream(query, *parameters)]


def _empire(save: Save, last: int, frames: Frames) -> dict[str, list[int]]:
    landmarks = ", ".join("?" * len(frames.landmarks))
    where = f"turn <= ? AND (turn % ? = 0 OR turn IN ({landmarks}))"
    query = f"SELECT {', '.join(_EMPIRE)} FROM empire_history WHERE {where} ORDER BY turn"
    rows = save.rows(query, last, frames.step, *frames.landmarks)
    return {column: [row[column] for row in rows] for column in _EMPIRE}


def _colonies(save: Save, last: int, frames: Frames) -> Data:
    """For each planet, the last of its changes up to each frame."""
    query = f"""
        SELECT planet, max(turn), {", ".join(_COLONY)}, building FROM colony_turns
        WHERE turn <= ? GROUP BY planet, {frames.number("turn")} ORDER BY 1, 2
    """
    items: dict[str, int] = {}
    changes: dict[int, list[list[int]]] = defaultdict(list)
    for planet, *row, building in _values(save, query, last):
        changes[planet].append([*row, items.setdefault(building, len(items))])
    return {"changes": changes, "items": list(items)}


def _events(save: Save, last: int, room: int) -> tuple[Data, list[str]]:
    """The log, and what had to be cut from it."""
    counts = dict(_values(save, "SELECT kind, count(*) FROM events WHERE turn <= ? GROUP BY kind", last))
    stride, number = strides(counts, room), {kind: index for index, kind in enumerate(counts)}
    seen: Counter[str] = Counter()
    events = []
    for row in save.stream("SELECT turn, kind, planet, message FROM events WHERE turn <= ? ORDER BY turn, seq", last):
        kind = row["kind"]
        if is_kept(seen[kind], stride[kind]):
            events.append([row["turn"], number[kind], row["planet"], row["message"]])
        seen[kind] += 1
    cut = [f'one "{words(kind)}" in {stride[kind]:,}' for kind in counts if stride[kind] > 1]
    return {"kinds": list(counts), "events": events, "sampledEvents": bool(cut)}, cut


def _trips(save: Save, last: int, frames: Frames) -> list[list[int]]:
    """Colonists who travel together, if some frame catches them under way."""
    query = f"""
        SELECT origin, destination, departed, arrives, count(*) FROM trips
        WHERE turn <= ? AND {frames.number("arrives")} > {frames.number("departed")}
        GROUP BY departed, arrives, origin, destination
    """
    return _values(save, query, last)


def _flights(save: Save, last: int) -> list[list[Any]]:
    """Ships under way: the first turn of the flight, the turn of arrival, the ship, and its goal."""
    query = """
        SELECT min(turn), arrival_turn, ship, system FROM ship_history
        WHERE turn <= ? AND arrival_turn IS NOT NULL GROUP BY arrival_turn, ship, system
    """
    return _values(save, query, last)


def _blockades(save: Save, last: int) -> list[list[int]]:
    """A system, with the first and last of a run of turns."""
    query = """
        SELECT system, min(turn), max(turn) FROM (
            SELECT system, turn, turn - row_number() OVER (PARTITION BY system ORDER BY turn) AS run
            FROM blockades WHERE turn <= ?
        ) GROUP BY system, run
    """
    return _values(save, query, last)
