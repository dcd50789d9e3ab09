"""A killed writer's journal is applied to its own file, and to no other."""

import os
import shutil
import sqlite3
import struct
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from empire import Campaign, EmpireError, EmpireWarning
from empire.store import database, files, writer
from tests.store.edits import as_if_killed, ask, contents, execute

pytestmark = pytest.mark.filterwarnings("error::empire.EmpireWarning")
LAST_TURN = "SELECT max(turn) AS turn FROM empire_history"


@pytest.fixture(scope="module")
def stock(tmp_path_factory):
    """A run from turn 10 that was killed at turn 20, after a checkpoint at 15, and other files to put in its place."""
    folder = tmp_path_factory.mktemp("stock")
    game = Campaign.new(folder / "game.x", "three-worlds")
    game.run(5)
    shutil.copy(game.path, folder / "earlier")
    game.run(5)
    shutil.copy(game.path, folder / "just before")
    game.fork(folder / "fork")
    Campaign.new(folder / "another", "standard").run(10)

    def watch(turn):
        if turn in (12, 20):
            as_if_killed(game.path, folder / f"killed at {turn}")
        if turn in (13, 15):
            execute(game.path, "PRAGMA wal_checkpoint(TRUNCATE)")
            shutil.copy(game.path, folder / f"copied at {turn}")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(writer, "_COMMIT_SECONDS", 0)
        patch.setattr(writer.Writer, "begin_commit", writer.Writer.commit)
        game.run(15, progress=watch)
    shutil.copy(game.path, folder / "later")
    return folder


@pytest.fixture
def killed(stock, tmp_path):
    return as_if_killed(stock / "killed at 20", tmp_path / "game.sqlite")


def restore(source, path, *, in_wal_mode=False):
    """Copy a file over the save, and return its bytes."""
    copy = shutil.copy(source, path.with_name("copy"))
    if in_wal_mode:
        execute(copy, "PRAGMA journal_mode = WAL")
    path.write_bytes(data := copy.read_bytes())
    copy.unlink()
    return data


def test_its_own_log_is_folded_in(killed):
    assert Campaign.open(killed).turn == 20
    assert list(killed.parent.iterdir()) == [killed]


@pytest.mark.parametrize("share", [0.1, 0.5, 1])
def test_so_it_is_after_a_kill_in_the_middle_of_a_checkpoint(killed, share):
    log = Path(f"{killed}-wal").read_bytes()
    pages = {struct.unpack_from(">I", log, at)[0]: log[at + 24 : at + 4120] for at in range(32, len(log), 4120)}
    with killed.open("r+b") as file:
        for number in sorted(pages)[: round(share * len(pages))]:
            file.seek(4096 * (number - 1))
            file.write(pages[number])
    assert Campaign.open(killed).verify().turn == 20


def test_so_is_another_programs_even_if_it_edited_the_history(played):
    with closing(sqlite3.connect(execute(played, "UPDATE events SET message = ''"))) as db:
        db.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes AS SELECT 'mine' AS note")
        copy = as_if_killed(played, played.with_name("copy.sqlite"))
    assert Campaign.open(copy).sql("SELECT * FROM notes") == [{"note": "mine"}]


@pytest.mark.parametrize(
    ("other", "in_wal_mode", "turn"),
    [
        *((other, mode, turn) for mode in (False, True) for other, turn in [("earlier", 5), ("just before", 10)]),
        *((other, True, turn) for other, turn in [("fork", 10), ("another", 10), ("later", 25), ("copied at 13", 13)]),
    ],
)
def test_a_log_is_not_applied_to_a_file_that_was_put_in_its_saves_place(stock, killed, other, in_wal_mode, turn):
    log, restored = Path(f"{killed}-wal").read_bytes(), restore(stock / other, killed, in_wal_mode=in_wal_mode)
    with pytest.warns(EmpireWarning, match=r"game\.sqlite-wal was left by another file.*game\.sqlite-wal\.stray"):
        assert Campaign.open(killed).turn == turn
    assert contents(killed.parent) == {"game.sqlite": restored, "game.sqlite-wal.stray": log}


@pytest.mark.parametrize(("other", "in_wal_mode"), [("just before", False), ("copied at 15", True)])
def test_nor_where_the_result_might_be_sound(stock, tmp_path, other, in_wal_mode):
    """This log holds all that the run wrote up to turn 12."""
    path = as_if_killed(stock / "killed at 12", tmp_path / "game.sqlite")
    restored = restore(stock / other, path, in_wal_mode=in_wal_mode)
    with pytest.warns(EmpireWarning):
        Campaign.open(path)
    assert path.read_bytes() == restored


WAYS_IN = {
    "show": lambda game, other: game.show()["turn"],
    "sql": lambda game, other: game.sql(LAST_TURN)[0]["turn"],
    "attach": lambda game, other: other.sql("SELECT max(turn) AS t FROM a.turns", attach={"a": game.path})[0]["t"],
    "fork": lambda game, other: game.fork(other.path, force=True).turn,
    "run": lambda game, other: game.run(0)["turn"],
    "order": lambda game, other: game.order("tax", rate=10) and game.turn,
    "close": lambda game, other: game.close() or ask(game.path, LAST_TURN)[0][0],
}


@pytest.mark.parametrize("way", WAYS_IN)
def test_no_way_in_applies_it_even_with_the_campaign_open_already(stock, tmp_path, way):
    game, other = (Campaign.open(shutil.copy(stock / "later", tmp_path / name)) for name in ("a.sqlite", "b.sqlite"))
    as_if_killed(stock / "killed at 20", game.path)
    restore(stock / "earlier", game.path)
    with pytest.warns(EmpireWarning, match="another file"):
        assert WAYS_IN[way](game, other) == 5
    assert game.verify()


