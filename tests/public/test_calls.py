"""Every command is a call, and every call checks its arguments."""

import json
import shlex
import shutil
import sys

import numpy as np
import pytest

import empire
from empire import Campaign, EmpireError
from empire.model import errors
from tests.reports.campaigns import three_worlds
from tests.support import ROOT


@pytest.fixture
def game(cli, played):
    return Campaign.open(played.name)


@pytest.mark.parametrize(
    ("command", "call"),
    [
        ("show game.sqlite --turn 9 --colony 'sol ii'", lambda game: game.show(9, colony="sol ii")),
        ("show game.sqlite --next", lambda game: game.show(next=True)),
        ("explain game.sqlite", lambda game: game.explain()),
        ("explain game.sqlite 'Vega I' --turn 9 --produced", lambda game: game.explain("Vega I", 9, produced=True)),
        ("log game.sqlite --from 5 --to 20 --kind colonist_born", lambda game: game.log(5, 20, kind="colonist_born")),
        ("replay game.sqlite --from 28", lambda game: game.replay(from_=28)),
        ("diff game.sqlite game.sqlite --turn 3", lambda game: game.diff(game, turn=3)),
        ("order game.sqlite --list", lambda game: game.pending()),
        ("sql game.sqlite 'SELECT * FROM tech_history'", lambda game: game.sql("SELECT * FROM tech_history")),
    ],
)
def test_a_call_returns_what_its_command_prints(cli, game, command, call):
    game.order("tax", rate=10)
    assert call(game) == json.loads(cli(*shlex.split(command), "--format", "json").stdout) != []


def test_results_have_just_the_keys_of_their_types(game):
    game.order("tax", rate=10)
    shown = game.show(next=True)
    results = {
        empire.Screens: shown,
        empire.ColonyScreen: shown["colonies"][0],
        empire.PendingOrder: game.pending()[0],
        empire.Event: game.log()[0],
        empire.PlayedTurn: game.replay(30)[0],
        empire.About: empire.about(game.path),
        empire.Outcome: game.run(),
    }
    for kind, result in results.items():
        assert result.keys() == kind.__annotations__.keys(), kind


def test_numpys_integers_are_integers(game):
    assert game.run(np.int64(2))["turn"] == 32
    assert game.show(np.int32(5)) == game.show(5)
    assert game.fork("fork", np.uint8(5)).turn == 5
    game.cancel(np.int64(game.order("tax", rate=np.int64(10), turn=np.int16(40))))
    assert game.pending() == []
    count = "SELECT count(*) AS n FROM empire_history WHERE turn < "
    assert game.sql(count + "?", np.array([5])) == game.sql(count + ":n", {"n": np.int64(5)}) == [{"n": 5}]
    game.run(governor=lambda _: [{"do": "tax", "rate": np.int64(20)}])
    assert game.show()["tax_rate"] == 20


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: Campaign.open(7), "path must be a path, not 7"),
        (lambda _: Campaign.new("new", None), "scenario must be a path or a dictionary"),
        (lambda _: Campaign.new("new", "siege", seed="1"), "seed must be a whole number"),
        (lambda _: Campaign("game.sqlite"), "Use Campaign.open"),
        (lambda game: game.run(2.5), "turns must be a whole number, not 2.5"),
        (lambda game: game.run(True), "turns must be a whole number, not True"),
        (lambda game: game.run(1, governor=3), "governor must be text or a function"),
        (lambda game: game.run(1, progress=True), "progress must be a function"),
        (lambda game: game.run(trns=1), "It takes turns, until"),
        (lambda game: game.cancel("1"), "each item must be a whole number"),
        (lambda game: game.log(kind=[1]), "kind: each item must be text"),
        (lambda game: game.sql(None), "sql must be text"),
        (lambda game: game.sql("SELECT 1", attach=["b"]), "attach must be a dictionary"),
        (lambda game: game.sql("SELECT 1", time_limit="9"), "time_limit must be a number"),
        (lambda game: game.fork("new", force="no"), "force must be True or False"),
        (lambda game: game.diff(1), "other must be a path or a Campaign"),
        (lambda game: game.advise(turns="9"), "turns must be a whole number"),
        (lambda _: empire.save_path(1), "name must be a path"),
        (lambda _: empire.require_extra(1, "This"), "extra must be text"),
        (lambda _: empire.json_text({(): 1}), "each key text"),
        (lambda _: list(empire.csv_lines(["a"], [1])), "each row must be a list, not 1"),
        (lambda _: list(empire.csv_lines("name", [])), "must be a list, not 'name'"),
    ],
)
def test_a_wrong_type_is_named(game, call, message):
    with pytest.raises(EmpireError, match=message) as raised:
        call(game)
    assert isinstance(raised.value, TypeError)


