"""Long work, done in the background, with progress and a way to stop."""

import logging
from collections.abc import Callable
from itertools import count
from threading import Event, Lock, Thread
from typing import Any

from empire import EmpireError

_PATIENCE_SECONDS = 0.25

Work = Callable[["Task"], object]


class Task:
    """The work sets `share` and `text` as it goes, and ends soon after `stopping` is set."""

    def __init__(self, id_: int, work: Work, plainly: Callable[[Exception], str]) -> None:
        self.id = id_
        self.share: float | None = None
        self.text = ""
        self.stopping = Event()
        self._outcome: dict[str, object] = {}
        self.thread = Thread(target=self._do, args=(work, plainly))
        self.thread.start()

    def _do(self, work: Work, plainly: Callable[[Exception], str]) -> None:
        try:
            self._outcome = {"result": work(self)}
        except (EmpireError, OSError) as error:
            self._outcome = {"error": plainly(error)}
        except Exception:
            logging.getLogger(__name__).exception("A task failed.")
            self._outcome = {"error": "That failed unexpectedly. The terminal that runs the app has the details."}

    def report(self) -> dict[str, Any]:
        """It waits a moment, so that short work is answered at once and the page need not ask often."""
        self.thread.join(_PATIENCE_SECONDS)
        done = not self.thread.is_alive()
        return {"id": self.id, "done": done, "share": self.share, "text": self.text, **(self._outcome if done else {})}


class Tasks:
    """The latest task of each kind, for each campaign."""

    def __init__(self, plainly: Callable[[Exception], str]) -> None:
        self._plainly = plainly
        self._latest: dict[tuple[str, str], Task] = {}
        self._ids = count(1)
        self._lock = Lock()

    def start(self, campaign: str, kind: str, work: Work) -> Task:
        with self._lock:
            if (before := self._latest.get((campaign, kind))) and before.thread.is_alive():
                raise EmpireError("That is already under way. Wait for it, or cancel it.")
            task = self._latest[campaign, kind] = Task(next(self._ids), work, self._plainly)
        return task

    def of(self, campaign: str) -> dict[str, Task]:
        with self._lock:
            return {kind: task for (name, kind), task in self._latest.items() if name == campaign}

    def find(self, id_: int) -> Task | None:
        with self._lock:
            return next((task for task in self._latest.values() if task.id == id_), None)

    def end(self, campaign: str | None = None) -> None:
        """Stop one campaign's tasks, or all, and forget them."""
        with self._lock:
            ending = [self._latest.pop(key) for key in list(self._latest) if campaign in (None, key[0])]
        for task in ending:
            task.stopping.set()
        for task in ending:
            task.thread.join()
