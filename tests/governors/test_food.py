"""Farmers and freighters."""

import pytest

from tests.governors.empires import governed
from tests.rules.worlds import both_rulesets, colony, order

STAY = {"ship_above": 100}


def test_just_enough_people_farm():
    # Twelve mouths, at 2 food a farmer.
    assert governed(colony(workers=12)).play().jobs()[0] == 6


def test_food_grows_where_it_costs_least():
    # 15 + 9 mouths take 8 farmers on gaia. The arid planet's would make 1 food instead of 8 PP.
    farm = colony(climate="gaia", minerals="poor", workers=15)
    mine = colony("B", system="Near", climate="arid", minerals="ultra_rich", farmers=9)
    game = governed(farm, mine, freighters=9).play()
    assert (game.jobs("A")[0], game.jobs("B")[0], game.imported("B")) == (8, 0, 9)


def test_what_no_freighter_can_bring_is_grown_on_the_spot():
    farm = colony(climate="gaia", minerals="poor", workers=15)
    mine = colony("B", system="Near", climate="arid", minerals="ultra_rich", workers=9)
    game = governed(farm, mine, freighters=3).play()
    assert (game.jobs("A")[0], game.jobs("B")[0], game.imported("B")) == (6, 6, 3)


def test_a_blockaded_colony_feeds_itself():
    # The blockade halves a gaia farmer's 3 food.
    game = governed(colony(workers=12), colony("B", system="Near", climate="gaia", workers=6), blockaded=["Near"])
    assert game.play().jobs("B")[0] == 4


def test_natives_count_towards_the_harvest():
    # Three natives grow 4 food each, which feeds all twelve.
    assert governed(colony(farmers=9, others=[{"race": "native", "farmers": 3}])).play().jobs()[0] == 3


def test_the_governed_feed_a_colony_that_the_player_runs():
    game = governed(colony(workers=12), colony("B", climate="barren", workers=4, governor="none"), freighters=5).play()
    assert (game.jobs("A")[0], game.imported("B")) == (8, 4)


@both_rulesets
def test_freighters_are_built_before_they_are_missed(rules):
    mines = [colony(name, system="Near", size="huge", climate="barren", workers=1) for name in "BC"]
    game = governed(colony(size="huge", climate="gaia", workers=15), *mines, freighters=2, rules=rules, parameters=STAY)
    for _ in range(80):
        assert not game.play().record.opening.unfed
    assert game.record.opening.carried >= 10


@both_rulesets
def test_cybernetic_colonists_keep_the_workers_that_they_live_on(rules):
    game = governed(colony(scientists=12), picks={"traits": ["cybernetic"]}, governor="research", rules=rules).play()
    # They need 6 food and 6 PP: 3 farmers and 2 workers.
    assert game.jobs() == (3, 2, 7)


@pytest.mark.parametrize(("climate", "housed"), [("gaia", True), ("arid", False)])
def test_barren_worlds_get_no_housing_while_most_people_farm(climate, housed):
    farm = colony(climate=climate, buildings=["hydroponic_farm"], workers=9)
    game = governed(farm, colony("B", climate="barren", workers=2), freighters=5, parameters=STAY).play(2)
    assert ("housing" in game["B"].queue) == housed


def test_hunger_that_cannot_be_helped_is_noted_once():
    game = governed(colony(workers=12), colony("B", system="Near", climate="barren", workers=4), blockaded=["Near"])
    assert game.play(20).notes == ["B: There is not enough food, and no more can be grown or shipped in."]
    assert len(game.orders("note")) == 1


def test_a_want_of_shipyards_is_noted():
    busy = [order("build", colony=name, queue=["trade_goods"]) for name in "AB"]
    game = governed(colony(workers=12), colony("B", climate="barren", workers=2), orders=busy).play(3)
    assert "Food is waiting for freighters, but no governed colony can build any." in game.notes
