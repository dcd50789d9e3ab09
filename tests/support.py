"""What tests in every area share."""

import os
import random
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
EMPIRE = [sys.executable, "-m", "empire.cli"]
FUZZ = int(os.environ.get("EMPIRE_FUZZ", "1"))
"""How many times its usual number of cases a test marked `fuzz` tries."""
VIEWS = (
    "empire_history",
    "ledger_history",
    "colony_history",
    "population_history",
    "building_history",
    "tech_history",
    "transit_history",
    "order_history",
    "event_log",
)
_SIZES = ("tiny", "small", *2 * ("medium",), *2 * ("large",), "huge")
_CLIMATES = ("toxic", "radiated", "barren", "desert", "tundra", "ocean", "swamp", "arid", *2 * ("terran",), "gaia")
_MINERALS = ("ultra_poor", "poor", *2 * ("abundant",), "rich", "ultra_rich")
_GRAVITIES = ("low", *4 * ("normal",), "heavy")


def shared(name):
    """A file of outside reference material, which is not part of the project."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"the reference file {name} is not on this machine")
    return path


def empire(*args, **options):
    """Run the command in a process of its own."""
    return subprocess.run([*EMPIRE, *map(str, args)], capture_output=True, encoding="utf-8", check=False, **options)


def history(path):
    """Everything that the views show, read with nothing of ours."""
    with closing(sqlite3.connect(path)) as db:
        return {view: sorted(db.execute(f"SELECT * FROM {view}"), key=repr) for view in VIEWS}


def big_scenario(colonies, seed=1):
    """A young empire of mixed worlds under the balanced governor: in each system a farm world and two outposts."""
    dice = random.Random(seed)
    side = round(3 * colonies**0.5)
    cells = dice.sample(range(side * side), (colonies + 2) // 3)
    worlds = []
    for number in range(colonies):
        world = {
            "name": f"C{number}",
            "system": f"S{number // 3}",
            "size": dice.choice(_SIZES),
            "climate": dice.choice(_CLIMATES),
            "minerals": dice.choice(_MINERALS),
            "gravity": dice.choice(_GRAVITIES),
            "population": [{"race": "sakkra" if number % 10 == 1 else "human", "workers": 1}],
        }
        if number % 3 == 0:
            world |= {"size": "large", "climate": "terran"}
            world["population"] = [{"farmers": 4, "workers": 1, "scientists": 1}]
        worlds.append(world)
    return {
        "name": f"{colonies} colonies",
        "seed": seed,
        "empire": {"race": "human", "governor": "balanced", "treasury": 50 * colonies, "freighters": 2 * colonies},
        "systems": [{"name": f"S{n}", "position": [cell % side, cell // side]} for n, cell in enumerate(cells)],
        "colonies": worlds,
    }
