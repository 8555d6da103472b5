import os
import shlex

import pytest
from support.library_wheels import fetch_libraries
from support.pyodide_wheels import WHEELS, fetch_wheels
from support.viewer import Viewer, chromium_command, installed_chromium, launch

# Two workers end at about the same time only if the longest files start first.
LONGEST = ["engines/test_core.py", "test_our_decks.py", "test_packaging.py", "test_export.py"]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"browser", "engine"} & set(item.fixturenames):
            item.add_marker("browser")
    with_browser = {item.path for item in items if item.get_closest_marker("browser")}
    files = {path: n for n, path in enumerate(dict.fromkeys(item.path for item in items))}

    def turn(item):
        ranks = (n for n, name in enumerate(LONGEST) if item.path.match(name))
        return next(ranks, len(LONGEST)), item.path not in with_browser, files[item.path]

    items.sort(key=turn)


@pytest.fixture(autouse=True)
def _no_browser_unless_marked(request, monkeypatch):
    if not request.node.get_closest_marker("browser"):
        monkeypatch.setenv("LIVEDECK_BROWSER", "mark this test with `browser`")


@pytest.fixture(scope="session", autouse=True)
def _isolated_builds(tmp_path_factory):
    """No build in a test turns to Pyodide's CDN, to a package index or to the user's cache."""
    os.environ["PIP_NO_INDEX"] = "1"
    os.environ["LIVEDECK_PACKAGES_FROM"] = str(WHEELS)
    os.environ["LIVEDECK_CACHE"] = str(tmp_path_factory.mktemp("cache"))
    if os.name == "posix" and installed_chromium():
        program, *flags = chromium_command(quick=True)
        script = tmp_path_factory.mktemp("bin") / "chromium"
        script.write_text(f'#!/bin/sh\nexec {shlex.quote(program)} "$@" {shlex.join(flags)}\n')
        script.chmod(0o755)
        os.environ.setdefault("LIVEDECK_BROWSER", str(script))


@pytest.fixture(scope="session")
def pyodide_wheels():
    return fetch_wheels()


@pytest.fixture(scope="session")
def library_wheels():
    return fetch_libraries()


@pytest.fixture(scope="session")
def playwright():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="session")
def browser(playwright):
    with launch(playwright, quick=True) as launched:
        yield launched


@pytest.fixture
def viewer(browser, request):
    """Parametrise it indirectly to give its context options."""
    with Viewer(browser, **getattr(request, "param", {})) as opened:
        yield opened
