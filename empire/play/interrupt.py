"""Holding Ctrl-C back until it is safe to stop."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Interrupt:
    """The first Ctrl-C is only noted. Another raises at once, unless there is work in hand that must not be lost."""

    pressed = False
    saving = False

    def __call__(self, *_: object) -> None:
        if self.pressed and not self.saving:
            self.saving = True  # Whoever catches this saves what is finished, and no third press may cut that short.
            raise KeyboardInterrupt
        self.pressed = True


@contextmanager
def deferred_interrupt() -> Iterator[Interrupt]:
    """Take Ctrl-C over, and if it was pressed raise KeyboardInterrupt on the way out."""
    interrupt = Interrupt()
    in_charge = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if in_charge:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield interrupt
    finally:
        if in_charge:
            signal.signal(signal.SIGINT, signal.default_int_handler)
    if interrupt.pressed:
        raise KeyboardInterrupt
