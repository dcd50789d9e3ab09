"""A local worker's life, and the messages that it exchanges with its pool over its standard input and output."""

import gc
import os
import pickle
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import IO, Any

from empire.search.workers.jobs import Failure, attempt

_LENGTH_BYTES = 8


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(_LENGTH_BYTES) + message)
    pipe.flush()


def received(pipe: IO[bytes]) -> Iterator[bytes]:
    """Each whole message, until the other side has gone."""
    with suppress(OSError):
        while len(head := pipe.read(_LENGTH_BYTES)) == _LENGTH_BYTES:
            message = pipe.read(length := int.from_bytes(head))
            if len(message) < length:
                return
            yield message


def serve(preload: str) -> None:
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # What a job prints must not get among the answers.
    inbox: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(inbox,), daemon=True).start()
    gc.set_threshold(100_000)  # As in the command's own process: a turn makes almost no cycles.
    if preload:
        import_module(preload)
    job: Any = None
    with suppress(OSError):
        while True:
            new_job, task = pickle.loads(inbox.get())
            if new_job:
                job = attempt(pickle.loads, new_job)
            send(answers, pickle.dumps(job if isinstance(job, Failure) else attempt(job, task)))
    os._exit(1)


def _listen(inbox: SimpleQueue[bytes]) -> None:
    """The input ends when the pool's process does, however it dies, and then so does the worker, even in mid-task."""
    with os.fdopen(os.dup(sys.stdin.fileno()), "rb") as pipe:
        for message in received(pipe):
            inbox.put(message)
    os._exit(0)
