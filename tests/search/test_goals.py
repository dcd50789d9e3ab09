import pytest

from empire.model.orders import Given, Scrap
from empire.play.turns import play
from empire.search.goals import Goal, read_goal
from empire.search.worth import worth
from tests.rules.worlds import colony, order, ruleset, world

ECONOMY = Goal("economy")


def score(goal, turns, *colonies, **keys):
    scenario = world(*colonies, **keys).scenario
    return read_goal(goal, scenario.state).score(play(scenario, turns))


def full():
    """It stays as it is: 2 farmers feed 4, and the others make 3 PP and 3 RP."""
    return colony(farmers=2, workers=1, scientists=1, capacity=4)


@pytest.mark.parametrize(
    ("goal", "figure"), [("research", 3), ("total research", 30), ("total-industry", 30), ("population", 4000)]
)
def test_a_figure_is_the_last_turns_or_the_sum_of_all(goal, figure):
    assert score(goal, 10, full()).figure == figure


def test_several_technologies_count_when_the_last_comes():
    keys = {"research": ["biospheres", "reinforced_hull"], "other_research": 37}
    assert score("tech:reinforced hull, biospheres", 10, full(), **keys).figure == (80 + 80) // 40
    assert score("tech:reinforced hull, biospheres", 3, full(), **keys).figure is None


def test_worth_is_holdings_and_fifty_turns_of_yield():
    state = world(
        colony(farmers=3, scientists=3, buildings=["research_laboratory"], progress=20), treasury=100, capitol=False
    ).state
    # A colonist averages (2 + 3 + 4) / 3. Six are here, and six empty places count as 1.5 more.
    hands, lab, taxes = 7.5 * 3, 5, 6 / 2
    assert worth(state) == (100 + 20 + 60) / 2 + 50 * (hands + lab + taxes)


def test_research_counts_for_the_economy_only_if_it_goes_into_something():
    assert score("economy", 10, full(), research=["biospheres"]).figure == score("economy", 10, full()).figure + 30


def stripped(*orders, buildings=()):
    home = colony(farmers=4, workers=2, scientists=2, buildings=list(buildings), queue=["star_base"], morale=None)
    return score("economy", 12, home, research=["autolab"], treasury=2000, orders=list(orders)).figure


@pytest.mark.parametrize(
    "stripping",
    [
        order("jobs", 10, colony="A", scientists=8),
        order("jobs", 10, colony="A", workers=8),
        order("tax", 10, rate=50),
        order("build", 10, colony="A", queue=["trade_goods"]),
        order("buy", 12, colony="A"),
    ],
)
def test_stripping_the_empire_in_the_last_turns_does_not_raise_the_economy(stripping):
    assert stripped(stripping) <= stripped()


def test_no_building_is_worth_selling_in_the_last_ten_turns():
    for name, building in ruleset("published").buildings.items():
        if building.buildable and not building.permanent and name != "capitol":
            kept, sold = (
                world(colony(farmers=4, workers=2, scientists=2, buildings=[name]), treasury=500).scenario for _ in "ab"
            )
            sold.orders.append(Given(1, "player", Scrap("A", name)))
            assert ECONOMY.score(play(sold, 10)).figure <= ECONOMY.score(play(kept, 10)).figure, name
