import tomllib
from decimal import Decimal

import pytest

from empire.files.scenario import load_scenario
from empire.model.state import Group
from empire.play.turns import play
from empire.rules import research
from empire.rules.workbook import Workbook
from tests.original.saves.builder import (
    DESERT,
    FARMER,
    RADIATED,
    TERRAN,
    TOXIC,
    UNCREATIVE,
    WORKER,
    busy_game,
    small_game,
)


def colony(state, name):
    return state.colonies[state.galaxy.planet_named[name].id]


def test_a_colony_keeps_its_name_people_and_buildings():
    state = busy_game().state()
    assert [each.name for each in state.colonies.values()] == ["Sol I", "Rigel I"]
    rigel = colony(state, "Rigel I")
    assert set(rigel.groups) == {
        Group("terran", False, farmers=1, workers=1),
        Group("psilon", False, scientists=1),
        Group("psilon", True, workers=1),
        Group("android", False, workers=1),
        Group("native", False, farmers=1),
    }
    assert (rigel.spare, rigel.assimilation) == ({"terran": 250, "psilon": 999}, 90)
    assert rigel.buildings == {"automated_factory", "cloning_center", "food_replicators", "soil_enrichment"}
    assert (state.treasury, state.tax_rate, state.freighters) == (120, 20, 10)
    assert [(system.x, system.y) for system in state.galaxy.systems[:3]] == [(100, 200), (190, 320), (400, 50)]


def test_a_race_with_no_colonist_keeps_its_spare_thousands():
    home = colony(small_game().put("colony", 0, 182, "h", 640).state(), "Sol I")
    assert (home.spare, home.count("psilon")) == ({"psilon": 640}, 0)


def test_an_empire_that_lost_its_capitol_is_given_none():
    assert "capitol" not in colony(small_game().put("colony", 0, 310 + 9, "B", 0).state(), "Sol I").buildings


@pytest.mark.parametrize(
    ("climate", "food", "enriched"),
    [(TERRAN, 2, False), (TERRAN, 3, True), (DESERT, 2, True), (TOXIC, 1, False), (RADIATED, 1, False)],
)
def test_soil_enrichment_is_food_above_a_fertile_climates(climate, food, enriched):
    save = small_game().put("planet", 0, 8, "B", climate).put("planet", 0, 11, "B", food)
    assert ("soil_enrichment" in colony(save.state(), "Sol I").buildings) == enriched


def test_picks_come_from_the_save_and_not_from_the_races_name():
    save = small_game().put("player", 1, 2207, "6b", 5, -50, -1, 2, 0, 1).put("player", 1, 2207 + 15, "b", -1)
    state = save.state(1)
    race = state.rules.races["psilon"]
    assert (state.race, state.government) == ("psilon", "federation")
    assert (race.growth, race.farming, race.industry, race.science) == (-50, Decimal("-0.5"), 2, 0)
    assert (race.money, race.traits) == (Decimal("0.5"), ("poor_homeworld",))


@pytest.mark.parametrize(
    "names",
    [
        ("Human", "Human"),
        ("Human", "Humans"),
        ("Android", "Natives"),
        ("", "???"),
        ("Hu man", "hum-an"),
        ("Åsa", '"\x07'),
    ],
)
def test_races_stay_apart_whatever_they_are_called(names):
    save = small_game().people(0, [WORKER, 1 + WORKER]).put("player", 1, 2207 + 3, "b", 2)
    for player, name in enumerate(names):
        save.put("player", player, 21, "15s", name)
    state = save.state()
    races = [state.rules.races[group.race] for group in colony(state, "Sol I").groups]
    assert sorted((race.industry, race.traits) for race in races) == [(0, ()), (2, ())]
    assert state.owner.industry == 0


@pytest.mark.parametrize(("star", "name"), [("SOL", "SOL (2) I"), ("", "Star 2 I"), (" \x01Ñu\t", "Ñu I")])
def test_a_duplicate_or_odd_star_name_is_made_usable(star, name):
    save = small_game()
    save.colony(0, save.planet(save.star(star), 2), [FARMER])
    assert [each.name for each in save.state().colonies.values()] == ["Sol I", name]


