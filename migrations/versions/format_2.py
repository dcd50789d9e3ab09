"""Format 2: the world around the colonies, treaties' money, and stardates.

It only adds tables, which are empty for the turns already played, so every digest stands.
"""

import re

from alembic import op
from sqlalchemy import Column, Integer, PrimaryKeyConstraint, Text

revision = "2"
down_revision = "1"

FIRST_STARDATE = 35000


def _integers(*names: str) -> list[Column[int]]:
    return [Column(name, Integer, nullable=False) for name in names]


def upgrade() -> None:
    op.create_table(
        "stars",
        *_integers("turn", "system"),
        Column("star", Text),
        Column("wormhole", Integer),
        *_integers("other_bodies", "explored", "allied"),
        PrimaryKeyConstraint("system"),
    )
    op.create_table(
        "treaty_turns",
        *_integers("turn", "treaty_income", "tribute_received", "tribute_paid"),
        PrimaryKeyConstraint("turn"),
    )
    op.create_table(
        "world",
        *_integers("turn"),
        Column("part", Text, nullable=False),
        Column("value", Text, nullable=False),
        PrimaryKeyConstraint("part", "turn"),
        sqlite_with_rowid=False,
    )
    calendar = op.create_table("calendar", Column("first_stardate", Integer, primary_key=True))
    # Format 1 kept an imported game's stardate only in the campaign's name. A new file has no campaign yet.
    for [name] in op.get_bind().exec_driver_sql("SELECT name FROM campaign LIMIT 1").all():
        imported = re.search(r", stardate (\d{4})\.(\d)$", name)
        op.bulk_insert(calendar, [{"first_stardate": int("".join(imported.groups())) if imported else FIRST_STARDATE}])
