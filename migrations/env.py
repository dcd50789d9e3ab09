"""Runs revisions on the open connection that the store hands over, inside its transaction."""

from alembic import context
from sqlalchemy import Connection, Table, event


def keep_autoincrement(table: Table, db: Connection, **_: object) -> None:
    """Batch mode rebuilds a table from what SQLAlchemy can reflect, which leaves this out."""
    query = "SELECT 1 FROM sqlite_master WHERE '_alembic_tmp_' || name = ? AND sql LIKE '% AUTOINCREMENT%'"
    if db is connection and db.exec_driver_sql(query, (table.name,)).first():
        table.dialect_options["sqlite"]["autoincrement"] = True


connection = context.config.attributes["connection"]
context.configure(connection=connection, render_as_batch=True, transactional_ddl=True)
event.listen(Table, "before_create", keep_autoincrement)
try:
    context.run_migrations()
finally:
    event.remove(Table, "before_create", keep_autoincrement)
