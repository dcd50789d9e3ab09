"""How much a second worker speeds a sweep up, and what `empire optimize` gains.

Usage: python -m tests.benchmarks.sweep [workers] [population] [humans] [goals]
"""

import json
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import tomli_w

from empire import Campaign
from empire.files.scenario import scenario_from
from tests.support import big_scenario, empire

SWEEP_SECONDS = 40
SEEDS = range(1, 9)
OTHER_GOALS = ("research", "industry", "treasury", "tech:autolab")


def timed(*args):
    """A command's JSON, and its seconds from start to exit."""
    began = time.perf_counter()
    result = empire(*args, "--force", "--format", "json")
    if result.returncode:
        sys.exit(result.stderr)
    return json.loads(result.stdout), time.perf_counter() - began


def workers(folder):
    (folder / "empire.toml").write_text(tomli_w.dumps(big_scenario(30)))

    def sweep(runs, count):
        (folder / "plan.toml").write_text(f'scenario = "empire.toml"\nturns = 100\n[axes]\nseeds = {runs}')
        return timed("sweep", folder / "plan.toml", "--output", folder / "results.sqlite", "--workers", count)[1]

    runs = round(SWEEP_SECONDS * 20 / (sweep(21, 1) - sweep(1, 1)))
    one, two = sweep(runs, 1), sweep(runs, 2)
    print(f"{runs} runs of 30 colonies for 100 turns: one worker {one:.1f} s, two {two:.1f} s, ratio {one / two:.2f}")


def optimize(folder, goal, seed, *, sakkra=True):
    scenario = big_scenario(6, seed)
    if not sakkra:
        scenario["colonies"][1]["population"] = [{"workers": 1}]
    save = Campaign.new(folder / "start.sqlite", scenario_from(scenario), force=True).path
    report, seconds = timed("optimize", save, folder / "best.sqlite", "--turns", 80, "--trials", 150, "--goal", goal)
    best, balanced = report["best"], report["governors"]["balanced"]
    figures = [figure for figure in report["governors"].values() if figure is not None]
    stock = (min if goal.startswith("tech:") else max)(figures, default=None)
    gain = f"{best / balanced - 1:+.0%}" if balanced else ""
    print(f"{goal}, seed {seed}: balanced {balanced}, best stock {stock}, plan {best} {gain} in {seconds:.1f} s")


def population(folder):
    for seed in SEEDS:
        optimize(folder, "population", seed)


def humans(folder):
    """Much of the gain in population comes from the one Sakkra colonist, so here a human takes its place."""
    for seed in SEEDS:
        optimize(folder, "population", seed, sakkra=False)


def goals(folder):
    for goal in OTHER_GOALS:
        optimize(folder, goal, seed=1)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (workers, population, humans, goals)}
    with TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            print(f"\n{name}")
            parts[name](Path(scratch))
