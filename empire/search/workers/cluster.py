"""The pool that is a Dask cluster. Everything that a worker needs travels in the job, so it needs no shared disk."""

import asyncio
import logging
import pickle
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import lru_cache
from importlib import metadata
from itertools import islice
from typing import Any

from distributed import Client, Future, KilledWorker, Security, as_completed, rpc
from distributed.comm.addressing import get_address_host_port

from empire.model.errors import EmpireError, EmpireWarning
from empire.model.names import quoted
from empire.model.version import VERSION
from empire.search.workers.jobs import WORKER_DIED, Failure, Result, Task, attempt

CONNECT_SECONDS = 4
TASKS_A_THREAD = 4
"""Enough are handed over to keep every worker busy, but never a whole sweep at once."""


class ClusterPool:
    def __init__(self, address: str) -> None:
        self._address = address
        self._job: tuple[object, Future[bytes]] | None = None
        self._client = _connect(address)
        releases = self._client.run(metadata.version, "moo2-empire", on_error="return")
        if strangers := [worker for worker, release in releases.items() if release != VERSION]:
            self.close()
            raise EmpireError(f"--scheduler: install moo2-empire {VERSION} on the worker at {strangers[0]}.")
        if not releases:
            text = f"The scheduler has no workers yet. Waiting for `dask worker {address}`."
            warnings.warn(text, EmpireWarning, stacklevel=2)

    def map(self, job: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result | Failure]]:
        waiting, finishing = iter(tasks), as_completed(loop=self._client.loop)
        under_way: dict[Future[Any], Task] = {}
        try:
            if self._job is None or self._job[0] is not job:
                # A task, unlike scattered data, is made again if the worker that holds it dies.
                self._job = job, self._client.submit(bytes, pickle.dumps(job), pure=False)
            while True:
                if len(under_way) <= (room := TASKS_A_THREAD * max(4, self.size)) // 2:
                    for task in islice(waiting, room - len(under_way)):
                        future = self._client.submit(_play, VERSION, self._job[1], task, pure=False)
                        under_way[future] = task
                        finishing.add(future)
                if not under_way:
                    return
                future = next(finishing)
                try:
                    result = future.result()
                except KilledWorker:
                    result = Failure(WORKER_DIED)
                yield under_way.pop(future), result
        except (OSError, CancelledError, RuntimeError) as error:
            raise EmpireError(
                f"--scheduler: the cluster at {quoted(self._address)} has failed ({type(error).__name__}). "
                "Check it, and give the same command again."
            ) from error
        finally:
            with suppress(OSError, CancelledError, RuntimeError):
                if under_way:  # Nobody will want their answers.
                    self._client.cancel(list(under_way))

    @property
    def size(self) -> int:
        return max(1, sum(self._client.nthreads().values()))

    def close(self) -> None:
        with suppress(OSError):
            self._client.close()


def _connect(address: str) -> Client:
    advice = "Start one with `dask scheduler`, and give its address as tcp://HOST:8786."
    try:
        host, _ = get_address_host_port(address)
    except ValueError:
        host = ""
    if not host:
        raise EmpireError(f"--scheduler: {quoted(address)} is not the address of a Dask scheduler. {advice}")
    for name in ("distributed", "distributed.client"):  # They log tracebacks for failures that get a message here.
        logging.getLogger(name).setLevel(logging.CRITICAL)
    with suppress(OSError, ValueError, TypeError, RuntimeError, MemoryError):
        # A client would wait for ever on a server of another kind, such as the scheduler's own dashboard.
        if asyncio.run(asyncio.wait_for(_kind_of_server(address), CONNECT_SECONDS)) == "Scheduler":
            return Client(address, timeout=2 * CONNECT_SECONDS, set_as_default=False)
    raise EmpireError(f"--scheduler: no Dask scheduler answers at {quoted(address)}. {advice}")


async def _kind_of_server(address: str) -> object:
    async with rpc(address, connection_args=Security().get_connection_args("client")) as server:
        return (await server.identity()).get("type")


_unpack = lru_cache(maxsize=2)(pickle.loads)


def _play(release: str, job: bytes, task: object) -> object:
    """Runs on a worker, which may have joined since the releases were compared."""
    if release != VERSION:
        return Failure(f"Its worker has moo2-empire {VERSION}. Install {release} there.")
    return attempt(_unpack(job), task)
