"""Runs the real `livedeck serve`."""

import http.client
import re
import subprocess
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from urllib.parse import urlsplit

from support.command import LIVEDECK


@dataclass
class Served:
    url: str
    process: subprocess.Popen

    @property
    def port(self):
        return urlsplit(self.url).port

    def get(self, path="/", method="GET", **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(method, path, headers=headers)
            response = connection.getresponse()
            response.body = response.read()
            return response
        finally:
            connection.close()

    def wait_for(self, text, path="/"):
        deadline = time.monotonic() + 60
        while text.encode() not in self.get(path).body:
            assert time.monotonic() < deadline, f"{path} never showed {text}"
            time.sleep(0.02)


@contextmanager
def serving(source, flags=("--port", "0")):
    command = [*LIVEDECK, "serve", str(source), "--no-open", *flags]
    with (
        tempfile.TemporaryFile("w+") as errors,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors, text=True) as process,
    ):
        try:
            url = re.search(r"http://\S+", process.stdout.readline())
            assert url, (process.wait(), errors.seek(0), errors.read())
            yield Served(url[0], process)
        finally:
            process.terminate()
        assert process.wait() == 0
        errors.seek(0)
        assert "Traceback" not in errors.read()
