"""The map of a save, and how its range, guards and outposts change. Ids are positions in the lists."""

from dataclasses import replace
from itertools import groupby
from operator import itemgetter
from typing import Any

from empire.model.state import UNITS_PER_PARSEC, State
from empire.rules import reach
from empire.store.codec import from_json
from empire.store.save import Save


def world(save: Save, last: int) -> dict[str, Any]:
    start = save.load(0)
    systems = start.galaxy.systems
    return {
        "firstStardate": start.stardate(),
        "systems": [
            {
                "name": each.name,
                "x": round(each.x / UNITS_PER_PARSEC, 2),
                "y": round(each.y / UNITS_PER_PARSEC, 2),
                "star": each.star,
                "wormhole": None if each.wormhole is None else systems[each.wormhole].name,
                "allied": each.allied,
                "explored": each.explored,
            }
            for each in systems
        ],
        "planets": [
            [each.name, each.system, each.size, each.climate, each.minerals, each.gravity, each.special]
            for each in start.galaxy.planets
        ],
        "guards": _changes(save, "guards", last),
        "outposts": [(turn, [each["system"] for each in held]) for turn, held in _changes(save, "outposts", last)],
        "ranges": _ranges(save, start, last) if start.world.limited_range else [],
    }


def _changes(save: Save, part: str, last: int) -> list[tuple[int, Any]]:
    rows = save.rows("SELECT turn, value FROM world WHERE part = ? AND turn <= ? ORDER BY turn", part, last)
    return [(row["turn"], from_json(row["value"])) for row in rows]


def _ranges(save: Save, start: State, last: int) -> list[tuple[int, int]]:
    """A colony ship's range in parsecs, from each turn that brought a technology."""
    ranges, state = [], start
    rows = save.rows("SELECT turn, tech FROM techs WHERE turn <= ? ORDER BY turn", last)
    for turn, gained in groupby(rows, itemgetter("turn")):
        state = replace(state, techs=state.techs | {row["tech"] for row in gained} & start.rules.techs.keys())
        ranges.append((turn, reach.settler_range(state)))
    return ranges
