"""Listen, and serve until interrupted."""

import errno
import logging
import socket
from collections.abc import Sequence
from types import FrameType

import uvicorn

from rfrules.errors import Position, refuse
from rfrules.hints import Hint, Setting
from rfrules.web import limits
from rfrules.web.app import application
from rfrules.web.workers import Workers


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


class _Server(uvicorn.Server):
    def __init__(self, settings: uvicorn.Config, workers: Workers) -> None:
        super().__init__(settings)
        self._workers = workers

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        logging.getLogger(
            "uvicorn.error"
        ).disabled = True  # it would print a traceback for each request that is cut off
        self._workers.stop()
        super().handle_exit(sig, frame)


def serve(listener: socket.socket, host: str, folders: Sequence[str]) -> None:
    workers = Workers(limits.SECONDS)
    workers.start()
    settings = uvicorn.Config(
        application(host, folders, workers),
        log_level="warning",
        lifespan="off",
        server_header=False,
        proxy_headers=False,
        timeout_graceful_shutdown=1,
    )
    _Server(settings, workers).run([listener])
