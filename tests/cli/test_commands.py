import json
import subprocess
import sys

import pytest

from empire import Campaign
from empire.model.version import VERSION
from tests.rules.worlds import colony, world
from tests.support import EMPIRE


def data(result):
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


def test_version(cli):
    assert cli("--version").stdout == f"moo2-empire {VERSION}\n"


def test_help_loads_no_heavy_library():
    result = subprocess.run(
        [sys.executable, "-X", "importtime", *EMPIRE[1:], "--help"], capture_output=True, text=True, check=True
    )
    loaded = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert "typer" in loaded
    assert loaded.isdisjoint({"sqlalchemy", "alembic", "fastapi", "pydantic", "numba", "distributed"})


@pytest.mark.parametrize("name", ["with space.sqlite", "50% #1?.sqlite", "données/é%20.db"])
def test_odd_paths_work(cli, tmp_path, name):
    (tmp_path / "données").mkdir()
    assert data(cli("run", name, "--scenario", "three-worlds", "--turns", 2, "--format", "json"))[0]["turn"] == 2
    assert cli("replay", name, "--verify").exit_code == 0
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [tmp_path / name]


def test_show_gives_the_screen_of_any_turn(cli, played):
    screen = data(cli("show", played, "--turn", 0, "--colony", "sol iv", "--format", "json"))
    [colony] = screen["colonies"]
    # One worker makes 3 + 1 and the factory 5. Basic growth is isqrt(2000 × 1 × 8 / 9) = 42, and housing adds 360%.
    assert (screen["treasury"], colony["industry"], colony["growth"]) == (200, 9, {"human": 42 * 460 // 100})


def test_log_filters_by_turn_colony_and_kind(cli, played, monkeypatch):
    monkeypatch.setattr("empire.cli.history._TURNS_A_PAGE", 2)
    count = data(cli("sql", played, "SELECT count(*) AS n FROM event_log WHERE turn >= 8", "--format", "json"))
    assert len(data(cli("log", played, "--from", 8, "--format", "json"))) == count[0]["n"]
    [event] = data(cli("log", played, "--to", 8, "--colony", "sol ii", "--kind", "Item Bought", "--format", "json"))
    assert (event["turn"], event["phase"], event["data"]["item"]) == (8, 0, "automated_factory")
    assert " 7  3500.7  A Human worker left Sol IV for Vega I, due in turn 9." in cli("log", played).stdout.splitlines()


def test_replay_lists_each_turn_with_its_events(cli, played):
    turns = data(cli("replay", played, "--from", 7, "--to", 9, "--format", "json"))
    assert [turn["turn"] for turn in turns] == [7, 8, 9]
    assert "colonist_arrived" in [event["kind"] for event in turns[2]["events"]]


@pytest.mark.parametrize(
    ("words", "keys"),
    [
        (["jobs", "sol ii", 4, 3, 2], {"colony": "Sol II", "farmers": 4, "workers": 3, "scientists": 2}),
        (["jobs", "Sol II", "--workers", 9], {"colony": "Sol II", "farmers": 0, "workers": 9, "scientists": 0}),
        (
            ["build", "Sol II", "Research Lab", "housing"],
            {"colony": "Sol II", "queue": ["research_laboratory", "housing"]},
        ),
        (["build", "colony=Sol II", "queue=spy,housing"], {"colony": "Sol II", "queue": ["spy", "housing"]}),
        (["build", "Sol II"], {"colony": "Sol II", "queue": []}),
        (["move", "--to=Vega I", "Sol II", 2], {"from": "Sol II", "to": "Vega I", "count": 2}),
        (["research", "robo miners"], {"queue": ["robominers"]}),
        (["buy", "--colony", "sol ii", "--when-affordable"], {"colony": "Sol II", "when_affordable": True}),
        (["tax", "20%"], {"rate": 20}),
        (["governor", "industry", "--workers", 70], {"policy": "industry", "parameters": {"workers": 70}}),
    ],
)
def test_an_order_is_typed_with_bare_or_named_values(cli, played, words, keys):
    [order] = data(cli("order", played, *words, "--turn", 35, "--format", "json"))
    assert (order["turn"], order["kind"], order["data"]) == (35, words[0], keys)


def test_orders_from_a_file_are_listed_and_cancelled(cli, played, tmp_path):
    (tmp_path / "orders.toml").write_text(
        'orders = [{turn = 40, do = "tax", rate = 10}, {do = "buy", colony = "Sol II"}]'
    )
    buy, tax = data(cli("order", played, "--file", "orders.toml", "--format", "json"))
    cli("order", played, "--cancel", buy["id"])
    assert data(cli("order", played, "--list", "--format", "json")) == [tax]


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("new game.sqlite --scenario three-worlds", "--force"),
        ("new other --scenario three-words", "three-worlds"),
        ("new no/such/folder.sqlite --scenario three-worlds", "does not exist"),
        ("new . --scenario three-worlds --force", "folder"),
        ("run other --turns 1", "saves/other.sqlite: there is no such save"),
        ("run other --scenario three-worlds --turns -1", "whole number from 0"),
        ("run other --scenario three-worlds --turns 99999999999", "limit"),
        ("run other --scenario three-worlds --turns 1 --governor balanse", 'Did you mean "balanced"?'),
        ("run other --scenario three-worlds --until nwes", 'Did you mean "news"?'),
        ("explain game.sqlite --next --produced", "Give one of them"),
        ("order game.sqlite --colony Vega", "--colony"),
        ("run game.sqlite --turns 1 --seed 3", "--scenario"),
        ("show game.sqlite --turn 31", "from 0 to 30"),
        ("show game.sqlite --colony Vaga", 'Did you mean "Vega I"?'),
        ("log game.sqlite --kind batle", 'Did you mean "battle"?'),
        ("log game.sqlite --from 9 --to 3", "before turn 9"),
        ("fork game.sqlite other --turn -1", "from 0 to 30"),
        ("fork game.sqlite game.sqlite --force", "cannot replace its parent"),
        ("order game.sqlite biuld", 'Did you mean "build"?'),
        ("order game.sqlite buy Sol II", "quotes"),
        ("order game.sqlite buy Nowhere", "Nowhere"),
        ("order game.sqlite tax 10 --turn 30", "30"),
        ("order game.sqlite tax --rate", "no value"),
        ("order game.sqlite --file absent.toml", "absent.toml"),
        ("order game.sqlite --cancel 99", "--list"),
        ("sql game.sqlite SELECT --attach b", "b=rush-b"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(cli, played, command, message):
    before = played.read_bytes()
    result = cli(*command.split())
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr.replace("\\", "/")
    assert played.read_bytes() == before
    assert list(played.parent.iterdir()) == [played]


def test_an_order_that_the_next_turn_will_refuse_is_taken_with_a_warning(cli):
    cli("new", "game", "--scenario", "three-worlds")
    result = cli("order", "game", "jobs", "Sol IV", 1, 1, 1)
    assert result.exit_code == 0
    assert "will be refused: it gives 3 jobs, and Sol IV has 1 colonist" in " ".join(result.stderr.split())


@pytest.mark.parametrize("source", ["mine.toml", "mod.toml"])
def test_a_new_save_never_replaces_its_own_input(cli, tmp_path, source):
    (tmp_path / "mine.toml").write_text(cli("scenarios", "three-worlds").stdout, encoding="utf-8")
    (tmp_path / "mod.toml").write_text('extends = "game"')
    before = (tmp_path / source).read_bytes()
    assert cli("new", source, "--scenario", "mine.toml", "--rules", "mod.toml", "--force").exit_code == 2
    assert (tmp_path / source).read_bytes() == before


def test_a_colonys_log_has_the_blockades_of_its_system(cli):
    cli("run", "game", "--scenario", "siege", "--turns", 13)
    assert "Thermopylae is blockaded" in cli("log", "game", "--colony", "The Gate").stdout


def test_a_run_says_when_research_is_thrown_away(cli):
    assert "Nothing is being researched" not in cli("run", "game", "--scenario", "three-worlds", "--turns", 1).stdout
    cli("order", "game", "research")
    assert "Nothing is being researched" in cli("run", "game", "--turns", 1).stdout


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        (["order", "game", "buy", "Sol 2"], 'Did you mean "Sol II"?'),
        (["order", "game", "governor", "balanced", "--wokers", 20], 'Did you mean "workers"?'),
        (["show", "game.sqlite"], "Did you mean saves"),
        (["sweep", "mine.toml", "--output", "results"], "this is a scenario"),
        (["new", "other", "--scenario", "plan.toml"], "this is a sweep's plan"),
    ],
)
def test_a_near_miss_gets_the_right_advice(cli, tmp_path, command, advice):
    (tmp_path / "mine.toml").write_text(cli("scenarios", "three-worlds").stdout, encoding="utf-8")
    (tmp_path / "plan.toml").write_text('scenario = "standard"\nturns = 1\n[axes]\nseeds = 2')
    cli("new", "game", "--scenario", "three-worlds")
    result = cli(*command)
    assert result.exit_code == 2
    assert advice in result.stderr


def test_run_names_terraforming_among_what_was_finished(cli):
    site = colony(farmers=2, workers=1, climate="arid", queue=["terraforming"], progress=999)
    Campaign.new("game.sqlite", world(site, techs=["terraforming"]).scenario).close()
    result = cli("run", "game.sqlite", "--until", "battle", "--turns", 2)
    assert "Finished    terraforming at A" in result.stdout
    assert result.stderr == "No battle event came in 2 turns.\n"
