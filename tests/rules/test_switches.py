"""Each way in which the real game differs from the published text, as (published, game)."""

from dataclasses import MISSING, asdict, fields

import pytest

from empire.model.switches import Switches
from empire.rules.building import price
from empire.rules.research import breakthrough_percent
from tests.rules.worlds import colony, order, ruleset, world

OTHERS = [{"race": "other", "farmers": 2}]


def both(*colonies, **keys):
    return [world(*colonies, rules=rules, **keys) for rules in ("published", "game")]


def test_the_two_rulesets_differ_in_just_the_switches_without_a_default():
    published, game = (asdict(ruleset(name).switches) for name in ("published", "game"))
    differing = [switch for switch in published if published[switch] != game[switch]]
    assert differing == [field.name for field in fields(Switches) if field.default is MISSING]


def test_the_game_banks_the_figures_from_before_growth():
    pair = both(colony(scientists=2, thousands=990), race="stones")
    assert [each.play().record.summary().research for each in pair] == [9, 6]


def test_the_game_divides_housing_by_all_colonists():
    # 6 PP give 120% to two colonists and 60% to four. The root of 2000 × 2 × 8 / 12 is 51.
    pair = both(colony(workers=2, others=OTHERS, queue=["housing"]))
    assert [each.growth()["plain"] for each in pair] == [112, 81]


def test_the_game_shares_cloning_by_head_count():
    # Without it, one of three grows by 38 and two by 54.
    pair = both(colony(farmers=1, others=OTHERS, buildings=["cloning_center"]))
    assert [each.growth() for each in pair] == [{"plain": 138, "other": 154}, {"plain": 38 + 33, "other": 54 + 66}]


def test_the_game_counts_a_cybernetic_shortage_in_halves():
    # 1½ food and 1½ PP are missing; with one worker, only the food.
    pair = both(colony(scientists=3, capacity=3), colony("B", workers=1, scientists=2, capacity=3), race="borgs")
    assert [(each.growth("A")["borgs"], each.growth("B")["borgs"]) for each in pair] == [(-75, -37), (-150, -75)]


@pytest.mark.parametrize(
    ("minerals", "pp"),
    [("ultra_poor", [5, 5]), ("poor", [10, 8]), ("abundant", [15, 10]), ("rich", [20, 15]), ("ultra_rich", [25, 20])],
)
def test_the_games_robotic_factory_makes_less(minerals, pp):
    pair = both(colony(scientists=1, minerals=minerals, buildings=["robotic_factory"]), race="stones")
    assert [each.sheet().industry for each in pair] == pp


def test_the_games_robotic_factory_pollutes():
    pair = both(colony(workers=2, buildings=["robotic_factory"]))
    assert [each.sheet().pollution.amount for each in pair] == [0, (6 + 10) // 2 - 3]


def test_the_game_takes_the_tolerant_share_of_pollution_last():
    # 32 PP: 32 / 2 × ½ − 3 = 5, against (32 − 6) / 2 × ½ = 6½.
    pair = both(colony(workers=2, minerals="ultra_rich", others=[{"race": "stones", "workers": 2}]))
    assert [each.sheet().pollution.amount for each in pair] == [5, 7]


def test_the_game_counts_androids_as_tolerant():
    pair = both(colony(others=[{"race": "android", "workers": 3}]))
    assert [each.sheet().pollution.amount for each in pair] == [18 // 2 - 3, 0]


def test_in_the_game_natives_and_androids_pay_nothing():
    pair = both(colony(farmers=1, others=[{"race": "native", "farmers": 2}, {"race": "android", "scientists": 1}]))
    assert [each.sheet().revenue for each in pair] == [4, 1]


def test_in_the_game_morale_helps_only_those_androids_who_work():
    androids = [{"race": "android", "farmers": 2, "workers": 1, "scientists": 1}]
    sheets = [each.sheet() for each in both(colony(others=androids, morale=50, size="huge"))]
    assert [(sheet.food, sheet.industry, sheet.research) for sheet in sheets] == [(15, 9, 9), (10, 9, 6)]


def test_the_game_has_a_least_base_output():
    poor = colony(farmers=2, workers=2, scientists=2, climate="arid", minerals="ultra_poor")
    sheets = [each.sheet() for each in both(poor, picks={"farming": -1, "industry": -1, "science": -3})]
    assert [(sheet.food, sheet.industry, sheet.research) for sheet in sheets] == [(0, 0, 0), (1, 2, 2)]


@pytest.mark.parametrize(("done", "prices"), [(0, [1340, 1336]), (100, [673, 671]), (200, [270, 270])])
def test_the_game_rounds_the_breakpoints_of_buying_down(done, prices):
    # Of 335 PP, the game charges 10 BC up to point 33, 5 up to point 167, and 2 for the last 168.
    assert [price(ruleset(name), 335, done) for name in ("published", "game")] == prices


def test_the_game_charges_for_replicated_food_inside_the_climate_factor():
    pair = both(colony(workers=2, climate="toxic", buildings=["food_replicators"]))
    assert [each.sheet().upkeep for each in pair] == [15, 18]


def test_the_game_finishes_research_by_a_roll_and_carries_nothing_over():
    def after_a_turn(points):
        pair = both(colony(farmers=1), research=["biospheres"], other_research=points)
        return [("biospheres" in each.play().state.techs, each.state.research_points) for each in pair]

    assert after_a_turn(80) == [(True, 0), (False, 80)]
    assert after_a_turn(160) == [(True, 80), (True, 0)]


@pytest.mark.parametrize(("points", "percent"), [(999, 0), (1000, 0), (1001, 1), (1259, 25), (2000, 100), (9000, 100)])
def test_the_chance_of_a_breakthrough_rises_from_the_cost_to_twice_the_cost(points, percent):
    assert breakthrough_percent(points, 1000) == percent


def test_the_roll_for_a_breakthrough_follows_the_seed():
    def succeeds(seed):
        lab = world(colony(farmers=1), research=["biospheres"], other_research=100, rules="game", seed=seed)
        return "biospheres" in lab.play().state.techs

    # A chance of 25% in 100 campaigns, to within three standard deviations.
    assert 12 <= sum(map(succeeds, range(100))) <= 38


def test_the_game_lets_only_25_colonists_be_under_way():
    moves = [order("move", from_="A", to="B", count=25), order("move", from_="A", to="B")]
    pair = both(colony(workers=30), colony("B", workers=1, system="Rim"), race="stones", freighters=200, orders=moves)
    assert [len(each.play().state.trips) for each in pair] == [26, 25]
