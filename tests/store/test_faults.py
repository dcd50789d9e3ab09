"""Real processes and real files, going wrong."""

import itertools
import os
import signal
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing, contextmanager
from types import SimpleNamespace

import pytest

from empire import Campaign, EmpireError
from empire.files.scenario import scenario_from
from empire.store import database, files
from tests.store import edits
from tests.store.kills import kill_and_check, start_run, wait_until
from tests.support import big_scenario, empire, history

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or resource limits")


@pytest.fixture
def big(tmp_path):
    return Campaign.new(tmp_path / "big.sqlite", scenario_from(big_scenario(12))).path


@contextmanager
def running(path, **options):
    with start_run(path, **options) as run:
        try:
            wait_until(lambda: Campaign.open(path).turn > 0)
            yield run
        finally:
            run.kill()


def disk_of(size):
    """Options for a process that can write no larger file. It must cache no bytecode, which would be cut short."""

    def limit():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    return {"preexec_fn": limit, "env": os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}}


@pytest.mark.parametrize("seconds", [0, pytest.param(0.05, marks=pytest.mark.slow), 0.2])
def test_a_killed_run_leaves_a_whole_turn(big, seconds):
    assert kill_and_check(big, seconds) >= 0


@posix
def test_ctrl_c_finishes_the_turn_and_says_how_to_go_on(big):
    with running(big, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        run.send_signal(signal.SIGINT)
        message = run.communicate()[1]
    assert list(big.parent.iterdir()) == [big]
    game = Campaign.open(big)
    assert run.returncode == 130
    assert f"saved at turn {game.turn}. To go on: empire run {big} --turns {10**6 - game.turn}" in message
    assert game.verify()


@posix
def test_a_full_disk_leaves_the_last_committed_turn(big):
    Campaign.open(big).run(3)
    result = empire("run", big, "--turns", 10**6, **disk_of(big.stat().st_size + 50_000))
    assert (result.returncode, result.stderr.count("\n")) == (2, 1), result.stderr
    assert "disk is full" in result.stderr
    game = Campaign.open(big)
    assert game.turn >= 3
    game.run(2)
    assert game.verify()


@posix
@pytest.mark.parametrize(
    "command", [["new", "old.sqlite", "--scenario", "three-worlds"], ["fork", "game.sqlite", "old.sqlite"]]
)
def test_a_failed_new_or_fork_leaves_no_file_and_spares_the_old_one(played, command):
    old = played.with_name("old.sqlite")
    old.write_text("precious")
    result = empire(*command, "--force", cwd=played.parent, **disk_of(30_000))
    assert (result.returncode, old.read_text()) == (2, "precious")
    assert "disk is full" in result.stderr
    assert sorted(played.parent.iterdir()) == [played, old]


def test_a_failing_governor_leaves_the_turns_before_it(played):
    def fickle(accounts):
        yield {"do": "tax", "rate": 10}
        if accounts["turn"] == 34:
            raise ZeroDivisionError

    game = Campaign.open(played)
    with pytest.raises(ZeroDivisionError):
        game.run(10, governor=fickle)
    assert game.turn == 34
    assert game.verify()


def test_during_a_run_writers_are_refused_and_readers_are_not(cli, big, monkeypatch):
    monkeypatch.setattr(files.locked.__wrapped__, "__defaults__", (0,))  # Every wait is turns that the run plays.
    with running(big) as run:
        for command in (
            ["run", big, "--turns", 1],
            ["order", big, "tax", 10],
            ["new", big, "--scenario", "three-worlds", "--force"],
        ):
            result = cli(*command)
            assert result.exit_code == 2
            assert "in use" in result.stderr
        assert cli("show", big).exit_code == 0
        assert cli("fork", big, "fork", "--turn", 1).exit_code == 0
        with closing(sqlite3.connect(big, isolation_level=None)) as slow:
            slow.execute("BEGIN")
            [(seen,)] = slow.execute("SELECT max(turn) FROM empire_history")
            wait_until(lambda: Campaign.open(big).turn > seen + 20)
        assert run.poll() is None
    assert Campaign.open("fork").verify()


def test_a_run_waits_for_a_reader_that_was_there_first(played):
    with closing(sqlite3.connect(played, isolation_level=None, check_same_thread=False)) as reader:
        reader.executescript("BEGIN; SELECT * FROM empire_history")
        threading.Timer(0.5, reader.rollback).start()
        Campaign.open(played).run(1)
    assert Campaign.open(played).turn == 31


def test_a_reader_that_outstays_the_run_costs_nothing(played):
    with Campaign.open(played) as game, closing(sqlite3.connect(played, isolation_level=None)) as reader:
        game.run(2, progress=lambda turn: turn == 31 and reader.executescript("BEGIN; SELECT * FROM empire_history"))
        assert game.turn == 32
    assert list(played.parent.iterdir()) == [played]
    assert len(history(played)["empire_history"]) == 33


@pytest.mark.parametrize("hold", ["BEGIN IMMEDIATE", "BEGIN; SELECT * FROM empire_history"])
def test_another_program_that_keeps_hold_of_it_means_in_use_within_seconds(played, hold, monkeypatch):
    clock = itertools.count(step=2)
    monkeypatch.setattr(database, "time", SimpleNamespace(monotonic=clock.__next__, sleep=lambda _: None))
    with closing(sqlite3.connect(played, isolation_level=None)) as other:
        other.executescript(hold)
        with pytest.raises(EmpireError, match="in use by another program"):
            Campaign.open(played).run(1)
        assert next(clock) <= 10
        assert Campaign.open(played).fork(played.with_name("fork.sqlite")).turn == 30


def execute(script):
    return lambda path: edits.execute(path, script)


def foreign(path):
    path.unlink()
    execute("PRAGMA journal_mode = WAL; CREATE TABLE recipes (name)")(path)


def scribble(path):
    data = path.read_bytes()
    path.write_bytes(data[:20_480] + b"\x5a" * 16_384 + data[36_864:])


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: path.write_text("Dear diary,\n" * 20), "not a save, nor any SQLite file"),
        (lambda path: path.write_bytes(b""), "empty"),
        (foreign, "another program's"),
        (lambda path: path.write_bytes(path.read_bytes()[:50_000]), "damaged"),
        (scribble, "damaged"),
        (execute("DROP TABLE turns"), "damaged"),
        (execute("UPDATE alembic_version SET version_num = '99'"), "format 99, from a newer release"),
    ],
)
def test_a_file_that_we_cannot_use_gets_its_own_message_and_is_left_alone(cli, played, spoil, message):
    spoil(played)
    before = played.read_bytes()
    for command in (["run", "--turns", 1], ["show"], ["order", "tax", 10], ["log"], ["replay"], ["fork", "other"]):
        result = cli(command[0], played, *command[1:])
        assert result.exit_code == 2
        assert message in result.stderr
    assert played.read_bytes() == before
    assert list(played.parent.iterdir()) == [played]


def test_rows_that_make_no_sense_are_damage(cli, played):
    execute("UPDATE buildings SET building = building || '?'")(played)
    result = cli("run", played, "--turns", 1)
    assert result.exit_code == 2
    assert "damaged" in result.stderr


def test_reading_changes_no_byte(cli, played):
    before = played.read_bytes()
    played.chmod(0o444)
    for command in (["show"], ["log"], ["replay"], ["replay", "--verify"], ["sql", "SELECT 1"], ["order", "--list"]):
        assert cli(command[0], played, *command[1:]).exit_code == 0
    assert played.read_bytes() == before
    assert list(played.parent.iterdir()) == [played]
