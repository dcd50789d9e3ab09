import tomllib

import pytest

from empire.files.ruleset import load_rules
from empire.files.scenario import bundled_scenarios, load_scenario, scenario_document, scenario_from
from empire.model.policy import Mandate
from empire.model.state import Group, Leader, Trip
from empire.model.threats import Attack, Blockade, Conquest, RandomEvent
from tests.files.samples import EVERY_KEY, SMALL, refusal, small, state, written
from tests.support import big_scenario, shared


def test_keys_that_are_left_out_take_their_defaults(tmp_path):
    text = SMALL.replace('name = "Deux étoiles"', "").replace("treasury = 200", "")
    scenario = load_scenario(written(tmp_path, text, "my start.toml"))
    start, colony = scenario.state, scenario.state.colonies[0]
    assert (scenario.name, scenario.text, start.rules.name, start.seed) == ("my start", text, "published", 0)
    assert (start.government, start.treasury, start.freighters, start.tax_rate) == ("democracy", 50, 0, 0)
    assert (start.governor, start.pins, start.free_planets) == (Mandate("none"), frozenset(), {2})
    assert (colony.planet.minerals, colony.planet.gravity, colony.planet.orbit) == ("abundant", "normal", 3)
    assert (colony.groups, colony.governor, colony.pins) == ((Group("human", False, 4, 2, 0),), None, frozenset())


def test_every_key_reaches_the_state():
    start = scenario_from(tomllib.loads(EVERY_KEY)).state
    home, outpost = start.colonies.values()
    assert (start.rules.name, start.seed, start.race, start.government) == ("game", 9, "müller", "democracy")
    assert (start.owner.growth, start.owner.farming_halves, start.owner.money_halves) == (50, -1, 1)
    assert (start.spies, start.research_points, start.other_income, start.other_research) == (2, 30, -3, 4)
    assert (start.rival_techs, start.policies) == (("terraforming",), {"balanced": {"workers": 50}})
    assert (start.blockades, start.galaxy.systems[0].leader) == ({2: None}, {"farming": 20})
    assert (start.trips, start.trips_made) == ({1: Trip(1, "sakkra", "farmer", 0, 1, 0, 2)}, 1)
    ada = Leader(name="Ada", skills={"labor": "advanced"}, value=8, experience=70, system=0, journey=1)
    assert start.leaders == {"Ada": ada}
    assert (home.ships, start.rules.ships["scout"].cost) == (("scout",), 25)
    assert (home.progress, home.terraformed, home.assimilation, home.spare) == (20, 1, 100, {"müller": 500})
    assert home.groups == (Group("müller", False, 4, 2, 0), Group("sakkra", True, 0, 1, 0))
    assert (outpost.governor, outpost.fixed_morale, outpost.fixed_capacity) == (Mandate("none"), 10, 9)


def test_events_come_in_turn_order_and_a_planet_to_be_conquered_is_not_free():
    scenario = scenario_from(tomllib.loads(EVERY_KEY))
    people = [{"race": "sakkra", "farmers": 2, "workers": 0, "scientists": 0, "thousands": 0}]
    assert scenario.events == [
        Attack(turn=1, colony="Sol II", strength=99, outcome="bombardment", turns=5, kills=1, destroys=0),
        Conquest(turn=2, planet="Rigel I", population=people, buildings=[]),
        RandomEvent(turn=3, event="earthquake", colony="Sol II"),
        Blockade(turn=3, system="Sol", turns=2),
    ]
    assert scenario.state.free_planets == {scenario.state.galaxy.planet_named["Véga III"].id}


def test_a_listed_technology_marks_earlier_topics_done_and_grants_nothing_else():
    plain, learned = state(), state(empire={"techs": ["robominers", "federation"]})
    assert learned.techs - plain.techs == {"robominers", "federation"}
    assert (plain.levels["construction"], learned.levels["construction"]) == (1, 6)  # Robotics is the sixth topic.
    assert learned.government == "democracy"


def test_an_acquired_technology_leaves_its_topic_open_and_a_listed_topic_brings_no_technology():
    start = state(empire={"acquired": ["robominers"], "topics": ["optronics"]})
    assert start.techs - state().techs == {"robominers"}
    assert (start.levels["construction"], start.levels["computers"]) == (1, 2)


def test_a_pre_warp_start_knows_only_engineering():
    start = state(empire={"start": "Pre-Warp"})
    assert {area for area, level in start.levels.items() if level} == {"construction"}
    assert "freighters" not in start.techs


