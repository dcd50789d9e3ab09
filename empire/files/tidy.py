"""Bringing a document into the spelling that its schema uses, ahead of validation.

A schema is a dataclass. Its annotations say how each value is read, so every file format is lenient in the same ways.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from annotated_types import Len

from empire.files import values
from empire.files.values import Mistake, unknown, wrong_type
from empire.model import limits
from empire.model.names import Vocabulary, counted, identifier, squash

Tidier = Callable[[Any], Any]

MOST_KEYS = 1_000
_OTHER_SPELLINGS = {
    "capital": "capitol",
    "colony": "colonies",
    "defence": "defense",
    "heavy_g": "high_g",
    "tax": "tax_rate",
    "technologies": "techs",
    "technology": "tech",
}
# A percent sign anywhere else is refused: `industry = "+50%"` must not become 50 production points.
_PERCENT_ENDINGS = ("percent", "percent_per_pp", "percent_per_spy", "penalty", "morale", "rate")
_PERCENT_KEYS = {"growth", "spying", "leader", "gravities", "normal", "advanced"}


def tidy(schema: Any, value: Any, *, percent: bool = False) -> Any:
    """The same value with known keys, real numbers and real lists, and a `Mistake` wherever that cannot be done."""
    return _tidier(schema, percent)(value)


def choices(names: Iterable[str]) -> Vocabulary:
    names = list(names)
    return Vocabulary(names, {other: name for other, name in _OTHER_SPELLINGS.items() if name in names})


def choose(among: Vocabulary, value: Any) -> str | Mistake:
    typed = values.text(value)
    return typed if isinstance(typed, Mistake) else among.find(typed) or unknown(typed, among)


def peek(table: Any, key: str) -> Any:
    """One value from a table that has not been tidied yet, or None."""
    if not isinstance(table, Mapping):
        return None
    if key in table:
        return table[key]
    return next((value for typed, value in table.items() if squash(str(typed)) in (key, key + "s")), None)


def key_in(table: Mapping[str, Any], key: str) -> str:
    """A table's own spelling of a key, if it has one."""
    ours = choices([key])
    return next((typed for typed in table if ours.find(str(typed)) or choices([str(typed)]).find(key)), key)


@cache
def _tidier(schema: Any, percent: bool) -> Tidier:
    length = Len(0, limits.QUEUE_LENGTH)
    if get_origin(schema) is Annotated:
        length = next((each for each in schema.__metadata__ if isinstance(each, Len)), length)
        schema = schema.__origin__
    origin, arguments = get_origin(schema), get_args(schema)
    if origin in (Union, UnionType):
        (present,) = (each for each in arguments if each is not NoneType)
        return partial(_optional, _tidier(present, percent))
    if origin is Literal:
        return partial(choose, choices(arguments))
    if origin is tuple:
        return partial(_list, _tidier(arguments[0], percent), length)
    if origin is Mapping and get_origin(arguments[0]) is Literal:
        return _fixed_keys(dict.fromkeys(get_args(arguments[0]), arguments[1]), percent)
    if origin is Mapping:
        return partial(_named_entries, _tidier(arguments[1], percent))
    if is_dataclass(schema):
        hints = get_type_hints(schema, include_extras=True)
        return _fixed_keys({field.name: hints[field.name] for field in fields(schema)}, percent)
    scalars: dict[Any, Tidier] = {
        Any: lambda value: value,
        str: values.text,
        values.FilePath: values.path,
        bool: values.switch,
        int: partial(values.whole_number, percent=percent),
        Decimal: partial(values.number, percent=percent),
        Fraction: values.fraction,
    }
    return scalars[schema]


def _optional(present: Tidier, value: Any) -> Any:
    return None if isinstance(value, str) and not value.strip() else present(value)


def _list(item: Tidier, length: Len, value: Any) -> list[Any] | Mistake:
    items = value if isinstance(value, list | tuple) else [value]
    least, most = length.min_length, length.max_length
    if len(items) < least or (most is not None and len(items) > most):
        wanted = f"{least}" if least == most else f"at least {least}" if len(items) < least else f"at most {most:,}"
        return Mistake(f"has {counted(len(items), 'entry', 'entries')}, and must have {wanted}.")
    return [item(each) for each in items]


def _table_fault(value: Any) -> Mistake | None:
    if not isinstance(value, Mapping):
        return wrong_type(value, "a table of keys and values")
    return Mistake(f"has {len(value):,} keys: the limit is {MOST_KEYS:,}.") if len(value) > MOST_KEYS else None


def _fixed_keys(schemas: Mapping[str, Any], percent: bool) -> Tidier:
    """For a table whose keys are known. The field `from_` stands for the key `from`."""
    slots = {
        key.removesuffix("_"): (key, _tidier(schema, percent or key in _PERCENT_KEYS or key.endswith(_PERCENT_ENDINGS)))
        for key, schema in schemas.items()
    }
    keys = choices(slots)

    def tidy_table(table: Any) -> dict[str, Any] | Mistake:
        if fault := _table_fault(table):
            return fault
        tidied: dict[str, Any] = {}
        for typed, value in table.items():
            key = keys.find(str(typed))
            if key is None:
                tidied[spare_key(tidied)] = unknown(str(typed), keys, of_key=True)
            elif slots[key][0] in tidied:
                tidied[spare_key(tidied)] = repeated(key)
            elif value is not None:
                field, tidier = slots[key]
                tidied[field] = tidier(value)
        return tidied

    return tidy_table


def _named_entries(entry: Tidier, table: Any) -> dict[str, Any] | Mistake:
    """For a table whose keys are names that the file may coin."""
    if fault := _table_fault(table):
        return fault
    tidied: dict[str, Any] = {}
    for typed, value in table.items():
        name = values.text(typed)
        if isinstance(name, Mistake) or not squash(name):
            tidied[spare_key(tidied)] = Mistake(f"{values.shown(typed)} cannot be a name.", of_key=True)
        elif (name := identifier(name)) in tidied:
            tidied[spare_key(tidied)] = repeated(name)
        else:
            tidied[name] = entry(value)
    return tidied


def spare_key(table: Mapping[str, Any]) -> str:
    """A key that no schema has, under which to file a mistake about a key."""
    return f" {len(table)}"


def repeated(key: str) -> Mistake:
    return Mistake(f'"{key}" is given twice, in two spellings. Keep one.', of_key=True)
