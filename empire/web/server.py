"""Listening on the loopback address, until told to stop."""

import os
import secrets
import socket
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread

import uvicorn

import empire
from empire import Campaign, EmpireError
from empire.web.app import application
from empire.web.desk import Desk
from empire.web.guards import LOOPBACK, Guards
from empire.web.shelf import Shelf
from empire.web.tasks import Tasks
from empire.web.watch import Watcher

USUAL_PORT = 3500
_SECONDS_TO_FINISH = 3


class Server:
    """It listens from the start, so `address` can be opened before `run` answers."""

    def __init__(
        self,
        save: str | Path | None = None,
        *,
        port: int | None = None,
        watch: Path | None = None,
        rules: str | None = None,
    ) -> None:
        if rules is not None:
            empire.ruleset(rules=rules)  # A fault in it shows now, and not at the first import.
        of_the_game = _at_home(Path(save)) if save and str(save).upper().endswith(".GAM") else None
        first = None if save is None or of_the_game else Campaign.open(save).path
        shelf = Shelf(first.parent, first.name, rules) if first else Shelf(Path("saves"), None, rules)
        tasks = Tasks(shelf.plainly)
        self.desk = Desk(shelf, tasks, Watcher(_at_home(watch), shelf, tasks) if watch else None)
        self.socket = _listen(port)
        if of_the_game:
            try:
                shelf.first = shelf.take_file(of_the_game)["file"]
            except BaseException:
                self.socket.close()
                raise
        port, token = self.socket.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://{LOOPBACK}:{port}/?token={token}"
        config = uvicorn.Config(
            Guards(application(self.desk), token, port),
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
        self._uvicorn = uvicorn.Server(config)

    def run(self) -> None:
        """Serve until Ctrl-C or `stop`. Turns that are being played are saved before it returns."""
        stopping = Event()
        watching = [Thread(target=watcher.run, args=(stopping,)) for watcher in [self.desk.watcher] if watcher]
        for thread in watching:
            thread.start()
        try:
            self._uvicorn.run([self.socket])
        finally:
            stopping.set()
            for thread in watching:
                thread.join()
            self.desk.tasks.end()
            self.socket.close()

    def stop(self) -> None:
        self._uvicorn.should_exit = True


def _at_home(path: Path) -> Path:
    return Path(os.path.expanduser(path))  # noqa: PTH111 (Path's own raises for a name such as ~old)


def _listen(port: int | None) -> socket.socket:
    """With no port given, the usual one if it is free, so that the browser keeps its settings."""
    if port is None:
        with suppress(EmpireError):
            return _listen(USUAL_PORT)
    try:
        listener = socket.create_server((LOOPBACK, port or 0))
    except (OSError, OverflowError) as error:
        cause = getattr(error, "strerror", None) or "there is no such port"
        raise EmpireError(
            f"Cannot listen on port {port}: {cause.partition(' (')[0]}. Give another, or --port 0 for any free one."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Else each answer can wait 40 ms for an ACK.
    return listener
