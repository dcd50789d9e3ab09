"""Matching what people type against the names that we know."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from itertools import islice

from empire.model.errors import EmpireError

NUMERALS = {1: "I", 2: "II", 3: "III", 4: "IV", 5: "V"}
"""What a planet's name ends in, by its orbit."""

_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015]+")
_SPELLED = {str(orbit): numeral.lower() for orbit, numeral in NUMERALS.items()}
_MOST_LISTED = 16
_MOST_COMPARED = 2000


def identifier(text: str) -> str:
    """The spelling that tables use: "Ultra-Rich" becomes "ultra_rich"."""
    return _SEPARATORS.sub("_", unicodedata.normalize("NFKC", text).strip().casefold())


def squash(text: str) -> str:
    """What two spellings of one name have in common."""
    return identifier(text).replace("_", "")


def words(name: str) -> str:
    """An identifier as it reads inside a sentence."""
    return name.replace("_", " ")


def title(name: str) -> str:
    """An identifier as it reads at the start of a line."""
    return words(name[:1].upper() + name[1:])


def one(name: str) -> str:
    """An identifier at the start of a sentence: "An outpost ship"."""
    return f"{'An' if name[0] in 'aeiou' else 'A'} {words(name)}"


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun: "1 turn", "3 turns"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def plain_number(number: int | Decimal | Fraction) -> int | float:
    """An exact number as JSON and TOML can hold it: whole if it is whole."""
    return int(number) if number == int(number) else float(number)


def quoted(value: object) -> str:
    """A typed value as a message shows it, cut short if it is long."""
    text = str(value).lower() if isinstance(value, bool) else str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


class Vocabulary:
    """A set of names, found whatever their case, spaces or hyphens, and by their other names."""

    def __init__(self, names: Iterable[str], aliases: Mapping[str, str] | None = None, *, plurals: bool = True):
        self.names = dict.fromkeys(names)
        self._plurals = plurals
        self._spellings = {squash(alias): name for alias, name in (aliases or {}).items()}
        self._spellings |= {squash(name): name for name in self.names}

    def find(self, text: str) -> str | None:
        if text in self.names:
            return text
        key = squash(text)
        keys = (key, key + "s", key.removesuffix("s")) if self._plurals else (key,)
        return next((self._spellings[key] for key in keys if key in self._spellings), None)

    def require(self, text: str, subject: str) -> str:
        """The name that was meant, or else an error that begins with `subject`."""
        if (name := self.find(text)) is None:
            raise EmpireError(f"{subject} {self.unknown(text)}")
        return name

    def nearest(self, text: str) -> str | None:
        key = squash(text[:60])
        if key[-1:] in _SPELLED and (name := self._spellings.get(key[:-1] + _SPELLED[key[-1]])):
            return name
        close = get_close_matches(key, list(islice(self._spellings, _MOST_COMPARED)), n=1)
        return self._spellings[close[0]] if close else None

    def advice(self, text: str) -> str:
        """What to tell someone who typed a name that is not here."""
        if nearest := self.nearest(text):
            return f'Did you mean "{nearest}"?'
        if not self.names:
            return "There are none to choose from."
        more = f" and {len(self.names) - _MOST_LISTED:,} more" if len(self.names) > _MOST_LISTED else ""
        return f"Choose from {', '.join(islice(self.names, _MOST_LISTED))}{more}."

    def unknown(self, text: str) -> str:
        return f"{quoted(text)} is unknown. {self.advice(text)}"
