"""The playouts are held to the engine, turn for turn, on random empires, rulesets and plans."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from empire.files.imported import load_game
from empire.files.scenario import load_scenario, scenario_from
from empire.search.goals import Goal, Tally
from empire.search.planner import dice
from empire.search.planner.allowances import ALLOWANCES
from empire.search.planner.courses import Played
from tests.engine.strategies import TURNS, empires
from tests.rules.worlds import colony, planet, ruleset, world
from tests.support import FUZZ, big_scenario, shared

pytest.importorskip("numba")

from empire.search.planner.board import Board
from empire.search.planner.changes import Changes
from empire.search.planner.openings import openings
from empire.search.planner.plan import Step
from empire.search.planner.problem import Bounds, Problem
from empire.search.planner.steward import Steward
from empire.search.playout import position
from empire.search.playout.records import ALL

ECONOMY = Goal("economy")


def modded(rules):
    """Tables that the formulas' defaults know nothing of."""
    constants = replace(
        rules.constants, growth_factor=9000, growth_percent=15, trade_goods_percent=70, freighter_fleet_bonus=5
    )
    return replace(rules, constants=constants, capacities={"small": 13}, absorptions={"medium": 3, "huge": 30})


def random_plan(problem, seed, changes=60):
    chance = Random(seed)
    plan, changer = chance.choice(list(openings(problem, [Played()]))), Changes(problem, chance, 0.3)
    for _ in range(changes):
        plan = changer.change(plan)
    return plan


def position_of(board):
    empire, races = board.empire, len(board.cast.races)
    colonies = [
        (
            name,
            site.climate,
            site.progress,
            site.assimilation,
            site.ratio[:],
            site.has[: board.tables.building_count],
            [(kin.spare, kin.jobs[0][:], kin.jobs[1][:]) for kin in site.kin[:races]],
        )
        for name, site in zip(board.cast.sites, board.sites, strict=True)
        if site.held
    ]
    figures = (
        "government",
        "treasury",
        "research_points",
        "freighters",
        "spies",
        "command_used",
        "trip_count",
        "settler_count",
    )
    return {
        **{name: getattr(empire, name) for name in figures},
        "colonies": colonies,
        "techs": empire.known[: len(board.cast.techs)],
        "levels": empire.levels[:],
        "leaders": [(each.system, each.journey) for each in empire.leaders[: empire.leader_count]],
        "treaties": [(each.level, each.counted) for each in empire.treaties[: empire.treaty_count]],
    }


def is_beyond_playouts(record):
    kinds = {event.kind for event in record.events}
    return bool(kinds & {"forced_sale", "debt_written_off", "colonist_killed"})


def hold_to_engine(problem, plan, seed):
    """Return how many turns were compared."""
    board, witness, tally = Board(problem), Board(problem), Tally(ECONOMY)
    for turns, record in enumerate(Steward(board, plan).play(dice.seeded(problem.scenario, seed))):
        if is_beyond_playouts(record):
            return turns
        refused = [event.message for event in record.events if event.kind == "order_refused"]
        assert not refused, refused
        position.load(witness.empire, witness.sites, record.state, witness.cast)
        assert position_of(board) == position_of(witness)
        tally.add(record)
        empire = board.empire
        assert (
            empire.thousands,
            empire.total_research,
            empire.total_industry,
            empire.banked_research + empire.worth,
        ) == (*map(tally.figure, ("population", "total_research", "total_industry", "economy")),)
    return problem.turns


@st.composite
def problems(draw, **without):
    document, rules = draw(empires()) | without, draw(st.sampled_from([None, "patch-1.31", "patch-1.50"]))
    mod, pinned = draw(st.booleans()), draw(st.booleans())
    document["empire"]["treasury"] = 3000
    scenario = scenario_from(document | {"orders": [], "events": []}, rules=rules and ruleset(rules))
    scenario.state.rules = modded(scenario.state.rules) if mod else scenario.state.rules
    scenario.state.change_world(running=())
    bounds = Bounds(frozenset(ALLOWANCES[:2]), colonies=frozenset(["Colony 0"] * pinned))
    return Problem(dice.blindfolded(scenario), TURNS, Goal("population"), bounds, 5000)


