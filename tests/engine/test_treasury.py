import pytest

from empire.model.state import Leader
from tests.rules.worlds import both_rulesets, colony, order, world


def broke(buildings, deficit, **keys):
    """One colonist, whose 1 BC a turn is the whole revenue."""
    site = colony(scientists=1, capacity=1, buildings=buildings)
    return world(site, race="stones", treasury=0, other_income=-deficit - 1, **keys)


def sales(empire):
    return [sale["item"] for sale in empire.events("forced_sale")]


@both_rulesets
def test_sales_stop_as_soon_as_the_turn_can_be_paid_for(rules):
    empire = broke(["research_laboratory", "autolab"], 0, rules=rules).play()
    assert (sales(empire), empire.state.treasury) == (["research_laboratory"], 30 - 3)
    assert empire.record.summary().research == 30 + 3


def test_cheap_buildings_go_first_by_weight_and_industry_last():
    order = [
        "research_laboratory",  # 60
        "autolab",  # 200
        "hydroponic_farm",  # 60 × 6
        "star_base",  # 400
        "marine_barracks",  # 60 × 8, as the only barracks
        "holo_simulator",  # 120 × 7
        "space_port",  # The third round: 80
        "robo_miners",  # 150
        "automated_factory",  # 60 × 8
    ]
    assert sales(broke(sorted(order), 5000).play()) == order


def test_ships_spies_and_leaders_go_after_the_buildings():
    empire = broke(["space_port", "autolab"], 5000)
    empire["A"].ships = ("frigate", "transport", "outpost_ship")
    empire.state.spies = 1
    empire.state.leaders = {"Chancellor": Leader(name="Chancellor", skills={"labor": "normal"}, value=10)}
    assert sales(empire.play()) == [
        "autolab",
        "outpost_ship",
        "space_port",
        "transport",
        "spy",
        "frigate",
        "Chancellor",
    ]


@pytest.mark.parametrize(("fleet", "first"), [(("titan", "frigate"), "autolab"), (("titan", "destroyer"), "destroyer")])
def test_ships_go_first_beyond_four_thirds_of_the_command_limit(fleet, first):
    empire = broke(["autolab"], 0)
    empire["A"].ships = fleet
    assert sales(empire.play())[0] == first


def test_with_nothing_left_to_sell_the_debt_is_written_off():
    empire = broke(["soil_enrichment"], 20).play()
    assert (empire.state.treasury, empire.record.written_off) == (0, 20)
    assert empire["A"].buildings == {"capitol", "soil_enrichment"}


@both_rulesets
def test_a_forced_sale_does_not_undo_a_purchase(rules):
    site = colony(scientists=1, capacity=1, buildings=["star_base", "automated_factory"], queue=["battlestation"])
    price = 4 * (1000 - 400)
    keys = {"techs": ["battlestation"], "treasury": price, "orders": [order("buy", colony="A")]}
    empire = world(site, race="stones", rules=rules, **keys).play()
    assert (sales(empire), empire["A"].buildings) == (["automated_factory"], {"capitol", "battlestation"})
