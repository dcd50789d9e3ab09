"""Preparing for a scenario's attacks."""

import pytest

from tests.governors.empires import STONES, governed
from tests.rules.worlds import colony, order


def attacked(turn, strength, home=None, attack=None, **keys):
    """Twelve workers make 21 PP a turn."""
    event = {
        "turn": turn,
        "kind": "attack",
        "colony": "A",
        "strength": strength,
        "outcome": "capture",
        **(attack or {}),
    }
    keys = {"treasury": 0, "research": ["hyper_power"], **keys}
    game = governed(
        home or colony(workers=12), colony("B", system="Near", workers=12), picks=STONES, events=[event], **keys
    )
    assert not game.play(turn).refusals
    return game


def outcome(game):
    return game.events("battle")[0]["outcome"]


def test_the_cheapest_defense_that_is_enough_is_built_and_no_sooner_than_it_must_be():
    game = attacked(60, 30, techs=["planetary_missile_base", "ground_batteries"])
    assert (outcome(game), game.events("building_completed")) == ("repelled", [{"building": "missile_base"}])
    assert game.turns_of("building_completed")[0] > 50


def test_warships_make_up_the_rest_within_the_command_points():
    game = attacked(70, 90)
    assert outcome(game) == "repelled"
    assert game["A"].ships
    assert game.record.banked.ledger.ship_upkeep == 0


@pytest.mark.parametrize(("treasury", "result"), [(0, "capture"), (600, "repelled")])
def test_a_defense_that_would_be_late_is_bought_or_else_not_begun(treasury, result):
    game = attacked(2, 30, techs=["planetary_missile_base"], treasury=treasury)
    assert (outcome(game), bool(game.orders("build", "A"))) == (result, result == "repelled")


def test_nothing_is_spent_on_an_attack_that_nothing_could_stop():
    assert not attacked(60, 5000).orders("build", "A")


def test_a_short_blockade_is_cheaper_than_a_star_base():
    assert not attacked(60, 50, attack={"outcome": "blockade", "turns": 2}).orders("build", "A")


def test_the_players_queue_stands_even_so():
    game = attacked(20, 5, orders=[order("build", colony="A", queue=["trade_goods"])])
    assert (outcome(game), game.orders("build", "A")) == ("capture", [])
