"""The SQL box."""

import asyncio
import re
from collections import defaultdict
from collections.abc import AsyncIterator, Iterator
from importlib.resources import files
from itertools import chain, islice
from math import isfinite
from tempfile import TemporaryFile
from threading import Event
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import StreamingResponse

import empire
from empire.web.desk import Game, Key, reply

router = APIRouter(prefix="/campaigns/{file}")

MOST_ROWS = 5000
_LONGEST_CELL = 500
_LARGEST_EXACT = 2**53
_CHUNK_BYTES = 1 << 18
_COLUMNS = """
    SELECT v.name AS view, c.name AS name FROM sqlite_master v, pragma_table_info(v.name) c
    WHERE v.type = 'view' AND (v.name LIKE '%history' OR v.name IN ('event_log', 'pending_orders'))
"""


async def _hung_up(request: Request) -> AsyncIterator[Event]:
    event = Event()

    async def listen() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        event.set()

    listening = asyncio.create_task(listen())
    try:
        yield event
    finally:
        event.set()
        listening.cancel()


HungUp = Annotated[Event, Depends(_hung_up)]
"""Set once the page has stopped waiting for the answer."""


def cookbook() -> list[dict[str, str]]:
    text = (files("empire.web") / "cookbook.sql").read_text(encoding="utf-8")
    recipes = re.findall(r"^-- (.+)\n((?:.+\n)+)", text, re.MULTILINE)
    return [{"question": question, "sql": sql.strip()} for question, sql in recipes]


@router.post("/views")
def views(game: Game) -> Response:
    columns = defaultdict(list)
    for row in game.sql(_COLUMNS):
        columns[row["view"]].append(row["name"])
    return reply({"views": columns, "cookbook": cookbook()})


@router.post("/query")
def query(game: Game, sql: Key[str], hung_up: HungUp) -> Response:
    with empire.query(game.path, sql, cancel=hung_up) as (columns, rows):
        shown = [list(map(_cell, row)) for row in islice(rows, MOST_ROWS + 1)]
    return reply({"columns": columns, "rows": shown[:MOST_ROWS], "more": len(shown) > MOST_ROWS})


def _cell(value: object) -> object:
    """What JavaScript would not hold exactly goes as text."""
    if value is None or (isinstance(value, int | float) and isfinite(value) and abs(value) <= _LARGEST_EXACT):
        return value
    text = value[:_LONGEST_CELL].hex() if isinstance(value, bytes) else str(value)
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]}…"


@router.post("/csv")
def csv(game: Game, sql: Key[str], hung_up: HungUp) -> Response:
    """The whole result. It is written out first, so that a query that fails halfway gives no half of a file."""

    def chunks() -> Iterator[bytes]:
        with TemporaryFile() as spool:
            with empire.query(game.path, sql, cancel=hung_up) as (columns, rows):
                spool.writelines(line.encode() for line in empire.csv_lines(columns, rows))
            spool.seek(0)
            while chunk := spool.read(_CHUNK_BYTES):
                yield chunk

    content = chunks()
    return StreamingResponse(chain([next(content)], content), media_type="text/csv")
