"""The app writes files, so every other page in the user's browser is locked out."""

from collections.abc import Iterator
from secrets import compare_digest

from fastapi import HTTPException, Request
from fastapi.responses import JSONResponse
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LOOPBACK = "127.0.0.1"
MOST_BYTES = 4_000_000
"""Of any request. A save of the original game has about 220,000."""

_TOO_LARGE = f"That is more than the limit of {MOST_BYTES:,} bytes. A save of the game has about 220,000."
_HEADERS = {
    "content-security-policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "cache-control": "no-store",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
}


class Guards:
    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self.app, self.token = app, token
        # Browsers leave out port 80, and share cookies among all the ports of a host.
        self.hosts = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}
        self.cookie = f"empire-{port}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return
        request = Request(scope)
        invited = self._is_token(request.query_params.get("token"))
        refusal = next(self._refusals(request, invited), None)

        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                if invited and not refusal:
                    headers["set-cookie"] = f"{self.cookie}={self.token}; Path=/; HttpOnly; SameSite=Strict"
            await send(message)

        answer = JSONResponse({"error": refusal[1]}, refusal[0]) if refusal else self.app
        await answer(scope, _limited(receive), send_guarded)

    def _is_token(self, text: str | None) -> bool:
        return text is not None and text.isascii() and compare_digest(text, self.token)

    def _refusals(self, request: Request, invited: bool) -> Iterator[tuple[int, str]]:
        headers = request.headers
        if not invited and not self._is_token(request.cookies.get(self.cookie)):
            yield 401, "This needs the access token. Open the address that `empire serve` printed."
        host = headers.get("host", "").lower()
        if host not in self.hosts:
            yield 403, "The app answers only at the address that `empire serve` printed."
        # A page on another port of this machine counts as the same site, and so is sent the cookie.
        foreign = headers.get("sec-fetch-site", "none") not in ("none", "same-origin") and not invited
        if foreign or headers.get("origin", f"http://{host}") != f"http://{host}":
            yield 403, "The app answers only its own page. Open the address that `empire serve` printed."
        if int(headers.get("content-length", 0)) > MOST_BYTES:
            yield 413, _TOO_LARGE


def _limited(receive: Receive) -> Receive:
    """A body may come in chunks, with no length given."""
    received = 0

    async def counting() -> Message:
        nonlocal received
        message = await receive()
        received += len(message.get("body", b""))
        if received > MOST_BYTES:
            raise HTTPException(413, _TOO_LARGE)
        return message

    return counting
