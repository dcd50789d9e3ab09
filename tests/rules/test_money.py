import pytest

from empire.rules.building import price
from tests.rules.worlds import both_rulesets, colony, ruleset, world


def revenue(keys=None, **empire):
    return world(colony(**{"farmers": 5, **(keys or {})}), **empire).sheet().revenue


@pytest.mark.parametrize(("pick", "bc"), [(-0.5, 3), (0, 5), (0.5, 8), (1, 10)])
def test_the_owners_money_pick_covers_every_race(pick, bc):
    assert revenue({"farmers": 2, "others": [{"race": "gnolam", "farmers": 3}]}, picks={"money": pick}) == bc


def test_each_bonus_is_rounded_down_by_itself():
    bank = {"special": "gems", "buildings": ["space_port", "stock_exchange"]}
    assert revenue(bank, government="federation", techs=["galactic_currency_exchange"]) == 15 + 7 + 15 + 7 + 11


@pytest.mark.parametrize(("morale", "bc"), [(10, 1), (-10, -1), (-20, -1), (50, 3)])
def test_morale_money_leaves_deposits_out_and_rounds_away_from_zero(morale, bc):
    assert revenue({"morale": morale, "special": "gold"}) == 5 + 5 + bc


def test_unification_has_no_morale_money():
    assert revenue({"morale": 50}, government="unification") == 5


def test_a_financial_leader_takes_deposits_in_and_rounds_to_nearest():
    assert revenue({"special": "gold"}, leader={"financial": 15}) == 10 + 2


@pytest.mark.parametrize(
    ("queue", "traits", "goods"),
    [
        ([], [], 4),
        (["trade_goods"], [], 4),
        ([], ["fantastic_traders"], 7),
        (["housing"], [], 0),
        (["star_base"], [], 0),
    ],
)
def test_tax_comes_first_and_trade_goods_take_the_rest(queue, traits, goods):
    # 9 PP: 2 go in tax, and 7 are left.
    mine = {"farmers": 2, "workers": 3, "queue": queue}
    assert revenue(mine, tax_rate=30, picks={"traits": ["tolerant", *traits]}) == 5 + 2 + goods


@pytest.mark.parametrize(
    ("climate", "building", "upkeep"),
    [
        ("terran", "space_port", 6),
        ("toxic", "space_port", 9),
        ("desert", "space_port", 8),
        ("radiated", "space_port", 8),
        ("radiated", "radiation_shield", 6),
    ],
)
def test_upkeep_depends_on_the_climate(climate, building, upkeep):
    site = colony(workers=1, climate=climate, buildings=["autolab", "star_base", building])  # 3 + 2 + 1 BC
    assert world(site, race="stones").sheet().upkeep == upkeep


def test_the_published_price_table():
    prices = [price(ruleset("published"), 100, done) for done in (0, 5, 10, 30, 50, 75, 100)]
    assert prices == [400, 350, 300, 200, 100, 50, 0]


@both_rulesets
def test_the_last_80_points_of_200_cost_160(rules):
    assert price(ruleset(rules), 200, 120) == 160


def test_fixed_amounts_count_towards_income_and_research():
    accounts = world(colony(scientists=2), race="stones", other_income=-7, other_research=4).accounts
    assert (accounts.ledger.income, accounts.research) == (2 - 7, 6 + 4)


@pytest.mark.parametrize(
    ("buildings", "keys", "limit"),
    [
        ([], {}, 5),
        (["star_fortress"], {}, 8),
        (["star_base"], {"techs": ["tachyon_communications", "subspace_communications"]}, 8),
        ([], {"picks": {"traits": ["warlord"]}}, 7),
        (["battlestation"], {"government": "imperium"}, 10),
    ],
)
def test_each_command_point_over_the_limit_costs_10(buildings, keys, limit):
    empire = world(colony(farmers=1, buildings=buildings), **keys)
    empire["A"].ships = ("doom_star", "titan", "transport")
    assert empire.accounts.ledger.ship_upkeep == 10 * (6 + 5 + 1 - limit)
