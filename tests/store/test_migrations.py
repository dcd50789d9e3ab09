import shutil
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine

from empire import Campaign, EmpireError
from empire.store import migrate, schema
from empire.store.save import Save
from tests.support import ROOT, history

NEXT_REVISION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "test", {last!r}

def upgrade():
    with op.batch_alter_table("planets", recreate="always") as planets:
        planets.create_index("by_size", ["size"])
    op.add_column("forks", sa.Column("remark", sa.Text))
    op.execute("INSERT INTO forks VALUES (1, 'old', 0, 'upgraded')")
    {ending}
"""


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Become a release with one more format."""

    def next_release(ending):
        scripts = shutil.copytree(migrate.SCRIPTS, tmp_path / "100% new")
        (scripts / "versions" / "next.py").write_text(NEXT_REVISION.format(last=migrate.FORMATS[-1], ending=ending))
        monkeypatch.setattr(migrate, "SCRIPTS", str(scripts))
        monkeypatch.setattr(migrate, "FORMATS", [*migrate.FORMATS, "test"])

    return next_release


def layout(db):
    """What Alembic's comparison leaves out: the order of columns and keys, and which tables have a rowid."""
    return db.exec_driver_sql(
        "SELECT t.name, t.wr, c.* FROM pragma_table_list t, pragma_table_info(t.name) c "
        "WHERE t.type = 'table' AND t.name != 'alembic_version' ORDER BY 1, 3"
    ).all()


def test_the_migrated_schema_is_the_declared_one(played):
    with Save.open(played).database.reading() as migrated, create_engine("sqlite://").begin() as declared:
        schema.metadata.create_all(declared)
        assert compare_metadata(MigrationContext.configure(migrated), schema.metadata) == []
        assert layout(migrated) == layout(declared)


def test_the_list_of_formats_is_the_list_of_revisions():
    assert [script.revision for script in ScriptDirectory(migrate.SCRIPTS).walk_revisions()][::-1] == migrate.FORMATS


def test_an_upgrade_keeps_the_history_a_backup_and_a_users_view(played, release):
    with closing(sqlite3.connect(played)) as db:
        db.execute("CREATE VIEW mine AS SELECT count(*) AS n FROM planets")
    before = history(played)
    release("")
    game = Campaign.open(played)
    assert game.sql("SELECT n, remark FROM mine, forks") == [{"n": 4, "remark": "upgraded"}]
    assert history(played) == history(played.with_name("game.sqlite.format-1.bak")) == before
    assert game.verify()


@pytest.mark.parametrize("ending", ["1 / 0", "op.execute('DELETE FROM planets')"])
def test_an_upgrade_that_fails_halfway_leaves_the_old_save_whole(played, release, ending):
    before = played.read_bytes()
    release(ending)
    with pytest.raises(EmpireError, match="upgrade from format 1 failed"):
        Campaign.open(played)
    assert played.read_bytes() == before


@pytest.mark.parametrize("format", migrate.FORMATS)
def test_the_frozen_save_of_each_format_opens_verifies_and_continues(format, tmp_path):
    game = Campaign.open(shutil.copy(ROOT / "saves" / f"format-{format}.sqlite", tmp_path))
    assert game.sql("SELECT colony, colonists FROM colony_history WHERE turn = 0 ORDER BY colony") == [
        {"colony": "Camp", "colonists": 1},
        {"colony": "Doomed", "colonists": 1},
        {"colony": "Home", "colonists": 9},
    ]
    assert game.sql("SELECT turn, kind FROM pending_orders") == [{"turn": 45, "kind": "tax"}]
    assert game.show(5)["turn"] == 5
    assert game.verify()
    game.run(10)
    assert game.sql("SELECT tax_rate FROM empire_history WHERE turn = 50") == [{"tax_rate": 20}]
    assert game.verify()


def test_a_save_that_has_lost_a_column_is_called_damaged(played):
    with closing(sqlite3.connect(played)) as db:
        db.execute("ALTER TABLE colony_states DROP COLUMN notes")
    with pytest.raises(EmpireError, match="damaged"):
        Campaign.open(played).run(1)
