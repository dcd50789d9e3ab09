"""Ships, spies, treaties and tribute. Each save stores the totals that the game's formulas give."""

import pytest

from empire.play.turns import play
from empire.rules import fleet, treaties
from empire.rules.workbook import Workbook
from tests.original.saves.builder import COLONY_SHIP, OUTPOST_SHIP, TRANSPORT, small_game

SOL, VEGA, ANTARES = 0, 1, 2


def berths(state):
    return sorted((each.item, each.system, each.arrives) for each in fleet.berths(state))


def test_ships_at_a_star_or_in_flight_use_command_points():
    save = small_game().launch(SOL, hull=3).launch(VEGA, kind=TRANSPORT).launch(ANTARES, name="Owl")
    save.launch(VEGA, kind=COLONY_SHIP, status=1, turns=3).launch(VEGA, kind=OUTPOST_SHIP, status=2, turns=4)
    assert save.totals(used=8, ships=30).mismatches() == {}
    assert berths(save.state()) == [
        ("colony_ship", VEGA, 3),
        ("hawk", SOL, 0),
        ("outpost_ship", VEGA, 4),
        ("owl", SOL, 0),
        ("transport", VEGA, 0),
    ]


@pytest.mark.parametrize("ship", [{"status": 4}, {"status": 5}, {"status": 6}, {"owner": 1}])
def test_a_ship_being_refitted_gone_queued_or_foreign_uses_none(ship):
    assert small_game().launch(SOL, hull=5, lab=True, **ship).mismatches() == {}


def test_a_ship_just_built_uses_its_points_from_the_next_turn():
    save = small_game().launch(SOL, hull=5, new=True)
    assert save.mismatches() == {}
    scenario = save.imported().scenario
    list(play(scenario, 1))
    assert Workbook(scenario.state).accounts().command_points_used == 6


@pytest.mark.parametrize(("level", "bc"), [(0, 12), (2, 10), (4, 8)])
def test_a_computer_pays_for_command_points_by_the_difficulty(level, bc):
    save = small_game().launch(VEGA, owner=1, hull=5).put("file", 0, 258, "B", level)
    assert Workbook(save.state(1)).accounts().ledger.ship_upkeep == bc


def test_scout_labs_yield_by_hull_wherever_they_are():
    save = small_game().launch(SOL, lab=True).launch(SOL).launch(VEGA, hull=2, lab=True, status=1, turns=2)
    assert save.totals(used=5, research=6 + 1 + 4).mismatches() == {}


def test_an_old_design_cannot_be_built_and_a_current_one_answers_to_its_slot():
    save = small_game().put("player", 0, 806 + 99, "16sB", "Owl", 2).put("player", 0, 806 + 99 + 94, "H", 300)
    save.launch(SOL, name="Owl", hull=2, cost=280).launch(SOL, cost=90).launch(SOL, cost=95)
    ships = save.state().rules.ships
    assert (ships["owl"].aliases, ships["owl"].cost, ships["owl"].needs_base) == (("design2",), 300, True)
    assert (ships["owl"].buildable, ships["hawk"].buildable) == (True, False)
    assert [name for name, _, _ in berths(save.state())] == ["hawk", "hawk", "owl"]


def test_a_ship_in_a_queue_keeps_its_name_when_its_design_has_become_cheaper():
    save = small_game().put("player", 0, 806, "16s", "Owl").put("player", 0, 806 + 94, "H", 40)
    ships = save.queue(0, save.ship("Owl", 45)).state().rules.ships
    assert (ships["owl"].cost, ships["new_owl"].cost, ships["new_owl"].aliases) == (45, 40, ("design1",))


def test_a_finished_colony_base_waits():
    assert berths(small_game().put("colony", 0, 310 + 11, "B", 1).state()) == [("colony_base", SOL, 0)]


def test_an_operations_leader_adds_command_points():
    save = small_game()
    save.leader("Ops", kind=0, common=2 << 10, experience=60, value=0)
    assert save.totals(points=5 + 6).mismatches() == {}


def test_spies_at_home_and_abroad_cost_one_each_whatever_their_mission():
    assert small_game().put("player", 0, 3671, "2B", 3, 0x80 | 2).totals(spies=5).mismatches() == {}


@pytest.mark.parametrize(("trade", "science", "gross", "research"), [(3, 2, 11, 8), (-4, -3, 1, 6), (0, 0, 8, 6)])
def test_treaties_yield_their_levels_and_a_negative_one_costs_money(trade, science, gross, research):
    save = small_game().treaty("trade", trade, counts=(8, 20)).treaty("research", science, counts=(8, 20))
    assert save.totals(gross=gross, research=research).mismatches() == {}
    assert [each.level for each in save.state().world.treaties] == [trade, science]


def test_a_treaty_grows_towards_half_the_smaller_empire_with_the_best_traders_bonus():
    save = small_game().treaty("trade", 0, counts=(60, 40))
    save.leader("Mo", kind=0, common=2 << 18, experience=60, value=0)
    state = save.state()
    assert treaties.goal(state, state.world.treaties[0]) == 20 * (100 + 2 * 15) // 100


def test_the_level_left_by_a_treaty_that_has_ended_yields_nothing():
    save = small_game().treaty("trade", 7, counts=(8, 8)).put("player", 0, 1583 + 1, "B", 0)
    assert save.put("player", 1, 36, "B", 1).mismatches() == {}


def test_tribute_is_paid_on_all_income_but_tribute():
    save = small_game().treaty("trade", 51, counts=(8, 200))
    save.player("Psilon")
    save.player("Sakkra")
    save.put("player", 0, 1599, "3h", 0, 2, 1).put("player", 0, 3704, "i", 25)
    save.put("player", 2, 1599, "h", 2).put("player", 2, 174, "h", 139).put("player", 3, 1599, "h", 1)
    # A tenth and a twentieth of 8 + 51.
    assert save.totals(gross=8 + 51 + 25, tribute=5 + 2).mismatches() == {}
    tributes = [(each.partner, each.percent, each.received) for each in save.state().world.treaties[1:]]
    assert tributes == [("Psilon", 10, 0), ("Psilon (2)", 5, 13), ("Sakkra", 0, 12)]


def test_tribute_whose_payer_is_not_recorded_is_still_received():
    assert small_game().put("player", 0, 3704, "i", 25).totals(gross=8 + 25).mismatches() == {}
