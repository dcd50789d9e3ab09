import tomllib

import pytest

from empire.files.orders import load_orders, orders_from, orders_toml
from empire.files.scenario import scenario_from
from empire.model.orders import KINDS, Appoint, Build, Given, Move
from tests.files.samples import EVERY_KEY, ORDERS, refusal, small, state, written


def given(*entries, start=None):
    return orders_from(entries, start or state(), origin="orders")


def test_an_order_is_for_the_next_turn_unless_it_says_otherwise():
    start = state()
    start.turn = 7
    entries = [{"Do": "MOVE", "From": "sol ii", "to": "véga-i"}, {"turn": "12", "do": "governor", "policy": "None"}]
    assert given(*entries, start=start) == [
        Given(8, "player", Move("Sol II", "Véga I")),
        Given(12, "player", Appoint("none")),
    ]


def test_an_order_can_name_a_planet_that_may_be_settled_by_then():
    (only,) = given({"turn": 30, "do": "build", "colony": "Véga III", "queue": "Housing"})
    assert only.order == Build("Véga III", ["housing"])


def test_every_kind_of_order_survives_being_written_and_read(tmp_path):
    start = scenario_from(tomllib.loads(EVERY_KEY)).state
    orders = load_orders(written(tmp_path, ORDERS), start)
    assert {each.order.kind for each in orders} == set(KINDS) - {"amend"}
    assert load_orders(written(tmp_path, orders_toml(orders)), start) == orders
    assert load_orders(written(tmp_path, orders_toml([])), start) == []


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({}, "do is missing. Choose from jobs, feed, build,"),
        ({"do": "amend", "seed": 1}, 'do "amend" is unknown.'),
        ({"do": "buy", "colony": "Sol 2"}, 'colony "Sol 2" is unknown. Did you mean "Sol II"?'),
        ({"do": "buy", "colony": "Sol II", "turn": 4}, "turn 4 has been played. The next is 5"),
        ({"do": "move", "from": "Sol II", "to": "SOL II"}, 'from and to are both "Sol II".'),
        ({"do": "move", "form": "Sol II", "to": "Véga I"}, 'key "form" is unknown. Did you mean "from"?'),
        ({"do": "move", "from": "Sol II", "to": "Véga I", "count": 0}, "count 0 is too small"),
        ({"do": "move", "from": "Sol II", "to": "Véga I", "race": "native"}, "natives never leave"),
        ({"do": "jobs", "colony": "Sol II"}, "it gives no one a job."),
        ({"do": "jobs", "colony": "Sol II", "race": "android", "farmers": 1}, "androids keep their jobs."),
        ({"do": "build", "colony": "Sol II", "queue": ["currency exchange"]}, "can never be built."),
        ({"do": "build", "colony": "Sol II", "queue": ["holo simulator"]}, "cannot be built under unification."),
        ({"do": "research", "queue": ["death ray"]}, "as it belongs to no topic."),
        ({"do": "research", "queue": ["freighters"]}, "as it is already known."),
        ({"do": "research", "queue": ["autolab", "imperium"]}, "as it is not offered to this empire."),
        ({"do": "research", "queue": ["hydroponic farm"]}, "as its topic is done."),
        ({"do": "tax", "rate": 60}, "rate 60 is too large: the most is 50."),
        ({"do": "tax", "rate": "25%"}, "rate 25 is not a multiple of 10."),
        ({"do": "scrap", "colony": "Sol II", "building": "soil enrichment"}, "is part of the planet"),
        ({"do": "settle", "planet": "Véga I"}, "is not free to settle."),
        ({"do": "governor", "policy": "custom:mine"}, 'policy "custom:mine" is unknown.'),
        ({"do": "governor", "policy": "nursery", "parameters": {"wokers": 5}}, 'Did you mean "workers"?'),
        ({"do": "governor", "policy": "none", "parameters": {"workers": 5}}, "takes no parameters."),
        ({"do": "post", "leader": "Ada"}, 'leader "Ada" is unknown.'),
    ],
)
def test_an_order_that_can_never_work_is_refused_when_given(entry, cause):
    start = state(empire={"race": "klackon", "techs": ["biospheres"]})
    start.turn = 4
    (line,) = refusal(given, entry, start=start).splitlines()
    assert cause in line


def test_a_known_technology_is_no_mistake_in_a_longer_queue():
    (only,) = given({"do": "research", "queue": ["freighters", "autolab"]})
    assert only.order.queue == ["freighters", "autolab"]


def test_the_orders_of_a_scenario_still_load_for_a_race_that_cannot_follow_them():
    document = small(empire={"race": "silicoid"}, orders=[{"turn": 2, "do": "research", "queue": ["hydroponic_farm"]}])
    assert [(each.turn, each.source) for each in scenario_from(document).orders] == [(2, "scenario")]


def test_an_orders_file_reports_all_its_mistakes(tmp_path):
    path = written(tmp_path, 'seed = 1\norders = [{ do = "tax" }, { do = "tax", rate = 10 }, 7]')
    assert refusal(load_orders, path, state()).splitlines() == [
        f'{path}: key "seed" is unknown. Choose from orders.',
        f"{path}: order 1 (tax): rate is missing.",
        f"{path}: order 3: it must be a table of keys and values, not 7.",
    ]
