"""Where a save lives, who may write to it, and making one that is never seen half-made."""

import os
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import product
from pathlib import Path

from filelock import FileLock, Timeout

from empire.model.errors import EmpireError
from empire.store import journals
from empire.store.sqlite import beside, signature

SAVES = "saves"
PathLike = str | os.PathLike[str]
_COMPANIONS = ("", *journals.SIDE_FILES, "-lock", "-gate", "-draft")
_LOCK_SECONDS = 1.0
_GATE_SECONDS = 120.0

_held: set[tuple[int, Path]] = set()
"""Each thread, with each file whose lock it has."""


class InUse(EmpireError):
    """Another writer has the file."""


class Unwritable(EmpireError):
    """Nothing can be written in the file's folder."""


def file_path(name: PathLike) -> Path:
    """A file that a user named. `~` is the home folder, whether or not a shell has seen it."""
    text = os.fspath(name) if isinstance(name, str | os.PathLike) else None
    if not isinstance(text, str) or not text.strip() or "\0" in text:
        raise EmpireError(
            f"The file has no usable name: {name!r}. Give a name such as rush, or a path such as games/rush.sqlite."
        )
    return Path(os.path.expanduser(text))  # noqa: PTH111  Path.expanduser raises for a file called ~old.sqlite.


def save_path(name: PathLike) -> Path:
    """A bare name, with no folder and no suffix, means saves/NAME.sqlite."""
    path = file_path(name)
    return Path(SAVES, f"{path}.sqlite") if path.name == os.fspath(name) and not path.suffix else path


def in_use(path: Path) -> InUse:
    return InUse(f"{path}: the file is in use by another writer. Wait until that one has finished, or fork it.")


def is_read_only(path: Path) -> bool:
    """Whether a reader should leave it be. One that is marked so counts, even for a user who could write to it."""
    real = beside(path, "")
    with suppress(OSError):
        return not (real.stat().st_mode & 0o222 and os.access(real, os.W_OK) and os.access(real.parent, os.W_OK))
    return True


def holding(path: Path) -> bool:
    return (threading.get_ident(), beside(path, "")) in _held


def has_lock_file(path: Path) -> bool:
    return any(signature(beside(path, suffix)) for suffix in ("-lock", "-gate"))


@contextmanager
def locked(path: Path, seconds: float = _LOCK_SECONDS, *, alone: bool = False, fold: bool = True) -> Iterator[None]:
    """Be the only writer. The system lets go of the lock if the process dies.

    The lock is taken behind a gate, which opens once the side files have been vetted. So a reader that gets through
    the gate and finds a writer can trust them. `alone` keeps the gate shut to the end.
    """
    with ExitStack() as gate, ExitStack() as lock:
        try:
            gate.enter_context(_lock(path, "-gate", _GATE_SECONDS))
        except InUse:
            raise EmpireError(f"{path}: the file is in use by a command that seems stuck. End that one.") from None
        lock.enter_context(_lock(path, "-lock", seconds))
        holder = threading.get_ident(), beside(path, "")
        _held.add(holder)
        lock.callback(_held.discard, holder)
        journals.vet(path)
        if fold and journals.present(path):
            journals.fold(path)
        if not alone:
            gate.close()
        yield


@contextmanager
def _lock(path: Path, suffix: str, seconds: float) -> Iterator[None]:
    lock = FileLock(beside(path, suffix), timeout=seconds)
    try:
        lock.acquire(poll_interval=0.005)
    except Timeout:
        raise in_use(path) from None
    except OSError as error:
        raise _unwritable(path, error) from None
    try:
        yield
    finally:
        with suppress(OSError):  # Whoever was waiting on the old file sees that it is gone, and starts again.
            beside(path, suffix).unlink()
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


def check_outputs(*outputs: Path | None, inputs: Iterable[PathLike | None] = (), force: bool) -> None:
    """Raise unless each output can be written, and is a different file from the other outputs and from every input.

    Every writer calls this before it begins. Not even --force lets a file replace one that it is made from.
    """
    written = [path for path in outputs if path]
    read = [file_path(name) for name in inputs if name]
    for number, path in enumerate(written):
        for other in read:
            if collide(path, other) and os.path.lexists(other):
                raise EmpireError(f"{path}: it cannot replace {other}, which it is made from. Give it another name.")
        for other in written[:number]:
            if collide(path, other):
                raise EmpireError(f"{path}: it cannot replace {other}, which is written too. Name different files.")
    for path in written:
        check_free(path, force=force)


def collide(one: Path, other: Path) -> bool:
    """Whether they are one file, or one stands where the other keeps a companion."""
    pairs = [*product([""], _COMPANIONS), *product(_COMPANIONS[1:], [""])]
    return any(_same(beside(one, mine), beside(other, theirs)) for mine, theirs in pairs)


def _same(one: Path, other: Path) -> bool:
    """Files that exist are compared as files. Two that do not are the same if any file system would say so."""
    exist = [os.path.exists(path) for path in (one, other)]  # noqa: PTH110  Path.exists raises for a long name.
    if any(exist):
        return all(exist) and one.samefile(other)
    names = {unicodedata.normalize("NFD", path.name).casefold().rstrip(". ") for path in (one, other)}
    return len(names) == 1 and (one.parent == other.parent or (one.parent != one and _same(one.parent, other.parent)))


@contextmanager
def creating(path: Path, *, force: bool) -> Iterator[Path]:
    """Yield a draft to write. It takes the file's place only if all goes well."""
    check_free(path, force=force)
    try:
        path.parent.mkdir(exist_ok=True)
        with locked(path, fold=False):
            check_free(path, force=force)
            draft = beside(path, "-draft")
            try:
                _remove(draft)
                yield draft
                _replace(path, draft)
            finally:
                with suppress(OSError):
                    _remove(draft)
    except OSError as error:
        raise _unwritable(path, error) from None


def _replace(path: Path, draft: Path) -> None:
    """The old file keeps its journal until it is gone. One that outlives it is a stranger, and is not applied."""
    with _lock(path, "-gate", _GATE_SECONDS):
        draft.replace(beside(path, ""))
        with suppress(OSError):
            journals.remove(path)


def _remove(path: Path) -> None:
    path.unlink(missing_ok=True)
    journals.remove(path)


def _unwritable(path: Path, error: OSError) -> Unwritable:
    return Unwritable(f"{path}: cannot write here ({error.strerror}). Choose another name or folder.")
