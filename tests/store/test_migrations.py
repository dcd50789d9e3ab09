import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from filelock import FileLock

from empire import Campaign, EmpireError, EmpireWarning
from empire.store import migrate, opening, schema
from empire.store.save import Save
from tests.store.edits import ask, contents, execute
from tests.support import ROOT, history

pytestmark = pytest.mark.filterwarnings("ignore:.*upgraded to format")

NEXT_REVISION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "test", {last!r}

def upgrade():
    with op.batch_alter_table("planets", recreate="always") as planets:
        planets.create_index("by_size", ["size"])
    for table in ("planned_orders", "colony_turns"):
        with op.batch_alter_table(table, recreate="always"):
            pass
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
        monkeypatch.setattr(opening, "_admitted", {})

    return next_release


@pytest.fixture
def old(tmp_path):
    """A save of the first release at turn 40, in a folder of its own."""
    (tmp_path / "old").mkdir()
    return shutil.copyfile(ROOT / "saves" / "format-1.sqlite", tmp_path / "old" / "old.sqlite")


def layout(db):
    """What Alembic's comparison leaves out: the order of columns and keys, rowids, and AUTOINCREMENT."""
    return db.exec_driver_sql(
        "SELECT t.name, t.sql LIKE '%WITHOUT ROWID%', t.sql LIKE '%AUTOINCREMENT%', c.* "
        "FROM sqlite_master t, pragma_table_info(t.name) c "
        "WHERE t.type = 'table' ORDER BY 1, 4"
    ).all()


def test_an_upgraded_save_is_laid_out_as_a_new_one_is(old, played):
    with Save.open(old).database.reading() as migrated, Save.open(played).database.reading() as declared:
        assert compare_metadata(MigrationContext.configure(migrated), schema.metadata) == []
        assert layout(migrated) == layout(declared)


def test_the_list_of_formats_is_the_list_of_revisions():
    assert [script.revision for script in ScriptDirectory(migrate.SCRIPTS).walk_revisions()][::-1] == migrate.FORMATS


def test_a_rebuilt_table_is_laid_out_as_before_and_gives_no_id_out_again(played, release):
    game = Campaign.open(played)
    kept, withdrawn = game.order("tax", rate=10, turn=40), game.order("tax", rate=20)
    game.cancel(withdrawn)
    with Save.open(played).database.reading() as db:
        before = [row for row in layout(db) if row[0] != "forks"]
    release("")
    with Save.open(played).database.reading() as db:
        assert [row for row in layout(db) if row[0] != "forks"] == before
    assert game.order("tax", rate=30) == withdrawn + 1
    assert game.sql("SELECT id FROM pending_orders") == [{"id": kept}, {"id": withdrawn + 1}]


ADDITIONS = """
    CREATE TABLE notes (id INTEGER PRIMARY KEY AUTOINCREMENT, planet REFERENCES planets (id), b REFERENCES gone (id));
    CREATE TABLE odd (size REFERENCES planets (size));
    INSERT INTO notes VALUES (NULL, 999, 1);
    CREATE VIEW "my view" AS SELECT count(*) AS n FROM planets;
    CREATE VIEW stacked AS SELECT n + 1 AS n FROM "my view";
    CREATE VIEW broken AS SELECT * FROM gone;
    CREATE INDEX by_initial ON planets (substr(name, 1, 1));
    CREATE TRIGGER noting AFTER INSERT ON forks BEGIN INSERT INTO notes (planet) VALUES (0); END;
    CREATE TRIGGER hushing INSTEAD OF DELETE ON event_log BEGIN SELECT 1; END;
"""


