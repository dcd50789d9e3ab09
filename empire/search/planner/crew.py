"""Sharing a search's work out among the workers."""

import threading
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from empire.model.errors import EmpireError
from empire.search.planner.board import Board
from empire.search.planner.problem import Problem
from empire.search.workers.jobs import Failure, Pool

T = TypeVar("T")
_Task = tuple[int, Callable[..., Any], tuple[Any, ...]]


class Crew:
    """Calls module-level functions on the workers. An argument that was shared is sent to each worker only once."""

    def __init__(self, pool: Pool) -> None:
        self.pool, self.size = pool, pool.size
        self._job = _Job(())

    def share(self, *things: object) -> None:
        self._job = _Job((*self._job.things, *things))

    def board(self, problem: Problem) -> Board:
        """This process's own."""
        board: Board = self._job.resolve(self._handle(problem))
        return board

    def call(self, calls: Sequence[tuple[Any, ...]]) -> list[Any]:
        """Each is a function and its arguments, where a problem stands for its board. The results keep their order."""
        tasks = [(n, function, tuple(map(self._handle, arguments))) for n, (function, *arguments) in enumerate(calls)]
        results = {}
        for task, result in self.pool.map(self._job, tasks):
            if isinstance(result, Failure):
                raise EmpireError(f"The search failed, and nothing was written. {result.error}")
            results[task[0]] = result
        return [results[n] for n in range(len(calls))]

    def _handle(self, argument: object) -> object:
        return next((_Handle(n) for n, thing in enumerate(self._job.things) if thing is argument), argument)


class _Handle(int):
    """A shared thing's place."""


class _Job:
    def __init__(self, things: tuple[object, ...]) -> None:
        self.things = things
        self._boards: dict[tuple[int, int], Board] = {}

    def __reduce__(self) -> tuple[type["_Job"], tuple[object, ...]]:
        return _Job, (self.things,)

    def __call__(self, task: _Task) -> object:
        _, function, arguments = task
        return function(*map(self.resolve, arguments))

    def resolve(self, argument: Any) -> Any:
        if not isinstance(argument, _Handle):
            return argument
        thing, key = self.things[argument], (argument, threading.get_ident())
        if isinstance(thing, Problem) and key not in self._boards:
            self._boards[key] = Board(thing)
        return self._boards.get(key, thing)
