import json

import empire
from tests.search.pools import play_inline
from tests.search.sweep.plans import rows

# Two scientists make 6 RP a turn, and the world is too full for anyone to be born. Astro biology costs 80.
FULL = 'colonies.1.capacity = 8\nresearch_points = [0, 50, 70]\nresearch = [["biospheres"]]'


def ranked(sweep, goal, turns=6):
    result = sweep(FULL, "--format=json", start=f'scenario = "world.toml"\ngoal = "{goal}"', turns=turns)
    return json.loads(result.stdout)


def test_totals_add_up_the_turns_and_a_new_goal_plays_nothing_again(sweep, monkeypatch):
    assert {row["mean"] for row in ranked(sweep, "Total Research")} == {6 * 6}
    pool = play_inline(monkeypatch)
    assert {row["mean"] for row in ranked(sweep, "total_industry")} == {6 * 6}
    assert [row["mean"] for row in ranked(sweep, "economy")] == [
        n for (n,) in rows("SELECT economy FROM runs ORDER BY 1 DESC")
    ]
    assert pool.played == []


def test_technologies_rank_soonest_first_and_never_last(sweep):
    ranking = [
        (row["rank"], row["research_points"], row["reached"], row["mean"]) for row in ranked(sweep, "tech:biospheres")
    ]
    assert ranking == [(1, 70, 1, 2), (2, 50, 1, 5), (None, 0, 0, None)]
    assert rows("SELECT run, turn FROM tech_history WHERE tech = 'biospheres'") == [(2, 5), (3, 2)]


def test_a_goal_of_several_technologies_waits_for_them_all(sweep):
    assert [row["rank"] for row in ranked(sweep, "tech:biospheres, research lab")] == [None, None, None]
    assert "No run got there" in sweep(FULL, start='scenario = "world.toml"\ngoal = "tech:autolab"', turns=6).stdout


def test_the_call_returns_what_the_command_prints(sweep):
    printed, steps = ranked(sweep, "treasury"), []
    assert empire.sweep("plan.toml", "again.sqlite", progress=lambda *step: steps.append(step)) == printed
    assert steps == [(0, 3), (1, 3), (2, 3), (3, 3)]
    assert empire.Campaign.from_sweep("best.sqlite", "again.sqlite", printed[0]["best_run"]).turn == 6