@pytest.mark.fuzz
@settings(max_examples=30 * FUZZ)
@given(problems(), st.integers(0, 999))
def test_a_playout_does_in_each_turn_what_the_engine_does(problem, seed):
    hold_to_engine(problem, random_plan(problem, seed), seed)


@pytest.mark.fuzz
@settings(max_examples=15 * FUZZ)
@given(problems(treaties=[]), st.integers(0, 999), st.sampled_from(dice.SPREAD))
def test_a_playout_on_a_used_board_ends_where_the_engine_does(problem, seed, luck):
    """Nothing is loaded from the engine on the way, as in a search. Only the seed can say how terraforming goes."""
    board, witness, plan = Board(problem), Board(problem), random_plan(problem, seed)
    scenario = problem.scenario.copy()
    for record in Steward(witness, plan, luck).play(scenario):
        assume(not is_beyond_playouts(record) and all(e.kind != "planet_terraformed" for e in record.events))
    position.load(witness.empire, witness.sites, scenario.state, witness.cast)
    board.play(random_plan(problem, seed + 1), luck)
    board.play(plan, luck)
    assert position_of(board) == position_of(witness)


def test_an_empire_of_many_planets_systems_and_races_is_covered():
    document = big_scenario(801) | {"rules": "game", "races": {f"race{n}": {"science": n % 3} for n in range(20)}}
    for n, entry in enumerate(document["colonies"][1:60:3]):
        entry["population"] = [{"race": f"race{n}", "workers": 2}]
    problem = Problem(dice.blindfolded(scenario_from(document)), 2, ECONOMY, Bounds(), 100)
    assert (len(problem.cast.sites), len(problem.cast.systems)) == (801, 267)
    assert len(problem.cast.races) > 20
    assert hold_to_engine(problem, random_plan(problem, 1, changes=20), 1) == 2


@pytest.mark.parametrize("name", ["first-turn", "advanced-start", "middle", "late"])
def test_the_real_saves_are_covered(name):
    scenario = dice.blindfolded(load_game(shared(f"gam/{name}.GAM")).scenario)
    problem = Problem(scenario, 30, ECONOMY, Bounds(), 20_000)
    assert problem.unforeseen is None
    assert hold_to_engine(problem, random_plan(problem, 1), 1) == 30


@pytest.mark.parametrize("luck", [10, 90])
def test_a_playout_left_to_itself_ends_where_the_engine_does(luck):
    scenario = dice.blindfolded(load_scenario("standard", rules="game"))
    problem = Problem(scenario, 60, ECONOMY, Bounds(), 2000)
    board, plan = Board(problem), random_plan(problem, 2, changes=20)
    score = ECONOMY.score(Steward(board, plan, luck).play(scenario.copy()))
    assert board.play(plan, luck).figure == score.figure


def test_a_nursery_that_is_full_ships_its_people_out_and_houses_again():
    sites = colony("Nursery", workers=4, capacity=4), colony("Home", workers=1, capacity=20)
    scenario = world(*sites, picks={"traits": ["lithovore"]}).scenario
    problem = Problem(scenario, 2, ECONOMY, Bounds(), 100)
    plan = problem.own_plan.with_agenda("Nursery", (Step("housing", workers=ALL, keep=1), Step("trade_goods")))
    *_, record = Steward(Board(problem), plan).play(scenario.copy())
    assert [(sheet.colonists, sheet.item) for sheet in record.opening.sheets.values()] == [
        (1, "housing"),
        (4, "trade_goods"),
    ]


def test_a_pinned_colony_gives_up_an_android_that_it_has_no_room_for():
    androids = {"race": "android", "workers": 4}
    site = colony(others=[androids], capacity=4, queue=["android_worker"], progress=50)
    scenario = world(site, techs=["android_workers"], treasury=500).scenario
    problem = Problem(scenario, 3, ECONOMY, Bounds(colonies=frozenset("A")), 100)
    assert hold_to_engine(problem, problem.own_plan, 1) == 3


def test_a_colony_ship_takes_a_star_gate():
    sites = colony(farmers=1, ships=["colony_ship"]), colony("B", system="Rim", farmers=1)
    scenario = world(*sites, planets=[planet("New", system="Rim")], techs=["star_gate"], treasury=500).scenario
    problem = Problem(scenario, 2, ECONOMY, Bounds(), 100)
    board = Board(problem)
    board.play(problem.own_plan._replace(targets=("New",)))
    assert board.empire.colony_count == 3
