"""The side files that a killed writer leaves: folding them in, and keeping out those of another file.

SQLite applies whatever has the right name, so nothing may open a file with side files before `vet` has seen them.
"""

import sqlite3
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from functools import lru_cache
from itertools import count
from pathlib import Path

from empire.model.errors import EmpireError, EmpireWarning
from empire.store.sqlite import beside, connect, signature, uri

JOURNALS = ("-journal", "-wal")
SIDE_FILES = (*JOURNALS, "-shm")
_TRIES = 3


class Changing(EmpireError):
    """Something else is writing to the file, so no copy of it can be trusted."""


def present(path: Path) -> bool:
    return any(signature(beside(path, suffix)) for suffix in SIDE_FILES)


def filled(path: Path) -> list[str]:
    """The suffixes of the journals that have something in them."""
    return [suffix for suffix in JOURNALS if (found := signature(beside(path, suffix))) and found[1]]


def state(path: Path) -> tuple[object, ...]:
    """Changes whenever the file or a journal does. Merely opening a journal can change its ctime."""
    journals = (signature(beside(path, suffix)) for suffix in JOURNALS)
    return signature(path), *(found and found[:-1] for found in journals)


def vet(path: Path) -> None:
    """Set aside any journal that is not this file's. The caller holds the writer's lock."""
    for suffix in filled(path):
        if not belongs(path, suffix):
            journal = beside(path, suffix)
            kept = unused_name(path, suffix, ".stray")
            with _explained(path, suffix):
                journal.rename(kept)
                if suffix == "-wal":
                    beside(path, "-shm").unlink(missing_ok=True)
            _warn(path, suffix, f"It is kept as {kept.name}, in case that file still needs it.")


def _warn(path: Path, suffix: str, advice: str) -> None:
    text = f"{path}: {beside(path, suffix).name} was left by another file of this name, and has not been applied."
    warnings.warn(f"{text} {advice}", EmpireWarning, stacklevel=2)


def unused_name(path: Path, stem: str, suffix: str) -> Path:
    names = (beside(path, f"{stem}{f'-{number}' if number > 1 else ''}{suffix}") for number in count(1))
    return next(name for name in names if not name.exists())


def fold(path: Path, timeout: float = 0) -> None:
    """Become a single file again, unless a reader prevents it. The caller holds the writer's lock."""
    with suppress(sqlite3.Error, OSError), closing(connect(uri(path, "mode=rw"), timeout)) as db:
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        db.execute("PRAGMA journal_mode = DELETE")
        # With the file to ourselves, whatever SQLite had no use for is a leftover.
        db.execute("BEGIN EXCLUSIVE")
        if db.execute("PRAGMA journal_mode").fetchone() == ("delete",):
            remove(path)


def remove(path: Path) -> None:
    for suffix in SIDE_FILES:
        beside(path, suffix).unlink(missing_ok=True)


def belongs(path: Path, suffix: str) -> bool:
    for _ in range(_TRIES):
        with _explained(path, suffix), suppress(Changing):
            return _belongs(beside(path, ""), suffix, state(path))
    raise _changing(path)


@lru_cache(maxsize=16)
def _belongs(path: Path, suffix: str, _state: object) -> bool:
    from empire.store import journal_trial  # It needs the whole schema, and is seldom needed.

    with _unchanged(path):
        return path.is_file() and journal_trial.fits(path, suffix)


def fold_into_copy(path: Path, copy: Path) -> None:
    """What `vet` and `fold` would make of a file that must be left as it is."""
    from empire.store import journal_trial

    with _unchanged(path):
        for suffix in filled(path):
            if belongs(path, suffix):
                with _explained(path, suffix):
                    journal_trial.copy(beside(path, suffix), beside(copy, suffix))
            else:
                _warn(path, suffix, "Move it away.")
        with _explained(path, ""):
            journal_trial.copy(path, copy)
    fold(copy)


@contextmanager
def _unchanged(path: Path) -> Iterator[None]:
    before = state(path)
    try:
        yield
    finally:
        if state(path) != before:
            raise _changing(path)


def _changing(path: Path) -> Changing:
    return Changing(
        f"{path}: the file is in use by another program, which is writing to it. Close that, and try again."
    )


@contextmanager
def _explained(path: Path, suffix: str) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise EmpireError(
            f"{path}: cannot check or set aside {beside(path, suffix).name} ({getattr(error, 'strerror', error)}), so "
            "nothing was applied. Close other programs that have it open, check that the disk has room, and try again."
        ) from error
