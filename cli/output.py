"""Printing. Whatever a user typed stays text: no markup, control code or spreadsheet formula gets through."""

import os
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from itertools import chain, islice, takewhile
from typing import Any

from rich.cells import cell_len, set_cell_size

import empire
from empire import csv_lines, json_text, printable

from .options import OutputFormat
from .streams import is_read

Row = Sequence[object]
Dated = Callable[[int | None], str]

_MEASURED_ROWS = 2000
_GAP = "  "
_NARROWEST = 8
_LEAST_ROOM = 20
_MOST_NAMED = 6


def shell_word(text: str) -> str:
    """Double quotes, which every shell takes."""
    return text if re.fullmatch(r"[\w./:\-]+", text) else f'"{text}"'


def dates(game: "empire.Campaign") -> Dated:
    """A function that gives a turn with its stardate: "40 (3504.0)"."""
    return cache(lambda turn: "" if turn is None else f"{turn} ({game.stardate(turn)})")


def some(things: Iterable[str], most: int = _MOST_NAMED) -> str:
    """The first few, and a count of the rest."""
    names = list(things)
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if names[most:] else "")


def width() -> int:
    return max(40, shutil.get_terminal_size((80, 24)).columns)


def bold(text: str) -> str:
    styled = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM", "dumb") != "dumb"
    return f"\x1b[1m{text}\x1b[0m" if styled else text


def say(text: str = "") -> None:
    """Print to standard output, line by line."""
    print(*map(printable, text.split("\n")), sep="\n")


def heading(text: str) -> None:
    for line in wrap(text):
        print(bold(line))


def paragraph(text: str, label: str = "") -> None:
    """Print text wrapped to the terminal, hanging from a label."""
    print(*wrap(text, label), sep="\n")


def wrap(text: str, label: str = "") -> list[str]:
    text, room = printable(text), width() - len(label)
    while True:
        lines = [text] if len(text) <= room else textwrap.wrap(text, room, break_on_hyphens=False)
        # East Asian characters take two columns each.
        if text.isascii() or room <= _NARROWEST or max(map(cell_len, lines)) <= width() - len(label):
            return [(" " * len(label) if number else label) + line for number, line in enumerate(lines)]
        room -= 4


def warn(text: str) -> None:
    """Print to standard error."""
    print(*map(printable, text.split("\n")), sep="\n", file=sys.stderr)


def emit(columns: Sequence[str], rows: Iterable[Row], format: OutputFormat) -> None:
    """Print rows as they come."""
    rows = takewhile(lambda _: is_read(), rows)
    if format == OutputFormat.JSON:
        _json_rows(columns, rows)
    elif format == OutputFormat.CSV:
        sys.stdout.writelines(csv_lines(columns, rows))
    else:
        table(columns, rows)


def emit_records(columns: Sequence[str], records: Iterable[Mapping[str, object]], format: OutputFormat) -> None:
    """Print these keys of each."""
    emit(columns, ([record[column] for column in columns] for record in records), format)


def emit_json(data: object) -> None:
    print(json_text(data, indent=2))


def table(columns: Sequence[str], rows: Iterable[Row], *, fit: bool = False) -> None:
    """Rich's tables need every row first. This one measures the first rows, and streams the rest.

    With `fit`, text columns are cut to fit the terminal.
    """
    rows = iter(rows)
    first = list(islice(rows, _MEASURED_ROWS))
    widths = [max(cell_len(printable(value)) for value in column) for column in zip(columns, *first, strict=True)]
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
            text = printable(value)
            spare = room - (len(text) if text.isascii() else cell_len(text))
            if spare < 0 and fit and not right:
                text = set_cell_size(text, room - 1) + "…"
            cells.append(" " * spare + text if right else text + " " * spare)
        return gap.join(cells).rstrip()

    print(bold(line(columns)))
    sys.stdout.writelines(line(row) + "\n" for row in chain(first, rows))


def wrapped_table(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """A table whose last column runs on over as many lines as it needs."""
    taken = sum(max(len(str(row[index])) for row in (columns, *rows)) + len(_GAP) for index in range(len(columns) - 1))
    lines = []
    for *first, last in rows:
        pieces = textwrap.wrap(last, max(_LEAST_ROOM, width() - taken), break_long_words=False) or [""]
        lines += [[*first, pieces[0]], *([*[None] * len(first), piece] for piece in pieces[1:])]
    table(columns, lines)


def _json_rows(columns: Sequence[str], rows: Iterable[Row]) -> None:
    lead = "["
    for row in rows:
        finite = [None if value in (float("inf"), float("-inf")) else value for value in row]
        sys.stdout.write(lead + json_text(dict(zip(columns, finite, strict=True))))
        lead = ",\n "
    print("[]" if lead == "[" else "]")
