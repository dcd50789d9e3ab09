import time

import pytest

from empire import EmpireError
from empire.search.workers.jobs import WORKER_DIED, Failure
from empire.search.workers.pool import open_pool
from tests.search.pools import hazard


def test_a_task_that_fails_or_kills_its_worker_spoils_no_other(tmp_path):
    once = tmp_path / "died"
    with open_pool(workers=2) as pool:
        results = dict(pool.map(hazard, [2, "die", 0, once, 4]))
    assert results == {
        2: 0.5,
        "die": Failure(WORKER_DIED),
        0: Failure("ZeroDivisionError: division by zero"),
        once: "survived",
        4: 0.25,
    }


def test_what_a_job_prints_is_not_taken_for_its_answer():
    with open_pool(workers=1, preload="json") as pool:
        assert list(pool.map(print, [100_000 * "x"])) == [(100_000 * "x", None)]


def test_a_map_that_is_abandoned_leaves_no_answer_for_the_next():
    with open_pool(workers=2) as pool:
        naps = pool.map(time.sleep, [0, 600])
        assert next(naps) == (0, None)
        naps.close()
        assert dict(pool.map(abs, [-1, -2, -3])) == {-1: 1, -2: 2, -3: 3}


@pytest.mark.parametrize("workers", [0, -1, 1025])
def test_the_number_of_workers_has_limits(workers):
    with pytest.raises(EmpireError, match="from 1 to 1,024"):
        open_pool(workers)
