"""Finds and starts a Chromium, Chrome or Edge."""

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Error, Playwright, sync_playwright

from livedeck.browser.extra import python_command
from livedeck.diagnostics import UsageError

OVERRIDE = "LIVEDECK_BROWSER"

_COMMANDS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
    "microsoft-edge-stable",
)
_MAC_APPS = ("Chromium", "Google Chrome", "Microsoft Edge")
_WINDOWS_FOLDERS = ("LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)")
_WINDOWS_PROGRAMS = (
    "Chromium/Application/chrome.exe",
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
)
# WebGL without a graphics card, and glyphs spaced as on a screen of any resolution.
_FLAGS = ("--enable-unsafe-swiftshader", "--font-render-hinting=none")


def installed_browsers() -> list[str]:
    places = [
        *_COMMANDS,
        *(
            os.path.expanduser(f"{home}/Applications/{app}.app/Contents/MacOS/{app}")  # noqa: PTH111
            for app in _MAC_APPS
            for home in ("", "~")
        ),
        *(
            str(Path(os.environ[folder], program))
            for program in _WINDOWS_PROGRAMS
            for folder in _WINDOWS_FOLDERS
            if folder in os.environ
        ),
    ]
    return list(filter(None, map(shutil.which, places)))


@contextmanager
def headless_browser(flags: Sequence[str] = ()) -> Iterator[Browser]:
    # Stopping Playwright closes its browsers, also after Ctrl+C, when a call to one would hang.
    with sync_playwright() as playwright:
        try:
            yield _launch(playwright, [*_FLAGS, *flags])
        except Error as error:
            raise UsageError(f"the browser failed: {first_line(error)}") from None


def can_start() -> bool:
    """For `make`, which stores the lecture's results only where it can."""
    try:
        with headless_browser():
            return True
    except UsageError:
        return False


def first_line(error: Error) -> str:
    return error.message.partition("\n")[0]


def _launch(playwright: Playwright, flags: list[str]) -> Browser:
    chosen = os.environ.get(OVERRIDE)
    if chosen and not shutil.which(chosen):
        raise UsageError(f"{OVERRIDE} names {chosen}, which is no program; {_how_to_get_one()}")
    failure = "no browser was found"
    # None stands for Playwright's own download.
    for program in [shutil.which(chosen)] if chosen else [*installed_browsers(), None]:
        # A deck's scripts belong in the sandbox, but containers and root cannot have one.
        for sandbox in (False,) if _is_root() else (True, False):
            try:
                return playwright.chromium.launch(
                    executable_path=program, args=flags, chromium_sandbox=sandbox
                )
            except Error as error:
                if "Executable doesn't exist" not in error.message:
                    failure = f"{program or 'Chromium'} did not start ({first_line(error)})"
    raise UsageError(f"{failure}; {_how_to_get_one()}")


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _how_to_get_one() -> str:
    return (
        f"install Chromium, Chrome or Edge, or run `{python_command()} -m playwright install "
        f"--with-deps chromium`; {OVERRIDE} can name one in an unusual place"
    )
