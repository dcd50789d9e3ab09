"""Users' text stays text: no control code or spreadsheet formula gets through."""

import csv
import io
import json
import re
import reprlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from empire.model.errors import WrongType

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_JSON_CONTROLS = re.compile("[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_FORMULA_STARTS = ("=", "+", "-", "@")


def printable(value: object) -> str:
    """A value as a table shows it: control characters spelled out, bytes in hexadecimal, and None as nothing."""
    if isinstance(value, float):
        return f"{value:.12g}"
    text = "" if value is None else value.hex() if isinstance(value, bytes) else str(value)
    return text if text.isprintable() else _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


def json_text(data: object, indent: int | None = None) -> str:
    """A result as `--format json` prints it."""
    try:
        text = json.dumps(data, ensure_ascii=False, indent=indent, default=printable)
    except TypeError:
        raise WrongType("json_text(): indent must be a whole number, and each key text or a number.") from None
    return _JSON_CONTROLS.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def csv_lines(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    """Rows as `--format csv` prints them. Text that a spreadsheet would take for a formula gets an apostrophe."""
    line = io.StringIO()
    writer = csv.writer(line, lineterminator="\n")
    for row in chain([columns], rows if isinstance(rows, Iterable) else [rows]):
        if isinstance(row, str) or not isinstance(row, Iterable):
            raise WrongType(f"csv_lines(): the columns and each row must be a list, not {reprlib.repr(row)}.")
        writer.writerow(map(_cell, row))
        yield line.getvalue()
        line.seek(0)
        line.truncate()


def _cell(value: object) -> object:
    if isinstance(value, dict | list | tuple):
        return json_text(value)
    if not isinstance(value, str | bytes):
        return value
    text = printable(value)
    return "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text
