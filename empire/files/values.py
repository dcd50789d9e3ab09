"""Numbers, switches and names as people type them. What cannot be read becomes a `Mistake`."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NewType

from empire.model import limits
from empire.model.names import Vocabulary, quoted

FilePath = NewType("FilePath", str)

NOT_WHOLE = "is not a whole number."
_LARGEST = 10**30
_LONGEST_NUMBER = 60
_PLAIN = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)")
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ,.'’_])\d{3}(?:\1\d{3})*")
_HALF = re.compile(r"([+-]?)(?:(\d+) ?½|½|1/2)")
_DASHES = str.maketrans("−–", "--")
_BLANKS = str.maketrans("\u00a0\u2009\u202f", "   ", "\u200b\ufeff")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_UNSTORABLE = re.compile(r"[\x00\ud800-\udfff]")
_SWITCHES = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}


@dataclass(frozen=True, slots=True)
class Mistake:
    """Stands in for a value that is wrong. No type accepts it, so validation reports it along with its place."""

    complaint: str
    of_key: bool = False
    typed: str = ""
    choices: Vocabulary | None = None

    def __str__(self) -> str:
        # Suggestions are slow to find, so only the mistakes that are shown get one.
        return f"{self.complaint} {self.choices.advice(self.typed)}" if self.choices else self.complaint


def unknown(typed: str, choices: Vocabulary, *, of_key: bool = False) -> Mistake:
    return Mistake(f"{shown(typed)} is unknown.", of_key, typed, choices)


def wrong_type(value: Any, wanted: str) -> Mistake:
    return Mistake(f"must be {wanted}, not {shown(value)}.")


def shown(value: Any) -> str:
    """A value as a message can safely show it."""
    if isinstance(value, dict | list | tuple):
        return "a table" if isinstance(value, dict) else "a list"
    if isinstance(value, int) and abs(value) > _LARGEST:
        return "a huge number"
    return _CONTROL.sub(lambda match: f"\\u{ord(match[0]):04x}", quoted(value))


def text(value: Any) -> str | Mistake:
    """A name. One that is all digits may come without quotes."""
    if type(value) is int and abs(value) <= _LARGEST:
        return str(value)
    if not isinstance(value, str):
        return wrong_type(value, "text")
    if len(value) > limits.NAME_LENGTH:
        return Mistake(f"{shown(value)} is too long: the limit is {limits.NAME_LENGTH} characters.")
    value = (value if value.isascii() else unicodedata.normalize("NFC", value.translate(_BLANKS))).strip()
    return _storable(value)


def path(value: Any) -> str | Mistake:
    """Unlike a name, a path can be long, and must stay just as it is spelled."""
    return _storable(value.strip()) if isinstance(value, str) else wrong_type(value, "text")


def _storable(value: str) -> str | Mistake:
    if _UNSTORABLE.search(value):
        return Mistake(f"{shown(value)} holds a character that cannot be stored. Take it out.")
    return value or Mistake("is empty.")


def switch(value: Any) -> bool | Mistake:
    typed = text(str(value) if isinstance(value, bool) else value)
    found = _SWITCHES.get(typed.lower()) if isinstance(typed, str) else None
    return wrong_type(value, "true or false") if found is None else found


def whole_number(value: Any, *, percent: bool = False) -> int | Mistake:
    if type(value) is int and abs(value) <= _LARGEST:
        return value
    exact = number(value, percent=percent)
    if isinstance(exact, Mistake):
        return exact
    if exact != int(exact):
        advice = ' A percentage is typed as 50 or "50%".' if percent else ""
        return Mistake(f"{shown(value)} {NOT_WHOLE}{advice}")
    return int(exact)


def number(value: Any, *, percent: bool = False) -> Decimal | Mistake:
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal | str):
        return wrong_type(value, "a number")
    if isinstance(value, int) and abs(value) > _LARGEST:
        return Mistake("is far too large a number.")
    exact = _spelled(value, percent) if isinstance(value, str) else Decimal(str(value))
    if isinstance(exact, Mistake):
        return exact
    if not exact.is_finite():
        return wrong_type(value, "a finite number")
    if exact.copy_abs() > _LARGEST:
        return Mistake("is far too large a number.")
    return Decimal(int(exact)) if exact == int(exact) else exact.normalize()


def fraction(value: Any) -> Fraction | Mistake:
    """Such as 0.75, "3/4" or "75%"."""
    typed = value.strip() if isinstance(value, str) else ""
    if ratio := re.fullmatch(r"(\d{1,9}) */ *(0*[1-9]\d{0,8})", typed):
        return Fraction(int(ratio[1]), int(ratio[2]))
    share = number(value, percent=True)
    return share if isinstance(share, Mistake) else Fraction(share) / (100 if typed.endswith("%") else 1)


def _spelled(typed: str, percent: bool) -> Decimal | Mistake:
    if len(typed) > _LONGEST_NUMBER:
        return Mistake(f"{shown(typed)} is too long for a number.")
    digits = typed.translate(_BLANKS).translate(_DASHES).strip()
    if digits.endswith("%"):
        if not percent:
            return Mistake(f"{shown(typed)} is a percentage, where a plain number is needed.")
        digits = digits[:-1].rstrip()
    if _AMBIGUOUS.fullmatch(digits):
        large, small = re.sub("[.,]", "", digits), Decimal(digits.replace(",", ".")).normalize()
        return Mistake(f"{shown(typed)} is ambiguous. Write {large} or {small:f}, without quotes.")
    if grouped := _GROUPED.fullmatch(digits):
        return Decimal(digits.replace(grouped[1], ""))
    if half := _HALF.fullmatch(digits):
        return Decimal(f"{half[1]}{half[2] or 0}.5")
    if _PLAIN.fullmatch(digits):
        return Decimal(digits.replace(",", "."))
    return wrong_type(typed, "a number")
