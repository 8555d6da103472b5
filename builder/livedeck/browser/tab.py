"""One deck in a browser tab, driven through `web/driver/`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any
from urllib.parse import quote

from playwright.sync_api import Browser, Error

from livedeck.browser.launch import first_line
from livedeck.browser.outline import Outline
from livedeck.model import Deck
from livedeck.resources import Content, read, runtime_part
from livedeck.serve.files import FileHandler
from livedeck.serve.server import Server, listening
from livedeck.site import Page

# Only a page that is stuck takes this long. Cells have their own, shorter limit.
_PATIENCE = 60
_RUNS_OF_A_CELL = 20
_CALL = "async ([name, values]) => ({ value: await livedeckDriver[name](...values) })"


class StuckError(Exception):
    """The page crashed, left, or no longer answers. The message says what to do."""


@contextmanager
def hosting(files: Mapping[str, Content]) -> Iterator[Server]:
    with listening("127.0.0.1", [0], partial(FileHandler, files)) as server:
        yield server


class Tab:
    outline: Outline
    _deck: Deck

    def __init__(self, browser: Browser, cell_timeout: int, scale: int = 1) -> None:
        self.context = browser.new_context(
            viewport={"width": 1280, "height": 720},
            device_scale_factor=scale,
            reduced_motion="reduce",
            service_workers="block",
        )
        self.context.set_default_timeout(_PATIENCE * 1000)
        self.context.add_init_script(read(runtime_part("driver")[0].content).decode())
        self.page = self.context.new_page()
        self._cell_timeout = cell_timeout

    def open(self, site_url: str, page: Page, theme: str | None = None) -> None:
        self._deck = page.deck
        # reveal.js takes options from the query: one slide at a time, in the order of the source.
        query = "?view=null&shuffle=false" + (f"&theme={quote(theme)}" if theme else "")
        self.page.goto(site_url + quote(page.path) + query, wait_until="commit")
        self.outline = Outline(**self.call("start", [len(each) for each in page.deck.columns]))
        self.page.set_viewport_size({"width": self.outline.width, "height": self.outline.height})

    def show(self, index: int, fragment: int | None = None) -> None:
        """Returns when the slide looks final. Fragment -1 is the slide before its first."""
        self.call("show", index, fragment, self._cell_timeout * 1000, wait=self._cell_time(index))

    def rehearse(self, index: int) -> Any:
        wait = _RUNS_OF_A_CELL * self._cell_time(index)
        return self.call("rehearse", index, self._cell_timeout * 1000, wait=wait)

    def call(self, name: str, *values: object, wait: int = 0) -> Any:
        limit = min((_PATIENCE + wait) * 1000, 2**31 - 1)
        try:
            # Unlike `evaluate`, this gives up on a page that is caught in a loop.
            result = self.page.wait_for_function(_CALL, arg=[name, list(values)], timeout=limit)
            return result.json_value().get("value")
        except Error as error:
            reason = first_line(error).removeprefix("Page.wait_for_function: ").rstrip(".")
            raise StuckError(
                f"the page stopped answering here ({reason}); look for a script that never ends"
            ) from None

    def _cell_time(self, index: int) -> int:
        cells = self._deck.slides[index].cells
        return _PATIENCE + (len(cells) + 1) * self._cell_timeout if cells else 0