def test_an_upgrade_keeps_the_history_a_backup_and_all_that_a_user_added(played, release):
    ours = set(ask(played, "SELECT name, sql FROM sqlite_master"))
    added = set(ask(execute(played, ADDITIONS), "SELECT name, sql FROM sqlite_master")) - ours
    before, old = history(played), migrate.FORMATS[-1]
    release("")
    with pytest.warns(EmpireWarning, match=f"kept as game.sqlite.format-{old}.bak"):
        game = Campaign.open(played)
    assert game.sql("SELECT n, planet, remark FROM stacked, notes, forks") == [
        {"n": 5, "planet": 999, "remark": "upgraded"}
    ]
    assert added <= set(ask(played, "SELECT name, sql FROM sqlite_master"))
    assert history(played) == history(played.with_name(f"game.sqlite.format-{old}.bak")) == before
    assert game.verify()


def test_a_users_names_that_the_new_format_needs_are_moved_aside(old):
    execute(old, "CREATE TABLE World AS SELECT 7 AS n; CREATE VIEW ship_history AS SELECT n FROM world")
    with pytest.warns(EmpireWarning, match="ship_history is now my_ship_history.*world is now my_world"):
        game = Campaign.open(old)
    assert game.sql("SELECT n FROM my_ship_history") == [{"n": 7}]
    assert game.verify()


def test_an_upgrade_changes_no_row_of_an_old_view(old):
    views = [name for (name,) in ask(old, "SELECT name FROM sqlite_master WHERE type = 'view'")]
    columns = {view: ", ".join(row[1] for row in ask(old, f"PRAGMA table_info({view})")) for view in views}
    before = {view: ask(old, f"SELECT {columns[view]} FROM {view}") for view in views}
    Campaign.open(old)
    assert len(views) == 10
    assert {view: ask(old, f"SELECT {columns[view]} FROM {view}") for view in views} == before


def test_a_read_only_save_of_an_older_format_is_read_by_every_command_and_left_as_it_is(cli, old, played):
    old.chmod(0o444)
    before = contents(old.parent)
    for command in (
        ["show", old],
        ["log", old],
        ["explain", old],
        ["replay", old, "--verify"],
        ["order", old, "--list"],
        ["diff", played, old],
        ["sql", old, "SELECT stardate FROM empire_history"],
        ["sql", played, "SELECT * FROM old.ship_history", "--attach", f"old={old}"],
        ["fork", old, "fork.sqlite", "--turn", 5],
        ["run", "fork.sqlite", "--turns", 1],
    ):
        result = cli(*command)
        assert (result.exit_code, "upgraded" in result.stderr) == (0, False), command
    assert contents(old.parent) == before


def test_an_old_save_that_is_in_use_is_read_now_and_upgraded_by_the_next_write(old):
    with FileLock(f"{old}-lock"):
        game = Campaign.open(old)
    assert (game.turn, ask(old, "SELECT * FROM alembic_version")) == (40, [("1",)])
    game.run(1)
    assert ask(old, "SELECT max(turn), version_num FROM turns, alembic_version") == [(41, migrate.FORMATS[-1])]


def test_many_that_open_an_old_save_at_once_upgrade_it_once(old):
    together = threading.Barrier(4)

    def turn(_):
        together.wait()
        return Campaign.open(old).turn

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(turn, range(4))) == [40] * 4
    assert sorted(contents(old.parent)) == ["old.sqlite", "old.sqlite.format-1.bak"]


@pytest.mark.parametrize("ending", ["1 / 0", "op.execute('DELETE FROM planets')"])
def test_an_upgrade_that_fails_halfway_leaves_the_old_save_whole(played, release, ending):
    before = played.read_bytes()
    release(ending)
    with pytest.raises(EmpireError, match=r"upgrade from format \d failed"):
        Campaign.open(played)
    assert contents(played.parent) == {played.name: before}


@pytest.mark.parametrize("format", migrate.FORMATS)
def test_the_frozen_save_of_each_format_opens_verifies_and_continues(format, tmp_path):
    frozen = ROOT / "saves" / f"format-{format}.sqlite"
    game = Campaign.open(shutil.copy(frozen, tmp_path))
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
    execute(played, "ALTER TABLE colony_states DROP COLUMN notes")
    with pytest.raises(EmpireError, match="damaged"):
        Campaign.open(played).run(1)
