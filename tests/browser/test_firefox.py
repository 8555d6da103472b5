"""A cell in Firefox, which Playwright cannot drive: the page reports to a server of the test's."""

import queue
import shutil
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from support.cells import fence
from support.command import build_text
from support.static_host import static_host

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")

CELL = """
import csv
from quat_core import Quaternion
print(Quaternion(0, 1, 0, 0) * Quaternion(0, 0, 1, 0) == Quaternion(0, 0, 0, 1), csv.QUOTE_ALL)
"""
REPORTER = """
<script>
const report = (body) => fetch("%s", {method: "POST", mode: "no-cors", body});
addEventListener("error", (event) => report(`error: ${event.message}`));
new MutationObserver(([{target}]) => {
  const {state} = target.dataset;
  const output = target.querySelector(".live-output").textContent.trim();
  if (state === "ready" || state === "error") report(`${state}: ${output}`);
}).observe(document, {subtree: true, attributeFilter: ["data-state"]});
</script>
"""
# Whatever is not for loopback goes to the test's server as a proxy, which refuses it.
PREFERENCES = """
user_pref("network.proxy.type", 1);
user_pref("network.proxy.http", "127.0.0.1");
user_pref("network.proxy.http_port", {port});
user_pref("network.proxy.ssl", "127.0.0.1");
user_pref("network.proxy.ssl_port", {port});
user_pref("network.proxy.failover_direct", false);
user_pref("network.proxy.allow_bypass", false);
user_pref("network.dns.disabled", true);
user_pref("network.trr.mode", 5);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("app.normandy.enabled", false);
user_pref("browser.aboutwelcome.enabled", false);
user_pref("browser.shell.checkDefaultBrowser", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
"""


class Reports(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.path == "/":
            self.server.reports.put(body.decode())
        self.send_response(204 if self.path == "/" else 403)
        self.end_headers()

    def log_message(self, *arguments):
        pass


@pytest.fixture
def listener():
    with ThreadingHTTPServer(("127.0.0.1", 0), Reports) as server:
        server.reports = queue.Queue()
        server.handle_error = lambda *arguments: None
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.skipif(not FIREFOX, reason="Firefox is not installed")
def test_a_cell_runs_over_http_and_from_files(listener, tmp_path):
    deck = fence(CELL) + REPORTER % f"http://127.0.0.1:{listener.server_port}/"
    page = build_text(tmp_path / "folder", deck)
    single = build_text(tmp_path / "single", deck, "--single-file")
    with static_host(page.parent) as url:
        for number, address in enumerate([url, page.as_uri(), single.as_uri()]):
            report = report_from(address, tmp_path / f"profile{number}", listener)
            assert report == "ready: True 1", address


def report_from(address, profile, listener):
    profile.mkdir()
    (profile / "user.js").write_text(PREFERENCES.format(port=listener.server_port))
    command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, address]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as firefox:
        try:
            return listener.reports.get(timeout=90)
        finally:
            firefox.terminate()
