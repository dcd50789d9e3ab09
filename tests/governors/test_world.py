"""Range, guards, blockades, command points and random events."""

import pytest

from tests.governors.empires import STONES, governed
from tests.rules.worlds import colony, order, planet

YARD = colony(workers=12, minerals="rich")
SHIP = [{"ship": "colony_ship", "system": "Home"}]
PLANETS = [planet("Rock", system="Near", climate="toxic"), planet("Eden", system="Far", climate="gaia")]


def played(turns, *colonies, **keys):
    game = governed(*colonies or [YARD], **{"picks": STONES, **keys}).play(turns)
    assert not game.refusals
    return game


@pytest.mark.parametrize(
    ("far", "goal"),
    [({}, "Eden"), ({"guard": "hydra"}, "Rock"), ({"guard": "enemy"}, "Rock"), ({"position": [7, 0]}, "Rock")],
)
def test_a_ship_goes_to_the_best_planet_that_is_open_and_in_range(far, goal):
    game = played(1, planets=PLANETS, fleet=SHIP, stars={"Far": far}, limited_range=True)
    assert [order.planet for order in game.orders("settle")] == [goal]


def test_no_ship_is_built_for_a_guarded_planet_until_the_guard_is_beaten():
    beaten = order("guard_beaten", turn=11, system="Far")
    game = played(10, planets=PLANETS[1:], stars={"Far": {"guard": "guardian"}}, orders=[beaten])
    assert not any("colony_ship" in order.queue for order in game.orders("build"))
    assert game.notes == ["Free planets are waiting, but all are guarded or out of range."]
    assert "Eden" in [colony.name for colony in game.play(30).state.colonies.values()]


def test_outposts_lead_to_a_planet_that_is_out_of_range():
    # Settlers reach 6 parsecs, and nothing is researched.
    stars = {"Near": {"position": [5, 0], "other_bodies": 1}, "Mid": {"position": [10, 0], "other_bodies": 1}}
    stars |= {"Far": {"position": [15, 0]}}
    game = played(60, planets=PLANETS[1:], stars=stars, limited_range=True, research=["hyper_physics"])
    assert [event["system"] for event in game.events("outpost_placed")] == ["Near", "Mid"]
    assert len(game.state.colonies) == 2


@pytest.mark.parametrize(("parsecs", "wanted"), [(6, False), (9, True)])
def test_fuel_cells_are_researched_when_range_binds(parsecs, wanted):
    known = ["automated_factories", "research_laboratory", "biospheres"]
    game = played(1, planets=PLANETS[1:], stars={"Far": {"position": [parsecs, 0]}}, limited_range=True, techs=known)
    assert ("deuterium_fuel_cells" in game.state.research_queue) == wanted


def test_a_colony_that_is_founded_at_once_gets_its_orders_at_once():
    assert played(1, planets=[planet("B")], fleet=SHIP).orders("build", "B")


@pytest.mark.parametrize(("blockaded", "bought"), [([], True), (["Home"], False)])
def test_nothing_is_bought_under_blockade(blockaded, bought):
    assert (
        bool(played(1, colony(workers=4, queue=["star_base"]), treasury=9999, blockaded=blockaded).orders("buy"))
        == bought
    )


@pytest.mark.parametrize(("ships", "wanted"), [([], False), (["doom_star"], True)])
def test_a_star_base_is_built_for_a_fleet_beyond_the_command_points(ships, wanted):
    assert ("star_base" in played(1, colony(workers=12, ships=ships), treasury=300)["A"].queue) == wanted


def test_everyone_seeks_the_cure_for_a_plague_and_nobody_is_shipped():
    plague = {"kind": "plague", "colony": "A", "amount": 500}
    game = played(1, colony(workers=11), colony("B", workers=1), running_events=[plague], techs=["automated_factories"])
    assert (game.jobs(), game.orders("move")) == ((0, 0, 11), [])


def test_a_system_in_a_time_anomaly_gets_no_orders():
    anomaly = {"kind": "anomaly", "system": "Near"}
    game = played(3, YARD, colony("B", system="Near", farmers=2), running_events=[anomaly], freighters=10, treasury=999)
    assert "B" not in [name for _, _, order in game.given for name in (order.place, getattr(order, "to", None))]


def test_a_ship_waits_for_the_end_of_a_hyperspace_flux():
    game = played(3, planets=PLANETS, fleet=SHIP, running_events=[{"kind": "flux"}])
    assert not game.orders("settle")
    assert game.play(25).orders("settle")
