"""Printing. Whatever a user typed stays text: no markup, control code or spreadsheet formula gets through."""

import csv
import json
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from itertools import chain, islice

from rich.cells import cell_len, set_cell_size

from .options import OutputFormat

Row = Sequence[object]

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_JSON_CONTROLS = re.compile("[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_FORMULA_STARTS = ("=", "+", "-", "@")
_MEASURED_ROWS = 2000
_GAP = "  "
_NARROWEST = 8


def plain(text: str) -> str:
    """The text with its control characters spelled out."""
    return text if text.isprintable() else _CONTROLS.sub(lambda match: ascii(match[0])[1:-1], text)


def width() -> int:
    return max(40, shutil.get_terminal_size((80, 24)).columns)


def bold(text: str) -> str:
    styled = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM", "dumb") != "dumb"
    return f"\x1b[1m{text}\x1b[0m" if styled else text


def say(text: str = "") -> None:
    """Print to standard output, line by line."""
    print(*map(plain, text.split("\n")), sep="\n")


def heading(text: str) -> None:
    for line in wrap(text):
        print(bold(line))


def paragraph(text: str, label: str = "") -> None:
    """Print text wrapped to the terminal, hanging from a label."""
    print(*wrap(text, label), sep="\n")


def wrap(text: str, label: str = "") -> list[str]:
    text, room = plain(text), width() - len(label)
    while True:
        lines = [text] if len(text) <= room else textwrap.wrap(text, room, break_on_hyphens=False)
        # East Asian characters take two columns each.
        if text.isascii() or room <= _NARROWEST or max(map(cell_len, lines)) <= width() - len(label):
            return [(" " * len(label) if number else label) + line for number, line in enumerate(lines)]
        room -= 4


def warn(text: str) -> None:
    """Print to standard error."""
    print(*map(plain, text.split("\n")), sep="\n", file=sys.stderr)


def emit(columns: Sequence[str], rows: Iterable[Row], format: OutputFormat) -> None:
    """Print rows as they come."""
    if format == OutputFormat.JSON:
        _json_rows(columns, rows)
    elif format == OutputFormat.CSV:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerows([_csv_cell(value) for value in row] for row in chain([columns], rows))
    else:
        table(columns, rows)


def emit_json(data: object) -> None:
    print(_json(data, indent=2))


def table(columns: Sequence[str], rows: Iterable[Row], *, fit: bool = False) -> None:
    """Rich's tables need every row first. This one measures the first rows, and streams the rest.

    With `fit`, text columns are cut to fit the terminal.
    """
    rows = iter(rows)
    first = list(islice(rows, _MEASURED_ROWS))
    widths = [max(cell_len(_text(value)) for value in column) for column in zip(columns, *first, strict=True)]
    numeric = [any(isinstance(row[index], int | float) for row in first) for index in range(len(columns))]
    texts = [index for index in range(len(columns)) if not numeric[index]]
    gap = " " if fit and sum(widths) + len(_GAP) * (len(widths) - 1) > width() else _GAP
    while fit and texts and sum(widths) + len(gap) * (len(widths) - 1) > width():
        widest = max(texts, key=widths.__getitem__)
        if widths[widest] <= _NARROWEST:
            break
        widths[widest] -= 1

    def line(row: Row) -> str:
        cells = []
        for value, room, right in zip(row, widths, numeric, strict=True):
            text = _text(value)
            spare = room - (len(text) if text.isascii() else cell_len(text))
            if spare < 0 and fit and not right:
                text = set_cell_size(text, room - 1) + "…"
            cells.append(" " * spare + text if right else text + " " * spare)
        return gap.join(cells).rstrip()

    print(bold(line(columns)))
    sys.stdout.writelines(line(row) + "\n" for row in chain(first, rows))


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.12g}"
    return "" if value is None else value.hex() if isinstance(value, bytes) else plain(str(value))


def _csv_cell(value: object) -> object:
    if isinstance(value, dict | list | tuple):
        return _json(value)
    if not isinstance(value, str | bytes):
        return value
    text = _text(value)
    return "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text


def _json(data: object, indent: int | None = None) -> str:
    text = json.dumps(data, ensure_ascii=False, indent=indent, default=_text)
    return _JSON_CONTROLS.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def _json_rows(columns: Sequence[str], rows: Iterable[Row]) -> None:
    lead = "["
    for row in rows:
        finite = [None if value in (float("inf"), float("-inf")) else value for value in row]
        sys.stdout.write(lead + _json(dict(zip(columns, finite, strict=True))))
        lead = ",\n "
    print("[]" if lead == "[" else "]")
