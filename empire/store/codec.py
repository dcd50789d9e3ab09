"""Rulesets, orders and outside events as the JSON that a save holds."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import fields
from functools import cache, lru_cache
from types import NoneType
from typing import TYPE_CHECKING, Any, Literal, TypeVar, Union, get_args, get_origin

import orjson

from empire.model import threats
from empire.model.errors import EmpireError
from empire.model.names import quoted
from empire.model.orders import KINDS, Amend, Appoint, Order, order_from
from empire.model.policy import CUSTOM, NO_GOVERNOR, PARAMETERS, POLICIES, Mandate, Setting, Settings, settings
from empire.model.ruleset import Ruleset
from empire.model.version import VERSION
from empire.model.world import World

if TYPE_CHECKING:
    from pydantic import TypeAdapter

_T = TypeVar("_T")
_NEW_TO_US = {"unexpected_keyword_argument", "unexpected_positional_argument", "extra_forbidden", "literal_error"}


class Newer(EmpireError):
    """A file holds something well-formed that this release has never heard of. It is not damaged."""

    def __str__(self) -> str:
        return (
            f"this file has {self.args[0]}, from a newer release than {VERSION}. "
            "It has not been changed: upgrade moo2-empire to use it."
        )


def _require_known(what: str, names: Iterable[object], known: Container[object]) -> None:
    for name in names:
        if name not in known:
            raise Newer(f"the {what} {quoted(str(name))}")


def _validated(adapter: "TypeAdapter[_T]", what: str, text: str) -> _T:
    from pydantic import ValidationError

    try:
        return adapter.validate_json(text)
    except ValidationError as error:
        for each in error.errors():
            if each["type"] in _NEW_TO_US:
                key = quoted(".".join(str(part) for part in each["loc"] if part != "[key]"))
                value = f"value {quoted(str(each['input']))} for the " if each["type"] == "literal_error" else ""
                raise Newer(f"the {value}{what} key {key}") from None
        raise


def _check_fields(what: str, kinds: Mapping[str, type], kind: str, data: Mapping[str, Any]) -> None:
    _require_known(f"kind of {what}", [kind], kinds)
    choices = _choices(kinds[kind])
    _require_known(f"{kind} {what} key", data.keys(), choices)
    for key, value in data.items():
        if choices[key] and value is not None:
            _require_known(f"{kind} {what}'s {key}", [value], choices[key])


@cache
def _choices(kind: Any) -> dict[str, tuple[object, ...]]:
    """Each key of an order or event, with its values if they are a fixed few."""
    choices: dict[str, tuple[object, ...]] = {}
    for field in fields(kind):
        options = set(get_args(field.type) if get_origin(field.type) is Union else [field.type]) - {NoneType}
        fixed = all(get_origin(option) is Literal for option in options)
        choices[field.name] = tuple(value for option in options for value in get_args(option)) if fixed else ()
    return choices | ({"from": ()} if "origin" in choices else {})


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
    return _validated(_rulesets(), "ruleset", text)


@cache
def _worlds() -> "TypeAdapter[World]":
    from pydantic import TypeAdapter

    return TypeAdapter(World)


def world_from_json(parts: Mapping[str, str]) -> World:
    if not parts:
        return World()
    world = _validated(_worlds(), "state", to_json({part: from_json(text) for part, text in parts.items()}))
    for waiting in world.waiting:
        _check_fields("order", KINDS, waiting.kind, waiting.keys)
    return world


def mandate_from_json(text: str) -> Mandate:
    return _mandate(*from_json(text))


def _mandate(policy: str, parameters: Settings) -> Mandate:
    if not policy.startswith(CUSTOM):
        _require_known("governor", [policy], {NO_GOVERNOR.policy, *POLICIES})
    return Mandate.of(policy, known_settings(parameters))


def known_settings(parameters: Settings) -> dict[str, Setting]:
    _require_known("governor's parameter", dict(parameters), PARAMETERS)
    return settings(parameters)


def order_to_json(order: Order) -> str:
    data = order.data()
    if isinstance(order, Amend) and order.rules:
        data["rules"] = from_json(rules_to_json(order.rules))
    return to_json(data)


def order_from_json(kind: str, text: str) -> Order:
    _check_fields("order", KINDS, kind, data := from_json(text))
    order = order_from(kind, data)
    if isinstance(order, Amend) and order.rules:
        order.rules = rules_from_json(to_json(order.rules))
    if isinstance(order, Appoint):
        _mandate(order.policy, order.parameters or ())
    return order


def event_to_json(event: threats.OutsideEvent) -> str:
    return to_json({key: value for key, value in vars(event).items() if key != "turn"})


def event_from_json(turn: int, kind: str, text: str) -> threats.OutsideEvent:
    _check_fields("event", threats.KINDS, kind, data := from_json(text))
    return threats.KINDS[kind](turn=turn, **data)
