"""The pool that is local processes."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any

from empire.search.workers.jobs import WORKER_DIED, Failure, Result, Task, attempt

ATTEMPTS = 3
"""A task fails once this many workers have died of it. One death may be none of its doing."""
_MOST_ON_WINDOWS = 60
"""Windows cannot wait for more at once."""


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalPool:
    """Each process holds one task at a time, so a death is laid at the right door, and spoils no other task.

    The standard library's pools either fail every task or hang when one process dies.
    """

    def __init__(self, size: int) -> None:
        self._size = min(size, _MOST_ON_WINDOWS) if os.name == "nt" else size
        self._workers: list[_Worker] = []

    def map(self, job: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result | Failure]]:
        waiting = enumerate(tasks)
        busy: dict[_Worker, tuple[int, Task]] = {}
        deaths: Counter[int] = Counter()

        def hand_out(numbered: Iterable[tuple[int, Task]]) -> None:
            numbered, hired = iter(numbered), []
            while len(busy) < self._size and (item := next(numbered, None)):
                worker = next((each for each in self._workers if each not in busy), None) or self._hire()
                busy[worker] = item
                hired.append(worker)
            for worker in hired:  # Only now, since sending waits for a new process to start.
                worker.give(job, busy[worker][1])

        hand_out(waiting)
        while busy:
            ready = wait([worker.pipe for worker in busy])
            worker = next(each for each in busy if each.pipe in ready)
            number, task = busy.pop(worker)
            try:
                result = worker.pipe.recv()
            except (EOFError, OSError):
                self._workers.remove(worker)
                worker.stop()
                deaths[number] += 1
                if deaths[number] < ATTEMPTS:
                    hand_out([(number, task)])
                    continue
                result = Failure(WORKER_DIED)
            hand_out(waiting)
            yield task, result

    def _hire(self) -> "_Worker":
        with _interrupts_ignored():
            self._workers.append(_Worker())
        return self._workers[-1]

    def close(self) -> None:
        while self._workers:
            self._workers.pop().stop()


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # The one way that every system has.
        self.pipe, far_end = context.Pipe()
        self._job: object = None
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        far_end.close()

    def give(self, job: object, task: object) -> None:
        with suppress(OSError):  # If it has died, that shows when its answer is read.
            self.pipe.send((None if job is self._job else job, task))
        self._job = job

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _serve(pipe: Any) -> None:
    """A worker's life."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    gc.set_threshold(100_000)  # As in the command's own process: a turn makes almost no cycles.
    job: Any = None
    with suppress(EOFError, OSError):
        while True:
            new_job, task = pipe.recv()
            job = new_job or job
            pipe.send(attempt(job, task))


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """Ctrl-C is for the coordinator. A process started in here ignores it from its first moment."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
