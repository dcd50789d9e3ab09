import sqlite3
from contextlib import closing

import pytest

from empire import Campaign
from empire.files.scenario import scenario_from
from tests.store.busy import BUSY

PROMISED = {
    "empire_history": "turn colonies colonists thousands treasury income food industry research freighters "
    "freighters_in_use government researching research_points tax_rate",
    "ledger_history": "turn revenue food_sales leader_income other_income upkeep freighter_upkeep leader_upkeep "
    "spy_upkeep ship_upkeep income bought sold written_off treasury",
    "colony_history": "turn colony system colonists thousands farmers workers scientists capacity morale growth food "
    "food_imported industry pollution research revenue upkeep building progress",
    "population_history": "turn colony race colonists thousands conquered",
    "building_history": "colony building built_turn removed_turn",
    "tech_history": "tech turn",
    "transit_history": "race origin destination departed_turn arrival_turn outcome job",
    "order_history": "turn source kind colony data status",
    "pending_orders": "id turn source kind colony data",
    "event_log": "turn seq phase kind colony message data",
}


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    """Query with nothing of ours."""
    game = Campaign.new(tmp_path_factory.mktemp("busy") / "busy.sqlite", scenario_from(BUSY))
    game.run(8)
    with closing(sqlite3.connect(game.path)) as db:
        yield lambda query: db.execute(query).fetchall()


@pytest.mark.parametrize("view", PROMISED)
def test_a_view_keeps_its_columns(ask, view):
    assert set(PROMISED[view].split()) <= {name for (name,) in ask(f"SELECT name FROM pragma_table_info('{view}')")}


def test_a_colony_has_a_row_for_each_turn_that_it_is_ours(ask):
    spans = ask("SELECT colony, min(turn), max(turn), count(*) FROM colony_history GROUP BY colony")
    assert spans == [("Camp", 0, 8, 9), ("Doomed", 0, 4, 5), ("Home", 0, 8, 9)]


def test_a_building_stands_from_its_turn_until_it_goes(ask):
    assert ask("SELECT * FROM building_history ORDER BY built_turn") == [
        ("Home", "capitol", 0, None),
        ("Camp", "marine_barracks", 2, 4),
        ("Doomed", "marine_barracks", 5, 5),
    ]


def test_four_parsecs_take_two_turns(ask):
    trips = ask("SELECT departed_turn, arrival_turn, outcome FROM transit_history")
    assert trips == [(2, 3, "arrived"), (8, 9, "under_way")]


def test_orders_show_who_gave_them_and_what_became_of_them(ask):
    assert ask("SELECT turn, source, kind, colony, status FROM order_history WHERE turn >= 8") == [
        (8, "scenario", "move", "Home", "done"),
        (12, "scenario", "tax", None, "pending"),
    ]
