"""Run each job in a worker process, so that a slow one holds up no other, and can be stopped."""

import multiprocessing
import multiprocessing.forkserver
import signal
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from threading import Lock
from typing import Any, cast

from rfrules.errors import Problem
from rfrules.web.replies import Reply

_JOBS_IN_A_LIFE = 500
"""A worker is then replaced, so that its caches cannot grow without end."""
_FAILED = Problem("internal", "rfrules failed on this request; the server's log has the details")
_STOPPED = Problem("stopped", "the server was stopped before it had done this")


class _Worker:
    def __init__(self, context: Any) -> None:
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()
        self.jobs = 0

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Workers:
    """They are started as they are needed. The caller limits how many jobs run at once."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        forks = "forkserver" in multiprocessing.get_all_start_methods()
        self._context = multiprocessing.get_context("forkserver" if forks else "spawn")
        self._context.set_forkserver_preload(["rfrules.web.app"])
        self._idle: list[_Worker] = []
        self._living: set[_Worker] = set()
        self._is_stopped = False
        self._lock = Lock()

    def start(self) -> None:
        """From the main thread. Ctrl-C reaches a whole group of processes, and only the server is to act on it."""
        if self._context.get_start_method() == "forkserver":
            handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
            try:
                multiprocessing.forkserver.ensure_running()
            finally:
                signal.signal(signal.SIGINT, handler)

    def stop(self) -> None:
        """End every job at once. A signal handler calls this, so it takes no lock and does not wait."""
        self._is_stopped = True
        for worker in list(self._living):
            worker.process.kill()

    def run(self, job: Callable[..., Reply], *arguments: object) -> Reply | Problem:
        with self._lock:
            worker = self._idle.pop() if self._idle else _Worker(self._context)
            self._living.add(worker)
        answer = _STOPPED if self._is_stopped else self._answer(worker, job, arguments)
        worker.jobs += 1
        if isinstance(answer, Reply) and worker.jobs < _JOBS_IN_A_LIFE:
            self._idle.append(worker)
        else:
            self._living.discard(worker)
            worker.stop()
        return answer

    def _answer(self, worker: _Worker, job: Callable[..., Reply], arguments: object) -> Reply | Problem:
        try:
            worker.pipe.send((job, arguments))
            if worker.pipe.poll(self.seconds):
                return cast(Reply | Problem, worker.pipe.recv())
        except (EOFError, OSError):
            return _STOPPED if self._is_stopped else _FAILED
        message = f"this took longer than the limit of {self.seconds:g} s, and was stopped"
        return Problem("too-slow", message, hint="use the command line")


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # it ends when the server's end of the pipe closes
    warnings.filterwarnings("ignore", module="openpyxl")
    with suppress(EOFError, OSError):
        while True:
            job, arguments = pipe.recv()
            try:
                answer = job(*arguments)
            except Exception:
                traceback.print_exc()
                answer = _FAILED
            pipe.send(answer)
