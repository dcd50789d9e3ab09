"""Rulesets, orders and outside events as the JSON that a save holds."""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

import orjson

from empire.model import threats
from empire.model.orders import Amend, Order, order_from
from empire.model.ruleset import Ruleset
from empire.model.world import World

if TYPE_CHECKING:
    from pydantic import TypeAdapter


def to_json(value: object) -> str:
    return orjson.dumps(value, default=_plain, option=orjson.OPT_NON_STR_KEYS).decode()


def from_json(text: str) -> Any:
    return orjson.loads(text)


def _plain(value: object) -> object:
    if isinstance(value, frozenset):
        return sorted(value)
    if isinstance(value, tuple):
        return list(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"a save cannot hold {value!r}")


@cache
def _rulesets() -> "TypeAdapter[Ruleset]":
    from pydantic import TypeAdapter  # Slow to import, and queries do without it.

    return TypeAdapter(Ruleset)


def rules_to_json(rules: Ruleset) -> str:
    return _rulesets().dump_json(rules, exclude_defaults=True).decode()


@lru_cache(maxsize=4)
def rules_from_json(text: str) -> Ruleset:
    return _rulesets().validate_json(text)


@cache
def _worlds() -> "TypeAdapter[World]":
    from pydantic import TypeAdapter

    return TypeAdapter(World)


def world_from_json(parts: Mapping[str, str]) -> World:
    return (
        _worlds().validate_json(to_json({part: from_json(text) for part, text in parts.items()})) if parts else World()
    )


def order_to_json(order: Order) -> str:
    data = order.data()
    if isinstance(order, Amend) and order.rules:
        data["rules"] = from_json(rules_to_json(order.rules))
    return to_json(data)


def order_from_json(kind: str, text: str) -> Order:
    order = order_from(kind, from_json(text))
    if isinstance(order, Amend) and order.rules:
        order.rules = rules_from_json(to_json(order.rules))
    return order


def event_to_json(event: threats.OutsideEvent) -> str:
    return to_json({key: value for key, value in vars(event).items() if key != "turn"})


def event_from_json(turn: int, kind: str, text: str) -> threats.OutsideEvent:
    return threats.KINDS[kind](turn=turn, **from_json(text))
