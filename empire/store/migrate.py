"""Making and upgrading the schema with Alembic, which is imported only when it has work to do."""

from importlib.resources import files as package_files
from itertools import count

from sqlalchemy import Connection

from empire.model.errors import EmpireError
from empire.model.version import VERSION
from empire.store import files
from empire.store.database import SAVE_ID, Database, log
from empire.store.views import VIEWS

FORMATS = ["1", "2"]
"""Every released revision, oldest first. A test keeps this in step with migrations/versions."""

SCRIPTS = str(package_files("empire.migrations"))


def migrate(db: Connection) -> None:
    """Bring the schema up to date, inside the caller's transaction."""
    from alembic import command
    from alembic.config import Config

    # A view would break the rebuilding of a table. Those that a user added come back as they were.
    views = db.exec_driver_sql("SELECT name, sql FROM sqlite_master WHERE type = 'view'").all()
    for name, _ in views:
        db.exec_driver_sql(f"DROP VIEW {db.dialect.identifier_preparer.quote_identifier(name)}")
    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", SCRIPTS.replace("%", "%%"))
    command.upgrade(config, FORMATS[-1])
    for name, query in VIEWS.items():
        db.exec_driver_sql(f"CREATE VIEW {name} AS {query}")
    for name, statement in views:
        if name not in VIEWS:
            db.exec_driver_sql(statement)
    db.exec_driver_sql(f"PRAGMA application_id = {SAVE_ID}")
    if db.exec_driver_sql("PRAGMA foreign_key_check").first():
        raise ValueError("some rows were left without what they refer to")


def ensure_current(database: Database) -> None:
    """Refuse a newer save, and upgrade an older one."""
    if _format(database) == FORMATS[-1]:
        return
    path = database.path
    with files.locked(path):
        old = _format(database)
        backups = (files.beside(path, f".format-{old}{f'-{n}' if n > 1 else ''}.bak") for n in count(1))
        backup = next(backup for backup in backups if not backup.exists())
        with files.creating(backup, force=False) as draft:
            database.copy_to(draft, backup)
        try:
            with database.drafting() as db:
                migrate(db)
        except Exception as error:
            backup.unlink()
            raise EmpireError(
                f"{path}: the upgrade from format {old} failed ({error}). "
                "The save is as it was, and still opens in the release that made it."
            ) from error
    log.warning("%s: upgraded to format %s. The old file is kept as %s.", path, FORMATS[-1], backup.name)


def _format(database: Database) -> str:
    with database.reading() as db:
        found = str(db.exec_driver_sql("SELECT max(version_num) FROM alembic_version").scalar())
    if found not in FORMATS:
        raise EmpireError(
            f"{database.path}: this save has format {found}, from a newer release. "
            f"Release {VERSION} reads up to format {FORMATS[-1]}: upgrade moo2-empire to open it."
        )
    return found
