import http.client
import json
import re
import subprocess
import sys
from urllib.parse import urlencode

import pytest


class Server:
    """`rfrules serve`, on a free port of the loopback address."""

    def __init__(self, rules):
        command = [sys.executable, "-m", "rfrules", "serve", "--port", "0", "--rules", str(rules)]
        self.process, self.rules = subprocess.Popen(command, stdout=subprocess.PIPE, text=True), rules
        self.url, port = re.search(r"(http://127.0.0.1:(\d+))/", self.process.stdout.readline()).groups()
        self.port = int(port)

    def ask(self, route, body=None, form=None, **headers):
        if form is not None:
            body, headers["Content-Type"] = urlencode(form, doseq=True).encode(), "application/x-www-form-urlencoded"
        data = body if body is None or isinstance(body, bytes) else json.dumps(body).encode()
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request("GET" if data is None else "POST", route, data, headers)
        answer = connection.getresponse()
        return answer.status, answer.read(), answer.headers


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    started = Server(tmp_path_factory.mktemp("rules"))
    yield started
    started.process.terminate()
    started.process.wait(20)
