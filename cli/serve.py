"""`serve`: the app."""

from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import Annotated

import typer

import empire

from .output import warn


def serve(
    save: Annotated[
        str | None,
        typer.Argument(
            metavar="[SAVE]",
            help="Open this one. Its folder is the saves folder. A .GAM file is imported into saves/.",
            show_default=False,
        ),
    ] = None,
    port: Annotated[int | None, typer.Option(metavar="N", help="0 takes any free port.", show_default=False)] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    watch: Annotated[
        Path | None, typer.Option(metavar="GAME_FOLDER", help="Advise on each new save there.", show_default=False)
    ] = None,
    rules: Annotated[
        str | None,
        typer.Option(
            "--rules", metavar="RULES", help="For saves of the game, such as a mod's .CFG.", show_default=False
        ),
    ] = None,
) -> None:
    """Play, ask and compare in the browser.

    \b
    Examples:  empire serve SAVE1.GAM
               empire serve --watch ~/games/moo2
    """
    empire.require_extra("web", "The app")
    import webbrowser

    from empire.web.server import Server

    server = Server(save, port=port, watch=watch, rules=rules)
    with suppress(KeyboardInterrupt):
        print(server.address, flush=True)
        warn("The app is at that address. Ctrl-C stops it.")
        if not no_browser:  # Some browsers do not return until they are closed.
            Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        server.run()
