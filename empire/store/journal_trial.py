"""Whether a journal is a file's own. Nothing in SQLite's format ties the two, so it is tried out on a copy."""

import filecmp
import sqlite3
import struct
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import NullPool, create_engine
from sqlalchemy.exc import DBAPIError

from empire.store import schema
from empire.store.digest import digest
from empire.store.history import turn_rows
from empire.store.sqlite import beside, code, connect, uri

_WAL_FLAG, _COUNTER = slice(18, 20), slice(24, 28)
"""Where a file's header says that it is in WAL mode, and counts the changes made to it."""
_WAL_HEADER, _FRAME_HEADER = struct.Struct(">8xI4x8s8x"), struct.Struct(">I4x8s8x")
"""The page size and the salt; and the page number and the salt."""
_RECORDS = ("SELECT turn, digest FROM turns", "SELECT * FROM played WHERE error IS NULL")
"""What is only ever added to: a save's turns, or a sweep's runs."""
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR, 0)
_COPY = """import shutil, sys
try: shutil.copyfile(*sys.argv[1:])
except OSError as error: sys.exit(error.strerror)"""


def copy(source: Path, target: Path) -> None:
    """In another process, since on POSIX to close a file drops every lock that this one's connections have on it."""
    done = subprocess.run([sys.executable, "-IS", "-c", _COPY, source, target], capture_output=True, check=False)
    if done.returncode:
        raise OSError(0, done.stderr.decode(errors="replace").strip())


def fits(path: Path, suffix: str) -> bool:
    """It must follow on from the file's header, give a sound file, and lose or spoil nothing that the file holds."""
    with TemporaryDirectory() as folder:
        alone, merged = Path(folder, "alone"), Path(folder, "merged")
        copy(path, alone)
        if suffix == "-wal" and not _follows(beside(path, suffix), alone):
            return False
        copy(alone, merged)
        copy(beside(path, suffix), beside(merged, suffix))
        records = _records(merged, "mode=rw")
        if filecmp.cmp(alone, merged, shallow=False):
            return True
        gained = _counter(merged) - _counter(alone)
        # A log goes forward. A journal goes back by one change, which may have made the file longer.
        in_step = gained >= 0 if suffix == "-wal" else gained in (0, -1) and _size(merged) <= _size(alone)
        if records is None or not in_step:
            return False
        # A file that was killed halfway through a write is not sound by itself, and has no say.
        if (held := _records(alone, "immutable=1")) is None:
            return True
        return held <= records and (_digests_hold(merged) or not _digests_hold(alone))


def _follows(log: Path, path: Path) -> bool:
    """A log is only written for a file in WAL mode, and its first header is at most one change ahead of the file's."""
    if _header(path)[_WAL_FLAG] != b"\2\2":
        return False
    with log.open("rb") as file, suppress(struct.error):
        page_size, salt = _WAL_HEADER.unpack(file.read(_WAL_HEADER.size))
        while True:
            page, frame_salt = _FRAME_HEADER.unpack(file.read(_FRAME_HEADER.size))
            if frame_salt != salt:
                break
            content = file.read(min(page_size, 65536))
            if page == 1:
                return int.from_bytes(content[_COUNTER]) <= _counter(path) + 1
    return True


def _header(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(100)


def _counter(path: Path) -> int:
    return int.from_bytes(_header(path)[_COUNTER])


def _size(path: Path) -> int:
    return path.stat().st_size


def _records(path: Path, parameters: str) -> set[object] | None:
    """None if the file is not sound."""
    try:
        with closing(connect(uri(path, parameters))) as db:
            if db.execute("PRAGMA quick_check(1)").fetchall() != [("ok",)]:
                return None
            found: set[object] = set()
            for query in _RECORDS:
                with suppress(sqlite3.OperationalError):
                    found.update(db.execute(query))
            db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            return found
    except sqlite3.DatabaseError as error:
        if code(error) not in _DAMAGE:
            raise
        return None


def _digests_hold(path: Path) -> bool:
    """Whether it is a save whose every turn is as it was written."""
    engine = create_engine("sqlite://", creator=lambda: connect(uri(path, "immutable=1")), poolclass=NullPool)
    previous = ""
    with suppress(sqlite3.DatabaseError, DBAPIError), engine.connect() as db:
        for table in schema.HISTORY:
            if not engine.dialect.has_table(db, table.name):  # An older format.
                db.exec_driver_sql(f"CREATE TEMP TABLE {table.name} ({', '.join(table.columns.keys())})")
        for _, rows in turn_rows(db):
            seal = rows.pop("turns", None)
            if not seal or seal[0][3] != digest(previous, seal[0][1], rows):
                return False
            previous = seal[0][3]
        return True
    return False
