import pytest

from empire.model.state import Group
from tests.rules.worlds import both_rulesets, colony, order, world


def test_a_thousand_becomes_a_colonist_and_the_rest_is_kept():
    empire = world(colony(farmers=3, thousands=950)).play()
    assert (empire["A"].colonists, empire["A"].spare) == (4, {"plain": 950 + 67 - 1000})


def test_several_can_be_born_in_a_turn_and_each_has_an_event():
    empire = world(colony(farmers=3), picks={"growth": 3000}).play()  # 67 × 31 = 2077
    assert (len(empire.events("colonist_born")), empire["A"].spare) == (2, {"plain": 77})


def test_a_full_colony_keeps_its_spare_thousands():
    empire = world(colony(farmers=13, thousands=400)).play(3)
    assert (empire["A"].colonists, empire["A"].spare) == (13, {"plain": 400})


def test_the_owners_race_takes_the_last_place_and_the_other_stops_at_999():
    other = {"race": "other", "farmers": 5, "thousands": 999}
    empire = world(colony(farmers=6, thousands=999, others=[other])).play()
    assert (empire["A"].count("plain"), empire["A"].count("other"), empire["A"].spare["other"]) == (7, 5, 999)


@pytest.mark.parametrize(
    ("jobs", "keys", "job"),
    [
        ({"farmers": 1, "scientists": 1}, {}, "farmer"),
        ({"farmers": 3, "scientists": 1}, {}, "scientist"),
        ({"farmers": 4, "workers": 2, "scientists": 1}, {}, "worker"),
        ({"farmers": 5, "workers": 1, "scientists": 2}, {}, "scientist"),
        ({"farmers": 3}, {}, "worker"),
        ({"farmers": 1, "scientists": 1}, {"race": "borgs", "picks": {}, "leader": {"medicine": 900}}, "worker"),
        ({"scientists": 1, "climate": "barren"}, {"leader": {"medicine": 900}}, "scientist"),
    ],
)
def test_a_newborn_meets_a_need_or_keeps_the_ratio_of_workers_to_scientists(jobs, keys, job):
    empire = world(colony(thousands=999, **jobs), **keys).play()
    assert [birth["job"] for birth in empire.events("colonist_born")] == [job]


@pytest.mark.parametrize(("start", "end"), [((2, 2), (6, 6)), ((1, 3), (3, 9)), ((3, 1), (9, 3)), ((0, 4), (0, 12))])
def test_the_ratio_of_workers_to_scientists_lasts_through_many_births(start, end):
    empire = world(colony(workers=start[0], scientists=start[1], capacity=12), race="stones").play(200)
    assert empire["A"].groups == (Group("stones", False, 0, *end),)


def test_a_jobs_order_sets_a_new_ratio():
    site = colony(workers=2, scientists=1, thousands=999, capacity=12)
    empire = world(site, race="stones", orders=[order("jobs", 2, colony="A", workers=1, scientists=3)]).play(200)
    assert empire["A"].groups == (Group("stones", False, 0, 3, 9),)


def test_a_newborn_farms_when_the_empire_is_short_of_food():
    empire = world(colony(farmers=3, thousands=999), colony("B", workers=4, thousands=500)).play()
    assert empire["A"].groups == (Group("plain", False, farmers=4),)


def test_a_non_farmer_starves_first_and_leaves_the_remainder():
    empire = world(colony(farmers=1, workers=3, capacity=4)).play()
    assert (empire["A"].groups, empire["A"].spare) == ((Group("plain", False, 1, 2),), {"plain": 1000 - 2 * 50})
    assert empire.events("colonist_starved") == [{"race": "plain", "job": "worker"}]


@both_rulesets
def test_the_last_colonist_never_starves_but_another_race_dies_out(rules):
    empire = world(colony(workers=1, climate="barren", others=[{"race": "other", "workers": 1}]), rules=rules).play(5)
    assert empire["A"].groups == (Group("plain", False, workers=1),)
    assert "plain" not in empire["A"].spare


def test_thousands_without_a_colonist_are_kept_but_neither_grow_nor_lower_morale():
    other = {"race": "other", "farmers": 1, "thousands": 600}
    home = colony(farmers=1, others=[other], morale=None)
    move = order("move", from_="A", to="B", race="other")
    empire = world(home, colony("B", farmers=1), government="democracy", orders=[move]).play(3)
    assert (empire["A"].spare["other"], list(empire.growth()), empire.sheet().conditions.morale) == (600, ["plain"], 0)


@pytest.mark.parametrize(
    ("buildings", "keys", "turns"),
    [
        ([], {}, [8, 16]),
        ([], {"government": "democracy"}, [4, 8]),
        ([], {"government": "unification"}, [20]),
        ([], {"picks": {"traits": ["repulsive"]}}, [16]),
        (["alien_management_center"], {"government": "unification"}, [2, 4]),
        (["alien_management_center"], {"picks": {"traits": ["charismatic"]}}, [1, 2]),
    ],
)
def test_every_240_points_assimilate_one_colonist(buildings, keys, turns):
    captives = [{"race": "other", "farmers": 2, "conquered": True}]
    empire = world(colony(others=captives, buildings=buildings, capacity=2), **keys).play(20)
    assert empire.turns_of("colonist_assimilated") == turns
    assert Group("other", False, farmers=len(turns)) in empire["A"].groups


def test_when_capacity_falls_natives_die_first_and_then_the_conquered():
    others = [
        {"race": "native", "farmers": 1},
        {"race": "human", "farmers": 1},
        {"race": "other", "farmers": 2, "conquered": True},
    ]
    domed = colony(farmers=10, others=others, buildings=["biospheres"])
    empire = world(domed, orders=[order("scrap", colony="A", building="biospheres")]).play()
    assert [death["race"] for death in empire.events("colonist_killed")] == ["native", "other"]
