import pytest

from empire.files.orders import orders_from
from empire.model.state import Group
from tests.rules.worlds import colony, order, planet, world


def shipping(system="Far", move=None, origin=None, destination=None, **keys):
    """Far is 5 parsecs away, Near 2 and Rim 90."""
    return world(
        colony("A", **{"farmers": 6, "workers": 2, "scientists": 1, "capacity": 1, **(origin or {})}),
        colony("B", system=system, **{"farmers": 1, **(destination or {})}),
        orders=[order("move", from_="A", to="B", **(move or {}))],
        **{"freighters": 15, **keys},
    )


@pytest.mark.parametrize(
    ("system", "keys", "turn"),
    [
        ("Near", {}, 1),
        ("Far", {}, 3),
        ("Far", {"techs": ["fusion_drive"]}, 2),
        ("Far", {"techs": ["fusion_drive"], "picks": {"traits": ["trans_dimensional"]}}, 1),
        ("Rim", {}, 15),
        ("Rim", {"techs": ["fusion_drive", "interphased_drive"]}, 13),
    ],
)
def test_a_trip_takes_its_distance_over_the_best_drives_speed(system, keys, turn):
    empire = shipping(system, **keys).play(turn)
    assert [(when, event.phase) for when, event in empire.log if event.kind == "colonist_arrived"] == [(turn, 4)]


def test_a_move_inside_a_system_is_immediate_and_needs_no_freighters():
    empire = shipping("Home", freighters=0).play()
    assert (empire.banked("B").industry, empire.state.trips) == (3, {})


def test_a_colonist_ties_up_five_freighters_ahead_of_food():
    empire = shipping(freighters=6, destination={"farmers": 0, "workers": 3, "thousands": 900}).play()
    assert (empire.record.banked.carried, empire.record.ledger.freighter_upkeep) == (1, 3)
    assert empire.record.summary().freighters_in_use == 6
    assert empire.play(3).record.banked.carried == 4


def test_non_farmers_go_first_and_keep_their_jobs():
    assert shipping("Near", {"count": 3}).play()["B"].groups == (Group("plain", False, 1, 2, 1),)


def test_a_farmer_who_lands_where_nothing_grows_becomes_a_scientist():
    empire = shipping("Near", {"job": "farmer"}, destination={"climate": "barren", "farmers": 0, "workers": 1}).play()
    assert empire["B"].groups == (Group("plain", False, 0, 1, 1),)


def test_other_races_make_up_the_number_after_the_owners():
    origin = {"farmers": 1, "workers": 0, "scientists": 0, "others": [{"race": "other", "farmers": 2}]}
    empire = shipping("Near", {"count": 2}, origin).play()
    assert [each["race"] for each in empire.events("colonist_departed")] == ["plain", "other"]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"destination": {"capacity": 1}}, "full"),
        ({"blockaded": ["Far"]}, "blockaded"),
        (
            {"events": [{"turn": 2, "kind": "attack", "colony": "B", "strength": 9, "outcome": "capture"}]},
            "no longer ours",
        ),
    ],
)
def test_a_colonist_who_cannot_land_is_lost_and_frees_the_freighters(keys, cause):
    empire = shipping(**keys).play(3)
    assert ([each["cause"] for each in empire.events("colonist_lost")], empire.state.trips) == ([cause], {})


def test_the_second_of_two_colonists_is_lost_if_the_first_fills_the_colony():
    empire = shipping("Near", {"count": 2}, destination={"capacity": 2}).play()
    assert (empire["B"].colonists, len(empire.events("colonist_lost"))) == (2, 1)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"move": {"count": 9}, "freighters": 99}, "one must stay"),
        ({"move": {"count": 2}, "freighters": 9}, "it takes 10 freighters, and 9 are free"),
        ({"move": {"count": 2, "job": "scientist"}}, "A has 1 scientist; job says who leaves, and landing_job"),
        ({"blockaded": ["Home"]}, "A is blockaded"),
        ({"system": "Home", "move": {"count": 2}, "destination": {"capacity": 2}}, "no room for 2 more"),
        (
            {"move": {"race": "other"}, "origin": {"others": [{"race": "other", "farmers": 1, "conquered": True}]}},
            "never move",
        ),
    ],
)
def test_a_move_that_cannot_work_changes_nothing(keys, reason):
    empire = shipping(**keys).play()
    assert reason in empire.refusals[0]
    assert (empire.events("colonist_departed"), empire["B"].colonists) == ([], 1)


