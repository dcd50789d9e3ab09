"""The parts of the table of settings: rows of cells, and the ways in which a cell reads its value."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from empire.model.names import Vocabulary, counted, quoted
from empire.model.text import printable
from empire.original.names import ITEMS

Read = Callable[[str], object]
"""From a value as typed to the ruleset's. It raises ValueError for a wrong one, or NotApplied."""

_INTEGER = re.compile(r"[a-z_]*+([+-]?)(?:0x([0-9a-f]{1,16})|([0-9]{1,18}))", re.IGNORECASE | re.ASCII)
_SWITCHES = {"true": True, "on": True, "yes": True, "false": False, "off": False, "no": False}


class NotApplied(Exception):
    """A setting may well be sound, but we cannot follow it. The message says why."""


def shown(typed: str) -> str:
    return printable(quoted(typed))


def integer(typed: str) -> int:
    if not (match := _INTEGER.fullmatch(typed)):
        raise ValueError(f"{shown(typed)} is not a whole number, such as 12, -3 or 0x1f.")
    size = int(match[2], 16) if match[2] else int(match[3])
    return -size if match[1] == "-" else size


def on(typed: str) -> bool:
    return _SWITCHES[typed.lower()] if typed.lower() in _SWITCHES else bool(integer(typed))


def off(typed: str) -> bool:
    return not on(typed)


def halves(typed: str) -> Decimal:
    return Decimal(integer(typed)) / 2


def scaled(factor: int, plus: int = 0) -> Read:
    return lambda typed: factor * integer(typed) + plus


def only(value: int, otherwise: str) -> Read:
    """For a figure that we cannot change, and that is sound as long as it is the stock one."""

    def read(typed: str) -> None:
        if int(_SWITCHES[typed.lower()] if typed.lower() in _SWITCHES else integer(typed)) != value:
            raise NotApplied(otherwise)

    return read


class Cell(NamedTuple):
    """Where in a ruleset's tables a value goes, as dotted keys, and how it is read.

    Where one value decides several that differ, `read` gives a dictionary of them, by their keys from there on.
    """

    keys: str | Sequence[str]
    read: Read = integer

    def changes(self, typed: str) -> dict[str, object]:
        value = self.read(typed)
        if isinstance(value, dict):
            return {f"{self.keys}.{key}": each for key, each in value.items()}
        return dict.fromkeys([self.keys] if isinstance(self.keys, str) else self.keys, value)


@dataclass
class Row:
    """A setting's columns. A lone value has one, with no name."""

    ordered: Mapping[str, Cell] = field(default_factory=dict)
    """Those whose order is known, from the first on."""
    others: Mapping[str, Cell] = field(default_factory=dict)
    complete: bool = False
    """Whether the game has no columns but the ordered ones."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    starts_midway: bool = False
    """Whether the ordered columns are only a run from somewhere within the row."""

    @cached_property
    def names(self) -> Vocabulary:
        return Vocabulary([*self.ordered, *self.others], self.aliases)

    def changes(self, selectors: Sequence[str], values: Sequence[str]) -> dict[str, object]:
        changes: dict[str, object] = {}
        for cell, typed in zip(self._cells("_".join(selectors), len(values)), values, strict=True):
            changes |= cell.changes(typed)
        return changes

    def _cells(self, typed: str, count: int) -> list[Cell]:
        run = list(self.ordered.values())
        if typed:
            column = self.names.find(typed)
            if column is None:
                raise NotApplied("we do not know the column")
            if count == 1:
                return [{**self.others, **self.ordered}[column]]
            run = run[list(self.ordered).index(column) :] if column in self.ordered else []
            if count <= len(run):
                return run[:count]
        elif count == len(run) and not self.starts_midway:
            return run
        if self.complete:
            most = "at most " if typed and len(run) > 1 else ""
            raise ValueError(f"it takes {most}{counted(len(run), 'value')}, and has {count:,}.")
        raise NotApplied("we do not know the order of the columns")


class Numbered(NamedTuple):
    """A ruleset's entries, as a config refers to them: by name, or by their numbers in the game."""

    names: Vocabulary
    numbers: Mapping[int, str]

    def find(self, typed: str) -> str | None:
        name = self.names.find(ITEMS.get(typed, typed))
        return name or (self.numbers.get(integer(typed)) if _INTEGER.fullmatch(typed) else None)


class Rows(NamedTuple):
    """A setting with a row for each entry of a table."""

    entries: Numbered
    row: Callable[[str], Row]

    def changes(self, selectors: Sequence[str], values: Sequence[str]) -> dict[str, object]:
        name = self.entries.find(selectors[0]) if selectors else None
        if name is None:
            raise NotApplied("we do not know the row")
        return self.row(name).changes(selectors[1:], values)


def single(keys: str | Sequence[str], read: Read = integer) -> Row:
    return Row({"": Cell(keys, read)}, complete=True)


def across(columns: Sequence[str], pattern: str, read: Read = integer) -> Row:
    """A complete row, whose columns go to the keys that their names make with a pattern."""
    return Row({column: Cell(pattern.format(column), read) for column in columns}, complete=True)
