import pytest

from empire.rules.rounding import round_down, round_nearest, round_up
from tests.rules.worlds import both_rulesets, colony, world

CLEAN = {"traits": ["tolerant"]}


def output(sheet):
    return sheet.food, sheet.industry, sheet.research


@pytest.mark.parametrize(
    ("halves", "nearest", "down", "up"), [(5, 3, 2, 3), (-5, -3, -2, -3), (4, 2, 2, 2), (1, 1, 0, 1)]
)
def test_rounding_is_the_spreadsheets(halves, nearest, down, up):
    assert (round_nearest(halves, 2), round_down(halves, 2), round_up(halves, 2)) == (nearest, down, up)


@both_rulesets
@pytest.mark.parametrize(("scientists", "research"), [(1, 9), (4, 21), (10, 45)])
def test_a_research_lab_gives_what_players_report(rules, scientists, research):
    lab = colony(scientists=scientists, buildings=["research_laboratory"])
    assert world(lab, rules=rules).sheet().research == research


@both_rulesets
def test_five_unified_tolerant_workers_of_4_make_30(rules):
    hive = world(colony(workers=5), picks={"industry": 1, **CLEAN}, government="unification", rules=rules)
    assert hive.sheet().industry == 30


@both_rulesets
@pytest.mark.parametrize(("government", "research"), [("dictatorship", 21), ("democracy", 36)])
def test_morale_and_gravity_add_up_to_70_percent(rules, government, research):
    heavy = colony(farmers=10, workers=10, scientists=10, gravity="heavy", morale=20)
    assert output(world(heavy, picks=CLEAN, government=government, rules=rules).sheet()) == (14, 21, research)


@pytest.mark.parametrize(
    ("building", "gain"),
    [
        ("hydroponic_farm", (2, 0, 0)),
        ("subterranean_farms", (4, 0, 0)),
        ("soil_enrichment", (2, 0, 0)),
        ("weather_controller", (4, 0, 0)),
        ("automated_factory", (0, 5 + 2, 0)),
        ("robo_miners", (0, 10 + 4, 0)),
        ("deep_core_mine", (0, 15 + 6, 0)),
        ("recyclotron", (0, 6, 0)),
        ("research_laboratory", (0, 0, 5 + 2)),
        ("planetary_supercomputer", (0, 0, 10 + 4)),
        ("galactic_cybernet", (0, 0, 15 + 6)),
        ("autolab", (0, 0, 30)),
        ("astro_university", (2, 2, 2)),
    ],
)
def test_a_building_adds_a_flat_amount_and_some_for_each_colonist(building, gain):
    sheet = world(colony(farmers=2, workers=2, scientists=2, buildings=[building]), picks=CLEAN).sheet()
    assert output(sheet) == (4 + gain[0], 6 + gain[1], 6 + gain[2])


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"government": "feudal"}, (8, 12, 6)),
        ({"government": "confederation"}, (8, 12, 9)),
        ({"government": "democracy"}, (8, 12, 18)),
        ({"government": "federation"}, (8, 12, 21)),
        ({"government": "unification"}, (12, 18, 12)),
        ({"government": "galactic_unification"}, (16, 24, 12)),
        ({"leader": {"farming": 25, "labor": 50, "science": 75}}, (10, 18, 21)),
        ({"blockaded": ["Home"]}, (4, 6, 12)),
        ({"techs": ["microlite_construction", "heightened_intelligence"]}, (8, 16, 16)),
        ({"picks": {"farming": -0.5, "industry": 2, "science": -1, **CLEAN}}, (6, 20, 8)),
    ],
)
def test_the_empire_changes_what_each_colonist_yields(keys, expected):
    assert output(world(colony(farmers=4, workers=4, scientists=4), **{"picks": CLEAN, **keys}).sheet()) == expected


def test_percentages_leave_flat_amounts_alone():
    assert world(colony(scientists=1, buildings=["autolab"], morale=100)).sheet().research == 30 + 6


def test_a_job_is_summed_exactly_and_rounded_once():
    captives = [
        {"race": "other", "scientists": 1, "conquered": True},
        {"race": "human", "scientists": 1, "conquered": True},
    ]
    assert world(colony(others=captives)).sheet().research == 5  # 2¼ + 2¼


def test_heightened_intelligence_helps_only_the_owners_race():
    mixed = colony(scientists=1, others=[{"race": "other", "scientists": 1}])
    assert world(mixed, techs=["heightened_intelligence"]).sheet().research == 4 + 3


@pytest.mark.parametrize(("special", "research"), [("artifacts", 5), ("orion", 8)])
def test_ruins_help_each_scientist(special, research):
    assert world(colony(scientists=1, special=special)).sheet().research == research


