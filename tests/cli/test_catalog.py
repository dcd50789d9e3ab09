import json
import tomllib

import empire
from empire.files.scenario import load_scenario


def test_the_bundled_scenarios_are_listed(cli):
    assert json.loads(cli("scenarios", "--format", "json").stdout) == empire.bundled_scenarios()
    assert "standard" in [each["name"] for each in empire.bundled_scenarios()]
    assert max(map(len, cli("scenarios").stdout.splitlines())) <= 80


def test_a_printed_scenario_is_the_bundled_one(cli, tmp_path):
    (tmp_path / "mine.toml").write_text(cli("scenarios", "Three Worlds").stdout, encoding="utf-8")
    assert load_scenario("mine.toml") == load_scenario("three-worlds")
    printed = json.loads(cli("scenarios", "siege", "--format", "json").stdout)
    assert printed == tomllib.loads(empire.scenario_text("siege"))


def test_a_misspelt_scenario_gets_advice(cli):
    assert cli("scenarios", "tree-worlds").stderr.endswith('Did you mean "three-worlds"?\n')
