"""Reading numbers, names and indices out of one record, with a message for whatever is out of range."""

import struct
from collections.abc import Sequence
from typing import TypeVar

from empire.model.errors import EmpireError
from empire.original.saves import layout
from empire.original.saves.records import ANDROIDS, NATIVES

T = TypeVar("T")


class Fields:
    """Some bytes of a save, and the words that locate them. Formats are `struct`'s, little-endian."""

    def __init__(self, data: bytes, where: str) -> None:
        self.data = data
        self.where = where

    def numbers(self, offset: int, form: str) -> tuple[int, ...]:
        return struct.unpack_from(f"<{form}", self.data, offset)

    def number(self, offset: int, form: str = "B") -> int:
        return self.numbers(offset, form)[0]

    def text(self, offset: int, length: int) -> str:
        """A name, without the control characters and stray spaces that the game lets through."""
        letters = self.data[offset : offset + length].partition(b"\0")[0].decode("cp437")
        return "".join(filter(str.isprintable, " ".join(letters.split()))).strip()

    def players(self, offset: int) -> frozenset[int]:
        """The players whose bits are set in one byte."""
        return frozenset(player for player in range(8) if self.data[offset] >> player & 1)

    def index(self, what: str, value: int, count: int) -> int:
        if not 0 <= value < count:
            allowed = f"0 to {count - 1}" if count else "there are none"
            raise self.damaged(f"{what} {value} is out of range ({allowed})")
        return value

    def choice(self, what: str, value: int, options: Sequence[T]) -> T:
        return options[self.index(what, value, len(options))]

    def table(self, table: layout.Table) -> list["Fields"]:
        count = self.number(table.start - 2, "H") if table.counted else table.slots
        self.index(f"the {table.noun} count", count, table.slots + 1)
        starts = range(table.start, table.start + count * table.size, table.size)
        return [
            Fields(self.data[start : start + table.size], f"{self.where}: {table.noun} {number}")
            for number, start in enumerate(starts)
        ]

    def damaged(self, problem: str) -> EmpireError:
        return EmpireError(f"{self.where}: {problem}. The file is damaged; save the game again, or use another save.")


class Tables:
    """A save's records, against which each one's indices are checked."""

    def __init__(self, file: Fields) -> None:
        self.colonies = file.table(layout.COLONIES)
        self.planets = file.table(layout.PLANETS)
        self.stars = file.table(layout.STARS)
        self.leaders = file.table(layout.LEADERS)
        self.players = file.table(layout.PLAYERS)
        self.ships = file.table(layout.SHIPS)
        self.events = file.table(layout.EVENTS)

    def is_race(self, race: int) -> bool:
        return race < len(self.players) or race in (ANDROIDS, NATIVES)

    def race(self, record: Fields, race: int) -> int:
        return race if self.is_race(race) else record.index("a colonist's race", race, len(self.players))


def bits(word: int, first: int, count: int) -> int:
    return word >> first & (1 << count) - 1
