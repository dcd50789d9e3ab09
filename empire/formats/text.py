"""Reading a TOML file as people save and type it."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from empire.model import limits
from empire.model.errors import EmpireError
from empire.model.names import quoted

_LONGEST_WORD = 1000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # It starts like the mark of UTF-16, so it goes first.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_GARBLED = (
    (re.compile(rb"[\xa1-\xff]{4}"), "seems to be in a code page other than Windows-1252"),
    (
        re.compile(rb"[\xc2-\xc5\xd0\xd1][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}"),
        "is in UTF-8, but part of the file is not",
    ),
)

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


def read_text(path: Path) -> str:
    try:
        if path.is_dir():
            raise EmpireError(f"{path} is a folder. Name a TOML file.")
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise EmpireError(f"{path}: there is no such file.") from None
    except (OSError, ValueError) as error:
        raise EmpireError(f"{path} cannot be read: {getattr(error, 'strerror', None) or error}.") from None
    if len(data) > limits.FILE_BYTES:
        raise EmpireError(f"{path} is too large: the limit is {limits.FILE_BYTES:,} bytes.")
    return _decode(data, str(path))


def is_file(path: Path) -> bool:
    """Whether something that is not a folder has this name, which the system may find too long or odd to look up."""
    try:
        return path.exists() and not path.is_dir()
    except (OSError, ValueError):
        return False


def _decode(data: bytes, origin: str) -> str:
    if data.startswith(b"SQLite format 3\0"):
        raise EmpireError(f"{origin} is a save or another database, where a TOML file is needed.")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" in text:
            break
        if encoding == "cp1252":
            _refuse_other_code_pages(data, origin)
        # Some tools add a second byte-order mark, and old ones end a file with Ctrl-Z.
        text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
        if not text.strip():
            raise EmpireError(f"{origin} is empty.")
        return text
    raise EmpireError(f"{origin} is not text in UTF-8, UTF-16 or Windows-1252. Save it as plain text in UTF-8.")


def _refuse_other_code_pages(data: bytes, origin: str) -> None:
    """Nearly any bytes pass for Windows-1252, so look for signs that names would come out garbled."""
    uncommented = re.sub(rb"(?m)^[ \t]*+#.*", b"", data)
    for sign, cause in _GARBLED:
        if found := sign.search(uncommented):
            line = uncommented.count(b"\n", 0, found.start()) + 1
            raise EmpireError(f"{origin}: line {line} {cause}. Check the names in the file, and save it as UTF-8.")


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    # Without a mark, UTF-16 shows by the zero that goes with the first character.
    if data[1:2] == b"\0":
        return ("utf-16-le",)
    return ("utf-16-be",) if data[:1] == b"\0" else ("utf-8", "cp1252")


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
