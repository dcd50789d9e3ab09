"""Following a real game: each new save in its folder is imported and advised on. The folder is only ever read."""

import os
from contextlib import suppress
from pathlib import Path
from threading import Event
from typing import Any, NamedTuple

from empire import EmpireError
from empire.web.counsel import searching
from empire.web.shelf import Shelf
from empire.web.tasks import Tasks

_SECONDS_BETWEEN_LOOKS = 0.7


class Sighting(NamedTuple):
    changed: int
    name: str
    size: int


class Watcher:
    def __init__(self, folder: Path, shelf: Shelf, tasks: Tasks) -> None:
        if not folder.is_dir():
            raise EmpireError(f"{folder}: there is no such folder. Give --watch the one that holds the game's saves.")
        saves = shelf.folder.resolve()
        if any(each.exists() and each.samefile(folder) for each in (saves, *saves.parents)):
            raise EmpireError(
                f"{folder}: the app's saves would go into this folder, and it never writes to the one that it watches. "
                "Start it from another folder."
            )
        self.folder, self.shelf, self.tasks = folder, shelf, tasks
        self.status: dict[str, Any] = {"folder": str(folder), "count": 0, "latest": None, "error": None}
        self.options: dict[str, Any] = {}
        """Those with which the player last asked for advice."""
        self._seen: set[Sighting] = set()
        self._handled: set[Sighting] = set()
        self._left: tuple[str, str] | None = None
        """The campaign that the last import made, and its stamp then."""

    def run(self, stopping: Event) -> None:
        while not stopping.wait(_SECONDS_BETWEEN_LOOKS):
            self.look()

    def look(self) -> None:
        """A file is taken once it has stood still between two looks. Of several, the newest is."""
        before, self._seen = self._seen, self._sightings()
        fresh = self._seen - self._handled
        if not fresh or not fresh <= before:
            return
        self._handled = self._seen
        try:
            self._take(max(fresh).name)
        except (EmpireError, OSError) as error:  # If it is only half written, it will change and be tried again.
            self.status = self.status | {"error": self.shelf.plainly(error)}

    def _sightings(self) -> set[Sighting]:
        found = set()
        with suppress(OSError), os.scandir(self.folder) as entries:
            for entry in entries:
                if entry.name.upper().endswith(".GAM") and entry.is_file(follow_symlinks=False):
                    status = entry.stat()
                    found.add(Sighting(status.st_mtime_ns, entry.name, status.st_size))
        return found

    def _take(self, name: str) -> None:
        imported = self.shelf.take_file(self.folder / name, over=self._untouched())
        campaign = imported["file"]
        if self._left:
            self.tasks.end(self._left[0])
        game = self.shelf.campaign(campaign)
        self._left = campaign, self.shelf.stamp(campaign)
        self.tasks.start(campaign, "advice", searching(game.advise, **self.options))
        self.status = self.status | {"count": self.status["count"] + 1, "latest": imported, "error": None}

    def _untouched(self) -> str:
        """The last import gives way to the next, unless the player has given it an order, played it or forked it."""
        if not self._left or self._left[0] not in self.shelf.names():
            return ""
        name, stamp = self._left
        forked = any(each["parent"] == name for each in self.shelf.listing())
        return name if self.shelf.stamp(name) == stamp and not forked else ""
