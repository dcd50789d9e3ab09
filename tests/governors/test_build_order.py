"""A standing build order."""

import pytest

from tests.governors.empires import STONES, governed
from tests.rules.worlds import colony, planet


def listing(*items, colonies=None, parameters=None, **keys):
    colonies = colonies or [colony(workers=12, minerals="rich")]
    parameters = {"build_order": items, "payback": 0, **(parameters or {})}
    return governed(*colonies, **{"picks": STONES, "treasury": 0, "parameters": parameters, **keys})


def built(game):
    return [event["building"] for event in game.events("building_completed")]


def test_every_colony_builds_the_list_in_its_order_and_skips_what_it_cannot():
    colonies = colony(workers=12), colony("B", workers=12, climate="barren", size="huge", buildings=["space_academy"])
    items = "space_academy", "autolab", "soil_enrichment", "marine_barracks"
    game = listing(*items, colonies=colonies, techs=["space_academy", "soil_enrichment"]).play()
    assert game["A"].queue == ("space_academy", "soil_enrichment", "marine_barracks")
    assert game["B"].queue == ("marine_barracks",)


def test_a_skipped_item_takes_its_place_once_it_is_discovered():
    game = listing("research_laboratory", "star_base", research=["research_laboratory"], other_research=50).play(25)
    assert built(game) == ["research_laboratory", "star_base"]


def test_what_an_earlier_item_replaces_is_skipped():
    assert listing("battlestation", "star_base", techs=["battlestation"]).play()["A"].queue == ("battlestation",)


def test_warships_are_built_until_each_colony_has_as_many_as_are_listed():
    assert listing("frigate", "destroyer", "frigate").play(30)["A"].ships == ("frigate", "destroyer", "frigate")


def test_spies_are_built_until_the_empire_has_as_many_as_are_listed():
    assert listing("spy", "spy", colonies=[colony(name, workers=12) for name in "ABC"]).play(30).state.spies == 2


def test_androids_are_built_until_the_colony_has_as_many_as_are_listed():
    game = listing("android_worker", "android_worker", colonies=[colony(workers=6)], techs=["android_workers"])
    assert len(game.play(30).events("android_built")) == 2


def test_a_listed_settler_is_built_in_its_place_and_only_while_a_planet_waits():
    game = listing("marine_barracks", "colony_base", "star_base", planets=[planet("B")], parameters={"ship_above": 100})
    assert game.play()["A"].queue == ("marine_barracks", "colony_base", "star_base")
    assert [event["item"] for event in game.play(40).events("item_completed")] == ["colony_base"]


@pytest.mark.parametrize(("colonists", "first"), [(11, "housing"), (12, "marine_barracks")])
def test_housing_holds_up_the_list_until_the_colony_is_full(colonists, first):
    assert listing("housing", "marine_barracks", colonies=[colony(workers=colonists)]).play()["A"].queue[0] == first


def test_trade_goods_end_the_list():
    game = listing("marine_barracks", "trade_goods", "star_base").play(30)
    assert (built(game), game["A"].queue) == (["marine_barracks"], ("trade_goods",))


def test_freighters_for_the_hungry_come_first():
    colonies = colony(farmers=8, workers=4), colony("B", climate="barren", workers=2)
    assert listing("star_base", colonies=colonies, picks={}).play()["A"].queue[0] == "freighter_fleet"
