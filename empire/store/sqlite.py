"""The plain driver, and what can be learned of an SQLite file without changing it."""

import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from empire.model.errors import EmpireError

if TYPE_CHECKING:
    from sqlalchemy import Connection

OLDEST = (3, 35, 0)
"""The first SQLite with RETURNING."""
BUSY_SECONDS = 10.0

Signature = tuple[int, ...] | None


def uri(path: Path, parameters: str) -> str:
    location = path.resolve().as_uri().removeprefix("file://")
    # SQLite allows no host in a URI, so a Windows share, which is what a mapped drive resolves to, goes in the path.
    return f"file://{'' if location.startswith('/') else '//'}{location}?{parameters}"


def connect(address: str, timeout: float = BUSY_SECONDS) -> sqlite3.Connection:
    if sqlite3.sqlite_version_info < OLDEST:
        raise EmpireError(
            f"{sys.executable} has SQLite {sqlite3.sqlite_version}, and saves need {OLDEST[0]}.{OLDEST[1]} or later. "
            "Install moo2-empire with a Python from python.org or from `uv python install`."
        )
    # A run hands its connection to a thread that commits. No two use one at the same time.
    # Its statements are large, and few come twice, so few are kept.
    return sqlite3.connect(
        address, uri=True, isolation_level=None, timeout=timeout, check_same_thread=False, cached_statements=4
    )


def driver(db: "Connection") -> sqlite3.Connection:
    connection = db.connection.driver_connection
    assert isinstance(connection, sqlite3.Connection)
    return connection


def code(error: BaseException | None) -> int:
    """An error's primary result code, or 0 if it is the driver's own."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def beside(path: Path, suffix: str) -> Path:
    """A companion file. Like SQLite, it follows links."""
    return Path(f"{os.path.realpath(path) if os.path.islink(path) else path.absolute()}{suffix}")  # noqa: PTH114


def signature(path: Path) -> Signature:
    """Changes whenever the file does, even by a copy that keeps its date."""
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns


def in_wal_mode(path: Path) -> bool:
    """Such a file cannot be opened without locks. To read its header ourselves would drop this process's locks."""
    try:
        with closing(connect(uri(path, "mode=ro&nolock=1"))) as db:
            db.execute("PRAGMA application_id")
    except sqlite3.Error as error:
        return code(error) == sqlite3.SQLITE_CANTOPEN
    return False
