"""Whole campaigns with no order from the player."""

import os
import subprocess
import sys
from statistics import mean
from types import SimpleNamespace

import pytest
from hypothesis import given, settings

from empire.engine.simulation import Simulation
from empire.files.scenario import scenario_from
from empire.governors import allowed, govern
from empire.model.policy import POLICIES
from empire.play.turns import play
from tests.engine.strategies import TURNS, empires
from tests.governors.empires import STOCK_RACES, campaign, lone_home_world, small_galaxy
from tests.rules.worlds import ruleset
from tests.support import FUZZ, ROOT, big_scenario


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize(("seed", "rules"), [slow(1, "published"), slow(2, "published"), (3, "game")])
def test_sixty_colonies_fill_up_fed_and_solvent(seed, rules):
    record, events = campaign(big_scenario(60, seed), 400, rules)
    assert events["forced_sale"] == events["colonist_lost"] == events["order_refused"] == 0
    assert 100 * events["colonist_starved"] <= events["colonist_born"]
    assert 10 * record.colonists >= 9 * sum(sheet.capacity for sheet in record.banked.sheets.values())


@pytest.mark.parametrize(
    ("seed", "race"), [each if each[1] == "meklar" else slow(*each) for each in enumerate(STOCK_RACES)]
)
def test_every_stock_race_settles_twenty_planets_and_stays_solvent(seed, race):
    record, events = campaign(lone_home_world(race, seed), 400, "game" if seed % 2 else "published")
    assert len(record.state.colonies) == 21
    assert events["forced_sale"] == events["order_refused"] == 0


@pytest.mark.parametrize(("seed", "race"), list(enumerate(STOCK_RACES)))
def test_every_stock_race_spreads_in_the_games_galaxy_without_mishap(seed, race):
    record, events = campaign(small_galaxy(race, seed), 100, "game")
    assert len(record.state.colonies) >= 3
    assert events["forced_sale"] == events["order_refused"] == events["colonist_lost"] == 0
    assert events["colonist_starved"] <= 1


@pytest.mark.slow
def test_by_turn_100_the_stock_races_average_six_colonies_and_ninety_research():
    runs = {
        race: [campaign(small_galaxy(race, 13 * k + n), 100, "game")[0] for k in range(10)]
        for n, race in enumerate(STOCK_RACES)
    }
    colonies = [mean(len(record.state.colonies) for record in records) for records in runs.values()]
    assert mean(colonies) >= 6
    assert min(colonies) >= 4
    assert mean(record.banked.research for records in runs.values() for record in records) >= 90


@pytest.mark.parametrize("race", ["human", "elerian"])
def test_a_pre_warp_start_reaches_another_star(race):
    def abroad(state):
        return len({colony.planet.system for colony in state.colonies.values()}) > 1

    assert abroad(campaign(small_galaxy(race, 1, "pre_warp"), 170, "game", until=abroad)[0].state)


def test_each_policy_leads_in_what_it_is_named_for():
    def after_forty_turns(policy):
        document = big_scenario(9)
        document["empire"]["governor"] = policy
        turns = [
            (each.banked.industry, each.banked.research, each.thousands) for each in play(scenario_from(document), 40)
        ]
        return SimpleNamespace(pp=sum(pp for pp, _, _ in turns), rp=sum(rp for _, rp, _ in turns), people=turns[-1][2])

    balanced, industry, research, nursery = map(after_forty_turns, POLICIES)
    assert industry.pp > balanced.pp > research.pp
    assert research.rp > balanced.rp > industry.rp
    assert nursery.people > research.people


def test_a_developed_empire_is_left_in_peace():
    records = play(scenario_from(big_scenario(45)), 350)
    late = {given.order.kind for record in records if record.state.turn > 300 for given, _ in record.orders}
    assert late == {"research"}


@pytest.mark.parametrize(
    ("colonies", "policy", "turns"), [slow(42, "balanced", 160), (40, "balanced", 60), (9, "nursery", 60)]
)
def test_governors_that_start_afresh_each_turn_give_the_same_orders(colonies, policy, turns):
    document = big_scenario(colonies, seed=4)
    document["empire"]["governor"] = policy
    resumed = scenario_from(document).state
    for record in play(scenario_from(document), turns):
        assert Simulation(resumed).play(governor=govern).orders == record.orders


def test_nor_do_they_remember_the_galaxy():
    document = small_galaxy("sakkra", 3, random_events=True)
    resumed = scenario_from(document, rules=ruleset("game")).state
    for record in play(scenario_from(document, rules=ruleset("game")), 100):
        assert Simulation(resumed).play(governor=govern).orders == record.orders


def test_the_order_of_sets_decides_nothing():
    script = (
        "from empire.files.scenario import load_scenario; from empire.play.turns import play\n"
        "for record in play(load_scenario('conquest'), 80): print(record.orders)"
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
        posts = [leader.system for leader in state.leaders.values()]
        return colonies, posts, state.world, state.tax_rate, state.research_queue, state.settlers, state.notes

    for order in govern(book):
        assert allowed(state, order), order
        before = standing()
        yield order
        assert standing() != before, order


@pytest.mark.fuzz
@settings(max_examples=25 * FUZZ)
@given(document=empires())
def test_every_order_is_allowed_and_changes_something(document):
    rules = ruleset(document.pop("rules", "published"))
    for record in play(scenario_from(document, rules=rules), 3 * TURNS, careful):
        assert all(done for given, done in record.orders if given.source == "governor")
