import csv
import json

import pytest

import empire
from tests.original.saves.builder import busy_game, small_game
from tests.support import history


@pytest.fixture(autouse=True)
def folder(tmp_path):
    small_game().write(tmp_path)
    return tmp_path


def files(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_written_scenario_gives_the_same_campaign(cli, folder):
    busy_game().write(folder)
    result = cli("import", "SAVE1.GAM", "a", "--toml", "b.toml", "--seed", 5, "--governor", "balanced")
    assert result.stdout.startswith("Imported player 0 (Terran) at stardate 3512.3: 2 colonies, 120 BC")
    assert cli("run", "a", "--turns", 8).exit_code == 0
    assert cli("run", "b", "--turns", 8, "--scenario", "b.toml").exit_code == 0
    assert history("saves/a.sqlite") == history("saves/b.sqlite")
    assert cli("replay", "a", "--verify").exit_code == 0


def test_the_scenario_can_be_written_alone(cli, folder):
    result = cli("import", "SAVE1.GAM", "--toml", "b.toml", "--player", 1, "--format", "json")
    assert json.loads(result.stdout)[0]["race"] == "Psilon"
    assert set(files(folder)) == {"SAVE1.GAM", "b.toml"}


def test_players_are_listed_on_request(cli):
    assert cli("import", "SAVE1.GAM", "--list-players", "--format", "csv").stdout.splitlines() == [
        "player,name,race,status,colonies,treasury",
        "0,Emperor 0,Terran,human,1,120",
        "1,Emperor 1,Psilon,computer,1,0",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "Name the SAVE"),
        (("old.txt", "--toml", "new.toml"), "--force"),
        (("new.sqlite", "--toml", "old.txt"), "--force"),
        (("nowhere/new.sqlite", "--toml", "old.txt", "--force"), "does not exist"),
        (("SAVE1.GAM", "--force"), "which it is made from"),
        (("new.sqlite", "--governor", "balance"), '"balanced"'),
    ],
)
def test_a_failed_import_changes_no_file(cli, folder, arguments, message):
    (folder / "old.txt").write_text("precious")
    before = files(folder)
    result = cli("import", "SAVE1.GAM", *arguments)
    assert (result.exit_code, files(folder)) == (2, before)
    assert message in result.stderr


def test_a_damaged_save_gets_one_message_and_nothing_is_written(cli, folder):
    busy_game().put("ship", 1, 101, "h", 77).write(folder)
    result = cli("import", "SAVE1.GAM", "a", "--toml", "b.toml")
    assert (result.exit_code, result.stdout, [path.name for path in folder.iterdir()]) == (2, "", ["SAVE1.GAM"])
    assert len(result.stderr.splitlines()) == 1


def test_the_calls_return_what_the_commands_print(cli, folder):
    def printed(*arguments):
        return json.loads(cli(*arguments, "--format", "json").stdout)

    assert empire.audit("SAVE1.GAM", player=1) == printed("audit", "SAVE1.GAM", "--player", 1)
    assert empire.game_players("SAVE1.GAM") == printed("import", "SAVE1.GAM", "--list-players")
    summary = empire.import_game("SAVE1.GAM")
    assert set(files(folder)) == {"SAVE1.GAM"}
    assert [summary] == printed("import", "SAVE1.GAM", "a")
    assert empire.Campaign.from_game("b", "SAVE1.GAM").show()["colonies"] == printed("show", "a")["colonies"]


def test_colonies_that_differ_are_named_once(cli, folder):
    small_game().put("colony", 0, 231, "h", 9).write(folder)
    result = cli("import", "SAVE1.GAM", "a")
    assert (result.exit_code, result.stdout.count("EXTRACT.CFG"), result.stderr) == (0, 1, "")


def test_a_total_that_differs_is_marked_and_exits_1(cli, folder):
    small_game().totals(points=7).write(folder)
    result = cli("audit", "SAVE1.GAM")
    assert result.exit_code == 1
    assert "Command points 5 7 *" in " ".join(result.stdout.split())


def test_an_exact_audit_exits_0(cli):
    result = cli("audit", "SAVE1.GAM", "--format", "csv")
    assert result.exit_code == 0
    assert [row["matches"].lower() for row in csv.DictReader(result.stdout.splitlines())] == ["true"] * (9 + 11)


def test_an_audit_marks_what_differs_in_80_columns_and_exits_1(cli, folder):
    small_game().put("colony", 0, 231, "h", 12345).write(folder)
    result = cli("audit", "SAVE1.GAM")
    lines = result.stdout.splitlines()
    assert result.exit_code == 1
    assert [" ".join(line.split()) for line in lines[1:4]] == [
        "Sol I",
        "ours 0 8* 0 6 0 6 8 1 73",
        "game 0 12345 0 6 0 6 8 1 73",
    ]
    assert max(map(len, lines)) <= 80
