import csv
import json
from functools import partial

import pytest

from empire import Campaign
from empire.cli import catalog
from empire.cli.options import OutputFormat
from empire.files.ruleset import load_rules
from empire.files.scenario import bundled_scenarios, load_scenario
from empire.files.vocabulary import TABLES
from empire.galaxy import generate as generator
from tests.files.samples import refusal, written

generate = partial(generator.generate, load_rules())


@pytest.fixture
def printed(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")

    def run(command, *args, **options):
        command(*args, **options)
        return capsys.readouterr().out

    return run


def test_the_bundled_scenarios_are_listed(printed):
    rows = json.loads(printed(catalog.scenarios, format=OutputFormat.JSON))
    assert {row["name"]: row["description"] for row in rows} == bundled_scenarios()
    assert max(map(len, printed(catalog.scenarios).splitlines())) <= 80


def test_a_printed_scenario_is_the_bundled_one(printed, tmp_path):
    path = written(tmp_path, printed(catalog.scenarios, "Three Worlds"))
    assert load_scenario(path) == load_scenario("three-worlds")


def test_generate_overwrites_only_with_force(tmp_path):
    path = written(tmp_path, "mine")
    assert "--force" in refusal(catalog.generate, output=path)
    assert path.read_text() == "mine"
    catalog.generate(seed=4, output=path, force=True)
    assert path.read_text() == generate(4, "human", "medium")


def test_every_table_of_the_rules_fits_eighty_columns(printed):
    lines = printed(catalog.rules, rules="game").splitlines()
    assert {f"{table.capitalize()} in the ruleset game" for table in (*TABLES, "switches", "constants")} <= set(lines)
    assert max(map(len, lines)) <= 80


def test_one_table_has_a_row_for_each_entry(printed):
    rows = {row["name"]: row for row in json.loads(printed(catalog.rules, "Race", format=OutputFormat.JSON))}
    assert (len(rows), rows["gnolam"]["money"], rows["human"]["traits"]) == (15, 1, ["charismatic"])


def test_all_tables_together_have_a_row_for_each_value(printed):
    rows = list(csv.reader(printed(catalog.rules, format=OutputFormat.CSV).splitlines()))
    assert rows[0] == ["table", "name", "key", "value"]
    assert ["buildings", "autolab", "cost", "200"] in rows


def test_a_save_keeps_its_rules_when_their_file_is_gone(printed, tmp_path):
    mod, save = written(tmp_path, "buildings.autolab.cost = 7"), str(tmp_path / "game.sqlite")
    with Campaign.new(save, scenario="three-worlds", rules=mod):
        mod.unlink()
    rows = json.loads(printed(catalog.rules, "buildings", save=save, format=OutputFormat.JSON))
    assert [row["cost"] for row in rows if row["name"] == "autolab"] == [7]


def test_wrong_arguments_are_refused():
    assert refusal(catalog.rules, "bildings").endswith('Did you mean "buildings"?')
    assert "either --rules or --save" in refusal(catalog.rules, rules="game", save="mine")
    assert refusal(catalog.scenarios, "tree-worlds").endswith('Did you mean "three-worlds"?')
