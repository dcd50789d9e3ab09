"""Appending turns to a save, in transactions that end on a turn boundary."""

import time

from sqlalchemy import Connection

from empire.model.version import ENGINE_VERSION
from empire.store import schema
from empire.store.digest import DIGEST_VERSION, digest, in_order
from empire.store.recorder import Rows

_COMMIT_SECONDS = 1.0
_COMMIT_ROWS = 40_000


class Writer:
    def __init__(self, db: Connection, last_digest: str = "") -> None:
        self._db = db
        self._digest = last_digest
        self._waiting: list[Rows] = []
        self._size = 0
        self._since = time.monotonic()
        # Core's own executemany would cost more than the turns do.
        self._inserts = {name: str(table.insert().compile(db)) for name, table in schema.metadata.tables.items()}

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
        """Insert the waiting turns, and strike what they have played from the plans."""
        waiting, self._waiting, self._size = self._waiting, [], 0
        if not waiting:
            return
        for name, insert in self._inserts.items():
            if rows := [row for turn in waiting for row in turn.get(name, ())]:
                self._db.exec_driver_sql(insert, rows)
        [(last, *_)] = waiting[-1]["turns"]
        for table in (schema.planned_orders, schema.planned_events):
            self._db.execute(table.delete().where(table.c.turn <= last))

    def commit(self) -> None:
        """Save all the waiting turns, or none."""
        try:
            self.flush()
            self._db.commit()
        except BaseException:
            self._db.rollback()
            raise
        self._since = time.monotonic()
