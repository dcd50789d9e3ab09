"""The forms of orders that let a plan hold on other dice."""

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


@pytest.mark.parametrize(("keep", "bought"), [(60, 40), (61, 0)])
def test_a_purchase_leaves_what_it_is_to_keep(keep, bought):
    """The last 20 PP of the barracks cost 40 BC, and the colonists pay their way."""
    home = colony(farmers=2, scientists=2, queue=["marine_barracks"], progress=40)
    buy = order("buy", colony="A", when_affordable=True, keep=keep)
    assert world(home, orders=[buy], treasury=100).play().record.bought == bought


@pytest.mark.parametrize(("treasury", "keep", "rate"), [(50, 0, 0), (50, 50, 20), (3, 0, 0), (0, 0, 20), (9, 90, 20)])
def test_a_tax_rises_only_as_far_as_the_treasury_needs(treasury, keep, rate):
    """Eight colonists pay 8 BC and eleven spies cost 11. Four tolerant workers make 20 PP, of which a tenth is 2 BC."""
    home = colony(farmers=4, workers=4, capacity=8, minerals="rich", queue=["marine_barracks"])
    keys = {"treasury": treasury, "spies": 11, "picks": {"traits": ["tolerant"]}}
    assert world(home, orders=[order("tax", rate=0, keep=keep)], **keys).play().state.tax_rate == rate


@pytest.mark.parametrize(("freighters", "sent"), [(6, 0), (7, 1), (12, 2)])
def test_a_tolerant_move_leaves_the_freighters_that_a_barren_colony_lives_on(freighters, sent):
    """The rock needs two, and a colonist takes five."""
    colonies = colony(farmers=6), colony("B", system="Far", farmers=1), colony("Rock", climate="barren", workers=2)
    move = order("move", from_="A", to="B", count=2, keep=1)
    played = world(*colonies, orders=[move], freighters=freighters).play()
    assert (len(played.events("colonist_departed")), played.refusals) == (sent, [])


def test_a_tolerant_move_from_a_blockaded_colony_sends_nobody():
    colonies, move = (colony(farmers=6), colony("B", system="Far", farmers=1)), order("move", from_="A", to="B", keep=1)
    played = world(*colonies, orders=[move], freighters=10, blockaded=["Home"]).play()
    assert (played.events("colonist_departed"), played.refusals) == ([], [])
