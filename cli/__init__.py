"""The `empire` command. The library loads only when a command calls it, so that `--help` is quick."""

import gc
import os
import signal

INTERRUPTED = 130


def main() -> None:
    # Before a command begins and after it ends there is nothing to save, and nobody to catch a KeyboardInterrupt.
    usual = signal.getsignal(signal.SIGINT)
    abrupt = (lambda *_: os._exit(INTERRUPTED)) if usual is signal.default_int_handler else usual
    signal.signal(signal.SIGINT, abrupt)
    # Loading and playing make many small objects and almost no cycles, so frequent collections only cost time.
    gc.set_threshold(100_000)
    from .app import app
    from .streams import prepare_streams

    prepare_streams()
    try:
        signal.signal(signal.SIGINT, usual)
        app(prog_name="empire")
    except KeyboardInterrupt:
        raise SystemExit(INTERRUPTED) from None
    finally:
        signal.signal(signal.SIGINT, abrupt)
        gc.freeze()  # Or else Python would spend a third of a second collecting it all on the way out.
