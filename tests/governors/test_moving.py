"""Shipping colonists, and settling planets."""

from tests.governors.empires import STONES, governed
from tests.rules.worlds import both_rulesets, colony, planet

NURSERY = colony(workers=1, buildings=["automated_factory"], governor="nursery")


def destinations(*colonies, **keys):
    game = governed(*colonies, **{"picks": STONES, "freighters": 5, **keys}).play()
    return [order.to for order in game.orders("move")]


@both_rulesets
def test_a_nursery_houses_with_one_colonist_and_ships_out_its_young(rules):
    game = governed(NURSERY, colony("B", size="huge", workers=2), governor="none", picks=STONES, rules=rules)
    for _ in range(26):
        opening = game.play().record.opening.sheets[game.id("A")]
        assert (opening.jobs, opening.item) == ((0, 1, 0), "housing")
    # 42k at 460% is 193k a turn, so 25 turns bring 4 colonists.
    assert len(game.events("colonist_arrived")) == 4


def test_in_an_empire_of_nurseries_the_roomier_half_are_homes():
    sizes = {"A": "small", "B": "huge", "C": "tiny", "D": "large"}
    colonies = [colony(name, size=size, workers=2) for name, size in sizes.items()]
    moves = governed(*colonies, governor="nursery", picks=STONES).play(40).orders("move")
    assert ({move.origin for move in moves}, {move.to for move in moves}) == ({"A", "C"}, {"B", "D"})


def test_a_nursery_with_nowhere_to_send_its_young_says_so_once():
    game = governed(NURSERY, colony("B", system="Far", workers=2), governor="none", picks=STONES).play(30)
    assert [note.partition(":")[0] for note in game.notes] == ["A"]


@both_rulesets
def test_nobody_is_sent_to_a_planet_that_fills_up_on_the_way(rules):
    home = colony("B", system="Rim", workers=3, buildings=["cloning_center"])
    game = governed(NURSERY, home, governor="none", picks=STONES, freighters=50, rules=rules).play(80)
    assert game.events("colonist_arrived")
    assert not game.events("colonist_lost")


def test_colonists_stay_in_their_system_if_they_can():
    assert set(destinations(colony(workers=8), colony("B", system="Near", workers=1), colony("C", workers=1))) == {"C"}


def test_colonists_go_where_they_work_best():
    assert destinations(colony(workers=7), colony("B", workers=2), colony("C", minerals="rich", workers=2)) == ["C"]


def test_races_are_mixed_only_where_it_costs_no_morale():
    foreign = {"others": [{"race": "stones", "workers": 1}]}
    assert destinations(colony(workers=7), colony("B", **foreign)) == []
    assert destinations(colony(workers=7), colony("B", buildings=["alien_management_center"], **foreign)) == ["B"]
    assert destinations(colony(workers=7), colony("B", **foreign), government="unification") == ["B"]


def test_nobody_is_shipped_into_a_blockade():
    assert destinations(colony(workers=7), colony("B", system="Near", workers=1)) == ["B"]
    assert destinations(colony(workers=7), colony("B", system="Near", workers=1), blockaded=["Near"]) == []


def test_freighters_carry_food_before_colonists():
    colonies = colony(farmers=8, workers=4), colony("B", system="Near", size="huge", climate="barren", workers=2)
    assert destinations(*colonies, picks={}, freighters=7) == []
    assert destinations(*colonies, picks={}, freighters=8) == ["B"]


def test_a_base_settles_its_own_system_and_a_ship_the_next():
    planets = [planet("Here"), planet("There", system="Near")]
    game = governed(colony(workers=12, minerals="rich"), planets=planets, picks=STONES).play(60)
    founded = {
        game.state.galaxy.planets[e.planet].name: e.data["item"] for _, e in game.log if e.kind == "colony_founded"
    }
    assert founded == {"Here": "colony_base", "There": "colony_ship"}


def test_the_best_planet_is_settled_first():
    planets = [planet("Rock", system="Near", climate="toxic"), planet("Eden", system="Far", climate="gaia")]
    game = governed(colony(farmers=6, workers=6, queue=["colony_ship"], progress=500), planets=planets).play(2)
    assert [order.planet for order in game.orders("settle")] == ["Eden"]


def test_a_pre_warp_empire_researches_its_way_to_the_stars():
    game = governed(colony(farmers=6, workers=6), planets=[planet("B", system="Near")], start="pre_warp").play(120)
    assert len(game.state.colonies) == 2
    assert "Free planets are waiting, but no colony can build a colony ship or base for them." in game.notes