def test_only_the_players_own_blockade_counts():
    assert not small_game().put("star", 0, 42, "B", 0b10).state().blockades
    imported = small_game().put("star", 0, 42, "B", 0b01).imported()
    assert imported.scenario.state.blockades == {0: None}
    assert "Blockaded until you give the order blockade_ended: Sol." in imported.notes


@pytest.mark.parametrize("government", [0, 1, 2])
@pytest.mark.parametrize(("name", "kind"), [("Hawk", 0), ("Star Base", 0), ("", 0), ("Colony Ship", 1)])
def test_a_queued_ship_keeps_its_cost_under_any_name_and_government(name, kind, government):
    save = small_game().spacefaring().put("player", 0, 2207, "b", government)
    state = save.queue(0, save.ship(name, 321, kind=kind)).state()
    sheet = Workbook(state).sheet(colony(state, "Sol I"))
    assert (sheet.cost, state.rules.ships[sheet.item].role) == (321, "colony" if kind else "warship")


def test_ships_of_one_name_keep_their_own_costs():
    save = small_game().put("player", 0, 806 + 99, "16s", "Hawk").put("player", 0, 806 + 99 + 94, "H", 70)
    state = save.queue(0, save.ship("Hawk", 50), save.ship("Hawk", 60), -51).state()
    assert [state.rules.ships[item].cost for item in colony(state, "Sol I").queue] == [50, 60, 70]


def test_a_colony_ship_at_its_usual_price_is_the_stock_one():
    save = small_game().put("player", 0, 2207, "b", 0)
    state = save.queue(0, save.ship("Colony Ship", 334, kind=1)).state()
    assert colony(state, "Sol I").queue == ("colony_ship",)


def test_what_a_queue_loses_is_reported():
    imported = busy_game().imported()
    queue = colony(imported.scenario.state, "Rigel I").queue
    assert queue == ("hawk", "artificial_planet", "spy", "repeat", "colony_base", "housing")
    assert "the planet that Rigel I is building" in imported.notes[-1]


@pytest.mark.parametrize(
    ("codes", "queue"), [((-10, -7), ("spy",)), ((-7, -10, -10), ("spy", "repeat")), ((-7, -38, -10), ("spy",))]
)
def test_repeat_needs_an_item_before_it(codes, queue):
    assert colony(small_game().queue(0, *codes).state(), "Sol I").queue == queue


@pytest.mark.parametrize(("code", "revenue"), [(-37, 8 + 3), (-38, 8)])
def test_only_one_of_the_computers_placeholders_earns_as_trade_goods(code, revenue):
    assert Workbook(small_game().spacefaring().queue(0, code).state()).accounts().ledger.revenue == revenue


def test_an_uncreative_race_keeps_its_draw_whatever_the_seed():
    save = small_game().put("player", 0, UNCREATIVE, "b", 1).put("player", 0, 279 + 61, "B", 1)
    topic = save.state().rules.techs["biospheres"].topic
    assert {tuple(research.on_offer(save.state(seed=seed), topic)) for seed in range(6)} == {("biospheres",)}


def test_hyper_advanced_research_goes_on_from_its_level():
    save = small_game().know(0, topics=range(74)).put("player", 0, 540 + 1, "B", 2).put("player", 0, 801, "BB", 76, 205)
    state = save.state()
    topic = research.current_topic(state)
    assert (state.rules.topics[topic].number, research.topic_cost(state, topic)) == (76, 15_000 + 2 * 10_000)


def test_production_that_was_bought_is_in_store():
    save = small_game().put("colony", 0, 293, "h", 150).put("colony", 0, 300, "H", 250)
    assert colony(save.state(), "Sol I").progress == 400


def test_a_pre_warp_empire_knows_only_what_the_save_says():
    known = {"capitol", "colony_base", "marine_barracks", "pulse_rifle", "spy_network", "star_base"}
    assert small_game().state().techs == known


