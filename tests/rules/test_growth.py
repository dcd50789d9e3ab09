import pytest

from empire.rules.formulas import basic_growth
from tests.rules.worlds import both_rulesets, colony, world

# Three colonists on a planet for 12: the root of 2000 × 3 × 9 / 12 = 4500 is 67.
BASIC = 67


@pytest.mark.parametrize(("capacity", "slowest", "fastest"), [(4, 38, 44), (16, 43, 89)])
def test_basic_growth_spans_the_published_range(capacity, slowest, fastest):
    growth = [basic_growth(n, capacity - n, capacity) for n in range(1, capacity)]
    assert (min(growth), max(growth)) == (slowest, fastest)


@pytest.mark.parametrize("capacity", range(4, 43))
def test_basic_growth_keeps_85_percent_of_its_peak_between_the_quarters(capacity):
    growth = {n: basic_growth(n, capacity - n, capacity) for n in range(1, capacity)}
    middle = [thousands for n, thousands in growth.items() if capacity <= 4 * n <= 3 * capacity]
    assert 100 * min(middle) >= 85 * max(growth.values())


@pytest.mark.parametrize(
    ("keys", "percent"),
    [
        ({}, 100),
        ({"picks": {"growth": -50}}, 50),
        ({"picks": {"growth": 100}}, 200),
        ({"techs": ["microbiotics"]}, 125),
        ({"techs": ["microbiotics", "universal_antidote"]}, 150),
        ({"techs": ["microbiotics"], "leader": {"medicine": 30}, "picks": {"growth": 50}}, 205),
    ],
)
def test_growth_percentages_add_and_only_the_best_medicine_counts(keys, percent):
    assert world(colony(farmers=3), **keys).growth() == {"plain": BASIC * percent // 100}


def test_housing_uses_the_production_left_after_consumption_and_tax():
    # 4 × 3 + 5 + 4 = 21, less 5 of pollution, 3 consumed and 6 of tax: 7 PP, or 46% for six. Basic growth is 77.
    nursery = colony(farmers=2, workers=4, buildings=["automated_factory"], queue=["housing"])
    assert world(nursery, race="borgs", tax_rate=50).growth() == {"borgs": 77 * 146 // 100}


@both_rulesets
def test_a_race_without_room_gains_nothing_even_from_cloning(rules):
    full = colony(farmers=11, others=[{"race": "stones", "workers": 1}], buildings=["cloning_center"])
    # The tolerant have room for 15: the root of 2000 × 1 × 3 / 15 is 20.
    assert world(full, rules=rules).growth() == {"plain": 0, "stones": 20 + (100 if rules == "published" else 8)}


def test_natives_and_androids_never_grow():
    others = [{"race": "native", "farmers": 2}, {"race": "android", "workers": 1}]
    growth = world(colony(farmers=1, others=others, buildings=["cloning_center"])).growth()
    assert (growth["native"], growth["android"]) == (0, 0)


def test_each_missing_food_costs_50_thousands():
    assert world(colony(workers=3)).growth() == {"plain": BASIC - 3 * 50}


def test_the_owners_race_eats_first_then_the_assimilated_the_conquered_and_the_natives():
    others = [
        {"race": "other", "workers": 1},
        {"race": "other", "workers": 1, "conquered": True},
        {"race": "native", "farmers": 1},
    ]
    # The native grows 4 food for six mouths: three of the owner's, and the assimilated one.
    mixed = world(colony(workers=3, others=others, capacity=6))
    assert mixed.growth() == {"plain": 0, "other": -50, "native": -50}


def test_foreign_races_pool_their_shortage_by_what_they_consume():
    others = [{"race": "other", "workers": 1}, {"race": "human", "workers": 2, "conquered": True}]
    # The foreigners lack 4 halves between them, which is 100 thousands, shared 1 to 2.
    assert world(colony(farmers=1, others=others, capacity=4)).growth() == {"plain": 0, "other": -33, "human": -66}


def test_an_android_without_production_loses_a_whole_colonist():
    androids = [{"race": "android", "scientists": 4}]
    assert world(colony(farmers=1, workers=1, others=androids)).growth()["android"] == -1000


@pytest.mark.parametrize(
    ("climate", "traits", "capacities"),
    [
        ("barren", [], [1, 3, 4, 5, 6]),
        ("ocean", [], [1, 3, 4, 5, 6]),
        ("swamp", [], [2, 4, 6, 8, 10]),
        ("arid", [], [3, 6, 9, 12, 15]),
        ("terran", [], [4, 8, 12, 16, 20]),
        ("gaia", [], [5, 10, 15, 20, 25]),
        ("toxic", ["tolerant"], [3, 5, 8, 10, 13]),
        ("swamp", ["tolerant"], [3, 7, 10, 13, 16]),
        ("arid", ["tolerant"], [4, 9, 13, 17, 21]),
        ("terran", ["tolerant"], [5, 10, 15, 20, 25]),
        ("tundra", ["aquatic"], [4, 8, 12, 16, 20]),
        ("ocean", ["aquatic"], [5, 10, 15, 20, 25]),
        ("desert", ["subterranean"], [3, 7, 10, 13, 16]),
    ],
)
def test_capacity_by_size_climate_and_race(climate, traits, capacities):
    sizes = ["tiny", "small", "medium", "large", "huge"]
    empire = world(*(colony(size, size=size, climate=climate, workers=1) for size in sizes), picks={"traits": traits})
    assert [empire.sheet(size).capacity for size in sizes] == capacities


def test_the_largest_capacity_is_42():
    best = colony(size="huge", climate="gaia", workers=1, buildings=["biospheres"])
    assert world(best, picks={"traits": ["subterranean"]}, techs=["advanced_city_planning"]).sheet().capacity == 42


def test_a_mixed_colony_shows_the_highest_capacity_present():
    assert world(colony(farmers=1, others=[{"race": "android", "workers": 1}])).sheet().capacity == 15