def settling(item, target=None, turn=2, **keys):
    home = colony(farmers=2, capacity=2, queue=[item], progress=500)
    planets = [planet("New", **(target or {})), planet("Spare")]
    return world(home, planets=planets, orders=[order("settle", turn=turn, planet="New")], **keys)


@pytest.mark.parametrize("item", ["colony_base", "colony_ship"])
def test_settlers_in_their_own_system_found_a_colony_that_takes_the_same_turns_orders(item):
    housing = order("build", turn=2, colony="New", queue=["housing"])
    empire = settling(item, rules="game")
    empire.scenario.orders[:0] = orders_from([housing], empire.state, origin="")
    empire.play(2)
    assert [(turn, event.phase) for turn, event in empire.log if event.kind == "colony_founded"] == [(2, 0)]
    assert (empire["A"].colonists, empire["New"].groups) == (2, (Group("plain", False, farmers=1),))
    assert (empire.refusals, empire["New"].queue, empire.state.settlers) == ([], ("housing",), ())
    assert (empire.banked("New").food, empire["New"].spare) == (2, {"plain": 42})  # down(√(2000 × 11 / 12))


def test_under_the_rules_of_format_1_they_land_in_phase_4_and_produce_from_the_next_turn():
    empire = settling("colony_base").switched(settlers_land_at_once=False).play(2)
    assert [(turn, event.phase) for turn, event in empire.log if event.kind == "colony_founded"] == [(2, 4)]
    assert (empire.id("New") in empire.record.banked.sheets, empire.play().banked("New").food) == (False, 2)


def test_a_colony_ship_takes_time_to_get_there():
    assert settling("colony_ship", {"system": "Far"}).play(5).turns_of("colony_founded") == [2 + 3 - 1]


@pytest.mark.parametrize(("target", "turn"), [({"system": "Far"}, 2), ({}, 1)])
def test_a_colony_base_settles_only_its_own_system_and_only_once_built(target, turn):
    empire = settling("colony_base", target, turn).play(3)
    assert (len(empire.refusals), len(empire.state.colonies)) == (1, 1)


@pytest.mark.parametrize(("target", "race"), [({"climate": "barren"}, "plain"), ({}, "stones"), ({}, "borgs")])
def test_a_founder_works_where_farming_is_pointless(target, race):
    assert settling("colony_base", target, race=race).play(2)["New"].groups == (Group(race, False, workers=1),)


def test_three_natives_join_a_new_colony():
    assert Group("native", False, farmers=3) in settling("colony_base", {"special": "natives"}).play(2)["New"].groups


def test_a_blockade_turns_settlers_back_and_frees_the_planet():
    empire = settling("colony_ship", {"system": "Far"}, events=[{"turn": 3, "kind": "blockade", "system": "Far"}]).play(
        4
    )
    assert (empire.turns_of("settlers_turned_back"), len(empire.state.settlers)) == ([4], 1)
    assert empire.id("New") in empire.state.free_planets


def test_a_colony_ship_that_a_scenario_lists_can_settle():
    home = colony(farmers=3, ships=["colony_ship"])
    empire = world(home, planets=[planet("New")], orders=[order("settle", planet="New")]).play()
    assert (empire["New"].colonists, empire["A"].ships, empire.state.settlers) == (1, (), ())


def test_a_colonist_can_take_another_job_on_landing():
    there = colony("B", climate="barren", workers=3)
    empire = world(
        colony(farmers=4), there, freighters=5, orders=[order("move", from_="B", to="A", landing_job="farmer")]
    ).play()
    assert (empire.sheet("A").jobs, empire.sheet("B").jobs) == ((5, 0, 0), (0, 2, 0))


@pytest.mark.parametrize(
    ("keep", "freighters", "capacity", "sent"), [(2, 50, 12, 4), (1, 12, 12, 2), (1, 50, 4, 3), (6, 50, 12, 0)]
)
def test_a_move_that_keeps_some_sends_as_many_as_can_go(keep, freighters, capacity, sent):
    there, move = (
        colony("B", system="Far", farmers=1, capacity=capacity),
        order("move", from_="A", to="B", count=9, keep=keep),
    )
    empire = world(colony(farmers=6), there, freighters=freighters, orders=[move]).play()
    assert (len(empire.state.trips), empire.refusals) == (sent, [])
