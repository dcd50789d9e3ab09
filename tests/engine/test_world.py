"""What the game allows, and the orders that concern the world."""

import pytest

from tests.rules.worlds import both_rulesets, colony, order, planet, world

SHIP, OUTPOST_SHIP = {"ship": "colony_ship", "system": "Home"}, {"ship": "outpost_ship", "system": "Home"}
HOME = colony(farmers=2, capacity=2)


def settling(*orders, stars=None, fleet=(SHIP,), **keys):
    """New lies 5 parsecs off, which takes three turns."""
    planets = [planet("New", system="Far"), planet("Beyond", system="Deep")]
    stars = {"Deep": {"position": [3, 9]}} | (stars or {})
    return world(HOME, planets=planets, fleet=list(fleet), orders=list(orders), stars=stars, limited_range=True, **keys)


@both_rulesets
def test_a_blockaded_colony_cannot_buy(rules):
    home = colony(farmers=4, queue=["marine_barracks"])
    empire = world(home, blockaded=["Home"], treasury=300, orders=[order("buy", colony="A")], rules=rules).play()
    assert ("blockaded" in empire.refusals[0], empire.record.bought) == (True, 0)


@both_rulesets
def test_a_colony_sells_one_building_a_turn(rules):
    sales = [
        order("scrap", turn, colony="A", building=name)
        for turn, name in ((1, "star_base"), (1, "capitol"), (2, "capitol"))
    ]
    empire = world(colony(farmers=4, buildings=["star_base"]), orders=sales, rules=rules).play(2)
    assert (empire.turns_of("building_scrapped"), empire.turns_of("order_refused")) == ([1, 2], [1])


@pytest.mark.parametrize(
    ("ship", "buildings", "built"),
    [
        ("destroyer", [], True),
        ("cruiser", [], False),
        ("battleship", ["star_base"], True),
        ("cruiser", ["star_fortress"], True),
    ],
)
def test_a_cruiser_or_larger_needs_an_orbital_base(ship, buildings, built):
    empire = world(colony(farmers=4, queue=[ship], progress=700, buildings=buildings)).play()
    assert empire["A"].ships == (ship,) * built


def test_no_ship_is_built_until_both_a_drive_and_fuel_cells_are_known():
    gains = [order("tech_gained", turn, tech=tech) for turn, tech in ((2, "nuclear_drive"), (3, "standard_fuel_cells"))]
    empire = world(colony(farmers=4, queue=["frigate"], progress=40), start="pre_warp", orders=gains).play(3)
    assert empire.turns_of("item_completed") == [3]


def test_a_colony_base_with_no_planet_left_is_scrapped_for_half_its_cost():
    bases = [{"ship": "colony_base", "system": "Home", "count": 2}]
    empire = world(HOME, planets=[planet("New")], fleet=bases).play()
    assert (empire.events("item_abandoned"), len(empire.state.settlers)) == ([{"item": "colony_base", "bc": 100}], 1)


def test_an_item_before_repeat_is_built_again_and_again():
    empire = world(
        colony(farmers=4, queue=["marine_barracks", "repeat", "spy", "repeat", "frigate"], progress=999)
    ).play(4)
    assert (empire.state.spies, empire["A"].queue) == (3, ("spy", "repeat", "frigate"))


def test_a_guarded_system_is_settled_only_once_the_guard_is_beaten():
    orders = order("settle", planet="New"), order("settle", 2, planet="New"), order("guard_beaten", 2, system="Far")
    empire = settling(*orders, stars={"Far": {"guard": "guardian"}}).play(4)
    assert (empire.turns_of("order_refused"), empire.turns_of("colony_founded")) == ([1], [4])
    assert "guarded by the Guardian" in empire.refusals[0]


