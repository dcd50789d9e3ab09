import pytest

from tests.rules.worlds import colony, world


@pytest.mark.parametrize(("race", "needs"), [("plain", (3, 0)), ("borgs", (2, 2)), ("stones", (0, 0))])
def test_consumption_is_rounded_up(race, needs):
    sheet = world(colony(workers=3), race=race).sheet()
    assert (sheet.food_need, sheet.pp_need) == needs


@pytest.mark.parametrize(("freighters", "imports"), [(9, [1, 3, 3]), (6, [1, 3, 2]), (2, [1, 1, 0]), (0, [0, 0, 0])])
def test_scarce_freighters_deal_food_round_the_colonies_in_list_order(freighters, imports):
    hungry = [colony("A", workers=1), colony("B", workers=3), colony("C", workers=3, system="Rim")]
    empire = world(colony("Farm", farmers=10), *hungry, freighters=freighters)
    assert [empire.imported(name) for name in "ABC"] == imports


def test_the_owners_race_is_fed_everywhere_before_any_foreigner():
    foreign = colony("A", others=[{"race": "other", "workers": 3}])
    empire = world(foreign, colony("B", workers=3), colony("Farm", farmers=4), freighters=20)
    assert [empire.imported("A"), empire.imported("B")] == [1, 3]


def test_a_blockaded_colony_neither_sends_nor_receives():
    cut_off = [colony("A", workers=2, system="Far"), colony("B", farmers=4, climate="gaia", system="Far")]
    empire = world(*cut_off, colony("Farm", farmers=4), freighters=9, blockaded=["Far"])
    assert (empire.imported("A"), empire.accounts.surplus) == (0, 4)


@pytest.mark.parametrize(("traits", "sales"), [([], 2), (["fantastic_traders"], 5)])
def test_surplus_food_is_sold_whether_or_not_freighters_could_deliver_it(traits, sales):
    empire = world(colony("Farm", farmers=7), colony("A", workers=2), picks={"traits": traits})
    assert empire.accounts.ledger.food_sales == sales


def test_two_busy_freighters_cost_one_bc():
    assert world(colony("Farm", farmers=9), colony("A", workers=5), freighters=50).accounts.ledger.freighter_upkeep == 2


def test_replicators_act_before_imports():
    # 3 PP make one of the two missing food, and a freighter brings the other.
    makers = colony("A", workers=1, scientists=1, buildings=["food_replicators"])
    empire = world(makers, colony("Farm", farmers=5), freighters=5)
    assert (empire.sheet().food, empire.sheet().industry, empire.imported("A")) == (1, 1, 1)


def test_replicators_use_only_what_consumption_does_not_need():
    sheet = world(colony(workers=2, scientists=4, buildings=["food_replicators"]), race="borgs").sheet()
    assert (sheet.food, sheet.industry) == (1, 4)  # Of 6 PP, 3 are consumed.
