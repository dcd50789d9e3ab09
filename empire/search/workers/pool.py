"""Choosing where the runs of a sweep or a search are played."""

from contextlib import closing, suppress
from importlib.util import find_spec

from empire.model.errors import EmpireError
from empire.search.workers.jobs import Pool
from empire.search.workers.local import LocalPool, cores


def open_pool(workers: int | None = None, scheduler: str | None = None) -> closing[Pool]:
    """A Dask cluster if it has an address, or else local processes: one for each core unless told."""
    if scheduler is None:
        return closing(LocalPool(workers or cores()))
    if workers is not None:
        raise EmpireError("--workers is for local processes, and a cluster has its own. Leave it out, or --scheduler.")
    require("distributed", extra="cluster", by="--scheduler")
    from empire.search.workers.cluster import ClusterPool

    return closing(ClusterPool(scheduler))


def require(module: str, *, extra: str, by: str) -> None:
    with suppress(ImportError, ValueError):
        if find_spec(module):
            return
    raise EmpireError(
        f'{by} needs the extra "{extra}". Install it with: pip install "moo2-empire[{extra}]"\n'
        f'With pipx or uv, install again from your clone, with --force, as ".[{extra}]".'
    )
