"""Connections to one of our SQLite files, and what each way of failing means to a user."""

import logging
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlalchemy import Connection, Engine, NullPool, create_engine, event
from sqlalchemy.exc import DBAPIError

from empire.model.errors import EmpireError
from empire.store import files

SAVE_ID = int.from_bytes(b"MOO2")
RESULTS_ID = int.from_bytes(b"MOOS")
"""The `application_id` of a save, and of a sweep's results."""

_BUSY_SECONDS = 10.0
_RETRY_SECONDS = 0.1
_READER_NOTICE_SECONDS = 2
_READER_PATIENCE_SECONDS = 600

log = logging.getLogger("empire")


def uri(path: Path, parameters: str) -> str:
    return f"{path.resolve().as_uri()}?{parameters}"


def connect(path: Path, parameters: str, timeout: float = _BUSY_SECONDS) -> sqlite3.Connection:
    return sqlite3.connect(uri(path, parameters), uri=True, isolation_level=None, timeout=timeout)


def damaged(path: Path, why: object) -> EmpireError:
    return EmpireError(f"{path}: the file is damaged ({why}). Restore it from a copy; it has not been changed.")


def identify(path: Path) -> int:
    """Which of our kinds of file this is. It touches nothing, since the file may be another program's."""
    try:
        if path.is_dir():
            raise EmpireError(f"{path}: this is a folder, not a save. Name a file in it.")
        if not path.is_file():
            meant = Path(files.SAVES, f"{path.stem}.sqlite")
            advice = f"Did you mean {meant}?" if meant.is_file() else "Check the name, or start one with `empire new`."
            raise EmpireError(f"{path}: there is no such save. {advice}")
        empty = not path.stat().st_size
    except OSError as error:
        raise EmpireError(f"{path}: cannot read it ({error.strerror}). Check the name.") from None
    if empty:
        raise EmpireError(f"{path}: the file is empty, and not a save. Start one with `empire new`.")
    with explained(path):
        try:
            kind = _application_id(path, "immutable=1")
        except sqlite3.DatabaseError:  # A checkpoint under way looks like damage unless the log is read too.
            kind = _application_id(path, "mode=ro")
    if kind not in (SAVE_ID, RESULTS_ID):
        raise EmpireError(f"{path}: this is another program's SQLite database, not a save. Check the name.")
    return kind


def _application_id(path: Path, parameters: str) -> int:
    with closing(connect(path, parameters)) as db:
        return int(db.execute("PRAGMA application_id").fetchone()[0])


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn SQLite's errors into messages."""
    try:
        yield
    except (sqlite3.Error, DBAPIError) as error:
        raise explanation(path, error.orig if isinstance(error, DBAPIError) else error) from error


def explanation(path: Path, error: BaseException | None) -> EmpireError:
    match getattr(error, "sqlite_errorcode", 0) & 0xFF:
        case sqlite3.SQLITE_NOTADB:
            hint = "`empire import` reads the original game's saves" if path.suffix.lower() == ".gam" else ""
            hint = "Pass a scenario to `empire new` with --scenario" if path.suffix.lower() == ".toml" else hint
            return EmpireError(f"{path}: this is not a save, nor any SQLite file. {hint or 'Check the name'}.")
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
            return files.in_use(path)
        case sqlite3.SQLITE_FULL | sqlite3.SQLITE_IOERR:
            advice = "Whatever was saved before is whole. Free some space, and try again."
            return EmpireError(f"{path}: the disk is full or failing ({error}). {advice}")
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_PERM:
            return EmpireError(f"{path}: {error}. Check the permissions of the file and its folder, or use a copy.")
    return damaged(path, error)


class Database:
    """No connection outlives the block that uses it, so an idle program holds nothing."""

    def __init__(self, path: Path, shown_as: Path | None = None) -> None:
        self.path = path
        self.shown_as = shown_as or path
        self._reader = self._engine("mode=ro", "BEGIN")

    def _engine(self, parameters: str, begin: str) -> Engine:
        engine = create_engine("sqlite://", creator=lambda: connect(self.path, parameters), poolclass=NullPool)
        # The driver would send no BEGIN before a read or DDL.
        event.listen(engine, "begin", lambda db: db.exec_driver_sql(begin))
        return engine

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One unchanging view of the file, even while a run writes to it."""
        with explained(self.shown_as), self._reader.connect() as db:
            yield db

    @contextmanager
    def drafting(self) -> Iterator[Connection]:
        """One transaction on a file that no one else has, which is created if need be."""
        with explained(self.shown_as), self._engine("mode=rwc", "BEGIN IMMEDIATE").begin() as db:
            yield db

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A connection that readers cannot block. The caller holds `files.locked`, and commits."""
        with explained(self.shown_as):
            try:
                self._enter_wal()
                with self._engine("mode=rw", "BEGIN IMMEDIATE").connect() as db:
                    driver(db).execute("PRAGMA synchronous = NORMAL")
                    driver(db).execute("PRAGMA cache_size = -16000")
                    yield db
            finally:
                self._leave_wal()

    def _enter_wal(self) -> None:
        """A read that began while the file was at rest has to end first."""
        began, told = time.monotonic(), False
        with closing(connect(self.path, "mode=rw", _RETRY_SECONDS)) as db:
            while not _succeeds(db, "PRAGMA journal_mode = WAL"):
                waited = time.monotonic() - began
                if waited > _READER_NOTICE_SECONDS and not _succeeds(db, "BEGIN IMMEDIATE; ROLLBACK"):
                    raise files.in_use(self.shown_as)
                if waited > _READER_PATIENCE_SECONDS:
                    raise EmpireError(f"{self.shown_as}: another program keeps reading it. Close that, and try again.")
                if waited > _READER_NOTICE_SECONDS and not told:
                    log.warning("%s: waiting for another program to finish reading it.", self.shown_as)
                    told = True
                time.sleep(_RETRY_SECONDS)

    def _leave_wal(self) -> None:
        """Become a single file again, unless a reader prevents it."""
        with suppress(sqlite3.Error), closing(connect(self.path, "mode=rw", _RETRY_SECONDS)) as db:
            db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            db.execute("PRAGMA journal_mode = DELETE")

    def tidy(self) -> None:
        """Fold in the journal of a writer that has gone."""
        if files.has_journal(self.path):
            with suppress(EmpireError), files.locked(self.path, seconds=0):
                self._leave_wal()

    def copy_to(self, target: Path, shown_as: Path) -> None:
        """Never a file copy, which would miss the turns that are still in the log."""
        with self.reading() as source, explained(shown_as), closing(connect(target, "mode=rwc")) as copy:
            driver(source).backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")


def driver(db: Connection) -> sqlite3.Connection:
    connection = db.connection.driver_connection
    assert isinstance(connection, sqlite3.Connection)
    return connection


def _succeeds(db: sqlite3.Connection, script: str) -> bool:
    """False if another connection is in the way."""
    try:
        db.executescript(script)
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
            raise
        return False
    return True
