"""Connections to one of our SQLite files, and what each way of failing means to a user."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, Engine, NullPool, create_engine, event
from sqlalchemy.exc import DBAPIError

from empire.model.errors import EmpireError
from empire.store import files, journals
from empire.store.codec import Newer
from empire.store.sqlite import beside, code, connect, driver, in_wal_mode, signature, uri

SAVE_ID = int.from_bytes(b"MOO2")
RESULTS_ID = int.from_bytes(b"MOOS")
"""The `application_id` of a save, and of a sweep's results."""

_RETRY_SECONDS = 0.1
_PATIENCE_SECONDS = 5.0

_stand_ins: dict[Path, tuple[object, Path, TemporaryDirectory[str]]] = {}
"""Private copies, for files that must be changed to be read and cannot be. Each has the state that it is of."""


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
            with closing(connect(uri(path, "immutable=1"))) as db:
                kind = int(db.execute("PRAGMA application_id").fetchone()[0])
        except sqlite3.DatabaseError as error:  # A write under way looks like damage unless its journal is read too.
            if code(error) != sqlite3.SQLITE_CORRUPT:
                raise
            with Database(path).reading() as whole:
                kind = int(whole.exec_driver_sql("PRAGMA application_id").scalar_one())
    if kind not in (SAVE_ID, RESULTS_ID):
        raise EmpireError(f"{path}: this is another program's SQLite database, not a save. Check the name.")
    return kind


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn SQLite's errors into messages."""
    try:
        yield
    except Newer as error:
        raise EmpireError(f"{path}: {error}") from None
    except (sqlite3.Error, DBAPIError) as error:
        raise explanation(path, error.orig if isinstance(error, DBAPIError) else error) from error


def explanation(path: Path, error: BaseException | None) -> EmpireError:
    match code(error):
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

    @contextmanager
    def address(self) -> Iterator[str]:
        """The URI by which the file can be read now, with no stranger's journal applied and no side file made."""
        self.tidy()
        path, before = self.stand_in or self.path, signature(self.path)
        if not in_wal_mode(path) or _has_company(path) or signature(self.path) != before:
            yield uri(path, "mode=ro")
            return
        # Another program left it in WAL mode. SQLite would make side files to lock it with, so go without locks.
        try:
            yield uri(path, "immutable=1")
        finally:
            if signature(self.path) != before:
                raise EmpireError(f"{self.shown_as}: it was written to while it was being read. Try again.")

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One unchanging view of the file, even while a run writes to it."""
        with self.address() as address, explained(self.shown_as), _engine(address, "BEGIN").connect() as db:
            yield db

    @contextmanager
    def drafting(self) -> Iterator[Connection]:
        """One transaction on a file that no one else has, which is created if need be."""
        with explained(self.shown_as), _engine(uri(self.path, "mode=rwc"), "BEGIN IMMEDIATE").begin() as db:
            yield db

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A connection that readers cannot block. The caller holds `files.locked`, and commits."""
        with explained(self.shown_as):
            try:
                self._enter_wal()
                with _engine(uri(self.path, "mode=rw"), "BEGIN IMMEDIATE").connect() as db:
                    plain = driver(db)
                    plain.execute("PRAGMA synchronous = NORMAL")
                    plain.execute("PRAGMA cache_size = -16000")
                    # Begin the log with the file's header, by which it can be told from another file's.
                    plain.execute(f"PRAGMA user_version = {plain.execute('PRAGMA user_version').fetchone()[0]}")
                    yield db
            finally:
                journals.fold(self.path, _RETRY_SECONDS)

    def _enter_wal(self) -> None:
        """A read that began while the file was at rest has to end first."""
        journals.fold(self.path)  # If it was left in WAL mode, this makes its header differ from any earlier copy's.
        deadline = time.monotonic() + _PATIENCE_SECONDS
        with closing(connect(uri(self.path, "mode=rw"), _RETRY_SECONDS)) as db:
            while not _succeeds(db, "PRAGMA journal_mode = WAL"):
                if time.monotonic() > deadline:
                    raise files.InUse(
                        f"{self.shown_as}: the file is in use by another program, such as a pager or a database "
                        "browser. Close that and try again, or fork the save and play the fork."
                    )
                time.sleep(_RETRY_SECONDS)  # Lets other readers in.

    def tidy(self) -> None:
        """Fold in the journal of a writer that has gone: in a stand-in, if the file must stay as it is."""
        if not (journals.present(self.path) or files.has_lock_file(self.path)) or files.holding(self.path):
            return
        if not files.is_read_only(self.path):
            with suppress(files.Unwritable):
                with suppress(files.InUse), files.locked(self.path, seconds=0, alone=True):
                    pass
                return
        if journals.filled(self.path) and not self.stand_in:
            # If it changes meanwhile, the journal is a live writer's.
            with suppress(journals.Changing), self.standing_in() as copy:
                journals.fold_into_copy(self.path, copy)

    @property
    def stand_in(self) -> Path | None:
        """The private copy that is read in the file's place, for as long as the file stays the same."""
        state, copy, _ = _stand_ins.get(beside(self.path, ""), (None, None, None))
        return copy if copy and state == journals.state(self.path) else None

    @contextmanager
    def standing_in(self) -> Iterator[Path]:
        """Yield a place to write a stand-in. It is deleted when the program ends."""
        state = journals.state(self.path)
        try:
            folder = TemporaryDirectory(prefix="empire-", ignore_cleanup_errors=True)
        except OSError as error:
            raise EmpireError(f"{self.shown_as}: cannot make a copy to read ({error}). Free some space.") from None
        try:
            yield (copy := Path(folder.name, "copy.sqlite"))
        except BaseException:
            folder.cleanup()
            raise
        self.drop_stand_in()
        _stand_ins[beside(self.path, "")] = state, copy, folder

    def drop_stand_in(self) -> None:
        if old := _stand_ins.pop(beside(self.path, ""), None):
            old[2].cleanup()

    def copy_to(self, target: Path, shown_as: Path) -> None:
        """Never a file copy, which would miss the turns that are still in the log."""
        with self.reading() as source, explained(shown_as), closing(connect(uri(target, "mode=rwc"))) as copy:
            source.exec_driver_sql("SELECT 1 FROM sqlite_master").all()  # The driver would wait for a lock for ever.
            driver(source).backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")


@lru_cache(maxsize=64)
def _engine(address: str, begin: str) -> Engine:
    engine = create_engine("sqlite://", creator=lambda: connect(address), poolclass=NullPool)
    # The driver would send no BEGIN before a read or DDL.
    event.listen(engine, "begin", lambda db: db.exec_driver_sql(begin))
    return engine


def _has_company(path: Path) -> bool:
    """Whether anything else may be writing to it. Where no lock can be taken, empty side files say nothing."""
    if files.is_read_only(path) and not files.holding(path):
        return bool(journals.filled(path))
    return journals.present(path) or (files.has_lock_file(path) and not files.holding(path))


def _succeeds(db: sqlite3.Connection, script: str) -> bool:
    """False if another connection is in the way."""
    try:
        db.executescript(script)
    except sqlite3.OperationalError as error:
        if code(error) != sqlite3.SQLITE_BUSY:
            raise
        return False
    return True
