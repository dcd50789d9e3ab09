from dataclasses import replace
from importlib.resources import files
from typing import get_args

import pytest

from empire import EmpireWarning
from empire.files.ruleset import load_rules
from empire.files.scenario import scenario_from
from empire.model.effects import Effect, EmpireEffect
from empire.rules.workbook import Workbook
from tests.files.samples import MOD, refusal, small, written
from tests.support import ROOT


@pytest.fixture
def mod(tmp_path):
    return lambda text: load_rules(written(tmp_path, text, "mod.toml"))


def test_a_mod_changes_only_what_it_names(mod):
    stock = load_rules()
    cheap = replace(stock.buildings["automated_factory"], cost=30, effects={"industry": 9, "industry_per_worker": 1})
    rules = mod("[buildings.automated_factory]\ncost = 30\neffects = { industry = 9 }")
    assert rules == replace(stock, name="mod", buildings={**stock.buildings, "automated_factory": cheap})
    assert load_rules().buildings["automated_factory"].cost == 60


def test_the_published_tables_pass_every_check_that_a_mod_must(mod):
    parts = ("published", "buildings", "technologies", "races", "picks")
    text = "\n".join(files("empire.rules.data").joinpath(f"{part}.toml").read_text("utf-8") for part in parts)
    assert mod(text) == load_rules("published")


def test_a_mod_is_spelled_as_freely_as_a_scenario(mod):
    typed = mod('[Buildings."Research Lab"]\nCOST = "30"\nEffects = { Research-Percent = "+10%" }\ntech = "Spaceport"')
    clean = mod('[buildings.research_laboratory]\ncost = 30\neffects = { research_percent = 10 }\ntech = "spaceport"')
    assert typed == clean


def test_a_mod_can_change_every_table(mod):
    rules = mod(MOD)
    assert (rules.name, rules.switches.research_by_roll, rules.switches.pollution_in_steps) == (
        "Fusion age",
        False,
        True,
    )
    assert (rules.races["sakkra"].growth, rules.races["sakkra"].government) == (50, "feudal")
    assert rules.replaced_by["automated_factory"] == {"fusion_plant"}


def test_a_new_building_works_without_code(mod):
    rules = mod("[buildings.library]\ncost = 10\nupkeep = 2\neffects = { research = 7 }")
    start = scenario_from(small(colony={"buildings": ["Library"]}), rules=rules).state
    sheet = Workbook(start).sheet(start.colonies[0])
    assert (sheet.research, sheet.upkeep) == (7, 2)  # The colony has no scientist, and nothing else with upkeep.


def test_a_new_topic_takes_its_place_by_cost_and_before_the_one_that_repeats(mod):
    rules = mod('topics.cheap = { area = "Biology", cost = 100 }\ntopics.dear = { area = "biology", cost = 99999 }')
    chain = rules.areas["biology"]
    assert (chain[:3], chain[-2:]) == (["astro_biology", "cheap", "advanced_biology"], ["dear", "hyper_biology"])


def test_none_lifts_a_requirement(mod):
    assert mod('buildings.autolab.tech = "none"').buildings["autolab"].tech is None


