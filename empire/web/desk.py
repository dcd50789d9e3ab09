"""What all the routes share."""

from dataclasses import dataclass
from typing import Annotated, TypeVar

import orjson
from fastapi import Body, Depends, Request, Response

from empire import Campaign
from empire.web.shelf import Shelf
from empire.web.tasks import Tasks
from empire.web.watch import Watcher


@dataclass(frozen=True)
class Desk:
    shelf: Shelf
    tasks: Tasks
    watcher: Watcher | None


async def _desk(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk


TheDesk = Annotated[Desk, Depends(_desk)]


def _game(file: str, desk: TheDesk) -> Campaign:
    return desk.shelf.campaign(file)


Game = Annotated[Campaign, Depends(_game)]
"""The campaign that the address names."""

_T = TypeVar("_T")
Key = Annotated[_T, Body(embed=True)]
"""A key of the request's JSON object."""


def reply(data: object, status: int = 200) -> Response:
    """FastAPI's own encoder would take longer over a large empire than the library does."""
    return Response(orjson.dumps(data), status, media_type="application/json")
