"""The server ends with its workers, whatever they are doing."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from urllib.request import urlopen

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="it has no groups of processes")
RADIOS = [{"frequency": f"{2000 + place}-{2500 + place} MHz", "power": "10 mW"} for place in range(490)]


@pytest.mark.parametrize("sent", ["SIGINT", "SIGTERM"])
def test_a_signal_ends_a_long_job_without_a_traceback(sent):
    command = [sys.executable, "-m", "rfrules", "serve", "--port", "0"]
    server = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True
    )
    try:
        port = int(re.search(r":(\d+)/", server.stdout.readline())[1])
        urlopen(f"http://127.0.0.1:{port}/api/v1/editions").close()
        body = json.dumps({"device": {"distance": "5 mm", "transmitters": RADIOS}, "format": "docx"}).encode()
        with socket.create_connection(("127.0.0.1", port)) as client:
            head = f"POST /api/v1/report HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nContent-Length: {len(body)}\r\n\r\n"
            client.sendall(head.encode() + body)
            time.sleep(1)
            (os.killpg if sent == "SIGINT" else os.kill)(server.pid, getattr(signal, sent))  # as a terminal sends it
            assert client.recv(100).startswith(b"HTTP/1.1 503")
        assert server.communicate(timeout=30)[1] == ""  # this returns only when no worker holds the pipes any more
    finally:
        server.kill()
