"""The forms of the jobs order that let a plan hold on other dice."""

import pytest

from tests.rules.worlds import colony, order, world

NATIVES = {"race": "native", "farmers": 1}


def jobs(*colonies, orders, **keys):
    played = world(*colonies, orders=orders, rules="game", **keys).play()
    return [played.banked(each["name"]).jobs for each in colonies]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"farmers": 2, "rest": "scientist"}, (2, 0, 3)),
        ({"farmers": 2, "scientists": 1, "rest": "worker"}, (2, 2, 1)),
        ({"workers": 1, "rest": "farmer"}, (4, 1, 0)),
        ({"farmers": 3, "workers": 9, "rest": "scientist"}, (3, 2, 0)),
        ({"race": "klackon", "rest": "farmer"}, (0, 5, 0)),
    ],
)
def test_the_numbers_are_filled_as_far_as_they_go_and_the_rest_take_one_job(keys, expected):
    assert jobs(colony(workers=5, capacity=5), orders=[order("jobs", colony="A", **keys)]) == [expected]


def test_natives_are_not_among_the_rest():
    assert jobs(
        colony(workers=2, others=[NATIVES], capacity=3), orders=[order("jobs", colony="A", rest="scientist")]
    ) == [(1, 0, 2)]


@pytest.mark.parametrize(("freighters", "expected"), [(5, [(0, 2, 2), (3, 0, 1)]), (0, [(2, 2, 0), (2, 0, 2)])])
def test_feeding_calls_on_the_best_farmers_whose_food_can_get_there(freighters, expected):
    poor, rich = colony(workers=2, scientists=2, capacity=4), colony("B", climate="gaia", scientists=4, capacity=4)
    assert jobs(poor, rich, orders=[order("feed")], freighters=freighters) == expected


def test_feeding_leaves_alone_an_empire_that_is_fed_or_cannot_be():
    fed, barren = colony(farmers=1, workers=1, capacity=2), colony("B", climate="barren", workers=2, capacity=2)
    assert jobs(fed, barren, orders=[order("feed")]) == [(1, 1, 0), (0, 2, 0)]
