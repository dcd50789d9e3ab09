"""A job is one picklable callable, which goes to each worker once, and is then called with many small tasks."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, Protocol, TypeVar

from empire.model.errors import EmpireError

Task = TypeVar("Task")
Result = TypeVar("Result")

WORKER_DIED = "The process that played it died, each time that it was tried."


class Failure(NamedTuple):
    """Stands in for the result of a task that has none."""

    error: str


class Pool(Protocol):
    @property
    def size(self) -> int:
        """How many tasks run at once."""

    def map(self, job: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[tuple[Task, Result | Failure]]:
        """Each task with its result, in the order in which they finish."""

    def close(self) -> None:
        """Stop whatever is still being played."""


def attempt(job: Callable[[Task], Result], task: Task) -> Result | Failure:
    try:
        return job(task)
    except EmpireError as error:
        return Failure(str(error))
    except Exception as error:
        return Failure(f"{type(error).__name__}: {error}")
