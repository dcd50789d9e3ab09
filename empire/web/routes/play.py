"""Playing: the screens with the pending orders carried out, orders, explanations and turns."""

from contextlib import suppress
from typing import Any

from fastapi import APIRouter, Response

from empire import Campaign
from empire.web.desk import Game, Key, TheDesk, reply
from empire.web.inputs import Order
from empire.web.tasks import Task

router = APIRouter(prefix="/campaigns/{file}")

_NEWS = """
    SELECT turn, kind, colony, message FROM event_log
    WHERE turn > ? AND kind NOT IN ('colonist_born', 'colonist_departed', 'colonist_arrived', 'item_bought')
    ORDER BY turn DESC, seq LIMIT 60
"""
_NEWS_TURNS = 30
_MOST_COLONIES_NAMED = 8


class _Stopped(Exception):
    pass


def _table(desk: TheDesk, file: str, game: Campaign) -> dict[str, Any]:
    """The stamp is read first, so that a change in the meantime is noticed later."""
    stamp, screen = desk.shelf.stamp(file), game.show(next=True)
    news = game.sql(_NEWS, (screen["turn"] - _NEWS_TURNS,))
    return {"stamp": stamp, "screen": screen, "pending": game.pending(), "news": news}


@router.post("/open")
def open_(desk: TheDesk, file: str, game: Game) -> Response:
    return reply(_table(desk, file, game) | {"name": game.name, "governors": game.choices()["governors"]})


@router.post("/screen")
def screen(desk: TheDesk, file: str, game: Game) -> Response:
    return reply(_table(desk, file, game))


@router.post("/before")
def before(game: Game) -> Response:
    """The screens without the pending orders."""
    return reply(game.show())


@router.post("/orders")
def orders(desk: TheDesk, file: str, game: Game, give: Key[list[Order]], cancel: Key[list[int]]) -> Response:
    ids = game.give(give, cancel=cancel)
    return reply(_table(desk, file, game) | {"ids": ids})


@router.post("/choices")
def choices(game: Game, colony: Key[str | None] = None) -> Response:
    return reply(game.choices(colony))


@router.post("/explain")
def explain(
    game: Game, colony: Key[str | None] = None, turn: Key[int | None] = None, first: Key[str | None] = None
) -> Response:
    """What a past turn produced, or with no turn what the next one would."""
    now = turn is None
    found = game.explain(colony, turn, produced=not now, next=now, first=first, most_colonies=_MOST_COLONIES_NAMED)
    return reply({"heading": found.heading, "remark": found.remark, "figures": list(found)})


@router.post("/run")
def run(desk: TheDesk, file: str, game: Game, turns: Key[int | None] = None, until_news: Key[bool] = False) -> Response:
    def work(task: Task) -> object:
        first, news = game.turn, []

        def progress(turn: int) -> None:
            task.share, task.text = (turn - first) / turns if turns else None, f"Turn {turn:,}"
            if task.stopping.is_set():
                raise _Stopped

        with suppress(_Stopped):
            news = game.run(turns, until="news" if until_news else None, progress=progress)["news"]
        return {"turns": game.turn - first, "news": news[-_NEWS_TURNS:]}

    return reply(desk.tasks.start(file, "run", work).report())
