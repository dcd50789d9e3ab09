"""Pools and jobs for tests. The jobs are here because a worker has to be able to import them."""

import os
from contextlib import closing
from pathlib import Path

from empire.search.workers.jobs import attempt


class InlinePool:
    """Plays in this process, which is quick to start, and finishes last what it was given first."""

    size = 1

    def __init__(self, interrupt_after=None):
        self.interrupt_after = interrupt_after
        self.played = []

    def map(self, job, tasks):
        for task in reversed(list(tasks)):
            if len(self.played) == self.interrupt_after:
                raise KeyboardInterrupt
            self.played.append(task)
            yield task, attempt(job, task)

    def close(self):
        pass


def play_inline(monkeypatch, **options):
    pool = InlinePool(**options)
    monkeypatch.setattr("empire.search.workers.pool.open_pool", lambda *args, **keywords: closing(pool))
    return pool


def hazard(task):
    """A number's reciprocal. "die" kills its process, and so does the path of a file that it has yet to make."""
    if isinstance(task, Path) and task.exists():
        return "survived"
    if isinstance(task, Path):
        task.touch()
    if not isinstance(task, int):
        os._exit(1)
    return 1 / task
