"""Against a real Dask scheduler and two workers, which are started here on loopback."""

import json
import socket
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import pytest

from empire.search.sweep.loading import load_sweep
from empire.search.sweep.results import Results
from empire.search.sweep.running import play_out
from empire.search.workers.pool import open_pool
from tests.search.pools import InlinePool, play_inline

distributed = pytest.importorskip("distributed")

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
PATIENCE_SECONDS = 120


class Cluster(NamedTuple):
    address: str
    workers: list[subprocess.Popen]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder, processes = tmp_path_factory.mktemp("cluster"), []
    card = folder / "scheduler.json"

    def start(role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOOPBACK, "--scheduler-file", card, *options]
        processes.append(subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL))

    try:
        start("scheduler", "--port", "0")
        for _ in range(2):
            start("worker", "--no-nanny", "--nthreads", "1", "--local-directory", folder)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (card.exists() and card.read_text().rstrip().endswith("}")) and time.monotonic() < deadline:
            time.sleep(0.05)
        address = json.loads(card.read_text())["address"]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=PATIENCE_SECONDS)
        yield Cluster(address, processes[1:])
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.slow
def test_a_search_finds_the_same_plan_on_a_cluster(cluster, cli, played, monkeypatch):
    command = ("optimize", played, "new", "--turns=15", "--goal=population", "--trials=20", "--force")
    there = cli(*command, "--scheduler", cluster.address)
    play_inline(monkeypatch)
    assert (there.exit_code, there.stdout) == (0, cli(*command).stdout)


@pytest.mark.slow
def test_a_sweep_outlives_a_worker_and_its_workers_need_no_files(cluster, tmp_path, played):
    plan, mod = tmp_path / "plan.toml", tmp_path / "mod.toml"
    mod.write_text('extends = "game"')
    plan.write_text('save = "game.sqlite"\nturns = 10\n[axes]\nrules = "mod.toml"\ngovernor = "balanced"\nseeds = 30')
    sweep = load_sweep(plan)
    there, here = (Results.create(tmp_path / name, sweep, force=False) for name in ("there.sqlite", "here.sqlite"))
    for path in (plan, mod, Path(played)):
        path.unlink()

    def kill_one(done, runs):
        if done == 4:
            cluster.workers[0].kill()

    with open_pool(scheduler=cluster.address) as pool:
        play_out(sweep.grid, there, pool, kill_one)
    play_out(sweep.grid, here, InlinePool())
    assert cluster.workers[0].poll() is not None
    assert there.done() == set(range(1, 31))
    query = "SELECT * FROM empire_history ORDER BY run, turn"
    assert there.rows(query) == here.rows(query)


@pytest.mark.parametrize("listening", [False, True])
def test_an_address_where_nothing_answers_is_reported(cli, monkeypatch, listening):
    monkeypatch.setattr("empire.search.workers.cluster.CONNECT_SECONDS", 0.2)
    Path("plan.toml").write_text('scenario = "standard"\nturns = 1')
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        if listening:
            deaf.listen()
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        result = cli("sweep", "plan.toml", "--output", "out.sqlite", "--scheduler", address)
    assert f'no Dask scheduler answers at "{address}"' in result.stderr
    assert (result.exit_code, Path("out.sqlite").exists()) == (2, False)


@pytest.mark.parametrize("address", ["", "nope://", "127.0.0.1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_refused(cli, address):
    Path("plan.toml").write_text('scenario = "standard"\nturns = 1')
    assert "is not the address" in cli("sweep", "plan.toml", "--output", "out", "--scheduler", address).stderr
