import csv
from dataclasses import replace
from decimal import Decimal
from functools import reduce

import pytest

from empire.files.ruleset import load_rules
from empire.files.vocabulary import rule_names
from empire.original.configs.settings import settings
from tests.files.samples import refusal
from tests.original.configs.reading import STOCK, configured, laid_out
from tests.rules.worlds import colony, world
from tests.support import shared

PATCH = load_rules("patch-1.50")


def at(rules, key):
    return reduce(
        lambda held, step: held[step] if isinstance(held, dict) else getattr(held, step), key.split("."), rules
    )


def test_the_stock_values_give_exactly_the_patch(tmp_path):
    rules, account = configured(tmp_path, STOCK)
    assert rules == replace(PATCH, name="MOD")
    assert account.endswith(f"MOD.CFG: {STOCK.count(';')} settings applied, 0 do not concern the economy.")


def test_the_sample_has_every_setting():
    named = {line.split()[0] for line in STOCK.splitlines()}
    assert set(settings(PATCH, rule_names(vars(PATCH)))) - named == {"pop_base"}


def test_the_stock_rows_of_buildings_and_of_the_tree_change_nothing(tmp_path):
    buildings, techs = (
        csv.DictReader(shared(f"rules/{name}.csv").read_text().splitlines()) for name in ("buildings", "techs")
    )
    lines = [
        f"building {row['building']} {column} = {row[key]};"
        for row in buildings
        for column, key in (("cost", "pp_cost"), ("maintenance", "upkeep_bc"), ("tech_id", "tech_id"))
        if row["building"] != "artificial_planet"
    ]
    lines += [f"tech {row['tech_id']} tech_field_id = {row['topic_id'] or 0};" for row in techs]
    rules, account = configured(tmp_path, "\n".join(lines))
    assert (rules, "not applied" in account.lower()) == (replace(PATCH, name="MOD"), False)


CHANGES = [
    ("pop_max tiny = 12", "capacities", {"tiny": 12}),
    ("pop_bonus_subterranean large = 9 11", "subterranean_room", {"large": 9, "huge": 11}),
    ("planet_no_pollution_prod = 6 4 6 8 10", "absorptions", {"tiny": 6}),
    ("pop_climate Swamp = 0x2D", "climates.swamp.capacity_percent", 45),
    ("growth_formula_factor = sd1000", "constants.growth_factor", 1000),
    ("growth_rate_bonus plague_event = -150", "constants.plague_growth_percent", -150),
    ("growth_rate_bonus antidote_tech = 70", "techs.universal_antidote.effects", {"medicine_percent": 70}),
    ("food_farmer_base desert = 3", "climates.desert.food", Decimal("1.5")),
    ("food_farmer_bonus weather_controller = 5", "buildings.weather_controller.effects.half_food_per_farmer", 1),
    ("food_farmer_bonus native = 5", "races.native.farming", Decimal("2.5")),
    ("production_worker_base rich = 6", "minerals.rich", 6),
    ("production_colony_bonus robotic_factory rich = 1", "buildings.robotic_factory.industry_by_minerals.rich", 1),
    ("pollution_processor_ratio = 20", "buildings.pollution_processor.effects.pollution_divisor", 5),
    ("nano_disassemblers_coeff = 3", "techs.nano_disassemblers.effects.absorption_percent", 200),
    ("research_colony_bonus research_lab = 7", "buildings.research_laboratory.effects.research", 7),
    ("govt_bonus feudal_science = -5", "governments.feudal.effects.research_percent", -25),
    ("govt_assimilation_points democracy = 80", "governments.democracy.assimilation", 80),
    ("trade_goods_ratio fantastic_traders = 75", "constants.traders_trade_goods_percent", 75),
    ("planet_maintenance barren = 10", "climates.barren.upkeep_percent", 110),
    ("morale_bonus holo_simulator = 3", "buildings.holo_simulator.effects.morale", 15),
    ("building alien_control_center maintenance = 4", "buildings.alien_management_center.upkeep", 4),
    ("building 44 cost = 300", "projects.terraforming.cost", 300),
    ("building autolab tech_id = 72", "buildings.autolab.tech", "fusion_drive"),
    ("tech biospheres tech_field_id = 1", "techs.biospheres.topic", "advanced_biology"),
    ("tech_field optronics cost = 200", "topics.optronics.cost", 200),
    ("hyper_advanced_cost_increment = 5000", "topics.hyper_power.repeat_cost", 5000),
    ("lander_ship_cost colony_ship = 400", "ships.colony_ship.cost", 400),
    ("misc_costs androids = 70", "projects.android_scientist.cost", 70),
    ("command_points star_fortress = 5", "buildings.star_fortress.effects.command_points", 5),
    ("starting_condition starting_money = 100", "constants.starting_treasury", 100),
    ("satellite_ship_class = battleship", "ships.cruiser.needs_base", False),
    ("fixed_research_cost = 1", "switches.research_by_roll", False),
    ("keep_research_on_finds = 0", "switches.finds_lose_research", True),
    ("race_pick growth1_cost = 2 25", "picks.growth1.value", 25),
    ("race_pick money3_value = 3", "races.gnolam.money", Decimal("1.5")),  # The gnolams have that level.
    ("stock_race human farming = 1", "races.human.farming", Decimal("-0.5")),
    ("stock_race human government = 6", "races.human.government", "unification"),
    ("stock_race mrrshan rich_home = -1", "races.mrrshan.traits", ("warlord", "poor_homeworld")),
]