@pytest.mark.parametrize(
    ("traits", "percents"), [(["low_g"], [100, 75, 50]), ([], [75, 100, 50]), (["high_g"], [75, 100, 100])]
)
def test_gravity_penalties(traits, percents):
    gravities = ["low", "normal", "heavy"]
    empire = world(*(colony(each, gravity=each, scientists=4) for each in gravities), picks={"traits": traits})
    assert [empire.sheet(each).research for each in gravities] == [12 * percent // 100 for percent in percents]


def test_a_gravity_generator_natives_and_androids_feel_no_gravity():
    others = [{"race": "native", "farmers": 1}, {"race": "android", "scientists": 1}]
    empire = world(
        colony("A", gravity="heavy", scientists=2, buildings=["gravity_generator"]),
        colony("B", gravity="heavy", others=others),
    )
    assert (empire.sheet("A").research, output(empire.sheet("B"))) == (6, (2 + 2, 0, 3 + 3))


@pytest.mark.parametrize(("climate", "food"), [("tundra", 2), ("ocean", 3), ("terran", 3), ("swamp", 2), ("arid", 1)])
def test_aquatic_farmers_do_better_on_wet_worlds(climate, food):
    assert world(colony(farmers=1, climate=climate), picks={"traits": ["aquatic"]}).sheet().food == food


@pytest.mark.parametrize(("techs", "food"), [([], 0), (["biomorphic_fungi"], 1 + 2 + 2)])
def test_no_bonus_helps_where_nothing_grows(techs, food):
    barren = colony(farmers=1, climate="barren", buildings=["weather_controller"])
    assert world(barren, picks={"farming": 2}, techs=techs).sheet().food == food


def test_a_colonist_never_yields_less_than_nothing():
    crushed = colony(scientists=2, gravity="heavy", morale=-80, others=[{"race": "bulrathi", "scientists": 5}])
    assert world(crushed).sheet().research == 3  # 5 × 3 × 20%, and nothing is taken off for the two at −30%.


@both_rulesets
@pytest.mark.parametrize(
    ("buildings", "keys", "pollution"),
    [
        ([], {}, 37),  # 80 / 2 − 3
        (["pollution_processor"], {}, 17),
        (["atmospheric_renewer"], {}, 7),
        (["pollution_processor", "atmospheric_renewer"], {}, 2),
        (["core_waste_dumps"], {}, 0),
        ([], {"techs": ["nano_disassemblers"]}, 34),
        ([], {"leader": {"environmentalist": 30}}, 25),
        ([], {"picks": CLEAN}, 0),
        (["recyclotron"], {}, 37),
    ],
)
def test_pollution_and_what_lessens_it(rules, buildings, keys, pollution):
    sheet = world(colony(workers=10, minerals="ultra_rich", buildings=buildings), rules=rules, **keys).sheet()
    assert sheet.pollution.amount == pollution
    assert sheet.industry == 80 - pollution + 10 * ("recyclotron" in buildings)


@pytest.mark.parametrize(("workers", "pollution"), [(1, 0), (2, 0), (3, 2)])
def test_pollution_is_rounded_up_and_never_negative(workers, pollution):
    assert world(colony(workers=workers)).sheet().pollution.amount == pollution


@pytest.mark.parametrize(
    ("buildings", "keys", "morale"),
    [
        ([], {}, -20),
        (["marine_barracks", "armor_barracks"], {}, 0),
        (["marine_barracks"], {"government": "imperium"}, 20),
        (["marine_barracks"], {"government": "democracy", "techs": ["psionics"]}, 0),
        ([], {"techs": ["psionics"]}, -10),
        ([], {"capitol": False}, -55),
        ([], {"capitol": False, "government": "feudal"}, -70),
        ([], {"capitol": False, "government": "federation"}, -20),
        (["holo_simulator", "pleasure_dome"], {"techs": ["virtual_reality_network"], "leader": {"spiritual": 15}}, 65),
        (["holo_simulator"], {"capitol": False, "government": "unification"}, 0),
    ],
)
def test_morale_is_the_sum_of_its_terms(buildings, keys, morale):
    assert world(colony(workers=1, morale=None, buildings=buildings), **keys).sheet().conditions.morale == morale


@pytest.mark.parametrize(
    ("race", "buildings", "morale"),
    [("other", [], -20), ("other", ["alien_management_center"], 0), ("native", [], 0), ("android", [], 0)],
)
def test_a_second_player_race_lowers_morale(race, buildings, morale):
    mixed = colony(workers=1, others=[{"race": race, "farmers": 1}], morale=None, buildings=buildings)
    assert world(mixed, government="democracy").sheet().conditions.morale == morale
