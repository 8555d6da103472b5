"""The lecture's two heaviest demos as they play: the time of a frame, and memory over time."""

import json
import subprocess
from itertools import pairwise
from statistics import quantiles

from playwright.sync_api import sync_playwright
from support.cells import show
from support.command import CHECKOUT, build_source
from support.viewer import Viewer, launch

from benchmarks.figures import Figure

DEMOS = {"squad": "squad-against-chained-slerp", "Euler": "euler-nlerp-and-slerp"}
FRAMES = 300
MINUTES = 10


def frame_milliseconds(page, count):
    page.evaluate("livedeckRoundTrips.length = 0")
    page.wait_for_function(f"livedeckRoundTrips.length >= {count}", polling=1000, timeout=300_000)
    return page.evaluate("livedeckRoundTrips")


def worker_milliseconds(browser, page):
    """All that the worker's thread computes from one request to the next, without its waits."""
    browser.start_tracing(page=page, categories=["devtools.timeline"])
    frame_milliseconds(page, FRAMES)
    events = json.loads(browser.stop_tracing())["traceEvents"]
    names = (each for each in events if each["name"] == "thread_name")
    workers = {each["tid"] for each in names if "DedicatedWorker" in each["args"]["name"]}
    # Python runs after the message's own task has ended, so that task's duration would miss it.
    requests = (each for each in events if each["name"] == "HandlePostMessage" and "tts" in each)
    clock = sorted(each["tts"] for each in requests if each["tid"] in workers)
    return [(end - start) / 1000 for start, end in pairwise(clock)]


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
            show(page, slide_id).reaches("ready")
            page.wait_for_timeout(3000)
            work = quantiles(worker_milliseconds(browser, page), n=20)[-1]
            measure = f"A frame of the {name} demo: the worker's CPU time, p95"
            yield Figure(measure, work, "ms", "< 4")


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
