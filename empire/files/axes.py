"""A plan's axes: what each key stands for, and where its value goes in a scenario's tables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any

from empire.files import schema, values
from empire.files.tidy import choices, key_in, peek
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, identifier, plain_number, quoted, squash
from empire.model.policy import PARAMETERS, POLICIES
from empire.model.ruleset import Ruleset

RULES, SEED, ORDERS, RACE, BUILD_ORDER = "rules", "seed", "orders", "race", "build_order"
GALAXY_KEYS = ("size", "age")
EMPIRE_KEYS = [field.name for field in fields(schema.Empire)]
_TABLES = [
    field.name for field in fields(schema.ScenarioFile) if field.name not in ("name", "empire", RULES, SEED, ORDERS)
]
_KEYS = Vocabulary(
    [RULES, SEED, ORDERS, *GALAXY_KEYS, *EMPIRE_KEYS, *PARAMETERS, *_TABLES],
    {"ruleset": RULES, "rulesets": RULES, "tax": "tax_rate", "policy": "governor", "colony": "colonies"}
    | {"build_list": BUILD_ORDER},
)


Choice = Mapping[str, Any]
"""A value for each of some axes."""


@dataclass(frozen=True)
class Axis:
    key: str
    """A short name, or a dotted path into the scenario."""
    labels: Sequence[str | int | float]
    """How results show each value."""
    values: Sequence[Any]


def flatten(table: Mapping[str, Any], above: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Each axis with the steps of its key, whether that is dotted, quoted, or spread over tables."""
    for key, value in table.items():
        steps = (*above, *(step.strip() for step in str(key).split(".")))
        if isinstance(value, Mapping) and not is_range(value) and not _names_its_values(steps, value):
            yield from flatten(value, steps)
        else:
            yield steps, value


def _names_its_values(steps: Sequence[str], table: Mapping[str, Any]) -> bool:
    """Whether a table is one axis, with a label for each value. That of `races` can also hold paths."""
    key = _KEYS.find(".".join(steps))
    listed_races = key in (RACE, "races") and all(
        isinstance(each, str) and "." not in name for name, each in table.items()
    )
    return listed_races or key in (ORDERS, BUILD_ORDER)


def is_range(value: Any) -> bool:
    return isinstance(value, Mapping) and all(isinstance(peek(value, end), int | float | str) for end in ("from", "to"))


def is_axis(key: str) -> bool:
    return _KEYS.find(key) is not None


def axis_key(steps: Sequence[str]) -> str:
    """The usual spelling of a key. `empire.race` is `race`, and `governor.payback` is `payback`."""
    if len(steps) == 2 and squash(steps[0]) in ("empire", "governor", "parameters", "galaxy"):
        steps = steps[1:]
    if len(steps) == 1:
        key = _KEYS.find(steps[0])
        if key in ("governors", "races"):
            return key.removesuffix("s")
        if key is None:
            raise EmpireError(f"it is unknown. {_KEYS.advice(steps[0])}")
        if key not in _TABLES:
            return key
    table = choices(_TABLES).require(steps[0], "the table")
    if len(steps) < 3:
        raise EmpireError(f'it needs an entry and a key too, as in "{table}.NAME.KEY".')
    return ".".join((table, *steps[1:]))


def label(key: str, value: Any) -> str | int | float:
    """A value as one cell, the same however it was typed."""
    if isinstance(value, list):
        return ", ".join(str(label(key, each)) for each in value) or "none"
    if isinstance(value, Mapping):
        return " ".join(f"{name}={label(key, each)}" for name, each in value.items())
    if isinstance(number := values.number(value, percent=True), Decimal):
        return plain_number(number)
    text = str(value).strip()
    return text if "." in key and isinstance(value, str) else identifier(text)


def put(document: dict[str, Any], key: str, value: Any, rules: Ruleset) -> None:
    """Write an axis's value into a scenario's tables."""
    if key in PARAMETERS:
        for policy in POLICIES:
            _put(document, ("governors", policy, key), value)
    elif key in EMPIRE_KEYS:
        _put(document, ("empire", key), value)
    else:
        table, *steps = key.split(".")
        if table in ("races", "ships"):
            _copy_stock_entry(document, table, steps[0], getattr(rules, table))
        elif table != "governors" and key_in(document, table) not in document:
            raise EmpireError(f"the scenario has no {table}.")
        _put(document, (table, *steps), value)


def _copy_stock_entry(document: dict[str, Any], table: str, typed: str, stock: Mapping[str, object]) -> None:
    """A scenario's entry takes the place of the stock one, so it has to start with all of that one's keys."""
    entries = document.setdefault(key_in(document, table), {})
    name = Vocabulary(stock, plurals=False).find(typed)
    if not isinstance(entries, dict) or key_in(entries, typed) in entries:
        return
    if name:
        entry: Any = stock[name]
        keys = {field.name: getattr(entry, field.name) for field in fields(entry)}
        entries[name] = {key: float(each) if isinstance(each, Decimal) else each for key, each in keys.items()}
    elif typed not in entries:
        raise EmpireError(f"{table}: {Vocabulary([*entries, *stock]).unknown(typed)}")


def _put(table: Any, steps: Sequence[str], value: Any) -> None:
    if isinstance(table, list):
        place, rest = _entry_in(table, steps)
    elif isinstance(table, dict):
        place, rest = key_in(table, steps[0]), steps[1:]
        table.setdefault(place, {})
    else:
        raise EmpireError(f"there is no {quoted(steps[0])} inside a single value.")
    if rest:
        _put(table[place], rest, value)
    else:
        table[place] = value


def _entry_in(entries: list[Any], steps: Sequence[str]) -> tuple[Any, Sequence[str]]:
    """An entry goes by its name, which may have dots in it, or by its number. It comes with the steps left over."""
    names = {str(peek(entry, "name")): index for index, entry in enumerate(entries) if peek(entry, "name") is not None}
    known = Vocabulary(names, plurals=False)
    for length in range(1, len(steps) + 1):
        if name := known.find(".".join(steps[:length])):
            return names[name], steps[length:]
    if steps[0].isdecimal() and len(steps[0]) < 10 and 1 <= int(steps[0]) <= len(entries):
        return int(steps[0]) - 1, steps[1:]
    advice = known.advice(steps[0]) if names else f"Give the entry's number, from 1 to {len(entries)}."
    raise EmpireError(f"{quoted(steps[0])} is unknown. {advice}")
