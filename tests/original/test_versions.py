"""Where the game's versions differ."""

import pytest

from empire import EmpireError
from empire.files.ruleset import load_rules
from empire.rules.research import topic_cost
from tests.rules.worlds import colony, order, planet, world


@pytest.mark.parametrize(("rules", "farms"), [("game", 1), ("patch-1.31", 1), ("patch-1.50", 0)])
def test_a_first_colonist_and_one_born_under_housing_farm_only_before_the_patch(rules, farms):
    home = colony(farmers=2, workers=2, thousands=990, queue=["housing"], ships=["colony_ship"])
    ocean = planet("B", size="large", climate="ocean", minerals="poor")
    empire = world(home, planets=[ocean], orders=[order("settle", planet="B")], rules=rules).play()
    assert empire["A"].groups[0].jobs == (2 + farms, 3 - farms, 0)
    assert empire["B"].groups[0].jobs == (farms, 1 - farms, 0)


def test_a_freighter_fleet_pays_five_credits_only_in_the_last_official_version():
    def treasury(rules):
        home = colony(farmers=4, workers=4, queue=["freighter_fleet", "star_base"], progress=49)
        return world(home, rules=rules).play().state.treasury

    assert treasury("patch-1.31") - 5 == treasury("game") == treasury("patch-1.50")


@pytest.mark.parametrize(("rules", "cost"), [("patch-1.31", 15_000), ("patch-1.50", 25_000)])
def test_the_first_hyper_advanced_level(rules, cost):
    state = world(colony(farmers=1), rules=rules).state
    assert {topic_cost(state, chain[-1]) for chain in state.rules.areas.values()} == {cost}


@pytest.mark.parametrize(("rules", "points"), [("patch-1.31", 0), ("patch-1.50", 40)])
def test_a_found_technology_takes_the_points_of_its_topic_only_before_the_patch(rules, points):
    found = [order("tech_gained", tech="optronic_computer")]
    empire = world(colony(farmers=1), rules=rules, research=["research_lab"], research_points=40, orders=found)
    assert empire.play().state.research_points == points


def test_a_version_that_is_not_bundled_gets_a_suggestion():
    with pytest.raises(EmpireError, match=r'Did you mean "patch-1\.50"'):
        load_rules("patch-1.51")
