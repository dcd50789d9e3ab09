"""Where a save lives, who may write to it, and making one that is never seen half-made."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from empire.model.errors import EmpireError

SAVES = "saves"
PathLike = str | os.PathLike[str]
_SIDECARS = ("-wal", "-shm", "-journal")
_LOCK_SECONDS = 1.0


def save_path(name: PathLike) -> Path:
    """A bare name, with no folder and no suffix, means saves/NAME.sqlite."""
    text = os.fspath(name)
    if not text.strip() or "\0" in text:
        raise EmpireError("The save has no usable name. Give a name such as rush, or a path such as games/rush.sqlite.")
    path = Path(text)
    return Path(SAVES, f"{text}.sqlite") if path.name == text and not path.suffix else path


def beside(path: Path, suffix: str) -> Path:
    """A companion file. Like SQLite, it follows links."""
    real = path.resolve()
    return real.with_name(real.name + suffix)


def has_journal(path: Path) -> bool:
    return any(beside(path, suffix).exists() for suffix in _SIDECARS)


def in_use(path: Path) -> EmpireError:
    return EmpireError(f"{path}: the file is in use by another writer. Wait until that one has finished, or fork it.")


@contextmanager
def locked(path: Path, seconds: float = _LOCK_SECONDS) -> Iterator[None]:
    """Be the only writer. The system lets go of the lock if the process dies."""
    lock = FileLock(beside(path, "-lock"), timeout=seconds)
    try:
        lock.acquire()
    except Timeout:
        raise in_use(path) from None
    except OSError as error:
        raise _unwritable(path, error) from None
    try:
        yield
    finally:
        with suppress(OSError):  # Whoever was waiting on the old file sees that it is gone, and starts again.
            beside(path, "-lock").unlink()
        lock.release()


def check_free(path: Path, *, force: bool) -> None:
    """Raise unless a new file can go here."""
    try:
        if path.is_dir():
            raise EmpireError(f"{path}: this is a folder. Name a file in it.")
        if path.exists() and not path.is_file():
            raise EmpireError(f"{path}: this is a device or a pipe. Name an ordinary file.")
        if path.exists() and not force:
            raise EmpireError(f"{path}: the file exists. Choose another name, or add --force to overwrite it.")
        home = path.parent.parent if path.parent.name == SAVES and not path.parent.exists() else path.parent
        if not home.is_dir():
            raise EmpireError(f"{path}: the folder {home} does not exist. Create it, or choose another.")
    except OSError as error:
        raise _unwritable(path, error) from None


def is_among(path: Path, *sources: PathLike | None) -> bool:
    """Whether a file is one of these. Not even --force may put a new file in the place of one that it is made from."""
    for source in filter(None, sources):
        with suppress(OSError, ValueError):
            if path.samefile(source):
                return True
    return False


@contextmanager
def creating(path: Path, *, force: bool) -> Iterator[Path]:
    """Yield a draft to write. It takes the file's place only if all goes well."""
    check_free(path, force=force)
    try:
        path.parent.mkdir(exist_ok=True)
        with locked(path):
            check_free(path, force=force)
            draft = beside(path, "-draft")
            try:
                _remove(draft, "", *_SIDECARS)
                yield draft
                _remove(path, *_SIDECARS)  # An old journal would be played into the new file.
                draft.replace(path.resolve())
            finally:
                with suppress(OSError):
                    _remove(draft, "", *_SIDECARS)
    except OSError as error:
        raise _unwritable(path, error) from None


def _remove(path: Path, *suffixes: str) -> None:
    for suffix in suffixes:
        beside(path, suffix).unlink(missing_ok=True)


def _unwritable(path: Path, error: OSError) -> EmpireError:
    return EmpireError(f"{path}: cannot write here ({error.strerror}). Choose another name or folder.")
