"""Standard output and error that fail gracefully, so that a command's exit code is its own."""

import errno
import io
import os
import sys
from typing import Any

from empire import EmpireError


class _Outlet(io.FileIO):
    """A pipe or a file. Once it has failed, it swallows whatever else is written."""

    failed = False

    def write(self, data: Any) -> int:
        try:
            if not self.failed:
                return super().write(data)
        except OSError as error:
            self.failed = True
            # `| head` has seen enough, which is no fault. Windows says EINVAL.
            if error.errno not in (errno.EPIPE, errno.EINVAL) and self.fileno() == 1:
                raise EmpireError(f"Standard output: {error.strerror}. Send it somewhere else.") from None
        return len(data)


def prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is not None and stream.isatty():
            stream.reconfigure(errors="replace")
            continue
        outlet = _Outlet(os.devnull, "w") if stream is None else _Outlet(stream.fileno(), "w", closefd=False)
        by_line = name == "stderr" or getattr(stream, "write_through", False)
        setattr(sys, name, io.TextIOWrapper(io.BufferedWriter(outlet), "utf-8", "replace", line_buffering=by_line))


def is_read() -> bool:
    """False once nobody is reading, so that a long listing can stop."""
    return not getattr(getattr(getattr(sys.stdout, "buffer", None), "raw", None), "failed", False)