def test_a_tilde_is_the_home_folder(cli, tmp_path, monkeypatch):
    (home := tmp_path / "home").mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(home))
    (home / "mine.toml").write_text(empire.scenario_text("three-worlds"), encoding="utf-8")
    (home / "mod.toml").write_text('extends = "game"')
    (home / "tax.toml").write_text('orders = [{do = "tax", rate = 10}]')
    for line in (
        "new ~/a.sqlite --scenario ~/mine.toml --rules ~/mod.toml",
        "order ~/a.sqlite --file ~/tax.toml",
        "fork ~/a.sqlite ~/b.sqlite",
        "sql ~/a.sqlite --attach b=~/b.sqlite VALUES(1)",
    ):
        assert cli(*line.split()).exit_code == 0, line
    assert (home / "b.sqlite").exists()


def test_a_campaign_starts_alike_from_a_name_a_dictionary_or_a_text(tmp_path):
    tables = three_worlds()
    tables["empire"]["treasury"] = np.int64(200)
    sources = ("three-worlds", tables, empire.scenario_text("three-worlds"))
    first, *others = (
        Campaign.new(tmp_path / f"{n}.sqlite", each, rules="game").show() for n, each in enumerate(sources)
    )
    assert others == [first, first]
    assert first["rules"] == "game"


def test_a_dictionary_that_contains_itself_is_refused(tmp_path):
    tables = {}
    tables["empire"] = tables
    with pytest.raises(EmpireError, match="contains itself"):
        Campaign.new(tmp_path / "game.sqlite", tables)


def test_a_save_never_replaces_a_file_that_its_scenario_draws_in(tmp_path):
    (tmp_path / "base.toml").write_text('extends = "game"')
    (tmp_path / "mod.toml").write_text('extends = "base.toml"')
    with pytest.raises(EmpireError, match="made from"):
        Campaign.new(tmp_path / "base.toml", three_worlds() | {"rules": tmp_path / "mod.toml"}, force=True)


def test_a_glance_at_a_fork_names_its_parent(game):
    glance = empire.about(game.fork("fork", 12).path)
    assert [glance[key] for key in ("turn", "stardate", "parent", "fork_turn")] == [12, "3501.2", "game.sqlite", 12]


def test_a_glance_leaves_an_old_save_as_it_is(tmp_path):
    old = shutil.copy(ROOT / "saves/format-1.sqlite", tmp_path / "old.sqlite")
    glance = empire.about(old)
    assert glance["stardate"] == f"{3500 + glance['turn'] / 10:.1f}"
    assert old.read_bytes() == (ROOT / "saves/format-1.sqlite").read_bytes()


@pytest.mark.parametrize(
    ("installer", "command"),
    [
        ("pip", "/env/python -m pip install fastapi uvicorn"),
        ("uv", "uv pip install --python /env/python fastapi uvicorn"),
        ("pipx", "pipx inject moo2-empire fastapi uvicorn"),
    ],
)
def test_the_hint_for_an_extra_suits_the_installer(tmp_path, monkeypatch, installer, command):
    (prefix := tmp_path / "moo2-empire").mkdir()
    (prefix / f"{installer}_metadata.json").touch()
    monkeypatch.setattr(sys, "prefix", str(prefix))
    monkeypatch.setattr(sys, "executable", "/env/python")
    monkeypatch.setattr(errors, "find_spec", lambda name: name == installer == "pip" or None)
    with pytest.raises(EmpireError, match=command + "$"):
        empire.require_extra("web", "The app")
