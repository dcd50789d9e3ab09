import pytest

from empire.model.state import Group
from tests.rules.worlds import both_rulesets, colony, order, planet, world


def builder(*queue, progress=0, buildings=(), site=None, **keys):
    """Four colonists who eat nothing, never grow and make 12 PP a turn."""
    place = {"workers": 4, "capacity": 4, **(site or {})}
    return world(
        colony(queue=list(queue), progress=progress, buildings=list(buildings), **place), race="stones", **keys
    )


def test_overflow_is_kept_and_only_one_item_finishes_in_a_turn():
    empire = builder("marine_barracks", "freighter_fleet", progress=200).play()
    assert (empire["A"].queue, empire["A"].progress, empire.state.freighters) == (("freighter_fleet",), 152, 0)
    empire.play()
    assert (empire["A"].queue, empire["A"].progress, empire.state.freighters) == ((), 114, 5)


def test_switching_items_loses_nothing():
    empire = builder("star_base", progress=50, orders=[order("build", colony="A", queue=["marine_barracks"])]).play()
    assert ("marine_barracks" in empire["A"].buildings, empire["A"].progress) == (True, 2)


@pytest.mark.parametrize("queue", [[], ["trade_goods"], ["housing"]])
def test_housing_and_trade_goods_leave_the_store_alone_and_cannot_be_bought(queue):
    empire = builder(*queue, progress=30, treasury=999, orders=[order("buy", colony="A")]).play()
    assert empire["A"].progress == 30
    assert "cannot be bought" in empire.refusals[0]


@both_rulesets
def test_the_turn_in_which_housing_fills_a_colony_banks_nothing(rules):
    empire = builder("housing", "star_base", site={"capacity": 5, "thousands": 999}, rules=rules).play()
    assert (empire["A"].queue, empire["A"].progress, empire.banked().trade_goods) == (("star_base",), 0, 0)


def test_trade_goods_never_leave_the_queue():
    assert builder("trade_goods", "marine_barracks", progress=99).play(2)["A"].queue == (
        "trade_goods",
        "marine_barracks",
    )


def test_an_item_waits_for_its_technology_while_the_next_is_built():
    empire = builder("biospheres", "marine_barracks", progress=200, research=["biospheres"], other_research=40).play(3)
    assert [done["building"] for done in empire.events("building_completed")] == ["marine_barracks", "biospheres"]
    assert (empire.turns_of("tech_researched"), empire.turns_of("building_completed")) == ([2], [1, 3])


def test_a_bought_item_finishes_that_turn_and_the_turns_production_carries_over():
    empire = builder("marine_barracks", progress=30, treasury=60, orders=[order("buy", colony="A")]).play()
    assert ("marine_barracks" in empire["A"].buildings, empire["A"].progress, empire.state.treasury) == (True, 12, 4)


def test_buying_needs_the_cash():
    empire = builder("marine_barracks", progress=30, treasury=59, orders=[order("buy", colony="A")]).play()
    assert empire.refusals == ["the marine barracks costs 60 BC, and the treasury holds 59"]
    assert (empire["A"].progress, empire.state.treasury) == (42, 63)


@both_rulesets
@pytest.mark.parametrize(("building", "bc"), [("star_base", 200), ("marine_barracks", 30)])
def test_scrapping_fetches_half_the_cost(rules, building, bc):
    scrap = order("scrap", colony="A", building=building)
    empire = builder("spy", buildings=[building], treasury=0, orders=[scrap], rules=rules).play()
    assert (building in empire["A"].buildings, empire.state.treasury) == (False, bc + 4)


def test_the_store_stops_at_32767():
    assert builder("spy", progress=32760).play()["A"].progress == 32767 - 100


@pytest.mark.parametrize(
    ("government", "costs"),
    [("dictatorship", [500, 50, 400]), ("feudal", [334, 50, 400]), ("confederation", [167, 50, 400])],
)
def test_feudal_governments_get_ships_cheaper_but_not_freighters_or_bases(government, costs):
    items = ("colony_ship", "freighter_fleet", "star_base")
    assert [builder(item, government=government).sheet().cost for item in items] == costs


@pytest.mark.parametrize(
    ("lower", "higher", "cost"),
    [
        ("star_base", "battlestation", 600),
        ("battlestation", "star_fortress", 1500),
        ("flux_shield", "barrier_shield", 300),
    ],
)
def test_a_better_building_costs_the_difference_and_bars_the_lesser(lower, higher, cost):
    again = order("build", turn=2, colony="A", queue=[lower])
    empire = builder(higher, progress=cost, buildings=[lower], techs=[lower, higher], orders=[again]).play(2)
    assert empire["A"].buildings == {"capitol", higher}
    assert (empire["A"].progress, empire.sheet().item) == (12, "trade_goods")


