"""Choosing where the runs of a sweep or a search are played."""

from contextlib import closing

from empire.model.errors import EmpireError, require_extra
from empire.search.workers.jobs import Pool
from empire.search.workers.local import LocalPool, cores

MOST_WORKERS = 1024


def open_pool(workers: int | None = None, scheduler: str | None = None, preload: str = "") -> closing[Pool]:
    """A Dask cluster if it has an address, or else local processes: one for each core unless told.

    Given a module to `preload`, local workers start at once, and import it while the caller gets their job ready.
    """
    if workers is not None and not 1 <= workers <= MOST_WORKERS:
        raise EmpireError(f"The number of workers must be from 1 to {MOST_WORKERS:,}.")
    if scheduler is None:
        return closing(LocalPool(workers or cores(), preload))
    if workers is not None:
        raise EmpireError("--workers is for local processes, and a cluster has its own. Leave it out, or --scheduler.")
    require_extra("cluster", "--scheduler")
    from empire.search.workers.cluster import ClusterPool

    return closing(ClusterPool(scheduler))
