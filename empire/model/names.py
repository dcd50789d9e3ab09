"""Matching what people type against the names that we know."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from itertools import islice

_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015]+")
_NUMERALS = {"1": "i", "2": "ii", "3": "iii", "4": "iv", "5": "v"}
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


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun: "1 turn", "3 turns"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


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

    def nearest(self, text: str) -> str | None:
        key = squash(text[:60])
        if key[-1:] in _NUMERALS and (name := self._spellings.get(key[:-1] + _NUMERALS[key[-1]])):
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
