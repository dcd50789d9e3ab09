"""Whole campaigns with no order from the player."""

import os
import subprocess
import sys

import pytest
from hypothesis import given, settings

from empire.engine.simulation import Simulation
from empire.files.scenario import scenario_from
from empire.governors import allowed, govern
from empire.model.policy import POLICIES
from empire.play.turns import play
from tests.engine.strategies import TURNS, empires
from tests.governors.empires import STOCK_RACES, campaign, lone_home_world
from tests.rules.worlds import ruleset
from tests.support import ROOT, big_scenario


@pytest.mark.parametrize(("seed", "rules"), [(1, "published"), (2, "published"), (3, "game")])
def test_sixty_colonies_fill_up_fed_and_solvent(seed, rules):
    record, events = campaign(big_scenario(60, seed), 400, rules)
    assert events["forced_sale"] == events["colonist_lost"] == events["order_refused"] == 0
    assert 100 * events["colonist_starved"] <= events["colonist_born"]
    assert 10 * record.colonists >= 9 * sum(sheet.capacity for sheet in record.banked.sheets.values())


@pytest.mark.parametrize(("seed", "race"), list(enumerate(STOCK_RACES)))
def test_every_stock_race_settles_twenty_planets_and_stays_solvent(seed, race):
    record, events = campaign(lone_home_world(race, seed), 400, "game" if seed % 2 else "published")
    assert len(record.state.colonies) == 21
    assert events["forced_sale"] == events["order_refused"] == 0


def test_each_policy_leads_in_what_it_is_named_for():
    def after_forty_turns(policy):
        document = big_scenario(9)
        document["empire"]["governor"] = policy
        return campaign(document, 40)[0]

    balanced, industry, research, nursery = map(after_forty_turns, POLICIES)
    assert industry.banked.industry > balanced.banked.industry > research.banked.industry
    assert len(research.state.techs) > len(industry.state.techs)
    assert nursery.thousands > research.thousands


def test_a_developed_empire_is_left_in_peace():
    records = play(scenario_from(big_scenario(45)), 350)
    late = {given.order.kind for record in records if record.state.turn > 300 for given, _ in record.orders}
    assert late == {"research"}


@pytest.mark.parametrize(("colonies", "policy", "turns"), [(42, "balanced", 160), (9, "nursery", 120)])
def test_governors_that_start_afresh_each_turn_give_the_same_orders(colonies, policy, turns):
    document = big_scenario(colonies, seed=4)
    document["empire"]["governor"] = policy
    resumed = scenario_from(document).state
    for record in play(scenario_from(document), turns):
        assert Simulation(resumed).play(governor=govern).orders == record.orders


def test_the_order_of_sets_decides_nothing():
    script = (
        "from empire.files.scenario import load_scenario; from empire.play.turns import play\n"
        "for record in play(load_scenario('conquest'), 130): print(record.orders)"
    )

    def orders(seed):
        env = os.environ | {"PYTHONHASHSEED": seed}
        return subprocess.run([sys.executable, "-c", script], env=env, cwd=ROOT, capture_output=True, check=True).stdout

    assert orders("1") == orders("2") != b""


def careful(book):
    """The stock governors, with each order held against the player's pins and checked for an effect."""
    state = book.state

    def standing():
        colonies = [(colony.groups, colony.queue, colony.progress, colony.notes) for colony in state.colonies.values()]
        return colonies, state.tax_rate, state.research_queue, state.settlers, state.notes

    for order in govern(book):
        assert allowed(state, order), order
        before = standing()
        yield order
        assert standing() != before, order


@settings(max_examples=60)
@given(document=empires())
def test_every_order_is_allowed_and_changes_something(document):
    rules = ruleset(document.pop("rules", "published"))
    for record in play(scenario_from(document, rules=rules), 3 * TURNS, careful):
        assert all(done for given, done in record.orders if given.source == "governor")