def test_a_traded_technology_leaves_its_topic_open_and_a_done_topic_stays_done():
    state = small_game().know(0, techs=[155], topics=[18]).state()
    assert "research_laboratory" in state.techs
    assert (state.levels["computers"], state.levels["biology"]) == (0, 1)


@pytest.mark.parametrize(("tech", "expected"), [(61, "biospheres"), (0, "hydroponic_farm")])
def test_research_goes_on_where_it_was(tech, expected):
    state = small_game().put("player", 0, 801, "BB", 18, tech).put("player", 0, 491, "i", 33).state()
    assert (research.researching(state), state.research_points) == (expected, 33)


def test_a_topic_stays_under_way_when_its_chosen_technology_was_stolen_meanwhile():
    state = small_game().put("player", 0, 801, "BB", 18, 87).know(0, techs=[87]).state()
    assert research.researching(state) == "biospheres"


def test_hired_leaders_come_with_their_posts():
    save = busy_game()
    save.leader("Ada", kind=0, common=2 << 8, colony=0xFFFF)
    save.leader("For hire", status=4)
    leaders = save.state().leaders
    assert {name: (each.skills, each.system, each.journey) for name, each in leaders.items()} == {
        "Ada": ({"researcher": "normal", "labor": "normal"}, 0, 0),
        "Bo": ({"farming": "advanced"}, 2, 2),
        "Ada (2)": ({"megawealth": "advanced"}, None, 0),
    }


def test_a_colonist_under_way_lands_when_the_game_says():
    scenario = busy_game().imported().scenario
    list(play(scenario, 1))
    assert [(trip.race, trip.job, trip.arrives) for trip in scenario.state.trips.values()] == [("terran", "worker", 2)]
    list(play(scenario, 1))
    assert not scenario.state.trips


def test_colonists_under_way_survive_the_loss_of_their_home_but_not_of_their_goal():
    imported = small_game().put("player", 0, 54, "h", 10).transits((1, 0, 0, 3, 0), (0, 1, 0, 3, 0)).imported()
    assert len(imported.scenario.state.trips) == 1
    assert "1 colonist under way who cannot land" in imported.notes[-1]


@pytest.mark.parametrize("rules", ["game", "published"])
def test_what_the_rules_do_not_explain_becomes_a_fixed_amount(rules):
    imported = small_game().totals(gross=17, research=4).imported(rules=rules)
    state = imported.scenario.state
    accounts = Workbook(state).accounts()
    assert (state.other_income, state.other_research, accounts.ledger.income, accounts.research) == (9, -2, 16, 4)
    assert imported.notes[1].endswith("gross income, income, research. A fixed +9 BC and -2 RP a turn makes up for it.")


def test_an_exact_import_has_two_notes():
    assert small_game().imported().notes == [
        'The game\'s figures for 1 colony match ours, under the rules "game". '
        "This check cannot see a mod that changes only costs.",
        "Left out: ground troops, and whatever other empires do next.",
    ]


@pytest.mark.parametrize("on", [False, True])
def test_the_games_settings_come_along(on):
    state = small_game().put("file", 0, 48, "B", on).put("file", 0, 258, "B", 3).state()
    world = state.world
    assert (world.random_events, world.difficulty, world.limited_range, world.computer) == (on, "hard", True, False)
    assert state.stardate(2) == "3512.5"


def test_each_human_of_a_hotseat_game_is_without_bonuses():
    assert small_game().state(1).world.computer
    assert not small_game().put("player", 1, 40, "B", 100).state(1).world.computer


def test_the_written_scenario_is_the_imported_one(tmp_path):
    imported = busy_game().imported(seed=7, governor="industry")
    path = tmp_path / "busy.toml"
    path.write_text(imported.toml(), encoding="utf-8")
    assert tomllib.loads(imported.toml()) == imported.document
    assert load_scenario(path).state == imported.scenario.state
    assert (imported.scenario.state.seed, imported.scenario.state.governor.policy) == (7, "industry")
