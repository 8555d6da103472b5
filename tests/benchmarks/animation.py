"""The lecture's two heaviest demos as they play: the time of a frame, and memory over time."""

import subprocess
from statistics import median, quantiles

from playwright.sync_api import sync_playwright
from support.cells import show
from support.command import CHECKOUT, build_source
from support.viewer import Viewer, launch

from benchmarks.figures import Figure

DEMOS = {"squad": "squad-against-chained-slerp", "Euler, nlerp and slerp": "euler-nlerp-and-slerp"}
FRAMES = 300
MINUTES = 10


def frame_milliseconds(page, slide_id):
    show(page, slide_id).reaches("ready")
    page.wait_for_timeout(3000)
    page.evaluate("livedeckRoundTrips.length = 0")
    page.wait_for_function(f"livedeckRoundTrips.length >= {FRAMES}", polling=1000, timeout=300_000)
    return page.evaluate("livedeckRoundTrips")


def page_megabytes(browser, page):
    """Resident memory of the processes that hold the page and Python, after a collection."""
    page.request_gc()
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    ids = ",".join(str(each["id"]) for each in processes if each["type"] == "renderer")
    return sum(map(int, subprocess.check_output(["ps", "-o", "rss=", "-p", ids]).split())) / 1000


def figures(folder):
    lecture = build_source(CHECKOUT / "slides" / "quaternions" / "index.md", folder / "lecture")
    with sync_playwright() as playwright, launch(playwright) as browser, Viewer(browser) as viewer:
        page = viewer.open(lecture)
        for name, slide_id in DEMOS.items():
            times = frame_milliseconds(page, slide_id)
            measure = f"Python and messaging for a frame of the {name} demo"
            yield Figure(f"{measure}, median", median(times), "ms")
            yield Figure(f"{measure}, 95th percentile", quantiles(times, n=20)[-1], "ms", "< 8")


def memory_figures(folder):
    lecture = build_source(CHECKOUT / "slides" / "quaternions" / "index.md", folder / "lecture")
    with sync_playwright() as playwright, launch(playwright) as browser, Viewer(browser) as viewer:
        page = viewer.open(lecture)
        show(page, DEMOS["squad"]).reaches("ready")
        sizes = []
        for _ in range(MINUTES):
            page.wait_for_timeout(60_000)
            sizes.append(page_megabytes(browser, page))
        measure = f"Memory after {MINUTES} minutes of the squad demo"
        yield Figure(measure, sizes[-1], "MB", "≤ 1.05", "after 1 minute", sizes[0])
