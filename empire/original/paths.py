"""Finding and opening the game's files, which name one another as DOS does."""

import os
import re
import stat
from pathlib import Path

from empire.model.errors import EmpireError

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|clock\$|conin\$|conout\$) *([.:].*)?", re.IGNORECASE)


def is_config(path: str | Path) -> bool:
    """Whether a file has the ending that the 1.50 patch gives to configs and to build lists."""
    return str(path).strip().lower().endswith(".cfg")


def is_device(name: str) -> bool:
    """Whether DOS and Windows take this for a device, in any folder and with any ending."""
    return bool(_DEVICE.fullmatch(name))


def entries(folder: Path) -> list[Path]:
    """What a folder holds, in order of name. Nothing, if it is no folder."""
    return [folder / name for name in sorted(_names_in(folder))]


def _names_in(folder: Path) -> list[str]:
    try:
        return os.listdir(folder)  # noqa: PTH208  A folder can be large, and paths are slow to make.
    except (OSError, ValueError):
        return []


def find(folder: Path, *names: str) -> Path | None:
    """What lies at the end of these steps from a folder, whatever their letter case."""
    for name in names:
        if name == "..":
            folder = folder.parent if folder.name not in ("", "..") else folder / name
        elif name not in ("", "."):
            alike = [each for each in _names_in(folder) if each.casefold() == name.casefold()]
            if not alike:
                return None
            folder /= name if name in alike else min(alike)
    return folder


def refuse_devices(path: Path) -> None:
    """Reading a device or a pipe might never end. Any other trouble is left for whoever opens the file."""
    try:
        mode = path.stat().st_mode
    except (OSError, ValueError):
        return
    if not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)):
        raise EmpireError(f"{path} is a device or a pipe. Name an ordinary file.")
