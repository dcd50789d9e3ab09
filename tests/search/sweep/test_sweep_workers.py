import os
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from pathlib import Path

import pytest

from empire.search.sweep.loading import load_sweep
from tests.support import EMPIRE

RUNS = 10_000
PLAN = f'scenario = "standard"\nturns = 10\n[axes]\nrules = "game"\nseeds = {RUNS}'


def rows(path, view="empire_history"):
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"file:{path}?mode=ro", uri=True)) as db:
        return sorted(db.execute(f"SELECT * FROM {view}"))
    return []


@pytest.mark.skipif(os.name != "posix", reason="it sends Ctrl-C to a process group")
def test_ctrl_c_and_a_kill_leave_no_workers_and_change_no_result(cli):
    Path("plan.toml").write_text(PLAN)

    def stop_midway(workers, stop):
        before = len(rows("out.sqlite", "runs"))
        command = [*EMPIRE, "sweep", "plan.toml", "--output", "out.sqlite", "--workers", str(workers)]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as process:
            while len(rows("out.sqlite", "runs")) < before + 2 and process.poll() is None:
                time.sleep(0.005)
            stop(process)
            errors = process.stderr.read()  # It ends only when every worker has let go of it too.
        assert "Traceback" not in errors
        return process.returncode

    assert stop_midway(2, lambda process: os.killpg(process.pid, signal.SIGINT)) == 130
    assert stop_midway(1, subprocess.Popen.kill) == -signal.SIGKILL
    done = [run for run, *_ in rows("out.sqlite", "runs")]
    assert 4 <= len(done) < RUNS

    grid, history = load_sweep(Path("plan.toml")).grid, rows("out.sqlite")
    assert len(history) == 11 * len(done)
    for run in (*done[:2], *done[-2:]):
        assert [row[1:-1] for row in history if row[0] == run] == grid(run).history


def test_a_script_with_no_main_guard_is_run_once(tmp_path):
    (tmp_path / "plan.toml").write_text('scenario = "standard"\nturns = 1')
    script = 'import empire\nprint("begun")\nprint(empire.sweep("plan.toml", "out.sqlite", workers=1)[0]["runs"])'
    (tmp_path / "script.py").write_text(script)
    result = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (result.stdout, result.stderr) == ("begun\n1\n", "")


def test_without_the_extra_a_cluster_says_how_to_install_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    Path("plan.toml").write_text(PLAN)
    result = cli("sweep", "plan.toml", "--output", "out.sqlite", "--scheduler", "unused")
    assert 'needs the extra "cluster"' in result.stderr
    assert (result.exit_code, Path("out.sqlite").exists()) == (2, False)
