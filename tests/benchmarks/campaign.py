"""Whole `empire` processes, timed beside the floor. Run as `python -m tests.benchmarks.campaign` on Linux or macOS."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import tomli_w

from tests.support import EMPIRE, big_scenario

REPEATS = 3
RSS_PER_MB = 1_000_000 if sys.platform == "darwin" else 1_000


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost(*args):
    began = time.perf_counter()
    process = subprocess.Popen([*EMPIRE, *map(str, args)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, args
    return Cost(time.perf_counter() - began, usage.ru_maxrss / RSS_PER_MB)


def best(*args):
    return min(cost(*args) for _ in range(REPEATS))


def floor(folder, colonies, turns):
    """The floor's own timing, which leaves out Python's start."""
    path = folder / "floor.sqlite"
    path.unlink(missing_ok=True)
    return float(
        subprocess.check_output([sys.executable, "-m", "tests.benchmarks.floor", f"{colonies}", f"{turns}", path])
    )


def play(folder, colonies, turns):
    """The save, and the best of its runs and of the floor's, taken in turns."""
    scenario, save = folder / f"{colonies}.toml", folder / f"{colonies}x{turns}.sqlite"
    scenario.write_text(tomli_w.dumps(big_scenario(colonies)))
    command = ("run", save, "--scenario", scenario, "--turns", turns, "--force")
    runs, floors = zip(*((cost(*command), floor(folder, colonies, turns)) for _ in range(REPEATS)), strict=True)
    run = min(runs)
    print(f"{colonies:>5} × {turns:<5} {run.seconds:6.2f} s {run.megabytes:5.0f} MB   floor {min(floors):.2f} s")
    return save, run, min(floors)


def main(folder):
    save, long, long_floor = play(folder, 250, 2000)
    _, wide, wide_floor = play(folder, 1000, 250)
    _, short, _ = play(folder, 250, 200)
    _, narrow, _ = play(folder, 100, 250)
    tiny, _, _ = play(folder, 3, 10)

    def against_tiny(command, *args):
        big, small = (shutil.copy(path, folder / f"copy-{path.name}") for path in (save, tiny))
        return best(command, big, *args).seconds / best(command, small, *args).seconds

    show = max(best("show", save, "--turn", turn).seconds for turn in (1, 1000, 2000)) / best("show", tiny).seconds
    fork = best("fork", save, folder / "fork.sqlite", "--force")
    results = [
        ("250 × 2,000, times the floor", long.seconds / long_floor, 1.8),
        ("1,000 × 250, times the floor", wide.seconds / wide_floor, 4),
        ("Bytes a colony-turn", save.stat().st_size / (250 * 2000), 80),
        ("Ten times the colonies, times the time", wide.seconds / narrow.seconds, 12),
        ("Ten times the turns, times the time", long.seconds / short.seconds, 12),
        ("Ten times the turns, times the memory", long.megabytes / short.megabytes, 1.2),
        ("Peak memory in MB", long.megabytes, 200),
        ("show, times a tiny save's", show, 2),
        ("Resuming, times a tiny save's", against_tiny("run", "--turns", 1), 2),
        (
            "One colony's history, times a tiny save's",
            against_tiny("sql", "SELECT * FROM colony_history WHERE colony = 'C1'"),
            2,
        ),
        ("fork, as a share of the run", fork.seconds / long.seconds, 0.2),
    ]
    for measure, figure, target in results:
        print(f"{measure:<44}{figure:8.2f}   at most {target:<5}{'' if figure <= target else 'MISSED'}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