def test_an_outpost_brings_a_system_into_range():
    orders = [order("outpost", system="Far"), *(order("settle", turn, planet="Beyond") for turn in (3, 4))]
    empire = settling(*orders, fleet=[SHIP, OUTPOST_SHIP], stars={"Far": {"other_bodies": 1}}).play(8)
    assert [empire.turns_of(kind) for kind in ("outpost_placed", "order_refused", "colony_founded")] == [[3], [3], [8]]
    assert empire.accounts.command_points_used == 0


def test_a_colony_on_our_outpost_has_free_barracks():
    empire = settling(order("settle", planet="New"), outposts=[{"system": "Far", "planet": "New"}]).play(3)
    assert (empire["New"].buildings, empire.state.world.outposts) == ({"marine_barracks"}, ())


@pytest.mark.parametrize(("keys", "origin", "turn"), [({}, "Near", 2), ({"from": "Rim"}, "Rim", 44)])
def test_the_soonest_ship_goes_unless_another_is_named_and_the_log_says_which(keys, origin, turn):
    fleet = [SHIP | {"system": system} for system in ("Rim", "Home", "Near")]
    empire = settling(order("settle", planet="New", **keys), fleet=fleet, stars={"Near": {"position": [3, 0]}}).play()
    assert empire.events("settlers_departed") == [{"item": "colony_ship", "arrival_turn": turn, "origin": origin}]
    assert f"from {origin}" in empire.log[0][1].message


def test_a_ship_can_be_named_to_spare_the_base():
    fleet = [SHIP, SHIP | {"ship": "colony_base"}]
    empire = world(
        HOME, planets=[planet("P"), planet("Q")], fleet=fleet, orders=[order("settle", planet="P", ship="colony_ship")]
    )
    assert [settler.item for settler in empire.play().state.settlers] == ["colony_base"]


@pytest.mark.parametrize(("system", "founded"), [("Far", 2), ("Home", 2 + 3)])
def test_a_ship_in_flight_gets_there_first(system, founded):
    empire = settling(order("settle", planet="New"), fleet=[SHIP | {"system": system, "arrives": 2}]).play(5)
    assert empire.turns_of("colony_founded") == [founded]


def test_a_warship_that_reaches_a_colony_defends_it():
    empire = world(HOME, fleet=[{"ship": "frigate", "system": "Home", "arrives": 2}]).play(2)
    assert (empire.turns_of("ship_arrived"), empire["A"].ships, empire.state.world.fleet) == ([2], ("frigate",), ())


def test_disbanding_a_ship_frees_its_command_points_and_its_planet():
    empire = settling(
        order("settle", planet="New"), order("disband", 2, ship="colony_ship"), order("disband", 2, ship="titan")
    ).play(4)
    assert (empire.accounts.command_points_used, empire.id("New") in empire.state.free_planets) == (0, True)
    assert empire.refusals == ["the empire has 0 titans"]


@pytest.mark.parametrize(("find", "bc"), [("debris", 50), ("pirate_cache", 100)])
def test_the_first_settlers_collect_a_systems_money(find, bc):
    empire = settling(order("settle", planet="New"), stars={"Far": {"find": find}}).play(3)
    assert (empire.record.sold, empire.state.world.finds) == (bc, {})


def test_a_splinter_colony_joins_and_the_ship_is_kept():
    empire = settling(order("settle", planet="New"), stars={"Far": {"find": "splinter_colony"}}).play(3)
    assert (empire["New"].colonists, len(empire.state.settlers)) == (3, 1)


def test_artifacts_teach_one_or_two_technologies_of_open_topics_and_a_castaway_serves_for_nothing():
    taught = settling(order("settle", planet="New"), stars={"Far": {"find": "artifacts"}}).play(3)
    topics = [taught.state.rules.techs[data["tech"]].topic for data in taught.events("tech_gained")]
    chains = taught.state.rules.areas
    assert len(topics) in (1, 2)
    assert set(topics) <= {chain[taught.state.levels[area]] for area, chain in chains.items()}
    rescued = settling(order("settle", planet="New"), stars={"Far": {"find": "marooned_leader"}}).play(4)
    assert (list(rescued.state.leaders), rescued.record.ledger.leader_upkeep) == (["Castaway of Far"], 0)


