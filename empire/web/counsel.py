"""The advisor and what-if, as background work."""

from collections.abc import Callable

from empire import SearchProgress
from empire.web.tasks import Task, Work


def searching(call: Callable[..., object], *arguments: object, **options: object) -> Work:
    """Stopping it gives the best that it has found so far."""

    def work(task: Task) -> object:
        def progress(now: SearchProgress) -> None:
            task.share, task.text = now["share"], now["text"]

        return call(*arguments, **options, progress=progress, cancel=task.stopping)

    return work
