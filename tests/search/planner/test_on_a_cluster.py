"""A search on a real Dask scheduler, which the fixture starts on loopback."""

import pytest

from empire import Campaign
from tests.search.workers.test_cluster import cluster  # noqa: F401
from tests.support import big_scenario

pytest.importorskip("numba")


@pytest.mark.slow
def test_a_dask_cluster_finds_the_plan_that_a_local_worker_does(cluster, tmp_path):  # noqa: F811
    game = Campaign.new(tmp_path / "game.sqlite", big_scenario(3) | {"rules": "game"})
    asked = {"turns": 12, "goal": "economy", "trials": 2, "seed": 4, "force": True}
    local = game.optimize(tmp_path / "new.sqlite", workers=1, **asked)
    assert game.optimize(tmp_path / "new.sqlite", scheduler=cluster.address, **asked) == local
    assert local["best"] > local["own_course"]
