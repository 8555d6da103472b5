"""From saving an edit of a pandas and Matplotlib cell to its new chart, in `serve`."""

import time
from statistics import median

from playwright.sync_api import sync_playwright
from support.cells import fence, slides
from support.pyodide_wheels import fetch_wheels
from support.serving import serving
from support.viewer import launch

from benchmarks.figures import Figure
from benchmarks.science import CELLS
from benchmarks.startup import opened

SAVES = 5
_SHOWS = """
(title) => document.querySelector(".live[data-state=ready] .ld-figure")
  ?.shadowRoot.innerHTML.includes(title)
"""


def figures(folder):
    deck = folder / "deck.md"

    def save(title):
        cell = CELLS["chart"].replace("A rolling mean", title)
        deck.write_text(slides(cell=f"## A cell\n{fence(cell)}"), encoding="utf-8")

    def seconds_to_show(title):
        page.wait_for_timeout(2000)
        began = time.perf_counter()
        save(title)
        page.wait_for_function(_SHOWS, arg=title)
        return time.perf_counter() - began

    save("At first")
    with (
        sync_playwright() as playwright,
        launch(playwright) as browser,
        serving(deck, ("--port", "0", f"--packages-from={fetch_wheels()}")) as server,
        opened(browser, server.url) as page,
    ):
        first = page.evaluate("firstResult") / 1000
        later = median(seconds_to_show(f"Edit {n}") for n in range(SAVES))
    measure = "`serve`: from saving the pandas and Matplotlib cell to its new chart"
    yield Figure(measure, later, "s", "≤ 0.1", "its first start", first)
