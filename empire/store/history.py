"""Reading the history back, a turn's rows at a time."""

from collections.abc import Iterator
from heapq import merge
from itertools import groupby
from typing import Any

from sqlalchemy import Connection, Table

from empire.store import schema
from empire.store.recorder import Row, Rows
from empire.store.sqlite import driver


def turn_rows(db: Connection, first: int | None = None, last: int | None = None) -> Iterator[tuple[int, Rows]]:
    """Every row of the history and of `turns`, in the order in which they were written."""
    db.exec_driver_sql("SELECT 1 FROM turns LIMIT 1").all()  # Begins the transaction that all the cursors share.
    tables = [_table_rows(db, table, first, last) for table in (*schema.HISTORY, schema.turns)]
    for turn, parts in groupby(merge(*tables, key=_first), _first):
        yield turn, Rows(list, {name: rows for _, name, rows in parts})


def _first(row: tuple[Any, ...]) -> int:
    """The turn. One that an edit has made into something else is reported as turn 0."""
    return row[0] if isinstance(row[0], int) else 0


def _table_rows(
    db: Connection, table: Table, first: int | None, last: int | None
) -> Iterator[tuple[int, str, list[Row]]]:
    columns = ", ".join(table.columns.keys())
    key = ", ".join(["turn", *(column.name for column in table.primary_key if column.name != "turn")])
    where, bounds = ("", ()) if first is None else ("WHERE turn BETWEEN ? AND ?", (first, last))
    cursor = driver(db).execute(f"SELECT {columns} FROM {table.name} {where} ORDER BY {key}", bounds)
    for turn, rows in groupby(cursor, _first):
        yield turn, str(table.name), list(rows)
