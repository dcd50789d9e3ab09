import csv
import json
from pathlib import Path

import empire
from empire.files.vocabulary import TABLES
from tests.files.samples import refusal, written

SLOW = 'mod_name = "Slow";\ngrowth_formula_factor = 1000;\npop_max tiny = 12;\n'


def test_every_table_of_the_rules_fits_eighty_columns(cli):
    lines = cli("rules", "--rules", "game").stdout.splitlines()
    headings = {
        f"{table.replace('_', ' ').capitalize()} in the ruleset game" for table in (*TABLES, "switches", "constants")
    }
    assert headings <= set(lines)
    assert max(map(len, lines)) <= 80


def test_one_table_has_a_row_for_each_entry(cli):
    printed = json.loads(cli("rules", "Race", "--format", "json").stdout)
    rows = {row["name"]: row for row in printed}
    assert (len(rows), rows["gnolam"]["money"], rows["human"]["traits"]) == (15, 1, ["charismatic"])
    assert printed == empire.ruleset("races")


def test_all_tables_together_have_a_row_for_each_value(cli):
    rows = list(csv.reader(cli("rules", "--format", "csv").stdout.splitlines()))
    assert rows[0] == ["table", "name", "key", "value"]
    assert ["buildings", "autolab", "cost", "200"] in rows
    assert ["capacities", "huge", "value", "25"] in rows


def test_a_save_keeps_its_rules_when_their_file_is_gone(tmp_path):
    mod, save = written(tmp_path, "buildings.autolab.cost = 7"), tmp_path / "game.sqlite"
    with empire.Campaign.new(save, scenario="three-worlds", rules=mod):
        mod.unlink()
    assert empire.ruleset(save=save, changed=True) == [
        {"table": "buildings", "name": "autolab", "key": "cost", "value": 7, "stock": 200, "against": "published"}
    ]


def test_wrong_arguments_are_refused():
    assert refusal(empire.ruleset, "bildings").endswith('Did you mean "buildings"?')
    assert "either --rules or --save" in refusal(empire.ruleset, rules="game", save="mine")


def test_a_config_shows_just_its_changes_and_its_summary_goes_to_standard_error(cli, tmp_path):
    result = cli("rules", "--rules", written(tmp_path, SLOW, "SLOW.CFG").name, "--changed")
    assert result.stderr == "SLOW.CFG: 2 settings applied, 0 do not concern the economy.\n"
    heading, _, *lines = result.stdout.splitlines()
    assert heading == "What differs from the ruleset patch-1.50"
    assert [" ".join(line.split()) for line in lines] == [
        "constants.growth_factor 1000 (was 2000)",
        "capacities.tiny 12 (was 5)",
    ]


def test_a_bundled_ruleset_is_held_against_game_or_whichever_is_named():
    names = [row["name"] for row in empire.ruleset(rules="patch-1.31", changed=True)]
    assert names == ["finds_lose_research", "freighter_fleet_bonus"]
    assert empire.ruleset(rules="patch-1.31", against="patch-1.31") == []


def test_a_list_goes_to_the_colonies_named_and_a_queue_comes_back_as_a_list(cli, tmp_path):
    written(tmp_path, "clear spy repeat autolab", "BUILD.CFG")
    with empire.Campaign.new("rush", "three-worlds") as game:
        first, second, third = (each["name"] for each in game.show()["colonies"])
        assert cli("order", "rush", "--file", "BUILD.CFG", "--colony", first, "--colony", third).exit_code == 0
        game.run(1)
        assert [game.build_list(name).endswith("clear\nspy\nrepeat\n") for name in (first, second, third)] == [1, 0, 1]
        assert game.verify()
    assert "--force" in cli("build-list", "rush", first, "--output", "BUILD.CFG").stderr
    assert cli("build-list", "rush", first.upper(), "--output", "BUILD1.CFG").exit_code == 0
    assert Path("BUILD1.CFG").read_bytes().endswith(b"\r\nclear\r\nspy\r\nrepeat\r\n")


def test_a_race_written_as_a_file_is_the_same_race_when_named(cli):
    picks = "unification, industry +1, large homeworld"
    assert cli("race-file", picks, "--name", "Ants", "--output", "ANTS.RAC").exit_code == 0
    data = Path("ANTS.RAC").read_bytes()
    assert (data[0], data[3], data[14], data[32:37], sum(data[:31])) == (6, 1, 1, b"Ants\0", 8)
    assert "made from" in refusal(empire.race_file, "ANTS.RAC", "ANTS.RAC", force=True)
    empire.race_file("ANTS.RAC", "COPY.RAC")
    assert Path("COPY.RAC").read_bytes() == data
