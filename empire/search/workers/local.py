"""The pool that is local processes."""

import os
import pickle
import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue

from empire.model.errors import EmpireError
from empire.search.workers.jobs import WORKER_DIED, Failure, Result, Task
from empire.search.workers.serving import received, send

ATTEMPTS = 3
"""A task fails once this many workers have died of it. One death may be none of its doing."""
_WAKE_SECONDS = 0.2
"""On Windows, Ctrl-C does not end a wait."""
_PROGRAM = "import sys; sys.path[:] = sys.argv[2:]; from empire.search.workers.serving import serve; serve(sys.argv[1])"

Answers = SimpleQueue[tuple["_Worker", bytes | None]]
"""Each worker's answers as they come, and then None when it has died."""


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalPool:
    """Each process holds one task at a time, so a death is laid at the right door, and spoils no other task.

    The standard library's pools fail every task or hang when one process dies, and run the user's script again in each.
    """

    def __init__(self, size: int, preload: str = "") -> None:
        self.size = size
        self._preload = preload
        self._answers: Answers = SimpleQueue()
        self._workers: list[_Worker] = []
        while preload and len(self._workers) < min(size, cores()):
            self._hire()

    def map(self, job: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result | Failure]]:
        waiting = enumerate(tasks)
        busy: dict[_Worker, tuple[int, Task]] = {}
        deaths: Counter[int] = Counter()

        def hand_out(numbered: Iterable[tuple[int, Task]]) -> None:
            numbered, hired = iter(numbered), []
            while len(busy) < self.size and (item := next(numbered, None)):
                worker = next((each for each in self._workers if each not in busy), None) or self._hire()
                busy[worker] = item
                hired.append(worker)
            for worker in hired:  # Only now, since sending waits for a new process to start.
                worker.give(job, busy[worker][1])

        try:
            hand_out(waiting)
            while busy:
                worker, answer = self._next_answer()
                if answer is None:
                    self._dismiss(worker)
                if worker not in busy:
                    continue
                number, task = busy.pop(worker)
                if answer is None:
                    deaths[number] += 1
                    if deaths[number] < ATTEMPTS:
                        hand_out([(number, task)])
                        continue
                hand_out(waiting)
                yield task, Failure(WORKER_DIED) if answer is None else pickle.loads(answer)
        finally:
            for worker in busy:  # Nobody will want their answers.
                self._dismiss(worker)

    def _next_answer(self) -> tuple["_Worker", bytes | None]:
        while True:
            with suppress(Empty):
                return self._answers.get(timeout=_WAKE_SECONDS)

    def _hire(self) -> "_Worker":
        try:
            self._workers.append(_Worker(self._answers, self._preload))
        except OSError as error:
            self.close()
            raise EmpireError(f"A worker could not be started ({error.strerror}). Ask for fewer.") from None
        return self._workers[-1]

    def _dismiss(self, worker: "_Worker") -> None:
        if worker in self._workers:
            self._workers.remove(worker)
            worker.stop()

    def close(self) -> None:
        while self._workers:
            self._workers.pop().stop()


class _Worker:
    def __init__(self, answers: Answers, preload: str) -> None:
        self._job: object = None
        self._process = subprocess.Popen(
            [sys.executable, "-c", _PROGRAM, preload, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if sys.__stderr__ else subprocess.DEVNULL,
            # Ctrl-C is for the pool's own process, so each worker is in a group of its own.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        threading.Thread(target=self._listen, args=(answers,), daemon=True).start()

    def _listen(self, answers: Answers) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe:
            for message in received(pipe):
                answers.put((self, message))
        answers.put((self, None))

    def give(self, job: object, task: object) -> None:
        assert self._process.stdin
        message = pickle.dumps((None if job is self._job else pickle.dumps(job), task))
        with suppress(OSError):  # If it has died, that shows among the answers.
            send(self._process.stdin, message)
        self._job = job

    def stop(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()
