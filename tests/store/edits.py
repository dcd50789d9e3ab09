"""What other programs and accidents do to a save."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path


def execute(path, script):
    with closing(sqlite3.connect(path)) as db:
        db.executescript(script)
    return path


def ask(path, query):
    with closing(sqlite3.connect(path)) as db:
        return db.execute(query).fetchall()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def as_if_killed(path, target):
    """Copy a file that is being written to, with its journals: what a kill at this moment would leave."""
    for suffix in ("", "-wal", "-shm", "-journal"):
        if Path(f"{path}{suffix}").exists():
            shutil.copyfile(f"{path}{suffix}", f"{target}{suffix}")
    return target
