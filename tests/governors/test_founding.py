from empire.play.turns import play
from tests.rules.worlds import colony, planet, world


def test_a_nursery_sends_its_ship_after_its_base_has_founded_a_colony_in_the_same_turn():
    fleet = [{"ship": ship, "system": "Home"} for ship in ("colony_base", "colony_ship")]
    planets = [planet("P"), planet("Q"), planet("R", system="Near")]
    empire = world(colony(farmers=4), planets=planets, fleet=fleet, governor="nursery")
    list(play(empire.scenario, 1))
    assert (len(empire.state.colonies), empire.state.settlers) == (3, ())


def test_a_ship_finds_its_planet_in_the_system_where_a_base_has_just_landed():
    fleet = [{"ship": ship, "system": "Home"} for ship in ("colony_base", "colony_ship")]
    empire = world(colony(farmers=4), planets=[planet("P"), planet("Q")], fleet=fleet, governor="balanced")
    list(play(empire.scenario, 1))
    assert (len(empire.state.colonies), empire.state.settlers) == (3, ())