def test_the_first_colony_has_the_capitol_unless_another_lists_it():
    def seats(document):
        return [each.name for each in scenario_from(document).state.colonies.values() if "capitol" in each.buildings]

    moved = small()
    moved["colonies"][1]["buildings"] = ["capital"]
    assert (seats(small()), seats(moved), seats(small(empire={"capitol": False}))) == (["Sol II"], ["Véga I"], [])


def test_what_a_scenario_decides_starts_pinned():
    start = state(empire={"tax_rate": 10, "research": ["biospheres"]}, colony={"queue": ["housing"]})
    assert (start.pins, start.colonies[0].pins, start.colonies[1].pins) == ({"tax", "research"}, {"queue"}, set())


def test_a_building_that_stands_drops_out_of_the_queue():
    assert state(colony={"buildings": ["autolab"], "queue": ["autolab", "spy"]}).colonies[0].queue == ("spy",)


def test_positions_are_rounded_to_thirtieths_of_a_parsec():
    systems = [{"name": "Sol", "position": [0.05, -1.01]}, {"name": "Véga", "position": ["2,5", 0]}]
    assert [(each.x, each.y) for each in state(systems=systems).galaxy.systems] == [(2, -30), (75, 0)]


def test_a_race_table_replaces_the_stock_race_in_this_scenario_alone():
    start = state(races={"Human": {"growth": 50}})
    assert (start.owner.growth, start.owner.traits, start.government) == (50, (), "dictatorship")
    assert load_rules().races["human"].traits == ("charismatic",)


def test_a_start_is_taken_as_given():
    colony = state(colony={"size": "tiny", "climate": "toxic", "buildings": ["star_base", "battlestation"]}).colonies[0]
    assert (colony.groups[0].farmers, colony.buildings) == (4, {"capitol", "star_base", "battlestation"})


def test_entries_of_one_race_add_up():
    colony = state(colony={"population": [{"farmers": 1, "thousands": 300}, {"farmers": 2, "thousands": 9}]}).colonies[
        0
    ]
    assert (colony.groups, colony.spare) == ((Group("human", False, 3, 0, 0),), {"human": 309})


def test_names_that_differ_only_in_where_a_hyphen_falls_are_two_places():
    systems = [{"name": name, "position": [0, 0]} for name in ("A1-11", "A11-1", "Véga")]
    assert state(systems=systems, colony={"system": "a1 11"}).colonies[0].planet.system == 0


def test_the_caller_can_override_rules_and_seed(tmp_path):
    start = load_scenario(written(tmp_path, 'rules = "gone.toml"\nseed = 3\n' + SMALL), rules="Game", seed=0).state
    assert (start.rules.name, start.seed) == ("game", 0)


def test_a_rules_path_starts_from_the_scenario_file(tmp_path):
    folder = tmp_path / ("longer than any name " * 9).strip()
    (folder / "mods").mkdir(parents=True)
    written(folder / "mods", "buildings.autolab.cost = 7", "cheap.toml")
    path = written(folder, "Rules = 'mods\\cheap.toml'\n" + SMALL)
    assert load_scenario(path).state.rules.buildings["autolab"].cost == 7
    assert scenario_from(scenario_document(path)).state == load_scenario(path).state


def test_a_scenario_made_in_python_keeps_a_text_that_loads_to_the_same(tmp_path):
    scenario = scenario_from(tomllib.loads(EVERY_KEY) | {"seed": None})
    assert load_scenario(written(tmp_path, scenario.text)) == scenario


@pytest.mark.parametrize("name", bundled_scenarios())
def test_a_bundled_scenario_loads_by_name_and_has_a_description(name):
    assert load_scenario(name.upper().replace("-", " ")).text.startswith(f"# {bundled_scenarios()[name]}\n")


def test_a_misspelt_bundled_name_gets_a_suggestion():
    assert refusal(load_scenario, "three-world5").endswith('Did you mean "three-worlds"?')


@pytest.mark.parametrize(("name", "colonies"), [("three-worlds", 3), ("turn-order", 3), ("worked-examples", 5)])
def test_the_reference_scenarios_load(name, colonies):
    assert len(load_scenario(shared(f"scenarios/{name}.toml")).state.colonies) == colonies


@pytest.mark.slow
def test_fifty_thousand_colonies_are_within_the_limits():
    assert len(scenario_from(big_scenario(50_000)).state.colonies) == 50_000
