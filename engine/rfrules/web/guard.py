"""Refuse a foreign Host or Origin, and a body that is too large; and send the security headers."""

import ipaddress
import socket
from collections.abc import Awaitable, Callable
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from rfrules.errors import Problem
from rfrules.web import limits
from rfrules.web.replies import MEDIA, refusal

_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; "
_HEADERS = {
    "Content-Security-Policy": _POLICY + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host == "localhost"


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


class Guard:
    def __init__(self, app: ASGIApp, host: str) -> None:
        self.app, self.host = app, host.lower()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)

        async def send_secured(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        headers = Headers(scope=scope)
        if problem := self._foreign(headers):
            return await _refused(problem, 403)(scope, receive, send_secured)
        length = headers.get("content-length", "0")
        most = limits.BODY_BYTES if scope["path"].startswith("/api/") else limits.FORM_BYTES
        body = None if length.isdigit() and int(length) > most else await _body(receive, most)
        if body is None:
            problem = Problem(
                "too-large", f"a request may have at most {most // 10**6} MB", hint="use the command line"
            )
            return await _refused(problem, 413)(scope, receive, send_secured)
        await self.app(scope, _replayed(body, receive), send_secured)

    def _foreign(self, headers: Headers) -> Problem | None:
        """Another site can point a name of its own at this machine, but it cannot take over an address."""
        host, origin = headers.get("host", "").lower(), headers.get("origin")
        try:
            name, asker = urlsplit(f"//{host}").hostname or "", origin and urlsplit(origin.lower()).netloc
        except ValueError:
            name, asker = "", None
        is_open = not is_loopback(self.host) and (_address(name) or name == socket.gethostname().lower())
        if "@" in host or not (is_loopback(name) or name == self.host or is_open):
            return Problem(
                "host", "this server does not answer under that name", hint="use the address that it printed"
            )
        if origin is not None and asker != host:
            return Problem("origin", "this server does not answer the pages of other sites")
        return None


async def _body(receive: Receive, most: int) -> bytes | None:
    body, more = bytearray(), True
    while more:
        message = await receive()
        body, more = body + message.get("body", b""), message.get("more_body", False)
        if len(body) > most:
            return None
    return bytes(body)


def _replayed(body: bytes, receive: Receive) -> Callable[[], Awaitable[Message]]:
    waiting: list[Message] = [{"type": "http.request", "body": body}]

    async def replay() -> Message:
        return waiting.pop() if waiting else await receive()

    return replay


def _refused(problem: Problem, status: int) -> Response:
    return Response(refusal([problem]).body, status, media_type=MEDIA["json"])
