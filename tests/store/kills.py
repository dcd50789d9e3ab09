"""Kill a run at random moments, and check what is left. `python -m tests.store.kills 1000` does it 1,000 times."""

import random
import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

from empire import Campaign, EmpireWarning
from empire.files.scenario import scenario_from
from tests.store.edits import as_if_killed, ask
from tests.support import EMPIRE, big_scenario, history

# The same command, committing so often that a kill is likely to land in a commit.
HURRIED = [
    sys.executable,
    "-c",
    "import empire.store.writer as w, empire.cli as c; w._COMMIT_SECONDS = 0.002; c.main()",
]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def start_run(path, command=HURRIED, turns=10**6, **options):
    """A long run, which has begun to write by the time that it is returned."""
    run = subprocess.Popen([*command, "run", str(path), "--turns", str(turns)], text=True, **options)
    wait_until(lambda: Path(f"{path}-wal").exists() or run.poll() is not None)
    return run


def kill_and_check(start, seconds, command=HURRIED):
    """Returns the turn at which the save was left."""
    victim, straight = (shutil.copy(start, start.with_name(name)) for name in ("victim.sqlite", "straight.sqlite"))
    run = start_run(victim, command)
    time.sleep(seconds)
    run.kill()
    run.wait()

    plain, restored = (as_if_killed(victim, start.with_name(name)) for name in ("plain.sqlite", "restored.sqlite"))
    shutil.copy(start, restored)
    with warnings.catch_warnings(action="ignore", category=EmpireWarning):
        assert Campaign.open(restored).turn == 0
    assert restored.read_bytes() == start.read_bytes()

    with warnings.catch_warnings(action="error", category=EmpireWarning):
        game = Campaign.open(victim)
    turn = game.show()["turn"]
    assert ask(plain, "SELECT max(turn) FROM turns") == [(turn,)]  # As SQLite recovers it, with nothing of ours.
    assert ask(victim, "PRAGMA integrity_check") == [("ok",)]
    assert game.verify()
    game.run(5)
    Campaign.open(straight).run(turn + 5)
    assert history(victim) == history(straight)
    assert sorted(path.name for path in start.parent.glob("victim*")) == ["victim.sqlite"]
    for path in (*start.parent.glob("plain*"), *start.parent.glob("restored*")):
        path.unlink()
    return turn


def main(times):
    dice = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        start = Campaign.new(Path(folder, "start.sqlite"), scenario_from(big_scenario(30))).path
        turns = []
        for number in range(times):
            # As it ships, a run first commits after a second.
            seconds, command = (dice.uniform(0, 1), HURRIED) if number % 4 else (dice.uniform(0.5, 1.5), EMPIRE)
            turns.append(kill_and_check(start, seconds, command))
            print(f"{len(turns)} of {times}", end="\r", file=sys.stderr, flush=True)
    print(f"{times} kills left whole saves, at turns {min(turns)} to {max(turns)}.")


if __name__ == "__main__":
    main(int(sys.argv[1]))
