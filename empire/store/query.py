"""Users' SQL: it can read, and do nothing else."""

import math
import re
import reprlib
import sqlite3
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from numbers import Real
from pathlib import Path
from threading import Event
from typing import Any

from empire.model.arguments import plain
from empire.model.errors import EmpireError, WrongType
from empire.model.names import Vocabulary, quoted
from empire.store import database, files
from empire.store.files import PathLike
from empire.store.opening import SaveDatabase
from empire.store.sqlite import code, connect

Parameters = Sequence[object] | Mapping[str, object]

_READS = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_FUNCTION, sqlite3.SQLITE_RECURSIVE}
_LISTING_PRAGMAS = {"table_info", "table_xinfo", "table_list", "index_list", "index_info", "index_xinfo"}
_LISTING_PRAGMAS |= {"foreign_key_list", "foreign_key_check", "integrity_check", "quick_check"}
_VALUE_PRAGMAS = {"database_list", "function_list", "application_id", "journal_mode", "page_count", "page_size"}
_QUERY_FAULTS = {0, sqlite3.SQLITE_ERROR, sqlite3.SQLITE_TOOBIG, sqlite3.SQLITE_RANGE, sqlite3.SQLITE_MISMATCH}
_LONGEST_VALUE = 100_000_000
_STEPS_BETWEEN_CHECKS = 10_000


@contextmanager
def query(
    name: PathLike,
    sql: str,
    parameters: Parameters = (),
    *,
    attach: Mapping[str, PathLike],
    time_limit: float,
    cancel: Event | None = None,
) -> Iterator[tuple[list[str], Iterator[tuple[Any, ...]]]]:
    """Yield the column names and a stream of rows.

    The limit is on processor time, so a pager that waits for a key does not use it up.
    """
    if not time_limit > 0:
        raise EmpireError(f"The time limit is {time_limit}. Give a number of seconds above 0.")
    path, bound = files.save_path(name), _bound(parameters)
    with ExitStack() as stack:
        others = {alias: files.save_path(other) for alias, other in attach.items()}
        addresses = {each: stack.enter_context(_database(each).address()) for each in (path, *others.values())}
        stack.enter_context(database.explained(path))
        db = stack.enter_context(closing(connect(addresses[path])))
        for alias, other in others.items():
            _attach(db, alias, other, addresses[other])
        db.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _LONGEST_VALUE)
        db.text_factory = lambda data: data.decode(errors="replace")
        db.set_authorizer(_authorize)
        deadline = time.thread_time() + time_limit
        cancelled = (cancel or Event()).is_set
        db.set_progress_handler(lambda: cancelled() or time.thread_time() > deadline, _STEPS_BETWEEN_CHECKS)
        try:
            cursor = db.execute(sql, bound)
            if cursor.description is None:
                raise EmpireError(f"{path}: the query selects nothing. Try: SELECT * FROM empire_history")
            yield _distinct([column[0] for column in cursor.description]), cursor
        except OverflowError:
            raise EmpireError(f"{path}: a parameter is too large for SQLite. Pass it as a float or as text.") from None
        except UnicodeEncodeError:
            raise EmpireError(f"{path}: the query is not valid text. Type or save it as UTF-8.") from None
        except sqlite3.Error as error:
            db.set_progress_handler(None, 0)
            if code(error) != sqlite3.SQLITE_INTERRUPT:
                raise _complaint(db, path, error) from None
            if cancelled():
                raise EmpireError(f"{path}: the query was cancelled.") from None
            if time.thread_time() <= deadline:  # SQLite swallowed a Ctrl-C that came during the handler.
                raise KeyboardInterrupt from None
            raise EmpireError(
                f"{path}: the query was stopped at the time limit of {time_limit:g} s. "
                f"Narrow it, or allow more with --time-limit {10 * math.ceil(time_limit)}."
            ) from None


def _database(path: Path) -> database.Database:
    return SaveDatabase(path) if database.identify(path) == database.SAVE_ID else database.Database(path)


def _bound(parameters: Parameters) -> Parameters:
    given = plain(parameters)
    if isinstance(given, Mapping):
        return {name: _value(value) for name, value in given.items()}
    if isinstance(given, str | bytes) or not isinstance(given, Sequence):
        raise WrongType(f"The query's parameters must be a list or a dictionary, not {reprlib.repr(parameters)}.")
    return [_value(value) for value in plain(list(given))]


def _value(value: object) -> object:
    """The driver binds anything that has a buffer as a blob, which equals no number and is greater than them all."""
    if value is None or isinstance(value, int | float | str | bytes | bytearray | memoryview):
        return value
    if isinstance(value, Real):
        return float(value)
    if (adapted := sqlite3.adapt(value, sqlite3.PrepareProtocol, None)) is not None:
        return adapted
    raise WrongType(
        f"A query's parameter must be one number, text, bytes or None, not {reprlib.repr(value)}. "
        "Give each value a ? of its own."
    )


def _attach(db: sqlite3.Connection, alias: str, path: Path, address: str) -> None:
    if not re.fullmatch(r"[^\W\d]\w*", alias) or alias.lower() in ("main", "temp"):
        raise EmpireError(f"{path}: cannot attach it as {quoted(alias)}. Use a word other than main or temp.")
    try:
        db.execute("ATTACH ? AS ?", (address, alias))
    except sqlite3.OperationalError as error:
        raise EmpireError(f"{path}: cannot attach it ({error}). Attach fewer saves, each under its own name.") from None


def _authorize(action: int, subject: str | None, value: str | None, *_: str | None) -> int:
    if action == sqlite3.SQLITE_PRAGMA:
        pragma = str(subject).lower()
        allowed = pragma in _LISTING_PRAGMAS or (pragma in _VALUE_PRAGMAS and value is None)
    else:
        # SQLite asks to update its catalog on first use of json_each and the like, but writes nothing.
        allowed = action in _READS or (action == sqlite3.SQLITE_UPDATE and subject == "sqlite_master")
    return sqlite3.SQLITE_OK if allowed else sqlite3.SQLITE_DENY


def _distinct(columns: list[str]) -> list[str]:
    """A second `turn` becomes `turn_2`, so that no column is lost from a dictionary."""
    names: list[str] = []
    for column in columns:
        name, number = column, 1
        while name in names or (number > 1 and name in columns):
            number += 1
            name = f"{column}_{number}"
        names.append(name)
    return names


def _complaint(db: sqlite3.Connection, path: Path, error: sqlite3.Error) -> EmpireError:
    kind, text = code(error), str(error)
    if kind in (sqlite3.SQLITE_AUTH, sqlite3.SQLITE_READONLY) or re.search("authoriz|cannot modify|be modified", text):
        return EmpireError(f"{path}: queries are read-only, so use SELECT. To read another save too, use --attach.")
    if kind not in _QUERY_FAULTS:
        return database.explanation(path, error)
    advice = "Correct the query, and try again."
    if missing := re.match(r"no such (table|column): (?:\S+\.)?(.+)", text):
        names = "SELECT name FROM sqlite_master WHERE type = 'view'"
        if missing[1] == "column":
            names = f"SELECT DISTINCT c.name FROM ({names}) v, pragma_table_info(v.name) c"
        advice = Vocabulary(row[0] for row in db.execute(names)).advice(missing[2])
    return EmpireError(f"{path}: the query failed: {text.rstrip('.')}. {advice}")