def test_each_setting_goes_to_its_place_in_its_own_units(tmp_path):
    rules, account = configured(tmp_path, "".join(f"{setting};\n" for setting, _, _ in CHANGES))
    assert [at(rules, key) for _, key, _ in CHANGES] == [value for _, _, value in CHANGES]
    assert f"{len(CHANGES)} settings applied" in account


def test_a_config_changes_how_a_colony_plays(tmp_path):
    path = laid_out(tmp_path, {"SLOW.CFG": 'mod_name = "Slow"; growth_formula_factor = 1000; pop_max tiny = 12;'})
    with pytest.warns(UserWarning, match="2 settings applied"):
        empire = world(colony(size="tiny", climate="gaia", farmers=6), rules=path)
    assert (empire.state.rules.name, empire.sheet().capacity) == ("Slow", 12)
    assert empire.sheet().gains["plain"].basic == 54  # The root of 1000 × 6 × 6 / 12.


def test_the_last_assignment_wins(tmp_path):
    text = "pop_max tiny = 0; pop_max = 6 10 15 20 26; POP_MAX Huge = 25; multibuild = 1; multibuild = 0;"
    rules, account = configured(tmp_path, text)
    assert (rules.capacities, "multibuild" in account) == ({"tiny": 6}, False)


def test_the_chains_give_the_order_of_topics(tmp_path):
    text = """
        tech_field servo_mechanics next_field_id = 11;        tech_field advanced_robotics next_field_id = 19;
        tech_field advanced_manufacturing next_field_id = 67;
        starting_techfield sociology = 73;
        tech_field astro_biology next_field_id = 10;          tech_field military_tactics next_field_id = 1;
    """
    areas = configured(tmp_path, text)[0].areas
    assert areas["construction"][7:10] == ["advanced_robotics", "astro_construction", "advanced_manufacturing"]
    assert areas["biology"][:3] == ["astro_biology", "military_tactics", "advanced_biology"]
    assert (areas["sociology"][0], areas["biology"][-1]) == ("xeno_relations", "hyper_biology")


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("multibuild = 1;", "only the stock value, 0: multibuild (MOD.CFG, line 1)"),
        ("building autolab = 6 21 100 3;", "the order of the columns: building autolab"),
        ("govt_bonus feudal_science = -10 -5;", "the order of the columns: govt_bonus feudal_science"),
        ("tech_field optronics = 150 15 56;", "id is not the stock one"),
        ("\npop_max gigantic = 30;", "the column: pop_max gigantic (MOD.CFG, line 2)"),
        ("building moon_base cost = 3;", "the row: building moon_base cost"),
        ("pollution_processor_ratio = 40;", "divided by a whole number"),
        ("tech_field robotics next_field_id = 3;", "come to advanced_construction twice"),
        ("tech_field robotics next_field_id = 19;", "no chain of topics comes to servo_mechanics"),
        ("tech_field hyper_power cost = 15000;", "25,000 stays"),
        ("disable ICE;", "the command: disable"),
        ("beam_range\npop_max tiny = 3;", 'a ";" may be missing before pop_max'),
    ],
)
def test_what_is_not_applied_is_named(tmp_path, text, why):
    rules, account = configured(tmp_path, text)
    first, second = account.splitlines()
    assert first.endswith("0 settings applied, 0 do not concern the economy, 1 that may concern it not applied.")
    assert (why in second, rules) == (True, replace(PATCH, name="MOD"))


def test_hundreds_of_unknown_settings_are_counted_or_named(tmp_path):
    lines = [f'weapon gun{n} = 1 1/4 0x3 "a;b#c" beam;\nnever_heard_of_{n} = {n};' for n in range(200)]
    _, account = configured(tmp_path, "\n".join([*lines, "ai_research_bonus = 1;", "pop_max tiny = 6;"]))
    assert "1 setting applied, 200 do not concern the economy, 201 that may concern it not applied." in account
    assert ("never_heard_of_199, ai_research_bonus." in account, "weapon" in account) == (True, False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("pop_max tiny = many;", 'pop_max tiny: "many" is not a whole number'),
        ("pop_max tiny = 1.5;", '"1.5" is not a whole number'),
        (f"pop_max tiny = {'9' * 5000};", "is not a whole number"),
        ("pop_max = 1 2 3;", "it takes 5 values, and has 3."),
        ("pop_max large = 1 2 3;", "it takes at most 2 values, and has 3."),
        ("growth_formula_factor 1000;", 'a setting needs "="'),
        ("pop_climate gaia = 0;", "pop_climate gaia: climates.gaia: capacity_percent 0 is too small: the least is 1."),
        ("stock_race human growth = 100;", "no level of a pick"),
        ("stock_race psilon uncreative = 1;", "both creative and uncreative"),
        ("nano_disassemblers_coeff = -1;", "the least is 0"),
        ("satellite_ship_class = canoe;", "is no hull"),
        ("pop_max tiny = 3\npop_max huge = 4;", 'no ";" at its end, so it runs into the "=" on line 4'),
        ("pop_max tiny = 3\n\n# The end", 'the last statement has no ";"'),
        ('mod_name = "Slow;', "a quotation mark is never closed"),
        ("= 3;", '"=" has no name before it'),
    ],
    ids=lambda value: value[:30],
)
def test_an_error_gives_file_line_and_cause(tmp_path, text, cause):
    message = refusal(load_rules, laid_out(tmp_path, {"MOD.CFG": f"# A mod\nmod_id = MINE;\n{text}"}))
    assert "MOD.CFG: line 3: " in message
    assert cause in message


def test_a_build_list_is_told_from_a_config(tmp_path):
    assert "empire order" in refusal(load_rules, laid_out(tmp_path, {"BUILD.CFG": "merge\nresearch_lab\n"}))