def test_a_mod_can_extend_a_file_beside_it(tmp_path, mod):
    written(tmp_path, "buildings.autolab = { cost = 1, upkeep = 1 }", "base.toml")
    autolab = mod('extends = "base.toml"\nbuildings.autolab.cost = 2').buildings["autolab"]
    assert (autolab.cost, autolab.upkeep) == (2, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('extends = "mod.toml"', "extends goes round in a circle"),
        ('extends = "gmae"', 'Did you mean "game"?'),
        ("bildings.autolab.cost = 1", 'key "bildings" is unknown. Did you mean "buildings"?'),
        ("buildings = 3", "buildings must be a table"),
        ("buildings.autolabb.cost = 1", 'buildings: key "autolabb" is unknown. Did you mean "autolab"?'),
        ("buildings.library.upkeep = 1", "buildings.library: cost is missing."),
        ("buildings.autolab.effects.reserch = 1", 'effects: key "reserch" is unknown. Did you mean "research"?'),
        ('buildings.autolab.effects.research = "50%"', "is a percentage, where a plain number is needed."),
        ("buildings.autolab.effects.absorption_percent = -101", "the least is -100."),
        ("buildings.autolab.effects.pollution_divisor = 0", "pollution_divisor 0 is too small"),
        ('buildings.autolab.tech = "fusion_drivve"', 'tech "fusion_drivve" is unknown. Did you mean "fusion_drive"?'),
        ('buildings.autolab.replaces = ["autolab"]', "a building cannot replace itself."),
        ('buildings.autolab.climates = ["lava"]', 'climates: "lava" is unknown.'),
        ("buildings.autolab.industry_by_minerals.richh = 1", 'key "richh" is unknown. Did you mean "rich"?'),
        ("buildings.housing = { cost = 1, effects = {} }", "one of the projects has the same name"),
        ('projects.housing.does = "spy"', 'does must stay "housing".'),
        ('projects.huts.does = "housing"', 'only [projects.housing] can do "housing".'),
        ('races.android.traits = ["lucky"]', 'traits must include "android".'),
        ('races.human.government = "none"', 'government "none" is unknown.'),
        ('governments.democracy.upgrade = "feudal"', "needs a technology of the same name."),
        ('skills.labor.effect = "pollution_divisor"', "a skill cannot divide pollution."),
        ("skills.labor.normal = [1, 2]", "normal has 2 entries, and must have 6."),
        ("constants.assimilation_cost = 0", "constants: assimilation_cost 0 is too small: the least is 1."),
        ("constants.leader_levels = [0, 9, 8, 10, 11]", "leader_levels must rise"),
        ("sizes.tiny = 2.4", "not a whole number. Give its colonists in [capacities]"),
        ("governments.feudal.ship_cost_thirds = 2.25", 'use ship_cost, as in ship_cost = "3/4".'),
        ("capacities.tinny = 3", 'key "tinny" is unknown. Did you mean "tiny"?'),
        ("topic_order = 3", "topic_order must be a table"),
        ('topic_order.biolgy = ["robotics"]', 'Did you mean "biology"?'),
        ('topic_order.biology = ["robotic_s", "robotics"]', "is listed twice"),
        ('topic_order.biology = ["rowbotics"]', 'Did you mean "robotics"?'),
        ('topic_order.biology = ["hyper_biology", "astro_biology"]', "must stay last"),
        ('switches.research_by_roll = "maybe"', 'must be true or false, not "maybe".'),
    ],
)
def test_a_mod_that_could_not_work_is_refused(mod, text, cause):
    (line,) = refusal(mod, text).splitlines()
    assert "mod.toml: " in line
    assert cause in line


def test_a_mod_reports_all_its_mistakes(mod):
    text = 'switches.fast = true\nbuildings.autolab = { cost = -1, tech = "x" }\nraces.odd.traits = ["low_g", "high_g"]'
    assert len(refusal(mod, text).splitlines()) == 4


def test_the_manual_describes_every_effect_constant_and_switch():
    page = "".join((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("rulesets.md", "rules.md"))
    names = (*get_args(Effect), *get_args(EmpireEffect), *vars(load_rules().constants), *vars(load_rules().switches))
    assert [name for name in names if f"`{name}`" not in page] == []


DEARER = "[topics]\nadvanced_robotics.cost = 1150\nastro_construction.cost = 1500\nadvanced_manufacturing.cost = 2000\n"
ROBOTICS_FIRST = ["advanced_robotics", "astro_construction", "advanced_manufacturing"]


def test_costs_alone_leave_the_order_of_topics_and_say_how_to_change_it(mod, recwarn):
    assert mod(DEARER).areas == load_rules().areas
    advice = str(recwarn.pop(EmpireWarning).message).partition("[topic_order] with: ")[2]
    assert mod(f"{DEARER}[topic_order]\n{advice}").areas["construction"][7:10] == ROBOTICS_FIRST
    assert not recwarn


def test_a_listed_topic_joins_that_area_and_the_order_is_inherited(tmp_path, mod):
    written(tmp_path, 'topic_order.Biology = ["Military Tactics", "astro_biology"]', "base.toml")
    areas = mod('extends = "base.toml"').areas
    assert (areas["biology"][:2], areas["sociology"][0]) == (["military_tactics", "astro_biology"], "xeno_relations")


def test_a_lone_topic_that_moves_nothing_is_remarked_on(mod):
    with pytest.warns(EmpireWarning, match="changes nothing"):
        mod('topic_order.construction = ["advanced_robotics"]')


def test_a_size_has_three_tables_and_ships_cost_any_fraction(mod):
    sizes = "capacities.Tiny = 12\nabsorptions.tiny = 6\nsubterranean_room.tiny = 3\n"
    rules = mod(sizes + 'governments.feudal.ship_cost = "3/4"')
    assert (rules.capacity_of("tiny"), rules.absorption_of("tiny"), rules.subterranean_room_of("tiny")) == (12, 6, 3)
    assert (rules.capacity_of("small"), 4 * rules.governments["feudal"].ship_share) == (10, 3)


def test_thirds_override_an_inherited_ship_cost(tmp_path, mod):
    written(tmp_path, "governments.feudal.ship_cost = 0.75", "base.toml")
    assert mod('extends = "base.toml"\ngovernments.feudal.ship_cost_thirds = 3').governments["feudal"].ship_share == 1