def test_a_blockade_that_has_ended_stops_hurting_in_the_same_turn():
    empire = world(colony(farmers=4), blockaded=["Home"], orders=[order("blockade_ended", 2, system="Home")])
    assert [empire.play().banked().food for _ in range(2)] == [4, 8]


def test_a_leader_is_hired_at_the_games_price_and_can_be_dismissed():
    hire = order("leader_hired", leader="Ada", skills={"labor": "normal"}, value=9, experience=60, system="Home")
    empire = world(
        colony(workers=2), race="stones", treasury=500, orders=[hire, order("leader_dismissed", 2, leader="Ada")]
    )
    assert (empire.play().record.bought, empire.banked().industry) == (10 * 9 * 2, 7)  # 2 × 3 × 120%
    assert (empire.play().state.leaders, empire.banked().industry) == ({}, 6)


def test_an_empire_has_at_most_four_colony_leaders():
    hires = [order("leader_hired", leader=name, skills={"labor": "normal"}) for name in "ABCDE"]
    assert list(world(HOME, orders=hires).play().state.leaders) == list("ABCD")


@pytest.mark.parametrize(("loses", "points"), [(False, 40), (True, 0)])
def test_a_technology_found_in_the_topic_under_way_may_cost_the_points(loses, points):
    gain = order("tech_gained", tech="automated_factories")
    empire = world(HOME, research=["missile_base"], research_points=40, orders=[gain], topics=["advanced_engineering"])
    assert empire.switched(finds_lose_research=loses).play().state.research_points == points


def test_an_uncreative_race_gets_its_draw_or_another_once_it_has_that():
    def learned(**keys):
        keys |= {"draw": ["biospheres"], "research": ["hydroponic_farm"], "research_points": 999}
        return [
            data["tech"]
            for data in world(HOME, picks={"traits": ["uncreative"]}, **keys).play().events("tech_researched")
        ]

    assert (learned(), learned(acquired=["biospheres"])) == (["biospheres"], ["hydroponic_farm"])


def test_hyper_advanced_levels_raise_the_next_ones_cost():
    empire = world(HOME, hyper_levels={"hyper_physics": 2}, research=["hyper_physics"], research_points=35_001).play()
    assert empire.state.research_points == 35_001 - (15_000 + 2 * 10_000)


def test_a_purchase_waits_until_it_is_affordable():
    home, buy = colony(farmers=10, capacity=10, queue=["spy"]), order("buy", colony="A", when_affordable=True)
    empire = world(home, treasury=370, orders=[buy]).play(4)  # 400 BC, at 15 a turn
    assert (empire.turns_of("item_bought"), empire.refusals, empire.state.world.waiting) == ([3], [], ())


def test_orders_for_a_colony_that_is_yet_to_be_founded_wait_for_it():
    orders = [order("settle", planet="New", when_ready=True), order("build", colony="New", queue=["spy"])]
    empire = world(
        colony(workers=4, queue=["colony_base"], progress=180), race="stones", planets=[planet("New")], orders=orders
    )
    empire.play(3)
    assert (empire.turns_of("colony_founded"), empire.banked("New").item, empire.refusals) == ([3], "spy", [])


def test_a_standing_order_says_why_it_waits_and_can_be_withdrawn():
    orders = (
        order("settle", planet="New", when_ready=True),
        order("guard_beaten", 2, system="Far"),
        order("withdraw", 2),
    )
    empire = settling(*orders, stars={"Far": {"guard": "dragon"}}).play(5)
    assert "guarded by a dragon" in empire.events("order_waiting")[0]["reason"]
    assert (empire.events("settlers_departed"), empire.state.world.waiting, empire.refusals) == ([], (), [])


def test_a_leader_is_hired_once_in_any_spelling():
    assert list(
        world(HOME, orders=[order("leader_hired", leader=name) for name in ("Ann Lee", "ann lee")]).play().state.leaders
    ) == ["Ann Lee"]
