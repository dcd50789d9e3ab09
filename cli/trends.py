"""Small trend lines."""

from collections.abc import Sequence

import empire

from .output import dates, table

_BARS = "▁▂▃▄▅▆▇█"
_POINTS = 26
_EMPIRE = ("colonies", "colonists", "food", "industry", "research", "treasury")
_COLONY = ("colonists", "food", "industry", "research", "revenue")


def sparkline(values: Sequence[int]) -> str:
    """Heights count from 0, so that a small wobble looks small."""
    low, high = min(0, *values), max(values)
    return "".join(_BARS[(value - low) * (len(_BARS) - 1) // (high - low or 1)] for value in values)


def trends(game: "empire.Campaign", first: int, last: int, colony: str | None = None) -> None:
    """Print what the history holds for the first and last turns, with the course between."""
    first = min(max(first, 1), last)  # Nothing is produced in turn 0.
    if colony:
        query = "SELECT turn FROM colony_history WHERE colony = ? AND turn >= ? ORDER BY turn LIMIT 1"
        first = game.sql(query, [colony, first])[0]["turn"]
    turns = ", ".join(str(first + (last - first) * point // (_POINTS - 1)) for point in range(_POINTS))
    if colony:
        rows = game.sql(f"SELECT * FROM colony_history WHERE colony = ? AND turn IN ({turns}) ORDER BY turn", [colony])
    else:
        rows = game.sql(f"SELECT * FROM empire_history WHERE turn IN ({turns}) ORDER BY turn")
    series = {figure.capitalize(): [row[figure] for row in rows] for figure in (_COLONY if colony else _EMPIRE)}
    dated = dates(game)
    if first == last:
        table(("", f"Turn {dated(last)}"), [(name, values[0]) for name, values in series.items()])
    else:
        lines = [(name, values[0], sparkline(values), values[-1]) for name, values in series.items()]
        table(("", f"Turn {dated(first)}", "", f"Turn {dated(last)}"), lines)
