"""Making the schema, and upgrading it with Alembic, which is imported only when it has work to do."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files as package_files

from sqlalchemy import Connection, NullPool, create_engine

from empire.store import schema
from empire.store.database import SAVE_ID
from empire.store.views import VIEWS

FORMATS = ["1", "2"]
"""Every released revision, oldest first. A test keeps this in step with migrations/versions."""

SCRIPTS = str(package_files("empire.migrations"))

_LATER_VIEWS = {"ship_history": "2", "outpost_history": "2", "treaty_history": "2"}
"""The format that added each view. In an older save, one of that name is the user's own."""
_alembic_in_use = threading.Lock()
"""Alembic keeps the migration under way in its modules."""


def create(db: Connection) -> None:
    """Lay out an empty save, inside the caller's transaction. A test holds this to what the revisions make."""
    schema.metadata.create_all(db, checkfirst=False)
    db.exec_driver_sql("CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL PRIMARY KEY)")
    db.exec_driver_sql("INSERT INTO alembic_version VALUES (?)", (FORMATS[-1],))
    _create_views(db)
    db.exec_driver_sql(f"PRAGMA application_id = {SAVE_ID}")


def upgrade(db: Connection, old: str) -> dict[str, str]:
    """Bring a save up to date, inside the caller's transaction.

    What a user has added is kept. Returns those of their names that the new format needed, and what each became.
    """
    ours = _names_in(old)
    renamed = _make_room(db, ours)
    dangling = _dangling(db)
    with _keeping_additions(db, ours, renamed), _keeping_sequences(db):
        _run_revisions(db, FORMATS[-1])
    if _dangling(db) > dangling:
        raise ValueError("some rows were left without what they refer to")
    return renamed


def _run_revisions(db: Connection, last: str) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", SCRIPTS.replace("%", "%%"))
    with _alembic_in_use:
        command.upgrade(config, last)


def _create_views(db: Connection) -> None:
    for name, query in VIEWS.items():
        db.exec_driver_sql(f"CREATE VIEW {name} AS {query}")


def _catalog(db: Connection) -> dict[str, tuple[str, str, str]]:
    """The type, name and statement of everything in the file, by its name in lower case, which is how names clash."""
    rows = db.exec_driver_sql("SELECT type, name, sql FROM sqlite_master WHERE sql IS NOT NULL ORDER BY rowid")
    # Triggers have names apart from the rest.
    return {f"{'trigger ' * (kind == 'trigger')}{name.lower()}": (kind, name, sql) for kind, name, sql in rows}


def _names_in(format: str) -> set[str]:
    with create_engine("sqlite://", poolclass=NullPool).begin() as empty:
        _run_revisions(empty, format)
        known = FORMATS[: FORMATS.index(format) + 1]
        return {*_catalog(empty), *(view for view in VIEWS if _LATER_VIEWS.get(view, FORMATS[0]) in known)}


def _make_room(db: Connection, ours: set[str]) -> dict[str, str]:
    catalog, renamed = _catalog(db), {}
    for name in sorted((catalog.keys() - ours) & {*schema.metadata.tables, *VIEWS}):
        new = f"my_{name}"
        while new in catalog:
            new = f"my_{new}"
        renamed[name] = new
        if catalog[name][0] == "table":
            db.exec_driver_sql(f"ALTER TABLE {name} RENAME TO {new}")
    return renamed


@contextmanager
def _keeping_additions(db: Connection, ours: set[str], renamed: dict[str, str]) -> Iterator[None]:
    """A view would break the rebuilding of a table, a trigger would fire, and an index would be lost."""
    catalog, theirs = _catalog(db), []
    for key, (kind, name, statement) in catalog.items():
        if key in renamed:
            at = statement.lower().index(key)
            statement = statement[:at] + renamed[key] + statement[at + len(key) :]
        if kind != "table" and key not in ours:
            theirs.append(statement)
        if kind == "view" or (kind != "table" and key not in ours):
            db.exec_driver_sql(f"DROP {kind} IF EXISTS {db.dialect.identifier_preparer.quote_identifier(name)}")
    yield
    _create_views(db)
    for statement in theirs:
        db.exec_driver_sql(statement)


@contextmanager
def _keeping_sequences(db: Connection) -> Iterator[None]:
    """A rebuilt table would give out again the ids of orders that have been played or withdrawn."""
    sequences = db.exec_driver_sql("SELECT name, seq FROM sqlite_sequence").all()
    yield
    for name, last in sequences:
        db.exec_driver_sql("DELETE FROM sqlite_sequence WHERE name = ? AND seq <= ?", (name, last))
        db.exec_driver_sql(
            "INSERT INTO sqlite_sequence SELECT ?1, ?2 WHERE ?1 NOT IN (SELECT name FROM sqlite_sequence)", (name, last)
        )


def _dangling(db: Connection) -> int:
    """How many rows of our tables refer to nothing. A user's tables are their own affair."""
    tables = _catalog(db).keys() & schema.metadata.tables.keys()
    return sum(len(db.exec_driver_sql(f"PRAGMA foreign_key_check({table})").all()) for table in tables)
