"""Buildings, research and money."""

import pytest

from tests.governors.empires import STONES, governed
from tests.rules.worlds import colony, order


def queue(home, treasury=0, **keys):
    return governed(home, picks=STONES, treasury=treasury, **keys).play()["A"].queue


def modded(tmp_path, text):
    path = tmp_path / "mod.toml"
    path.write_text(f'extends = "published"\n{text}', encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("effects", "wanted"),
    [
        ("industry = 10", True),
        ("research_per_scientist = 3", True),
        ("morale = 30", True),
        ("income_percent = 100", True),
        ("capacity = 3", True),
        ("pollution_divisor = 3", True),
        ("industry = 10, morale = -50", False),
        ("defense = 500", False),
    ],
)
def test_a_modded_building_is_built_for_what_it_returns(tmp_path, effects, wanted):
    rules = modded(tmp_path, f"[buildings.wonder]\ncost = 90\nupkeep = 1\neffects = {{ {effects} }}")
    assert ("wonder" in queue(colony(workers=12, morale=None), rules=rules)) == wanted


def test_a_building_that_a_mod_makes_too_dear_is_passed_over(tmp_path):
    rules = modded(tmp_path, "[buildings.automated_factory]\nupkeep = 50")
    assert queue(colony(workers=12), techs=["automated_factories"]) == ("automated_factory",)
    assert queue(colony(workers=12), techs=["automated_factories"], rules=rules) == ()


def test_a_modded_buildings_technology_is_researched_for_its_sake(tmp_path):
    rules = modded(tmp_path, '[buildings.wonder]\ncost = 90\ntech = "fusion_rifle"\neffects = { industry = 90 }')
    assert governed(colony(workers=12), picks=STONES, rules=rules).play().state.research_queue[0] == "fusion_rifle"


def test_one_barracks_is_enough_and_a_democracy_needs_none():
    home = colony(workers=12, morale=None)
    assert queue(home, techs=["armor_barracks"]) == ("marine_barracks",)
    assert queue(home, techs=["armor_barracks"], government="democracy") == ()


@pytest.mark.parametrize(("gravity", "wanted"), [("normal", ()), ("heavy", ("gravity_generator",))])
def test_a_gravity_generator_goes_where_gravity_hurts(gravity, wanted):
    assert queue(colony(workers=12, gravity=gravity), techs=["planetary_gravity_generator"]) == wanted


def test_a_radiated_planet_is_shielded_and_terraformed_step_by_step():
    home = colony(size="huge", climate="radiated", minerals="rich", orbit=5, workers=6)
    game = governed(home, picks=STONES, techs=["terraforming", "planetary_radiation_shield"]).play(150)
    assert [event["after"] for event in game.events("planet_terraformed")][:3] == ["tundra", "swamp", "terran"]


def test_one_colony_rebuilds_a_lost_capitol():
    game = governed(colony(workers=12), colony("B", workers=12), picks=STONES, capitol=False).play(25)
    assert len({order.place for order in game.orders("build") if "capitol" in order.queue}) == 1
    assert game.events("building_completed").count({"building": "capitol"}) == 1


def test_economic_technologies_come_first():
    game = governed(colony(farmers=6, scientists=6)).play(60)
    assert {"automated_factories", "research_laboratory", "hydroponic_farm"} <= game.state.techs
    assert "fusion_beam" not in game.state.techs


@pytest.mark.parametrize(("points", "wanted"), [(0, ("research_laboratory",)), (100_000, ())])
def test_no_laboratory_is_built_while_points_pile_up_unspent(points, wanted):
    assert queue(colony(workers=12), techs=["research_laboratory"], research_points=points) == wanted


@pytest.mark.parametrize("trait", ["creative", "uncreative"])
def test_research_never_pauses(trait):
    game = governed(colony(scientists=12), picks={"traits": ["lithovore", trait]}, other_research=20_000)
    assert all(game.play().record.summary().researching for _ in range(100))
    assert not game.refusals


def test_taxes_cover_a_loss_and_end_with_it():
    # The ship is 1 command point over the limit of 5, which costs 10 BC until an attack sinks the fleet.
    home = colony(workers=12, ships=["doom_star"], queue=["star_fortress"])
    attack = {"turn": 30, "kind": "attack", "colony": "A", "strength": 9999, "turns": 1}
    game = governed(home, picks=STONES, other_income=-10, treasury=30, events=[attack], parameters={"payback": 0})
    game["A"].queue = ("titan", "battleship", "battleship")
    assert game.play(29).state.tax_rate > 0
    assert game.play(30).state.tax_rate == 0
    assert not game.events("forced_sale")


def test_trade_goods_cover_a_loss_that_may_not_be_taxed():
    # Twelve taxpayers leave a loss of 6 BC, and twelve workers' 21 PP sell for 11.
    home = colony(scientists=12, buildings=["space_academy"])
    game = governed(home, picks=STONES, other_income=-16, orders=[order("tax", rate=0)]).play(150)
    assert ["trade_goods"] in [order.queue for order in game.orders("build")]
    assert not game.events("forced_sale")


def test_a_hopeless_loss_is_noted_once():
    game = governed(colony(workers=12), picks=STONES, other_income=-500).play(10)
    assert game.notes == ["The treasury cannot cover this turn's costs, even with taxes and trade goods."]


def test_nothing_is_bought_that_would_be_finished_anyway():
    nearly = colony(workers=12, queue=["star_base"], progress=395)
    assert not governed(nearly, picks=STONES, treasury=10_000).play().orders("buy")


def test_with_money_to_spare_a_laboratory_only_waits_its_turn_while_points_pile_up():
    keys = {"techs": ["research_laboratory", "spaceport"], "treasury": 110}
    assert queue(colony(workers=12), **keys) == ("research_laboratory", "space_port")
    assert queue(colony(workers=12), research_points=100_000, **keys) == ("space_port", "research_laboratory")
