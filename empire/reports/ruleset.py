"""A ruleset's tables as rows: all of them, or just what differs from the stock game."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from empire.files.ruleset import BUNDLED, load_rules
from empire.model.arguments import PathLike, checked
from empire.model.errors import EmpireError
from empire.model.names import Vocabulary, plain_number
from empire.model.ruleset import Ruleset
from empire.original.names import BY_SIZE
from empire.store.save import Save

Rows = list[dict[str, Any]]

_TABLES = {
    "switches": ("value",),
    "constants": (),
    "sizes": ("value",),
    "minerals": ("value",),
    "gravities": ("low_g", "ordinary", "high_g"),
    "climates": ("capacity_percent", "food"),
    "specials": (),
    "governments": ("assimilation",),
    "skills": ("effect",),
    "races": ("government",),
    "topics": ("cost",),
    "techs": (),
    "buildings": ("cost", "upkeep"),
    "projects": ("cost",),
    "ships": ("cost", "strength"),
    "capacities": ("value",),
    "absorptions": ("value",),
    "subterranean_room": ("value",),
    "difficulties": ("level",),
    "picks": ("cost",),
}
"""Each table, with its chief keys."""
_OTHER_NAMES = {
    "technologies": "techs",
    "technology": "techs",
    "gravity": "gravities",
    "switch": "switches",
    "capacity": "capacities",
    "difficulty": "difficulties",
}
_BOOKKEEPING = ("number", "aliases", "sale_round", "sale_weight")
_STOCK = "game"


@checked
def ruleset(
    table: str | None = None,
    *,
    rules: PathLike | None = None,
    save: PathLike | None = None,
    changed: bool = False,
    against: PathLike | None = None,
    brief: bool = False,
) -> Rows:
    """The tables of a ruleset, `published` unless `rules` or a `save` is given.

    One `table` has a row for each entry. All together have a row for each value: `table`, `name`, `key` and `value`.

    `changed` gives such a row for just the values that differ from the stock game, with the `stock` value and the name
    of the ruleset that it is held `against`: for a mod the bundled one nearest to it, and otherwise `game`.
    `against` names another to compare with, and implies `changed`.

    `brief` gives what a person would read: a row for each table, with its name as `table`, the name of the `ruleset`,
    its chief keys as `columns`, and its `rows` less the keys that have their default.
    """
    tables = list(_TABLES) if table is None else [Vocabulary(_TABLES, _OTHER_NAMES).require(table, "The table")]
    loaded = rules_of(rules, save)
    if changed or against is not None:
        stock = _nearest_stock(loaded) if against is None else load_rules(_source(against))
        return [row | {"against": stock.name} for each in tables for row in _differences(each, loaded, stock)]
    if brief:
        return [
            {"table": each, "ruleset": loaded.name, "columns": list(_TABLES[each]), "rows": _rows(each, loaded, True)}
            for each in tables
        ]
    if table is not None:
        return _rows(tables[0], loaded)
    return [
        {"table": each, "name": row["name"], "key": key, "value": value}
        for each in tables
        for row in _rows(each, loaded)
        for key, value in row.items()
        if key != "name"
    ]


def _source(typed: PathLike) -> str | Path:
    return typed if isinstance(typed, str) else Path(typed)


def rules_of(rules: PathLike | None, save: PathLike | None) -> Ruleset:
    if save is None:
        return load_rules() if rules is None else load_rules(_source(rules))
    if rules is not None:
        raise EmpireError("A save has its own rules. Give either --rules or --save.")
    return Save.open(save).load().rules


def _nearest_stock(rules: Ruleset) -> Ruleset:
    """A ruleset does not record what it extends, so take the bundled one from which it differs least."""
    if rules.name in BUNDLED.names and rules == load_rules(rules.name):
        return load_rules(_STOCK)
    bundled = map(load_rules, BUNDLED.names)
    return min(bundled, key=lambda stock: sum(1 for table in _TABLES for _ in _differences(table, rules, stock)))


def _entries(table: str, rules: Ruleset) -> Mapping[str, Any]:
    """The tables by size show what is in force, whether it is given or follows from the size's number."""
    if table in BY_SIZE:
        return {size: BY_SIZE[table](rules, size) for size in rules.sizes}
    source = getattr(rules, table)
    return source if isinstance(source, Mapping) else {each.name: getattr(source, each.name) for each in fields(source)}


def _rows(table: str, rules: Ruleset, brief: bool = False) -> Rows:
    rows = []
    for name, entry in _entries(table, rules).items():
        keys = {"value": entry}
        if is_dataclass(entry):
            keys = {
                field.name: getattr(entry, field.name)
                for field in fields(entry)
                if not brief
                or field.name in _TABLES[table]
                or (field.name not in _BOOKKEEPING and getattr(entry, field.name) not in (field.default, {}))
            }
        rows.append({"name": name} | {key: _plain(value) for key, value in keys.items()})
    return rows


def _plain(value: object) -> object:
    """A fraction is text, such as "3/4", since JSON has no exact number for a third."""
    if isinstance(value, Decimal):
        return plain_number(value)
    if isinstance(value, Mapping):
        return dict(value)
    return str(value) if isinstance(value, Fraction) else list(value) if isinstance(value, tuple) else value


def _differences(table: str, rules: Ruleset, stock: Ruleset) -> Iterator[dict[str, Any]]:
    """What an entry or a key lacks is None. Of a new entry, just the keys that it gives are listed."""
    ours, theirs, briefly = _flat(table, rules), _flat(table, stock), _flat(table, rules, brief=True)
    old = {name for name, _ in theirs}
    for name, key in ours | theirs:
        value, before = ours.get((name, key)), theirs.get((name, key))
        if value != before and (name in old or (name, key) in briefly):
            yield {"table": table, "name": name, "key": key, "value": value, "stock": before}
    for area, chain in rules.areas.items() if table == "topics" else ():
        if chain != stock.areas.get(area):
            yield {"table": table, "name": area, "key": "order", "value": chain, "stock": stock.areas.get(area)}


def _flat(table: str, rules: Ruleset, brief: bool = False) -> dict[tuple[str, str], object]:
    """Each value by its entry and key, where an effect's key is such as `effects.food`."""
    flat: dict[tuple[str, str], object] = {}
    for row in _rows(table, rules, brief):
        name = row.pop("name")
        for key, value in row.items():
            inner = {f"{key}.{kind}": each for kind, each in value.items()} if isinstance(value, dict) else {key: value}
            flat |= {(name, dotted): each for dotted, each in inner.items()}
    return flat
