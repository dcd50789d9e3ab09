"""The planner's speed and strength. Run it on a quiet machine.

Usage: python -m tests.benchmarks.planner [speed] [strength] [large] [FILE.GAM ...]

With no argument it runs the first three. A save of the game is planned for 30 turns, against the best stock governor.
"""

import resource
import sys
import time
import warnings
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from empire import Campaign, EmpireWarning
from empire.files.scenario import scenario_from
from empire.search.goals import Goal
from empire.search.planner import dice
from empire.search.planner.board import Board
from empire.search.planner.courses import try_course
from empire.search.planner.judge import Judge
from empire.search.planner.openings import openings
from empire.search.planner.problem import Bounds, Problem
from tests.support import big_scenario

PLANNING = Path(__file__).with_name("planning")
PROBLEMS = [
    ("home-system", "population", 50, 36_784),
    ("autolab", "tech:autolab", 80, 55),
    ("treasury", "treasury", 60, 1_808),
    ("freighters", "population", 60, None),
    ("freighters", "total_research", 60, None),
]
"""The last figure is the best known beforehand, from 20 million playouts of a throwaway annealer."""
SECONDS = (2, 10, 50)
GOALS = ("population", "total_research", "economy")


def rate(play, colony_turns, seconds=1.0):
    began, count = time.process_time(), 0
    while (spent := time.process_time() - began) < seconds:
        play()
        count += 1
    return count * colony_turns / spent


def speed(folder, turns=40):
    print("Colony-turns a second on one core, of the same plan\nColonies   Playouts   Engine   Ratio")
    for colonies in (3, 12, 70):
        scenario, goal = dice.blindfolded(scenario_from(big_scenario(colonies) | {"rules": "game"})), Goal("economy")
        course = try_course(scenario, turns, goal, 1, "balanced")
        board = Board(Problem(scenario, turns, goal, Bounds(), course.research))
        plan = max(openings(board.problem, [course]), key=lambda plan, board=board: board.play(plan).figure)
        fast, slow = (rate(partial(Judge(board, on_engine=e), plan), colonies * turns) for e in (False, True))
        print(f"{colonies:8} {fast:10,.0f} {slow:8,.0f} {fast / slow:7.0f}")


def strength(folder, seconds=SECONDS):
    print(f"Problem, goal, turns: best governor, best known, and the plan after {seconds} seconds")
    for name, goal, turns, known in PROBLEMS:
        game = Campaign.new(folder / "game.sqlite", PLANNING / f"{name}.toml", force=True)
        plans = [game.optimize(folder / "new.sqlite", turns=turns, goal=goal, seconds=s, force=True) for s in seconds]
        print(
            f"{name}, {goal}, {turns}: {best_governor(plans[0])[1]}, {known},",
            *(plan["best"] for plan in plans),
            flush=True,
        )


def large(folder):
    game = Campaign.new(folder / "game.sqlite", big_scenario(70) | {"rules": "game"}, force=True)
    game.run(40)
    began = time.perf_counter()
    advice = game.advise()
    seconds = time.perf_counter() - began
    megabytes = [resource.getrusage(who).ru_maxrss // 1024 for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    print(f"70 colonies: {len(advice['moves'])} moves in {seconds:.0f} s, with {megabytes} MB here and in each worker.")
    print(advice["verdict"], flush=True)


def real_save(folder, file):
    game = Campaign.from_game(folder / "game.sqlite", file, force=True)
    for goal in GOALS:
        plan = game.optimize(folder / "new.sqlite", turns=30, goal=goal, force=True, orders=folder / "plan.toml")
        policy, figure = best_governor(plan)
        refused = [refusals(folder, file, seed) for seed in (1, 2, 3)]
        print(f"{Path(file).name} {goal}: own {plan['own_course']}, {policy} {figure}, plan {plan['best']}", end="")
        print(f" ({plan['best'] / figure - 1:+.1%}), {len(plan['steps'])} steps; on other dice {refused}", flush=True)


def refusals(folder, file, seed):
    """The orders refused, the turns in which a colony shrank, and the forced sales."""
    game = Campaign.from_game(folder / "other.sqlite", file, seed=seed, force=True)
    game.order_file(folder / "plan.toml")
    game.run(30)
    questions = (
        "event_log WHERE kind = 'order_refused'",
        "colony_history WHERE growth < 0",
        "event_log WHERE kind = 'forced_sale'",
    )
    return tuple(len(game.sql(f"SELECT * FROM {each}")) for each in questions)


def best_governor(plan):
    reached = [(policy, figure) for policy, figure in plan["governors"].items() if figure is not None]
    return (min if plan["unit"] == "turns" else max)(reached, key=lambda each: each[1], default=(None, None))


if __name__ == "__main__":
    warnings.simplefilter("ignore", EmpireWarning)
    with TemporaryDirectory() as name:
        for part in sys.argv[1:] or ("speed", "strength", "large"):
            {"speed": speed, "strength": strength, "large": large}.get(part, partial(real_save, file=part))(Path(name))
