"""Sound saves in awkward places, and saves from a newer release."""

import os
import sqlite3
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from empire import Campaign, EmpireError, EmpireWarning
from empire.store import opening
from empire.store.query import query
from empire.store.sqlite import connect, uri
from tests.store.edits import contents, execute


class OnWindows(PureWindowsPath):
    def resolve(self):
        return self


@pytest.mark.parametrize(
    ("path", "location"),
    [(r"\\nas\my games\a#1.sqlite", "////nas/my%20games/a%231.sqlite"), (r"C:\games\a.sqlite", "///C:/games/a.sqlite")],
)
def test_a_windows_path_has_no_host_in_its_uri(path, location):
    assert uri(OnWindows(path), "mode=ro") == f"file:{location}?mode=ro"


@pytest.mark.skipif(os.name == "nt", reason="POSIX reads //tmp/x as /tmp/x, which lets it stand for a share")
def test_sqlite_accepts_the_uri_of_a_share(played):
    with closing(connect(uri(OnWindows(f"/{played}"), "mode=ro"))) as db:
        assert db.execute("SELECT max(turn) FROM turns").fetchall() == [(30,)]


@pytest.mark.parametrize("mode", [0o644, 0o444])
def test_reading_a_save_that_was_left_in_wal_mode_writes_nothing(cli, played, mode):
    execute(played, "PRAGMA journal_mode = WAL").chmod(mode)
    before = contents(played.parent)
    with query(played, "SELECT * FROM a.turns", attach={"a": played}, time_limit=9) as (_, rows):
        next(rows)
        assert list(played.parent.iterdir()) == [played]
    for command in (["show"], ["log"], ["replay", "--verify"], ["diff", played], ["order", "--list"]):
        assert cli(command[0], played, *command[1:]).exit_code == 0
    assert cli("order", played, "tax", 7).exit_code == 2
    assert contents(played.parent) == before


def test_it_plays_on_and_a_read_that_had_no_lock_is_told_so(played):
    execute(played, "PRAGMA journal_mode = WAL")
    with (
        pytest.raises(EmpireError, match="while it was being read"),
        query(played, "SELECT 1", attach={}, time_limit=9),
    ):
        Campaign.open(played).run(2)
    assert Campaign.open(played).verify().turn == 32
    assert list(played.parent.iterdir()) == [played]


def ruleset(path, value):
    return f"UPDATE rulesets SET document = json_set(document, '$.{path}', json('{value}'))"


@pytest.mark.parametrize(
    ("script", "named"),
    [
        (ruleset("wonders", "{}"), 'ruleset key "wonders"'),
        (ruleset("buildings.biospheres.shine", "1"), '"buildings.biospheres.shine"'),
        (ruleset("races.human.traits", '["psychic"]'), '"psychic"'),
        (ruleset("buildings.biospheres.effects", '{"charm": 1}'), '"charm"'),
        ("INSERT INTO planned_orders VALUES (99, 31, 'player', 'bribe', NULL, '{}')", 'kind of order "bribe"'),
        ("""INSERT INTO planned_orders VALUES (99, 31, 'player', 'tax', NULL, '{"rate":0,"on":1}')""", 'key "on"'),
        ("INSERT INTO planned_events VALUES (99, 31, 'siege', '{}')", 'kind of event "siege"'),
        ("""INSERT INTO planned_events VALUES (99, 31, 'random', '{"event":"frost"}')""", '"frost"'),
        ("INSERT INTO world VALUES (0, 'council', '1')", 'state key "council"'),
        ("""INSERT INTO world VALUES (0, 'waiting', '[{"source":"player","kind":"spy","keys":{}}]')""", '"spy"'),
        ("""UPDATE empire_states SET governor = '["warlike",[]]'""", 'governor "warlike"'),
        ("""UPDATE empire_states SET governor = '["balanced",[["zeal",1]]]'""", 'parameter "zeal"'),
        ("""INSERT INTO planned_orders VALUES (99, 31, 'player', 'governor', NULL, '{"policy":"sly"}')""", '"sly"'),
    ],
)
def test_a_save_from_a_newer_release_asks_for_an_upgrade(played, script, named):
    before = execute(played, script).read_bytes()
    with pytest.raises(EmpireError, match="upgrade moo2-empire") as refusal:
        Campaign.open(played).run(1)
    assert str(refusal.value).startswith(f"{played}: ")
    assert named in str(refusal.value)
    assert played.read_bytes() == before


def test_turns_that_a_newer_engine_played_can_be_read_but_not_added_to(played):
    before = execute(played, "UPDATE turns SET engine_version = 99 WHERE turn > 20").read_bytes()
    with pytest.warns(EmpireWarning, match="engine 99.*upgrade moo2-empire"):
        game = Campaign.open(played)
    assert game.show()["turn"] == 30
    with pytest.raises(EmpireError, match=r"engine 99.*upgrade moo2-empire"):
        game.run(1)
    assert played.read_bytes() == before


@pytest.mark.parametrize("script", [ruleset("constants", "7"), "UPDATE rulesets SET document = '{'"])
def test_a_ruleset_that_no_release_would_write_is_still_damage(played, script):
    with pytest.raises(EmpireError, match="damaged"):
        Campaign.open(execute(played, script)).show()


def test_an_old_sqlite_is_named_before_anything_is_written(played, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    for call in (lambda: Campaign.open(played), lambda: Campaign.new(played.with_name("new.sqlite"), "three-worlds")):
        with pytest.raises(EmpireError, match=r"SQLite 3\.34\.1, and saves need 3\.35"):
            call()
    assert list(played.parent.iterdir()) == [played]


def test_a_save_is_checked_again_only_when_something_else_has_changed_it(played, monkeypatch):
    checks = []
    monkeypatch.setattr(opening, "check", lambda database, _: checks.append(Path(database.path)))
    for _ in range(2):
        Campaign.open(played).order("tax", rate=10)
        Campaign.open(played).run(1)
    assert checks == [played]
    Campaign.open(execute(played, "CREATE TABLE notes (note)"))
    assert checks == [played, played]
