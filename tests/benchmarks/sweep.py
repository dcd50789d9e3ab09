"""How much a second worker speeds a sweep up, and where the rest goes. Run it on a quiet machine.

Usage: python -m tests.benchmarks.sweep [SECONDS]
"""

import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import tomli_w

import empire
from empire.search.sweep.loading import load_sweep
from tests.support import EMPIRE, big_scenario

ALONE = """
import gc, pathlib, sys, time
from empire.search.sweep.loading import load_sweep
gc.set_threshold(100_000)
grid, began = load_sweep(pathlib.Path(sys.argv[1])).grid, time.perf_counter()
for run in range(1, len(grid) + 1):
    grid(run)
print(time.perf_counter() - began)
"""


def write_plan(folder, runs, turns=100):
    (folder / "plan.toml").write_text(f'scenario = "empire.toml"\nturns = {turns}\n[axes]\nseeds = {runs}')
    return folder / "plan.toml"


def command_seconds(plan, workers):
    began = time.perf_counter()
    options = ("--output", plan.with_suffix(".sqlite"), "--workers", str(workers), "--force")
    subprocess.run([*EMPIRE, "sweep", plan, *options], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def alone_seconds(plan, copies):
    """The same runs in processes that share nothing: no pool, no file and no start-up."""
    processes = [subprocess.Popen([sys.executable, "-c", ALONE, plan], stdout=subprocess.PIPE) for _ in range(copies)]
    return max(float(process.communicate()[0]) for process in processes)


def main(folder, seconds):
    (folder / "empire.toml").write_text(tomli_w.dumps(big_scenario(30)))
    grid, began = load_sweep(write_plan(folder, 3)).grid, time.process_time()
    for run in (1, 2, 3):
        grid(run)
    runs = 2 * max(1, round(seconds * 3 / (time.process_time() - began) / 2))

    fixed = command_seconds(write_plan(folder, 1, turns=1), 1)
    plan = write_plan(folder, runs)
    one, two = command_seconds(plan, 1), command_seconds(plan, 2)
    print(f"{runs} runs of 30 colonies for 100 turns: one worker {one:.1f} s, two {two:.1f} s, ratio {one / two:.2f}")
    print(f"Start-up takes {fixed:.2f} s. Without it the ratio is {(one - fixed) / (two - fixed):.2f}")
    began = time.process_time()
    empire.sweep(plan, folder / "again.sqlite", workers=2)
    print(f"The coordinator uses {time.process_time() - began:.2f} s of processor time")
    plan = write_plan(folder, runs // 2)
    print(f"The most that this machine gives: {2 * alone_seconds(plan, 1) / alone_seconds(plan, 2):.2f}")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch), float(sys.argv[1]) if sys.argv[1:] else 40)
