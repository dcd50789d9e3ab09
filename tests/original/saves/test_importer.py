import tomllib
from decimal import Decimal

import pytest

from empire.files.scenario import load_scenario
from empire.model.state import Group
from empire.play.turns import play
from empire.rules import research
from empire.rules.workbook import Workbook
from tests.original.saves.builder import DESERT, FARMER, RADIATED, TERRAN, TOXIC, WORKER, busy_game, small_game


def colony(state, name):
    return state.colonies[state.galaxy.planet_named[name].id]


def test_a_colony_keeps_its_name_people_and_buildings():
    state = busy_game().state()
    assert [each.name for each in state.colonies.values()] == ["Sol III", "Rigel II"]
    rigel = colony(state, "Rigel II")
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
    assert [(system.x, system.y) for system in state.galaxy.systems] == [(100, 200), (190, 320), (400, 50)]


def test_a_race_with_no_colonist_keeps_its_spare_thousands():
    home = colony(small_game().put("colony", 0, 182, "h", 640).state(), "Sol III")
    assert (home.spare, home.count("psilon")) == ({"psilon": 640}, 0)


def test_an_empire_that_lost_its_capitol_is_given_none():
    assert "capitol" not in colony(small_game().put("colony", 0, 310 + 9, "B", 0).state(), "Sol III").buildings


@pytest.mark.parametrize(
    ("climate", "food", "enriched"),
    [(TERRAN, 2, False), (TERRAN, 3, True), (DESERT, 2, True), (TOXIC, 1, False), (RADIATED, 1, False)],
)
def test_soil_enrichment_is_food_above_a_fertile_climates(climate, food, enriched):
    save = small_game().put("planet", 0, 8, "B", climate).put("planet", 0, 11, "B", food)
    assert ("soil_enrichment" in colony(save.state(), "Sol III").buildings) == enriched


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
    races = [state.rules.races[group.race] for group in colony(state, "Sol III").groups]
    assert sorted((race.industry, race.traits) for race in races) == [(0, ()), (2, ())]
    assert state.owner.industry == 0


@pytest.mark.parametrize(("star", "name"), [("SOL", "SOL (2) III"), ("", "Star 2 III"), (" \x01Ñu\t", "Ñu III")])
def test_a_duplicate_or_odd_star_name_is_made_usable(star, name):
    save = small_game()
    save.colony(0, save.planet(save.star(star), 2), [FARMER])
    assert [each.name for each in save.state().colonies.values()] == ["Sol III", name]


def test_free_planets_are_those_visited_that_no_rival_holds():
    save = small_game()
    save.planet(1, 1, special=6)
    save.planet(1, 2, kind=2)
    save.colony(0, save.planet(1, 3), [], outpost=True)
    save.colony(1, save.planet(1, 4), [], outpost=True)
    save.planet(save.star("Far", visited=0b10), 0)
    state = save.state()
    free = [state.galaxy.planets[id_] for id_ in state.free_planets]
    assert {planet.name: planet.special for planet in free} == {"Vega II": "natives", "Vega IV": None}


def test_only_the_players_own_blockade_counts():
    assert not small_game().put("star", 0, 42, "B", 0b10).state().blockades
    imported = small_game().put("star", 0, 42, "B", 0b01).imported()
    assert imported.scenario.state.blockades == {0: None}
    assert "Blockaded for good, unless you edit the scenario: Sol." in imported.notes


@pytest.mark.parametrize("government", [0, 1, 2])
@pytest.mark.parametrize(("name", "kind"), [("Hawk", 0), ("Star Base", 0), ("", 0), ("Colony Ship", 1)])
def test_a_queued_ship_keeps_its_cost_under_any_name_and_government(name, kind, government):
    save = small_game().put("player", 0, 2207, "b", government)
    state = save.queue(0, save.ship(name, 321, kind=kind)).state()
    sheet = Workbook(state).sheet(colony(state, "Sol III"))
    assert (sheet.cost, state.rules.ships[sheet.item].role) == (321, "colony" if kind else "warship")


def test_ships_of_one_name_keep_their_own_costs():
    save = small_game().put("player", 0, 806 + 99, "16s", "Hawk").put("player", 0, 806 + 99 + 94, "H", 70)
    state = save.queue(0, save.ship("Hawk", 50), save.ship("Hawk", 60), -51).state()
    assert [state.rules.ships[item].cost for item in colony(state, "Sol III").queue] == [50, 60, 70]


def test_a_colony_ship_at_its_usual_price_is_the_stock_one():
    save = small_game().put("player", 0, 2207, "b", 0)
    state = save.queue(0, save.ship("Colony Ship", 334, kind=1)).state()
    assert colony(state, "Sol III").queue == ("colony_ship",)


def test_what_a_queue_loses_is_reported():
    imported = busy_game().imported()
    queue = colony(imported.scenario.state, "Rigel II").queue
    assert queue == ("hawk", "artificial_planet", "spy", "colony_base", "housing")
    assert '"repeat" in the queue of Rigel II' in imported.notes[1]
    assert "the planet that Rigel II is building" in imported.notes[1]


def test_production_that_was_bought_is_in_store():
    save = small_game().put("colony", 0, 293, "h", 150).put("colony", 0, 300, "H", 250)
    assert colony(save.state(), "Sol III").progress == 400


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
    assert "1 colonist under way who cannot land" in imported.notes[1]


@pytest.mark.parametrize("rules", ["game", "published"])
def test_what_we_do_not_simulate_becomes_a_fixed_amount(rules):
    # The colony nets 7 BC and 6 RP. The fleet costs 30, two spies 2 and tribute 4; treaties bring 9 BC and 11 RP.
    save = small_game().put("player", 0, 184, "6h", 1, 0, 30, 2, 4, 0).put("player", 0, 172, "4h", 17, 17, 0, -20)
    imported = save.imported(rules=rules)
    state = imported.scenario.state
    accounts = Workbook(state).accounts()
    assert (state.other_income, state.other_research, state.spies) == (-25, 11, 2)
    assert (accounts.ledger.income, accounts.research) == (-20, 17)
    assert "-25 BC (fleet upkeep -30, tribute -4, treaties and the rest +9) and +11 RP" in imported.notes[0]


def test_only_a_computer_player_is_said_to_lack_the_difficulty_bonus():
    assert ["difficulty bonus" in " ".join(small_game().imported(n).notes) for n in (0, 1)] == [False, True]


def test_the_written_scenario_is_the_imported_one(tmp_path):
    imported = busy_game().imported(seed=7, governor="industry")
    path = tmp_path / "busy.toml"
    path.write_text(imported.toml(), encoding="utf-8")
    assert tomllib.loads(imported.toml()) == imported.document
    assert load_scenario(path).state == imported.scenario.state
    assert (imported.scenario.state.seed, imported.scenario.state.governor.policy) == (7, "industry")
