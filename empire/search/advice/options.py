"""The options that the three searches share. `Campaign` imports this, so it must stay light."""

from collections.abc import Callable, Sequence
from threading import Event
from typing import TypedDict

from empire.search.advice.results import SearchProgress


class SearchOptions(TypedDict, total=False):
    """What `advise`, `what_if` and `optimize` all take."""

    seconds: float | None
    """How long to search."""
    trials: int | None
    """Or else how hard. With the same `seed` it gives the same plan on any number of workers."""
    seed: int
    allow: Sequence[str]
    """Any of "scrap", "starve" and "unqueue"."""
    pin: Sequence[str]
    """Colonies, or "research", to leave as they are."""
    reserve: int
    """BC never to be spent."""
    workers: int | None
    scheduler: str | None
    """The address of a Dask cluster, to use in place of local workers."""
    progress: Callable[[SearchProgress], object] | None
    """It is called a few times a second. An exception from it ends the call."""
    cancel: Event | None
    """Any thread may set it, to get the best plan so far. Ctrl-C does the same."""


class Asking(SearchOptions, total=False):
    """What `advise` and `what_if` take."""

    goal: str
    turns: int
