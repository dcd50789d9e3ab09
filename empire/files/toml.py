"""Reading TOML as people type it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import quoted
from empire.model.text import read_text

_LONGEST_WORD = 1000

# A string that is never closed matches too, which keeps every scan linear.
_STRING_OR_COMMENT = (
    r'"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#.*+"
)
_DEEP_KEY = re.compile(rf"(?:\.[\w \t-]++){{{limits.NESTING}}}")
_LONG_WORD = re.compile(rf"\b\w{{{_LONGEST_WORD}}}")
_WORDS = r"[\w-]++(?:[ \t]++[\w-]++)*+"
_SLIP = re.compile(
    rf"{_STRING_OR_COMMENT}"
    rf"|^[ \t]*+\[\[?(?P<header>[\w .-]++)\]\]?(?=[ \t]*+(?:#|$))"
    rf"|(?:^|[{{,])[ \t]*+(?P<key>{_WORDS})(?=[ \t]*+=)"
    r"|=[ \t]*+(?P<number>[+−-]?\d++(?:[.,]\d++)?[ \t]?%|[+−-]?\d++(?:,\d++)++|True|False|TRUE|FALSE)"
    r"(?=[ \t]*+(?:[#,}]|$))",
    re.MULTILINE,
)
_ODD_SPACE = re.compile(rf"{_STRING_OR_COMMENT}|(?P<space>[\u00a0\u2000-\u200b\u202f\u3000\ufeff])")
_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", re.DOTALL)


def read_document(path: Path) -> dict[str, Any]:
    """The tables of a TOML file, with keys and values as typed."""
    return parse(read_text(path), str(path))


def parse(text: str, origin: str) -> dict[str, Any]:
    _refuse_excess(text, origin)
    try:
        document = _loads(text, origin)
    except RecursionError:
        raise _too_deep(origin) from None
    level: list[Any] = [document]
    for _ in range(limits.NESTING):
        values = (value for each in level for value in (each.values() if isinstance(each, dict) else each))
        level = [value for value in values if isinstance(value, dict | list)]
    if level:
        raise _too_deep(origin)
    return document


def _refuse_excess(text: str, origin: str) -> None:
    """The parser takes minutes or gigabytes over an endless dotted key or number, so look for those first."""
    bare = re.sub(_STRING_OR_COMMENT, lambda match: "s" + "\n" * match[0].count("\n"), text)
    if _DEEP_KEY.search(bare):
        raise _too_deep(origin)
    if word := _LONG_WORD.search(bare):
        line = bare.count("\n", 0, word.start()) + 1
        raise EmpireError(f"{origin}: line {line}: {quoted(word[0])} is far too long for a number or a key.")


def _too_deep(origin: str) -> EmpireError:
    return EmpireError(f"{origin} is nested too deeply: the limit is {limits.NESTING} levels of tables and lists.")


def _loads(text: str, origin: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        pass
    spaced = _ODD_SPACE.sub(lambda match: " " if match["space"] else match[0], text)
    mended = _SLIP.sub(_add_quotes, spaced)
    _refuse_excess(mended, origin)
    try:
        return tomllib.loads(mended)
    except tomllib.TOMLDecodeError as error:
        raise EmpireError(f"{origin}: {_explain(str(error), text)}") from None


def _add_quotes(slip: re.Match[str]) -> str:
    """TOML wants quotes around `tax rate`, `Über`, `+50%` and `0,5`, though it is plain what they mean."""
    if not slip.lastgroup:
        return slip[0]
    start, end = slip.span(slip.lastgroup)
    parts = slip["header"].split(".") if slip["header"] else [slip[slip.lastgroup]]
    mended = ".".join(f'"{part.strip()}"' for part in parts)
    return slip.string[slip.start() : start] + mended + slip.string[end : slip.end()]


def _explain(complaint: str, text: str) -> str:
    place = _PLACE.fullmatch(complaint)
    cause = (place[1] if place else complaint)[:200]
    cause = cause[:1].lower() + cause[1:]
    if not place or not place[2]:
        return f"the file is not valid TOML at its end: {cause}. Is a value, a bracket or a quotation mark missing?"
    line = text.split("\n", int(place[2]))[int(place[2]) - 1].strip(" \t")
    if any(mark in line for mark in "“”‘’„"):  # noqa: RUF001
        advice = ' Use straight quotation marks (").'
    elif line.startswith("```"):
        advice = " Take out this line, which belongs to the page that the text was copied from."
    elif "\\" in line:
        advice = " Write a path with / or between single quotation marks."
    elif "overwrite" in cause or "twice" in cause:
        advice = " A key or a table can be given only once."
    elif cause == "invalid value":
        advice = " Text goes between quotation marks."
    else:
        advice = ""
    shown = "".join(each if each.isprintable() else " " for each in line[:80])
    return f"line {place[2]} (`{shown}`) is not valid TOML: {cause}.{advice}"
