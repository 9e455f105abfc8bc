"""Start `rfrules serve` on the loopback address, and ask it things."""

import http.client
import json
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import Any
from urllib.parse import urlencode

import psutil

from rfrules.web.opening import form_of


@contextmanager
def server() -> Iterator[tuple[int, Callable[[], float]]]:
    """Its port, and a function that gives the megabytes which it and its workers hold."""
    command = [sys.executable, "-m", "rfrules", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            found, own = re.search(r":(\d+)/", process.stdout.readline()), psutil.Process(process.pid)
            assert found
            yield int(found[1]), lambda: sum(e.memory_full_info().uss for e in (own, *own.children(True))) / 1e6
        finally:
            process.terminate()


def ask(port: int, route: str, body: object) -> tuple[int, bytes]:
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        connection.request("POST" if body else "GET", f"/api/v1/{route}", json.dumps(body) if body else None)
        answer = connection.getresponse()
        return answer.status, answer.read()


def fields_of(device: dict[str, Any]) -> list[tuple[str, str]]:
    """The workbench's form for a device without positions."""
    form = form_of(device, ["distance", "class"])
    cells = [(f"row:{place}:{key}", cell) for place, row in enumerate(form.rows) for key, cell in row.items()]
    shared = [(f"shared:{key}", cell) for key, cell in form.shared.items()]
    groups = [(f"group:{number}", name) for number, group in enumerate(form.groups) for name in group]
    chosen = [("edition", each) for each in form.editions]
    return [*chosen, *shared, *cells, ("together", form.together), *groups, ("rest", form.rest)]


def edit(port: int, fields: list[tuple[str, str]]) -> bytes:
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        connection.request("POST", "/live", urlencode(fields), {"Content-Type": "application/x-www-form-urlencoded"})
        return connection.getresponse().read()


def mixed_requests(port: int) -> list[tuple[str, object]]:
    """200 requests, of every route, good and bad."""
    requests: list[tuple[str, object]] = []
    for millimetres in range(5, 25):
        source = {"name": "A", "frequency": "2402-2480 MHz", "power": "3 dBm", "gain": "0 dBi"}
        device: dict[str, Any] = {"distance": f"{millimetres} mm", "transmitters": [source]}
        asked = {"device": device, "editions": ["fcc-1.1307@2021"]}
        claimed = device | {"claims": [{"of": "A", "figure": "power", "value": "2 mW"}]}
        requests += [("assess", asked)] * 2 + [("assess", {"device": device})] * 2 + [("editions", None)]
        requests += [("verify", {"record": json.loads(ask(port, "assess", asked)[1])})]
        requests += [("solve", asked | {"input": "power"}), ("report", asked | {"format": "html"})]
        requests += [("audit", asked | {"device": claimed}), ("assess", {"device": device | {"distance": "5"}})]
    return requests
