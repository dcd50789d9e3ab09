"""`report`: one offline page."""

from pathlib import Path
from typing import Annotated

import typer

import empire

from .options import Force
from .output import say, warn


def report(
    saves: Annotated[list[str], typer.Argument(metavar="SAVE...", help="Several are overlaid.", show_default=False)],
    output: Annotated[Path, typer.Option(metavar="FILE.html", help="The page to write.", show_default=False)],
    force: Force = False,
) -> None:
    """Write one offline page of charts, map and replay.

    \b
    Example:  empire report rush rush-b --output rush.html
    """
    game, *others = map(empire.Campaign.open, saves)
    written = game.report(output, others=others, force=force)
    for notice in written["notices"]:
        warn(notice)
    say(f"Wrote {output} ({written['bytes'] / 1e6:.1f} MB). Open it in a browser.")
