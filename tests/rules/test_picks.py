import csv
from dataclasses import replace
from pathlib import Path

import pytest

import empire
from empire.files.races import read_race
from empire.files.ruleset import load_rules
from empire.files.scenario import load_scenario
from empire.model.ruleset import Race
from empire.original.races import race_bytes
from tests.files.samples import refusal
from tests.support import shared

RULES = load_rules()
STOCK = [name for name, race in RULES.races.items() if race.playable]
WORLD = """
[[systems]]
name = "Sol"
position = [0, 0]
[[colonies]]
name = "Earth"
system = "Sol"
size = "large"
climate = "terran"
population = [{ farmers = 4 }]
"""


def race(typed):
    return read_race(typed, RULES).race


@pytest.mark.parametrize("name", STOCK)
def test_a_stock_race_costs_ten_and_its_picks_make_it_again(name):
    count = empire.race_picks(name)
    assert (count["total"], count["fault"]) == (10, None)
    assert race(count["race"]) == replace(RULES.races[name], traits=race(count["race"]).traits, aliases=())
    assert set(race(count["race"]).traits) == set(RULES.races[name].traits)


def test_the_stock_races_have_the_games_military_picks():
    with shared("rules/races.csv").open() as table:
        for row in csv.DictReader(table):
            for scale in ("ship_defense", "ship_attack", "ground_combat", "spying"):
                assert getattr(RULES.races[row["race"]], scale) == int(row[scale])


@pytest.mark.parametrize(
    "typed",
    [
        "growth +50%, money -0.5, low-G, large homeworld",
        "Population 50; BC −½; Low G World; large home",
        "+50% growth, money -0,5,low_g,  Large  Home World,",
        "growth+50, money: -1/2, low gravity, large homeworld, large homeworld",
    ],
)
def test_picks_are_read_as_players_write_them(typed):
    assert race(typed) == Race(growth=50, money=-0.5, traits=("low_g", "large_homeworld"))


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("creative, lucky", "the picks cost 11, and the budget is 10: creative (8) + lucky (3) = 11"),
        ("repulsive, low-G, lucky", "at most 10: low g (-5) + repulsive (-6) = -11"),
        ("low-G, high-G", "low g and high g exclude each other"),
        ("lithovore, farming -0.5", "lithovore and farming -0.5 exclude each other"),
        ("feudal, democracy", "exclude each other"),
        ("industry +1, industry +2", "exclude each other"),
        ("rich home, poor home", "exclude each other"),
        ("industry +3", "Choose from industry -1, industry +1, industry +2"),
        ("industry2", "is not a pick"),
        ("lucky warlord", "Put commas"),
        ("tolerent, lucky", 'Did you mean "tolerant"'),
        ("human, lucky", "stock race"),
        ("imperium", "is unknown"),
        (" , ", "it is empty"),
        ("lucky," * 1000, "too long"),
        ("gone.rac", "gone.rac"),
    ],
)
def test_a_race_that_the_game_forbids_is_refused(typed, complaint):
    assert complaint in refusal(race, typed)


def test_the_running_count_goes_past_the_budget_and_tells_the_fault():
    count = empire.race_picks("tolerant, lithovore, repulsive, lukcy")
    assert (count["total"], count["refunded"], count["race"]) == (14, 6, "tolerant, lithovore, repulsive")
    assert 'Did you mean "lucky"?' in count["fault"]
    assert "= 14" in count["fault"]
    [lithovore] = [pick for pick in count["picks"] if pick["name"] == "lithovore"]
    excludes = ["farming -0.5", "farming +1", "farming +2", "cybernetic"]
    assert lithovore == {"name": "lithovore", "group": "trait", "cost": 10, "chosen": True, "excludes": excludes}
    assert (empire.race_picks()["total"], empire.race_picks()["fault"]) == (0, None)


def test_a_mod_sets_the_costs_and_the_budget(tmp_path):
    (mod := tmp_path / "mod.toml").write_text("[constants]\npick_budget = 14\n[picks.creative]\ncost = 4")
    count = empire.race_picks("creative, tolerant", rules=mod)
    assert (count["total"], count["budget"], count["fault"]) == (14, 14, None)


def test_a_race_file_keeps_its_name_unless_a_stock_race_has_it(tmp_path):
    lucky = Race(traits=("lucky",))
    for name, known_as in (("Sea Folk", "sea_folk"), ("Human", "custom_human")):
        (tmp_path / "MINE.RAC").write_bytes(race_bytes(lucky, name))
        assert read_race("MINE.RAC", RULES, tmp_path) == (known_as, lucky)
        assert f'race = "{known_as}"' in empire.generate(race=tmp_path / "MINE.RAC", size="small")


def scenario(folder, text):
    Path(folder, "start.toml").write_text(text + WORLD)
    return load_scenario(folder / "start.toml").state


def test_a_scenario_takes_picks_or_a_file_beside_it(tmp_path):
    (tmp_path / "mine.rac").write_bytes(race_bytes(Race(industry=2), "Smiths"))
    assert scenario(tmp_path, '[empire]\nrace = "mine.rac"').owner == Race(industry=2)
    state = scenario(tmp_path, '[empire]\nrace = "unification, industry +1"')
    assert (state.race, state.government, state.owner.industry) == ("custom", "unification", 1)
    assert "start.toml: empire: race: " in refusal(scenario, tmp_path, '[empire]\nrace = "creative, uncreative"')


@pytest.mark.parametrize(
    "text",
    [
        '[empire]\nrace = "growth +100%, tolerant"',
        '[empire]\nrace = "giant"\n[races.giant]\ngrowth = 150\ntraits = ["tolerant"]',
    ],
)
def test_a_scenario_over_the_budget_only_gets_a_warning(tmp_path, text):
    with pytest.warns(empire.EmpireWarning, match=r"growth \+100% \(6\) \+ tolerant \(10\) = 16"):
        assert "tolerant" in scenario(tmp_path, text).owner.traits
