"""The orders that are still to come, and what they say."""

import json
from collections.abc import Mapping
from typing import Any, TypedDict

from empire.model.names import counted, words
from empire.reports.history import calendar
from empire.store.save import Save

_TYPED = {"colony", "from", "to", "planet", "system", "leader", "partner", "text"}
"""The keys whose values are names that someone typed, and not our identifiers."""
_PHRASES = {
    **dict.fromkeys(("queue", "planet", "item", "building", "policy", "tech", "text", "ship", "race", "treaty"), "{}"),
    **dict.fromkeys(("leader", "system", "parameters", "job"), "{}"),
    "rate": "{}%",
    "order": "the {} order",
    "partner": "with {}",
    "rest": "the rest {}s",
}
_MOST_LISTED = 12


class PendingOrder(TypedDict):
    """An order that has been given and not yet played. `{"do": kind, **data}` gives it again."""

    id: int
    turn: int
    source: str
    kind: str
    colony: str | None
    data: dict[str, Any]
    stardate: str
    text: str


def pending(save: Save) -> list[PendingOrder]:
    stardate = calendar(save)
    return [
        {
            "id": row["id"],
            "turn": row["turn"],
            "source": row["source"],
            "kind": row["kind"],
            "colony": row["colony"],
            "data": (data := json.loads(row["data"])),
            "stardate": stardate(row["turn"]),
            "text": order_text(row["kind"], data),
        }
        for row in save.rows("SELECT * FROM pending_orders ORDER BY turn, id")
    ]


def order_text(kind: str, keys: Mapping[str, Any]) -> str:
    """For example "Sol II: build research laboratory > housing"."""
    parts = [_part(key, value) for key, value in keys.items() if key == "rate" or (key != "colony" and value != 0)]
    text = f"{words(kind)} {', '.join(parts)}".strip()
    return f"{keys['colony']}: {text}" if keys.get("colony") else text


def _part(key: str, value: Any) -> str:
    if key in ("farmers", "workers", "scientists"):
        return counted(value, key.removesuffix("s"))
    if key == "words":
        return _spelled(value).replace(" > ", " ")
    if value is True:
        return words(key)
    return _PHRASES.get(key, words(key) + " {}").format(value if key in _TYPED else _spelled(value))


def _spelled(value: object) -> str:
    if isinstance(value, Mapping):  # A whole ruleset goes by its name.
        return str(value.get("name") or ", ".join(f"{words(key)} {_spelled(each)}" for key, each in value.items()))
    if isinstance(value, list | tuple):
        return " > ".join(map(_spelled, value[:_MOST_LISTED])) + " …" * (len(value) > _MOST_LISTED) or "nothing"
    return words(str(value))
