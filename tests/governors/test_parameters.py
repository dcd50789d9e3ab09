"""Each of a governor's parameters, and where its value comes from."""

from dataclasses import fields

import pytest

from empire.files.scenario import scenario_from
from empire.governors.mandates import policy_under
from empire.model.policy import Mandate, Policy
from tests.governors.empires import STONES, governed
from tests.rules.worlds import colony, order, planet
from tests.support import big_scenario

BOTH = ["automated_factories", "research_laboratory"]


def first_turn(*colonies, **keys):
    return governed(*colonies, picks=STONES, **{"treasury": 0, **keys}).play()


@pytest.mark.parametrize(("percent", "jobs"), [(0, (0, 0, 10)), (30, (0, 3, 7)), (80, (0, 8, 2))])
def test_workers_is_the_share_that_works_while_a_colony_builds(percent, jobs):
    assert first_turn(colony(farmers=10, queue=["star_base"]), parameters={"workers": percent}).jobs() == jobs


def test_a_rich_planet_puts_more_to_work():
    # Even odds, times 5 PP against an abundant planet's 3, are 5 workers to 3 scientists.
    rich = colony(farmers=8, minerals="rich", queue=["star_base"])
    assert first_turn(rich, parameters={"workers": 50}).jobs() == (0, 5, 3)


@pytest.mark.parametrize(("percent", "jobs"), [(0, (0, 0, 12)), (50, (0, 6, 6))])
def test_idle_workers_is_the_share_that_works_with_nothing_to_build(percent, jobs):
    assert first_turn(colony(farmers=12), parameters={"idle_workers": percent}).jobs() == jobs


@pytest.mark.parametrize(("weight", "first"), [(20, "automated_factory"), (500, "research_laboratory")])
def test_research_weight_puts_the_laboratory_before_the_factory(weight, first):
    game = first_turn(colony(workers=12), techs=BOTH, parameters={"research_weight": weight})
    assert game["A"].queue[0] == first


@pytest.mark.parametrize(("weight", "wanted"), [(0, False), (100, True)])
def test_growth_weight_makes_a_cloning_center_worth_building(weight, wanted):
    game = first_turn(colony(workers=5), techs=["cloning_center"], parameters={"growth_weight": weight})
    assert ("cloning_center" in game["A"].queue) == wanted


@pytest.mark.parametrize(("turns", "wanted"), [(14, False), (15, True)])
def test_payback_is_the_time_in_which_a_building_must_repay_its_cost(turns, wanted):
    # With nobody working, a factory makes 5 PP for 1 BC, worth 0.8 PP. 60 / 4.2 is 14.3 turns.
    game = first_turn(colony(scientists=12), techs=["automated_factories"], parameters={"payback": turns, "workers": 0})
    assert ("automated_factory" in game["A"].queue) == wanted


@pytest.mark.parametrize(("percent", "jobs"), [(50, (0, 0, 6)), (51, (0, 6, 0))])
def test_house_below_puts_every_hand_to_housing(percent, jobs):
    game = first_turn(colony(scientists=6), parameters={"house_below": percent, "idle_workers": 0, "growth_weight": 50})
    assert (game["A"].queue, game.jobs()) == (("housing",), jobs)


@pytest.mark.parametrize(("percent", "left"), [(100, 11), (75, 9), (50, 6)])
def test_ship_above_is_how_full_a_colony_stays(percent, left):
    game = first_turn(colony(workers=11), colony("B", size="huge", workers=1), parameters={"ship_above": percent})
    assert (game["A"].colonists, game["B"].colonists) == (left, 12 - left)


@pytest.mark.parametrize(("reserve", "bought"), [(99, True), (100, False)])
def test_reserve_is_never_spent(reserve, bought):
    # The second half of a star base costs 400 BC, and 1 BC a colony is always kept.
    half_built = colony(workers=4, queue=["star_base"], progress=200)
    assert bool(first_turn(half_built, treasury=500, parameters={"reserve": reserve}).orders("buy")) == bought


@pytest.mark.parametrize("expansion", [0, 1, 3])
def test_expansion_is_the_settlers_on_order_for_every_four_colonies(expansion):
    yards = [colony(name, workers=12, minerals="ultra_rich") for name in "ABCD"]
    planets = [planet(f"P{n}", system=f"S{n}") for n in range(5)]
    stars = {f"S{n}": {"position": [n, 3]} for n in range(5)}
    game = governed(
        *yards, planets=planets, stars=stars, picks=STONES, treasury=0, parameters={"expansion": expansion}
    ).play(5)
    assert sum(game[name].queue.count("colony_ship") for name in "ABCD") == expansion


def test_build_order_comes_before_the_governors_own_choices():
    game = first_turn(colony(workers=12), techs=BOTH, parameters={"build_order": ("star_base", "research_laboratory")})
    assert game["A"].queue == ("star_base", "research_laboratory", "automated_factory")


@pytest.mark.parametrize("parameter", [field.name for field in fields(Policy)])
def test_every_parameter_has_its_test_here(parameter):
    assert any(name.startswith(f"test_{parameter}_") for name in globals())


def test_an_orders_parameters_come_before_the_scenarios_and_those_before_the_stock_ones():
    state = scenario_from(big_scenario(3) | {"governors": {"industry": {"workers": 10, "reserve": 7}}}).state
    policy = policy_under(state, Mandate("industry", (("workers", 20),)))
    assert (policy.workers, policy.reserve, policy.payback) == (20, 7, 150)


def test_a_colonys_own_governor_comes_before_the_empires():
    appoint = order("governor", policy="research", colony="B", parameters={"idle_workers": 100})
    game = first_turn(colony(farmers=12), colony("B", farmers=12), parameters={"idle_workers": 0}, orders=[appoint])
    assert (game.jobs("A"), game.jobs("B")) == ((0, 0, 12), (0, 12, 0))
