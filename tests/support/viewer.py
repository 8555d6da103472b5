"""A browser context that reaches nothing outside and notes whatever goes wrong."""

import re
import shutil
from pathlib import Path

from livedeck.browser.launch import installed_browsers

_OUTSIDE = re.compile(r"^(https?|wss?)://(?!(127\.0\.0\.1|localhost)[:/])")
# Each new window would spend a second of CPU on its address bar's pop-ups. This flag replaces
# Playwright's own, so the rest repeats what matters of that.
_WITHOUT_POP_UPS = (
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,"
    "AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,"
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch"
)
# Optimising Python's WebAssembly takes longer than most tests run.
_UNOPTIMISED = "--js-flags=--liftoff-only"
# livedeck gives its own browser the like of these, and no test may do that for it.
_FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--enable-unsafe-swiftshader",
]


def installed_chromium():
    return next(iter(installed_browsers()), None)


def installed_shell():
    """Chromium without its windows, which are a third of a short test's work."""
    return shutil.which("chromium-headless-shell")


def chromium_command(*, quick):
    """Chromium as viewers have it, or without what only costs a short test time."""
    if quick:
        return [installed_shell() or installed_chromium(), _WITHOUT_POP_UPS, _UNOPTIMISED]
    return [installed_chromium(), _WITHOUT_POP_UPS]


def launch(playwright, *, quick=False):
    program, *flags = chromium_command(quick=quick)
    return playwright.chromium.launch(executable_path=program, args=[*flags, *_FLAGS])


class Viewer:
    """Use as a context manager: leaving it fails on any fault that no test took from `faults`."""

    def __init__(self, browser, **options):
        self.faults = []
        self.context = browser.new_context(
            **{"viewport": {"width": 1280, "height": 720}, **options}
        )
        self.context.set_default_timeout(60_000)
        self.context.route(_OUTSIDE, self._refuse)
        self.context.on("console", self._console)
        self.context.on("weberror", lambda event: self.faults.append(f"error: {event.error}"))
        self.context.on("requestfailed", self._failed)

    def __enter__(self):
        return self

    def __exit__(self, kind, *rest):
        faults = list(self.faults)
        self.context.close()
        assert kind or faults == [], faults

    def open(self, target, suffix=""):
        """Open a path from disk, or a URL, and wait for reveal.js."""
        page = self.context.new_page()
        page.goto((target.as_uri() if isinstance(target, Path) else target) + suffix)
        page.wait_for_function("window.Reveal?.isReady()")
        # A click need not wait long for a transition. The session would end an emulated outage.
        if page.evaluate("navigator.onLine"):
            session = self.context.new_cdp_session(page)
            session.send("Animation.setPlaybackRate", {"playbackRate": 8})
        return page

    def take_faults(self):
        faults, self.faults[:] = list(self.faults), []
        return faults

    def _refuse(self, route):
        self.faults.append(f"outside request: {route.request.url}")
        route.abort()

    def _console(self, message):
        if message.type == "error" or "slow way" in message.text:
            self.faults.append(f"console: {message.text} {message.location['url'][:200]}")

    def _failed(self, request):
        # A page that closes or reloads cancels its downloads.
        if request.failure != "net::ERR_ABORTED":
            self.faults.append(f"failed request: {request.url[:200]} {request.failure}")
