"""What the page asks again and again: what has changed, and how the work goes."""

from fastapi import APIRouter, Response

from empire.web.desk import TheDesk, reply

router = APIRouter()


@router.get("/pulse")
def pulse(desk: TheDesk, file: str | None = None) -> Response:
    """Of one campaign, or else of the whole folder."""
    shelf = desk.shelf
    return reply(
        {
            "stamp": shelf.stamp(file) if file else shelf.stamp_of_all(),
            "tasks": {kind: task.id for kind, task in desk.tasks.of(file or "").items()},
            "watch": desk.watcher.status if desk.watcher else None,
        }
    )


@router.get("/tasks/{id_}")
def task(desk: TheDesk, id_: int) -> Response:
    """One that later work has replaced is done, with no result."""
    found = desk.tasks.find(id_)
    return reply(found.report() if found else {"id": id_, "done": True})


@router.post("/tasks/{id_}/cancel")
def cancel(desk: TheDesk, id_: int) -> Response:
    if found := desk.tasks.find(id_):
        found.stopping.set()
    return reply({})
