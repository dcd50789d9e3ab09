import shutil
import sqlite3
from contextlib import closing

import pytest

from empire import Campaign
from empire.files.scenario import scenario_from
from empire.store import schema
from tests.store.busy import BUSY


def edit(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        assert db.execute(statement).rowcount == 1


@pytest.fixture(scope="module")
def busy(tmp_path_factory):
    game = Campaign.new(tmp_path_factory.mktemp("busy") / "busy.sqlite", scenario_from(BUSY))
    game.run(8)
    return game


@pytest.mark.parametrize("table", [*schema.HISTORY, schema.turns], ids=str)
def test_any_altered_figure_names_its_turn(busy, table, tmp_path):
    row = busy.sql(f"SELECT * FROM {table} ORDER BY turn DESC LIMIT 1")[0]
    where = " AND ".join(f"{column.name} = {row[column.name]!r}" for column in table.primary_key)
    edits = [f"UPDATE {table} SET {name} = coalesce({name}, 0) || '77' WHERE {where}" for name in list(row)[1:]]
    for statement in [*edits, f"DELETE FROM {table} WHERE {where}"]:
        copy = shutil.copy(busy.path, tmp_path / "copy.sqlite")
        edit(copy, statement)
        verdict = Campaign.open(copy).verify()
        assert (verdict.ok, verdict.turn) == (False, row["turn"]), statement
        assert "altered" in verdict.message


def test_the_command_exits_1_and_names_the_first_turn(cli, played):
    assert cli("replay", played, "--verify").exit_code == 0
    for turn in (20, 12):
        edit(played, f"UPDATE empire_turns SET treasury = treasury + 1 WHERE turn = {turn}")
    result = cli("replay", played, "--verify")
    assert (result.exit_code, result.stdout.split()[:3]) == (1, ["Turn", "12", "differs:"])


def test_a_corrected_rule_is_told_apart_from_an_edit(played, monkeypatch):
    monkeypatch.setattr("empire.play.replay.ENGINE_VERSION", 3)
    monkeypatch.setattr("empire.rules.formulas.upkeep", lambda *_: 9)
    game = Campaign.open(played)
    verdict = game.verify()
    assert (verdict.ok, verdict.turn) == (False, 1)
    assert "an older engine" in verdict.message
    game.run(1)
    assert game.turn == 31


def test_replay_runs_no_governor(tmp_path):
    game = Campaign.new(tmp_path / "game.sqlite", "three-worlds")
    game.run(5, governor=lambda accounts: [{"do": "tax", "rate": 10 * accounts["turn"]}])
    assert [row["tax_rate"] for row in game.sql("SELECT tax_rate FROM empire_history")] == [0, 0, 10, 20, 30, 40]
    assert Campaign.open(game.path).verify()


def test_a_refusal_still_verifies_once_a_later_release_gives_a_better_reason(tmp_path, monkeypatch):
    game = Campaign.new(tmp_path / "game.sqlite", "three-worlds")
    game.order("buy", colony="Sol II", item="spy")
    game.run(1)
    monkeypatch.setattr("empire.engine.construction.words", str.upper)
    assert game.log(kind="order_refused")
    assert game.verify()
