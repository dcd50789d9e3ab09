"""What is settled before a save is used: that it is one, is sound, and has this release's format."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from sqlalchemy import Connection

from empire.model.errors import EmpireError, EmpireWarning
from empire.model.version import ENGINE_VERSION
from empire.store import files, journals, migrate
from empire.store.codec import Newer
from empire.store.database import SAVE_ID, Database, damaged, identify
from empire.store.sqlite import beside

_CHECKED_BYTES = 32_000_000
"""A file up to this size is checked whole on opening. In a larger one, damage shows when it is reached."""

_admitted: dict[Path, object] = {}
"""The state in which each save last passed, so that a program that opens it again and again checks it once."""


class SaveDatabase(Database):
    """Looks at the file again whenever something else has changed it, since it may be another file by now."""

    @contextmanager
    def address(self) -> Iterator[str]:
        self.admit()
        with super().address() as address:
            yield address

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        if refusal := _newer_engine(self):
            raise EmpireError(refusal)
        if self.stand_in:
            _upgrade_in_place(Database(self.path))
        with super().writing() as db:
            yield db
        _admitted[beside(self.path, "")] = journals.state(self.path)

    def admit(self, *, in_place: bool = True) -> None:
        """Refuse what cannot be used. Upgrade an older format: in a stand-in, if the file cannot be written to."""
        key, file = beside(self.path, ""), Database(self.path)
        if _admitted.get(key) == journals.state(self.path):
            return
        if identify(self.path) != SAVE_ID:
            raise EmpireError(f"{self.path}: this holds a sweep's results, not a save. Query it with `empire sql`.")
        file.tidy()
        state, old = journals.state(self.path), _old_format(file)
        # A file with a journal is being written to by a run, which checked it.
        if old or (self.path.stat().st_size <= _CHECKED_BYTES and not journals.filled(self.path)):
            check(file, "quick_check")
        if old:
            if in_place and not files.is_read_only(self.path):
                # Other commands wait at the gate, and then find the work done.
                lock = nullcontext() if files.holding(self.path) else files.locked(self.path, seconds=0, alone=True)
                with suppress(EmpireError), lock:
                    _upgrade_in_place(file)
            state = journals.state(self.path)
            if _old_format(file):
                with file.standing_in() as copy:
                    file.copy_to(copy, copy)
                    _upgrade(Database(copy, self.path))
        _admitted[key] = state
        if notice := _newer_engine(file):
            warnings.warn(notice, EmpireWarning, stacklevel=2)


def check(database: Database, pragma: str) -> None:
    with database.reading() as db:
        verdict = str(db.exec_driver_sql(f"PRAGMA {pragma}(1)").scalar())
    if verdict != "ok":
        raise damaged(database.path, verdict.splitlines()[-1])


def _old_format(file: Database) -> str | None:
    """None if it is this release's. Raises if it is a newer one's."""
    with file.reading() as db:
        found = _format(db)
        if found not in migrate.FORMATS:
            raise Newer(f"format {found}")
    return None if found == migrate.FORMATS[-1] else found


def _newer_engine(file: Database) -> str | None:
    """What to say if one has played in it. Its history can be read, but this engine would go on by other rules."""
    with file.reading() as db:
        engine = db.exec_driver_sql("SELECT engine_version FROM turns ORDER BY turn DESC LIMIT 1").scalar()
    is_newer = isinstance(engine, int) and engine > ENGINE_VERSION
    return f"{file.path}: {Newer(f'turns played by engine {engine}')}" if is_newer else None


def _format(db: Connection) -> str:
    return str(db.exec_driver_sql("SELECT max(version_num) FROM alembic_version").scalar())


def _upgrade_in_place(file: Database) -> None:
    """The caller holds the writer's lock."""
    path = file.path
    file.drop_stand_in()
    _admitted.pop(beside(path, ""), None)
    if not (old := _old_format(file)):
        return
    backup = journals.unused_name(path, f".format-{old}", ".bak")
    with files.creating(backup, force=False) as draft:
        file.copy_to(draft, backup)
    try:
        renamed = _upgrade(file)
    except EmpireError:
        backup.unlink()
        raise
    text = f"{path}: upgraded to format {migrate.FORMATS[-1]}. The old file is kept as {backup.name}."
    text += "".join(f" Your own {name} is now {new}, as the format needs that name." for name, new in renamed.items())
    warnings.warn(text, EmpireWarning, stacklevel=2)


def _upgrade(file: Database) -> dict[str, str]:
    with file.drafting() as db:
        old = _format(db)
        try:
            return migrate.upgrade(db, old)
        except Exception as error:
            why = getattr(error, "orig", error)
            raise EmpireError(
                f"{file.shown_as}: the upgrade from format {old} failed ({why}). "
                "The save is as it was, and still opens in the release that made it."
            ) from error
