"""A player's order wins, and stays."""

import pytest

from empire.governors import allowed
from empire.model import orders
from tests.governors.empires import STONES, governed
from tests.rules.worlds import colony, order

FACTORIES = ["automated_factories"]


def test_jobs_stay_as_ordered_until_a_governor_is_appointed_again():
    given = [order("jobs", colony="A", farmers=12), order("governor", turn=21, policy="balanced", colony="A")]
    game = governed(colony(farmers=6, workers=6), colony("B", workers=1), orders=given).play(20)
    assert game.jobs() == (12, 0, 0)
    assert game.play().jobs() != (12, 0, 0)


def test_the_governor_takes_over_when_the_players_queue_runs_out():
    given = [order("build", colony="A", queue=["spy"])]
    game = governed(colony(workers=12), picks=STONES, techs=FACTORIES, treasury=0, orders=given).play(15)
    assert game.turns_of("item_completed")[0] < game.turns_of("building_completed")[0]
    assert game.state.spies == 1


def test_a_scrapped_building_is_not_built_again():
    home = colony(workers=12, buildings=["automated_factory"])
    given = [order("scrap", colony="A", building="automated_factory")]
    game = governed(home, picks=STONES, techs=FACTORIES, orders=given).play(40)
    assert "automated_factory" not in game["A"].buildings


def test_what_the_player_buys_is_what_gets_built():
    given = [order("governor", policy="balanced"), order("buy", colony="A")]
    home = colony(workers=12, queue=["marine_barracks"])
    game = governed(home, picks=STONES, techs=FACTORIES, treasury=240, orders=given).play()
    assert game.events("building_completed") == [{"building": "marine_barracks"}]


def test_a_colonist_whom_the_player_moved_is_not_sent_back():
    given = [order("move", from_="B", to="A")]
    game = governed(colony(workers=10), colony("B", workers=2), picks=STONES, orders=given).play(11)
    assert not game.orders("move")
    assert game.play().orders("move", "A")


def test_the_tax_rate_stays_as_ordered():
    assert governed(colony(workers=12), picks=STONES, orders=[order("tax", rate=30)]).play(20).state.tax_rate == 30


def test_research_follows_the_players_queue_and_then_goes_on():
    game = governed(colony(scientists=12), picks=STONES, orders=[order("research", queue=["fusion_beam"])]).play(20)
    first, *later = [event["tech"] for event in game.events("tech_researched")]
    assert first == "fusion_beam"
    assert later


def test_a_colony_without_a_governor_is_left_alone():
    game = governed(colony(workers=12, governor="none"), colony("B", workers=12), picks=STONES, techs=FACTORIES).play(9)
    assert {order.place for _, _, order in game.given} == {None, "B"}


def test_a_colonys_governor_leaves_the_empires_affairs_alone():
    home = colony(farmers=12, governor="industry")
    game = governed(home, governor="none", techs=FACTORIES, other_income=-9).play(20)
    assert "automated_factory" in game["A"].buildings
    assert {order.place for _, _, order in game.given} == {"A"}


@pytest.mark.parametrize(
    ("players", "governors"),
    [
        (order("jobs", colony="A", workers=5), orders.Jobs("A", scientists=5)),
        (order("jobs", colony="A", workers=5), orders.Move("A", "B")),
        (order("jobs", colony="A", workers=5), orders.Appoint("balanced")),
        (order("build", colony="A", queue=["star_base"]), orders.Build("A", ["housing"])),
        (order("build", colony="A", queue=["star_base"]), orders.Appoint("balanced", "A")),
        (order("scrap", colony="A", building="space_port"), orders.Build("A", ["space_port"])),
        (order("move", from_="A", to="B"), orders.Move("B", "A")),
        (order("tax", rate=10), orders.Tax(0)),
        (order("research", queue=["terraforming"]), orders.Research(["biospheres"])),
    ],
)
def test_no_governor_is_allowed_to_undo_the_players_order(players, governors):
    home = colony(workers=5, buildings=["space_port"])
    game = governed(home, colony("B", workers=2), governor="none", picks=STONES, orders=[players])
    assert allowed(game.state, governors)
    assert not allowed(game.play().state, governors)
    assert allowed(game.state, orders.Jobs("B", workers=2))
