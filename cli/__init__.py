"""The `empire` command. Each command imports what it needs when it runs, so that `--help` is quick."""

import gc
import io
import sys


def main() -> None:
    from .app import app

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    # A turn makes many small objects and almost no cycles, so frequent collections only cost time.
    gc.set_threshold(100_000)
    app(prog_name="empire")