def test_finishing_a_building_clears_what_it_makes_pointless_from_the_queue():
    empire = builder("battlestation", "star_base", "spy", progress=1000, techs=["battlestation"]).play()
    assert empire["A"].queue == ("spy",)


def test_core_waste_dumps_refund_what_they_replace():
    cleaners = ["pollution_processor", "atmospheric_renewer"]
    empire = builder(
        "core_waste_dumps", progress=188, buildings=cleaners, techs=["core_waste_dumps"], treasury=0
    ).play()
    assert (empire["A"].buildings, empire.state.treasury) == ({"capitol", "core_waste_dumps"}, 80 + 150)


@pytest.mark.parametrize(
    ("item", "site", "keys"),
    [
        ("transport", {}, {}),
        ("capitol", {}, {"capitol": False, "government": "unification"}),
        ("holo_simulator", {}, {"techs": ["holo_simulator"], "government": "unification"}),
        ("colony_base", {}, {"planets": [planet("Elsewhere", system="Far")]}),
        ("soil_enrichment", {"climate": "barren"}, {"techs": ["soil_enrichment"]}),
        ("terraforming", {"climate": "toxic"}, {"techs": ["terraforming"]}),
        ("terraforming", {"climate": "radiated"}, {"techs": ["terraforming"]}),
        ("gaia_transformation", {"climate": "arid"}, {"techs": ["gaia_transformation"]}),
    ],
)
def test_what_cannot_be_built_here_is_passed_over(item, site, keys):
    assert builder(item, "spy", site=site, **keys).sheet().item == "spy"


@pytest.mark.parametrize(
    ("climate", "orbit", "steps"),
    [
        ("barren", 2, ["desert", "arid", "terran"]),
        ("barren", 4, ["tundra", "swamp", "terran"]),
        ("ocean", 3, ["terran"]),
    ],
)
def test_each_step_of_terraforming_costs_250_more(climate, orbit, steps):
    site = {"climate": climate, "orbit": orbit}
    empire = builder(*["terraforming"] * 3, progress=2000, site=site, techs=["terraforming"]).play(len(steps))
    assert [step["after"] for step in empire.events("planet_terraformed")] == steps
    assert empire["A"].progress == 2000 + 12 * len(steps) - sum([250, 500, 750][: len(steps)])
    assert (empire["A"].queue, empire["A"].buildings) == ((), {"capitol"})


def test_the_dice_decide_what_a_barren_planet_in_the_middle_orbit_becomes():
    def result(seed):
        empire = builder("terraforming", progress=250, site={"climate": "barren"}, techs=["terraforming"], seed=seed)
        return empire.play()["A"].climate

    assert {result(seed) for seed in range(12)} == {"desert", "tundra"}


def test_a_shield_lets_a_radiated_planet_be_terraformed():
    site, techs = {"climate": "radiated", "orbit": 1}, ["terraforming", "radiation_shield"]
    assert (
        builder("terraforming", "radiation_shield", progress=330, site=site, techs=techs).play(2)["A"].climate
        == "desert"
    )


def test_soil_enrichment_survives_the_gaia_transformation():
    site = {"workers": 0, "farmers": 4}
    keys = {"buildings": ["soil_enrichment"], "techs": ["gaia_transformation"], "site": site}
    assert builder("gaia_transformation", progress=500, **keys).play().sheet().food == 4 * (3 + 1)


def android(**site):
    return builder("android_scientist", progress=50, site=site, techs=["android_scientists"]).play()


def test_an_android_takes_the_job_that_it_was_built_for():
    assert Group("android", False, scientists=1) in android(capacity=5)["A"].groups


def test_an_android_on_a_full_colony_kills_a_native_first():
    empire = android(capacity=5, others=[{"race": "native", "farmers": 1}])
    assert empire.sheet().races == {"android": 1, "stones": 4}


def test_with_no_room_but_an_androids_the_production_is_returned():
    empire = android(workers=0, capacity=2, others=[{"race": "android", "workers": 2}])
    assert (empire["A"].count("android"), empire["A"].progress) == (2, 50 + 12 - 3 - 2)


def test_a_lost_capitol_lowers_morale_everywhere_until_one_colony_rebuilds_it():
    rivals = [colony(name, farmers=1, morale=None, queue=["capitol"], progress=200) for name in "BC"]
    empire = world(colony(farmers=1), *rivals, orders=[order("scrap", turn=2, colony="A", building="capitol")]).play(2)
    assert (empire.banked("C").conditions.morale, empire.sheet("C").conditions.morale) == (-55, -20)
    assert (empire.turns_of("building_completed"), empire["B"].buildings) == ([2], {"capitol"})
