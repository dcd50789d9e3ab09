"""The progress bar, which shows only on a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

from empire import printable


class Advance(Protocol):
    def __call__(self, reached: int, text: str = "", /) -> None: ...


@contextmanager
def progress_bar(title: str, total: int, first: int = 0) -> Iterator[Advance]:
    """Yield a function to call with how far things have come, counting on from `first`, or with a text to show."""
    if not sys.stderr.isatty():
        yield lambda reached, text="": None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

    columns = (title, BarColumn(), TextColumn("{task.description}", markup=False), TimeRemainingColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("", total=total)
        yield lambda reached, text="": bar.update(
            task, completed=reached - first, description=printable(text) or f"{reached - first}/{total}"
        )
