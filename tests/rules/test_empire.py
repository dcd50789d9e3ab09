"""What an empire has beside its colonies: ships, treaties, and a computer player's bonuses."""

import pytest

from tests.rules.worlds import colony, order, world

TRADE = {"partner": "Them", "kind": "trade", "colonists": 66}


def big(**keys):
    """124 colonists who need nothing, and pay 124 BC."""
    return world(colony(scientists=124, capacity=124, queue=["spy"]), race="stones", **keys)


def test_every_ship_uses_command_points_wherever_it_is():
    fleet = [{"ship": "titan", "system": "Far", "arrives": 3}, {"ship": "colony_ship", "system": "Near", "count": 2}]
    accounts = world(colony(farmers=1, ships=["destroyer"], buildings=["star_base"]), fleet=fleet).accounts
    assert (accounts.command_points, accounts.command_points_used, accounts.ledger.ship_upkeep) == (6, 9, 30)


def test_a_ship_that_was_just_built_uses_them_from_the_first_turn():
    empire = world(colony(farmers=1), fleet=[{"ship": "titan", "system": "Home", "just_built": True}])
    assert (empire.accounts.command_points_used, empire.play().record.banked.command_points_used) == (0, 5)


def test_scout_labs_add_research():
    fleet = [{"ship": "lab", "system": system} for system in ("Home", "Far")]
    assert world(colony(farmers=1), ships={"lab": {"cost": 9, "research": 4}}, fleet=fleet).accounts.research == 8


@pytest.mark.parametrize(
    ("keys", "bc", "rp"),
    [
        ({}, 33, 33),
        ({"government": "feudal"}, 33, 16),
        ({"government": "democracy"}, 49, 49),
        ({"leaders": [{"name": "T", "skills": {"trader": "advanced"}}]}, 37, 33),
    ],
)
def test_a_full_treaty_yields_by_half_the_smaller_empire(keys, bc, rp):
    accounts = big(treaties=[TRADE, TRADE | {"kind": "research"}], **keys).accounts
    assert (accounts.ledger.treaty_income, dict(accounts.research_terms)["Research treaty with Them"]) == (bc, rp)


def test_a_new_treaty_costs_money_for_five_turns_and_is_full_after_ten():
    empire = big(orders=[order("treaty_made", partner="Them", treaty="research", colonists=60)])
    ledgers = [(empire.play().record.ledger.treaty_income, empire.record.banked.research - 372) for _ in range(11)]
    assert ledgers == [(-24, 0), (-18, 0), (-12, 0), (-6, 0), *((0, rp) for rp in (0, 6, 12, 18, 24, 30, 30))]


def test_a_treaty_follows_our_population_a_turn_late_and_drops_at_once():
    empire = world(colony(farmers=10, capacity=10), treaties=[TRADE | {"counted": 40, "level": 20}])
    assert [empire.play().record.ledger.treaty_income for _ in range(2)] == [20, 5]


def test_tribute_is_a_share_of_gross_income_less_the_tribute_received():
    tribute = [
        {"partner": "Lord", "kind": "tribute", "percent": 10},
        {"partner": "Serf", "kind": "tribute", "received": 50},
    ]
    ledger = big(treaties=[TRADE, *tribute]).accounts.ledger
    assert (ledger.tribute_paid, ledger.income) == ((124 + 33) // 10, 124 + 33 + 50 - 15)


def test_a_tutors_computer_player_loses_half_a_point_a_colonist():
    sheet = world(colony(workers=3, scientists=5), race="stones", computer=True, difficulty="tutor").sheet()
    assert (sheet.industry, sheet.research) == (8, 13)


def test_a_computer_players_bonus_is_flat_and_pollutes():
    lone = colony(size="small", minerals="rich", climate="barren", morale=-20, workers=1)
    sheet = world(lone, computer=True, difficulty="impossible").sheet()
    assert (sheet.industry, sheet.takings.total) == (5 * 80 // 100 + 2 - 1, 2)
    assert sheet.growth == {"plain": 36 * 104 // 100}  # down(√(2000 × 2 / 3)) = 36


def test_the_human_gets_no_bonus_at_any_level():
    assert world(colony(workers=1), difficulty="impossible").sheet().industry == 3
