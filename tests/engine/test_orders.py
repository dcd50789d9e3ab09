import pytest

from empire.model.orders import Amend, Given, Note, Tax
from empire.model.state import Group
from tests.rules.worlds import colony, order, world

KLACKONS = {"race": "klackon", "workers": 2}
NATIVES = {"race": "native", "farmers": 2}


def reassigned(others, **jobs):
    return world(colony(workers=2, others=others, capacity=4), orders=[order("jobs", colony="A", **jobs)]).play()


def test_new_jobs_count_in_the_turn_of_the_order():
    sheet = reassigned([], farmers=1, scientists=1).banked()
    assert (sheet.food, sheet.industry, sheet.research) == (2, 0, 3)


def test_the_best_farmers_of_a_mixed_colony_farm():
    groups = reassigned([KLACKONS], farmers=2, scientists=2)["A"].groups
    assert groups == (Group("klackon", False, farmers=2), Group("plain", False, scientists=2))


def test_jobs_for_one_race_leave_the_others_alone():
    groups = reassigned([KLACKONS], race="plain", farmers=2)["A"].groups
    assert groups == (Group("klackon", False, workers=2), Group("plain", False, farmers=2))


@pytest.mark.parametrize("jobs", [{"scientists": 2}, {"farmers": 2, "scientists": 2}])
def test_jobs_may_count_the_natives_or_leave_them_out(jobs):
    groups = reassigned([NATIVES], **jobs)["A"].groups
    assert groups == (Group("native", False, farmers=2), Group("plain", False, scientists=2))


@pytest.mark.parametrize(
    ("jobs", "reason"),
    [
        ({"workers": 4}, "natives and androids keep their jobs"),
        ({"farmers": 3}, "it gives 3 jobs, and A has 4 colonists"),
    ],
)
def test_jobs_that_do_not_fit_are_refused(jobs, reason):
    empire = reassigned([NATIVES], **jobs)
    assert (empire.refusals, empire.sheet().jobs) == ([reason], (2, 2, 0))


def test_an_order_for_a_lost_colony_is_refused():
    attack = {"turn": 1, "kind": "attack", "colony": "A", "strength": 1, "outcome": "capture"}
    empire = world(colony(farmers=1), events=[attack], orders=[order("buy", turn=2, colony="A")]).play(2)
    assert empire.refusals == ["A is not a colony of the empire"]


def pinned(*orders):
    colonies = colony(farmers=3, buildings=["space_port"], progress=50), colony("B", farmers=1, system="Far")
    return world(*colonies, freighters=5, other_research=40, orders=list(orders))


def test_a_players_orders_are_pinned_until_a_governor_is_appointed():
    empire = pinned(
        order("jobs", colony="A", farmers=3),
        order("build", colony="A", queue=["star_base"]),
        order("scrap", colony="A", building="space_port"),
        order("tax", rate=10),
        order("research", queue=["autolab"]),
        order("governor", turn=3, policy="balanced"),
    ).play(2)
    assert (empire["A"].pins, empire.state.pins) == ({"jobs", "queue", "space_port"}, {"tax", "research"})
    assert (empire.play()["A"].pins, empire.state.pins) == (set(), set())


def test_an_appointment_does_not_undo_the_orders_of_its_own_turn():
    assert pinned(order("tax", rate=10), order("governor", policy="balanced")).play().state.pins == {"tax"}


def test_a_queue_is_handed_back_once_it_is_worked_off():
    empire = pinned(
        order("build", colony="A", queue=["freighter_fleet"]), order("research", queue=["biospheres"])
    ).play(2)
    assert (empire["A"].pins, empire.state.pins) == (set(), set())


def test_a_players_move_holds_both_ends_for_ten_turns_after_the_landing():
    empire = pinned(order("move", from_="A", to="B")).play()
    assert (empire["A"].held_until, empire["B"].held_until) == (3 + 10, 3 + 10)


def test_a_governors_order_pins_nothing_and_its_note_is_logged_once():
    empire = pinned()
    empire.scenario.orders += [
        Given(turn, "governor", each) for turn in (1, 2) for each in (Tax(20), Note("Short", "A"))
    ]
    empire.play(2)
    assert (empire.state.tax_rate, empire.state.pins, empire.turns_of("governor_note")) == (20, set(), [1])


def test_an_amendment_changes_the_premises_from_its_turn_on():
    empire = world(colony(scientists=2, capacity=2), race="stones")
    empire.scenario.orders.append(Given(2, "player", Amend(7, "democracy", empire.state.rules)))
    assert [empire.play().banked().research for _ in range(2)] == [6, 9]
    assert empire.state.seed == 7
