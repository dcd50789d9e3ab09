"""The saves folder. The page names a campaign by its file's name, and can reach nothing outside."""

import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import empire
from empire import Campaign, EmpireError
from empire.web.guards import MOST_BYTES

SUFFIX = ".sqlite"
_LONGEST_NAME = 60
_UNSAFE = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\ud800-\udfff]|^\.|^(?:con|prn|aux|nul|com\d|lpt\d)(?=\.|$)', re.I)
"""What some system would read as a path or a device, or would refuse."""


class Shelf:
    def __init__(self, folder: Path, first: str | None = None, rules: str | None = None) -> None:
        """`first` is the save that the user named, whatever its suffix. `rules` are for saves of the game."""
        self.folder, self.first, self.rules = folder.absolute(), first, rules

    def names(self) -> list[str]:
        """A link may lead out of the folder, so it counts only if the user named it."""
        with suppress(FileNotFoundError), os.scandir(self.folder) as entries:
            return [
                entry.name
                for entry in entries
                if entry.name == self.first
                or (entry.name.endswith(SUFFIX) and entry.name.isprintable() and entry.is_file(follow_symlinks=False))
            ]
        return []

    def path(self, name: str) -> Path:
        if name not in self.names():
            raise EmpireError(f"There is no campaign {name!r} in the saves folder. Choose one on the start page.")
        return self.folder / name

    def campaign(self, name: str) -> Campaign:
        return Campaign.open(self.path(name))

    def stamp(self, name: str) -> str:
        """Text that changes whenever the save does."""
        return _stamp(self.path(name))

    def stamp_of_all(self) -> str:
        return str(hash(tuple((name, _stamp(self.folder / name)) for name in sorted(self.names()))))

    def listing(self) -> list[dict[str, Any]]:
        """The campaigns, the latest played first. What is no campaign is left out."""
        found = []
        for name in self.names():
            with suppress(EmpireError, OSError):
                path = self.folder / name
                found.append({**empire.about(path), "file": name, "changed": path.stat().st_mtime})
        return sorted(found, key=lambda each: each["changed"], reverse=True)

    def place(self, name: str, otherwise: str) -> Path:
        """Where a new campaign goes: under the name that was typed, or else a free one like `otherwise`."""
        name = name.strip().removesuffix(SUFFIX)
        if _UNSAFE.search(name) or not name.isprintable() or len(name) > _LONGEST_NAME:
            raise EmpireError(
                f"That cannot be a file's name. Use up to {_LONGEST_NAME} letters, digits, spaces and hyphens."
            )
        if name and not self._is_free(name):
            raise EmpireError(f"There is a campaign called {name!r} already. Choose another name.")
        stem = re.sub(r"[^\w.-]+", "-", _UNSAFE.sub("-", otherwise))[:_LONGEST_NAME].strip("-.") or "campaign"
        name = name or next(filter(self._is_free, (stem if n == 1 else f"{stem}-{n}" for n in count(1))))
        self.folder.mkdir(exist_ok=True)
        return self.folder / f"{name}{SUFFIX}"

    def _is_free(self, name: str) -> bool:
        return not os.path.lexists(self.folder / f"{name}{SUFFIX}")

    def take_file(self, path: Path, *, over: str = "") -> dict[str, Any]:
        """The file is read once, since the game may be writing it."""
        with path.open("rb") as file:
            content = file.read(MOST_BYTES)
        label = path.name.encode(errors="replace").decode()
        return self.take_in(content, label, over=over) | {"from": label}

    def take_in(self, content: bytes, label: str, *, over: str = "", **options: Any) -> dict[str, Any]:
        """Import a save of the original game, as a new campaign or `over` one. `label` is its name in messages."""
        options["rules"] = options.get("rules") or self.rules
        with TemporaryDirectory() as scratch:
            copy = Path(scratch, "upload.GAM")
            copy.write_bytes(content)
            try:
                players = empire.game_players(copy)
                path = self.path(over) if over else self.place("", label.rpartition(".")[0] or label)
                summary = empire.import_game(copy, path, force=bool(over), **options)
            except EmpireError as error:
                raise EmpireError(str(error).replace(str(copy), label)) from None
        return {**summary, "file": path.name, "players": players}

    def plainly(self, error: Exception) -> str:
        """The library's words, less the folder that every save is in."""
        if isinstance(error, OSError):
            return f"{error.strerror or error}. Check the saves folder and the disk."
        return str(error).replace(f"{self.folder}{os.sep}", "")


def _stamp(path: Path) -> str:
    marks = []
    for suffix in ("", "-wal"):
        with suppress(OSError):
            status = Path(f"{path.resolve()}{suffix}").stat()
            marks.append(f"{status.st_ino}.{status.st_size}.{status.st_mtime_ns}")
    return " ".join(marks)
