"""Listen, and serve until interrupted."""

import errno
import socket
from collections.abc import Sequence

import uvicorn

from rfrules.errors import Position, refuse
from rfrules.hints import Hint, Setting
from rfrules.web.app import application


def listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, UnicodeError, TypeError) as error:
        at = Position(f"{host}:{port}")
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            hint = Hint("stop what uses it, or give another, as in ", Setting("port", str(port % 65535 + 1)))
            raise refuse("port", "this port is in use", at, hint) from None
        hint = Hint("check ", Setting("host"), " and ", Setting("port"))
        raise refuse("port", f"cannot listen here: {getattr(error, 'strerror', None) or error}", at, hint) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(listener: socket.socket, host: str, folders: Sequence[str]) -> None:
    settings = uvicorn.Config(
        application(host, folders),
        log_level="warning",
        lifespan="off",
        server_header=False,
        proxy_headers=False,
        timeout_graceful_shutdown=2,
    )
    uvicorn.Server(settings).run([listener])
