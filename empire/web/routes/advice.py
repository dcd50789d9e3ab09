"""Advice and what-if."""

from fastapi import APIRouter, Response

from empire.web.counsel import searching
from empire.web.desk import Game, Key, TheDesk, reply
from empire.web.inputs import Order

router = APIRouter(prefix="/campaigns/{file}")


@router.post("/advice")
def advice(
    desk: TheDesk,
    file: str,
    game: Game,
    goal: Key[str] = "economy",
    turns: Key[int] = 40,
    seconds: Key[float | None] = None,
    reserve: Key[int] = 0,
    allow: Key[tuple[str, ...]] = (),
    pin: Key[tuple[str, ...]] = (),
) -> Response:
    options = {"goal": goal, "turns": turns, "seconds": seconds, "reserve": reserve, "allow": allow}
    report = desk.tasks.start(file, "advice", searching(game.advise, **options, pin=pin)).report()
    if desk.watcher and "error" not in report:
        desk.watcher.options = options
    return reply(report)


@router.post("/what_if")
def what_if(
    desk: TheDesk,
    file: str,
    game: Game,
    alternatives: Key[list[list[Order]]],
    goal: Key[str] = "economy",
    turns: Key[int] = 40,
    seconds: Key[float | None] = None,
) -> Response:
    """Each alternative is a list of orders. As text it might be read as a file's path."""
    work = searching(game.what_if, alternatives, goal=goal, turns=turns, seconds=seconds)
    return reply(desk.tasks.start(file, "what_if", work).report())
