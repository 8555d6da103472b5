"""Every test here runs in each engine, and fails on an error in a console or an outside request."""

from contextlib import ExitStack
from functools import cache

import pytest
from support.engines.chromium import chromium
from support.engines.firefox import firefox, installed_firefox
from support.engines.webkit import installed_webkit, webkit

IPHONE = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 "
    "(KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1"
)


@pytest.fixture(scope="session")
def started():
    """Firefox and WebKit take seconds to start, so the modules share them."""
    with ExitStack() as stack:
        yield cache(lambda start: stack.enter_context(start()))


@pytest.fixture(scope="module", params=["chromium", "firefox", "webkit"])
def engine(request, started):
    """Parametrise it indirectly for `ENGINE on iPhone`, or for `webkit whole`."""
    name, *variant = request.param.split()
    agent = IPHONE if "iPhone" in variant else None
    if name == "chromium":
        starting = chromium(request.getfixturevalue("browser"), agent)
    elif not {"firefox": installed_firefox, "webkit": installed_webkit}[name]():
        pytest.skip(f"{name} is not installed")
    elif variant:
        starting = webkit(agent, whole="whole" in variant)
    else:
        starting = started({"firefox": firefox, "webkit": webkit}[name]).closing_windows()
    with starting as running:
        yield running


@pytest.fixture(autouse=True)
def _no_faults(engine):
    yield
    assert engine.take_faults() == []
