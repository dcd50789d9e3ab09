"""Appending turns to a save, in transactions that end on a turn boundary."""

import time
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain
from operator import itemgetter

from sqlalchemy import Connection, Table

from empire.model.version import ENGINE_VERSION
from empire.store import schema
from empire.store.digest import DIGEST_VERSION, digest, in_order
from empire.store.recorder import Row, Rows

_COMMIT_SECONDS = 1.0
_COMMIT_ROWS = 40_000
_VALUES_A_STATEMENT = 32_000
"""Just under SQLite's limit."""


class Writer:
    def __init__(self, db: Connection, last_digest: str = "") -> None:
        self._db = db
        self._digest = last_digest
        self._waiting: list[Rows] = []
        self._size = 0
        self._since = time.monotonic()
        self._saving: Future[None] | None = None

    def append(self, turn: int, rows: Rows) -> None:
        in_order(rows)
        self._digest = digest(self._digest, ENGINE_VERSION, rows)
        rows["turns"] = [(turn, ENGINE_VERSION, DIGEST_VERSION, self._digest)]
        self._size += sum(map(len, rows.values()))
        self._waiting.append(rows)

    @property
    def due(self) -> bool:
        return self._size >= _COMMIT_ROWS or time.monotonic() - self._since >= _COMMIT_SECONDS

    def flush(self) -> None:
        """Insert the waiting turns, in the caller's transaction."""
        self._insert(self._take())

    def begin_commit(self) -> None:
        """Save the waiting turns on another thread, while the next are played. A failure shows at the next commit."""
        self._finish_saving()
        thread = ThreadPoolExecutor(max_workers=1)
        self._saving = thread.submit(self._save, self._take())
        thread.shutdown(wait=False)

    def commit(self) -> None:
        """Save all the waiting turns, or none."""
        self._finish_saving()
        self._save(self._take())

    def _finish_saving(self) -> None:
        # One that has failed is kept, and fails again: no later turn may be saved after the gap that it left.
        if self._saving:
            self._saving.result()

    def _take(self) -> list[Rows]:
        waiting, self._waiting, self._size, self._since = self._waiting, [], 0, time.monotonic()
        return waiting

    def _save(self, turns: list[Rows]) -> None:
        try:
            self._insert(turns)
            self._db.commit()
        except BaseException:
            self._db.rollback()
            raise

    def _insert(self, turns: list[Rows]) -> None:
        """What they have played is struck from the plans."""
        if not turns:
            return
        for table in (*schema.HISTORY, schema.turns):
            self._insert_rows(table, [row for turn in turns for row in turn.get(table.name, ())])
        [(last, *_)] = turns[-1]["turns"]
        for table in (schema.planned_orders, schema.planned_events):
            self._db.execute(table.delete().where(table.c.turn <= last))

    def _insert_rows(self, table: Table, rows: list[Row]) -> None:
        """Many to a statement, which SQLite then writes without holding up Python, and a colony's rows together."""
        if table.primary_key.columns.keys()[0] == "planet":
            rows.sort(key=itemgetter(1))
        width = len(table.columns)
        step, slots = _VALUES_A_STATEMENT // width, f"({', '.join('?' * width)})"
        for start in range(0, len(rows), step):
            batch = rows[start : start + step]
            # Any failure undoes the whole transaction, so OR FAIL spares SQLite a journal for each statement.
            statement = f"INSERT OR FAIL INTO {table.name} VALUES {', '.join([slots] * len(batch))}"
            self._db.exec_driver_sql(statement, tuple(chain.from_iterable(batch)))
