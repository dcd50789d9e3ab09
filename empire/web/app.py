"""The routes and the page's files, put together."""

from functools import cache
from importlib.resources import files
from pathlib import PurePosixPath

from fastapi import FastAPI, HTTPException, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException as AnyHTTPException

from empire import EmpireError
from empire.web.desk import Desk, reply
from empire.web.routes import advice, history, play, pulse, query, start

_FOLDERS = {"app": ("web", "static"), "shared": ("reports", "assets")}
# Windows takes these from its registry, where a script may be plain text.
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def application(desk: Desk) -> FastAPI:
    app = FastAPI(openapi_url=None, redirect_slashes=False)
    app.state.desk = desk
    for module in (start, pulse, play, advice, history, query):
        app.include_router(module.router, prefix="/api")
    app.get("/")(_index)
    app.get("/{folder}/{name}")(_file)
    for kind in (EmpireError, OSError, RequestValidationError, AnyHTTPException):
        app.add_exception_handler(kind, _complaint)
    return app


@cache
def _served() -> dict[tuple[str, str], tuple[bytes, str]]:
    return {
        (folder, entry.name): (entry.read_bytes(), media_type)
        for folder, (package, part) in _FOLDERS.items()
        for entry in (files("empire") / package / part).iterdir()
        if (media_type := _TYPES.get(PurePosixPath(entry.name).suffix))
    }


async def _index() -> Response:
    return await _file("app", "index.html")


async def _file(folder: str, name: str) -> Response:
    if (folder, name) not in _served():
        raise HTTPException(404)
    content, media_type = _served()[folder, name]
    return Response(content, media_type=media_type)


def _complaint(request: Request, error: Exception) -> Response:
    if isinstance(error, AnyHTTPException):
        return reply({"error": error.detail}, error.status_code)
    if isinstance(error, RequestValidationError):
        text = " ".join(f"{each['loc'][-1]}: {each['msg']}." for each in error.errors()[:3])
    else:
        text = request.app.state.desk.shelf.plainly(error)
    return reply({"error": text.encode(errors="replace").decode()}, 400)