def test_nor_does_asking_what_a_truncated_file_is(stock, killed):
    killed.write_bytes(half := (stock / "later").read_bytes()[:50_000])
    with pytest.warns(EmpireWarning), pytest.raises(EmpireError, match="damaged"):
        database.identify(killed)
    assert killed.read_bytes() == half


def test_one_that_cannot_be_set_aside_is_named(stock, killed, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    restored = restore(stock / "earlier", killed)
    monkeypatch.setattr(Path, "rename", refuse)
    with pytest.raises(EmpireError, match=r"set aside game\.sqlite-wal \(Access is denied"):
        Campaign.open(killed)
    assert killed.read_bytes() == restored


def test_a_read_only_save_is_read_with_its_own_log_and_without_a_strangers(stock, killed):
    killed.chmod(0o444)
    before = contents(killed.parent)
    assert Campaign.open(killed).verify().turn == 20
    assert contents(killed.parent) == before
    killed.unlink()
    shutil.copy(stock / "earlier", killed).chmod(0o444)
    before = contents(killed.parent)
    with pytest.warns(EmpireWarning, match="another file"):
        assert Campaign.open(killed).verify().turn == 5
    assert contents(killed.parent) == before


def half_done(path, target, statement):
    """A transaction too large for the cache has reached the file, and its journal holds the old pages."""
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        db.executescript(f"PRAGMA cache_size = 1; BEGIN; {statement}")
        as_if_killed(path, target)
    assert target.read_bytes() != path.read_bytes()
    return target


SPOILING = "UPDATE events SET message = upper(message); UPDATE colony_turns SET food = 1; DELETE FROM empire_turns;"


@pytest.mark.parametrize("more", ["", "DELETE FROM turns", "CREATE TABLE big AS SELECT zeroblob(99999)"])
def test_its_own_rollback_journal_is_rolled_back(played, more):
    path = half_done(played, played.with_name("killed.sqlite"), SPOILING + more)
    assert Campaign.open(path).verify().turn == 30
    assert sorted(path.parent.iterdir()) == [played, path]


@pytest.mark.parametrize("other", ["earlier", "another", "later"])
def test_a_strangers_rollback_journal_is_not(stock, tmp_path, other):
    path = half_done(shutil.copy(stock / "just before", tmp_path / "old"), tmp_path / "game.sqlite", SPOILING)
    restored = restore(stock / other, path)
    with pytest.warns(EmpireWarning, match=r"game\.sqlite-journal"):
        Campaign.open(path)
    assert path.read_bytes() == restored


def test_nor_is_a_twins_which_only_the_digests_tell_apart(tmp_path):
    for name, rate in (("one.x", 10), ("twin.x", 20)):
        game = Campaign.new(tmp_path / name, "three-worlds")
        game.order("tax", rate=rate)
        game.run(3)
    path = half_done(tmp_path / "one.x", tmp_path / "game.sqlite", SPOILING)
    restore(tmp_path / "twin.x", path)
    with pytest.warns(EmpireWarning):
        assert Campaign.open(path).verify()


def test_a_sweeps_results_are_guarded_alike(cli, tmp_path):
    Path("plan.toml").write_text('scenario = "three-worlds"\nturns = 2\n[axes]\nseeds = [1, 2]\n')
    assert cli("sweep", "plan.toml", "--output", "all.sqlite", "--workers", 1).exit_code == 0
    path = execute(shutil.copy("all.sqlite", tmp_path / "r.sqlite"), "DELETE FROM played WHERE run = 2")
    shutil.copy(path, "backup")
    with files.locked(path), database.Database(path).writing() as db:
        db.exec_driver_sql("INSERT INTO played (run, parameters, last_turn, error) VALUES (2, '{}', 2, NULL)")
        db.commit()
        for name in ("own.sqlite", "restored.sqlite"):
            as_if_killed(path, name)
    shutil.copy("backup", "restored.sqlite")
    own, restored = (
        cli("sql", name, "SELECT count(*) FROM runs", "--format", "csv") for name in ("own.sqlite", "restored.sqlite")
    )
    assert (own.stdout.split()[1], own.stderr, restored.stdout.split()[1]) == ("2", "", "1")
    assert "another file" in restored.stderr


def test_a_replacement_that_fails_leaves_the_old_save_its_latest_turns(killed, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "The file is being used by another process")

    before = contents(killed.parent)
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(EmpireError, match="being used"):
        Campaign.new(killed, "three-worlds", force=True)
    assert contents(killed.parent) == before
    assert Campaign.open(killed).turn == 20


def test_one_that_succeeds_takes_the_old_log_with_it(killed):
    assert Campaign.new(killed, "three-worlds", force=True).turn == 0
    assert list(killed.parent.iterdir()) == [killed]


@pytest.mark.skipif(sys.platform == "win32", reason="only POSIX locks are dropped by closing a file")
def test_trying_a_log_leaves_this_programs_other_connections_their_locks(played):
    with closing(sqlite3.connect(played)) as other:
        other.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes (note)")
        Campaign.open(played)
        leave = "import sqlite3, sys; sqlite3.connect(sys.argv[1], 0).execute('PRAGMA journal_mode = DELETE')"
        done = subprocess.run([sys.executable, "-IS", "-c", leave, played], capture_output=True, text=True, check=False)
        assert "locked" in done.stderr
