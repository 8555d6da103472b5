"""The main job in each engine: from a static host, from a folder and as one file."""

import shutil
import sys
from urllib.parse import urlsplit

import pytest
from support.cells import fence, slides
from support.command import build_text
from support.engines.webkit import recording
from support.engines.window import until
from support.static_host import static_host

# Only the snapshot has frozen objects.
START = """
import csv, gc
from quat_core import Quaternion
i, j, k = Quaternion(0, 1, 0, 0), Quaternion(0, 0, 1, 0), Quaternion(0, 0, 0, 1)
print(gc.get_freeze_count() > 0, i * j == k, csv.QUOTE_ALL)
"""
CLOCK = """
import time
summer = time.localtime(1_782_907_200)
print(time.strftime("%Z %z", summer), time.tzname, time.timezone, time.altzone, time.daylight)
"""
WAITING = """
import asyncio, time
from livedeck.live import Slider, interact

async def doubled(*numbers):
    return await asyncio.gather(*(asyncio.sleep(0.01, 2 * n) for n in numbers))

def main():
    time.sleep(0.01)
    return asyncio.run(doubled(1, 2))

print(main(), asyncio.get_event_loop().run_until_complete(doubled(3)), await doubled(4))

@interact(n=Slider(0, 9, step=1))
def view(n):
    return asyncio.run(doubled(n + 10))
"""
SCENE = """
from livedeck.live import Scene, Slider, Text, interact
from quat_core import Quaternion

@interact(turn=Slider(0, 90, step=1))
def view(turn):
    q = Quaternion.from_axis_angle((0, 1, 0), turn, degrees=True)
    return Scene().aircraft(q), Text(f"turned {turn}")
"""
ARRAYS = """
import numpy as np
from quat_core import batch
print(np.linalg.det([[1, 2], [3, 4]]).round(), batch.multiply([0, 1, 0, 0], [0, 0, 1, 0]))
"""
DECK = "---\nreveal: {transition: none}\n---\n" + slides(
    start=fence(START),
    maths="## Maths\n\n$$\\int_0^1 x^2 \\, dx$$",
    clock=fence(CLOCK),
    waiting=fence(WAITING),
    scene=fence(SCENE, "demo"),
    arrays=fence(ARRAYS),
    edited=fence("1 + 1"),
    chance=fence("import uuid\nprint(uuid.uuid4())") + "\nN:\nAsk the hall.",
    endless=fence("print('started')\nwhile True: pass"),
    after=fence("6 * 7"),
)
PICTURE = """canvas => {
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const painted = data.filter((value, i) => i % 4 === 3 && value > 200).length;
    return {share: painted / canvas.width / canvas.height, url: canvas.toDataURL()};
}"""
IS_KEPT = "async url => !!(await caches.match(url))"

on_iphones = pytest.mark.parametrize(
    "engine", ["chromium on iPhone", "webkit on iPhone"], indirect=True
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory, pyodide_wheels):
    return recording(build_text(tmp_path_factory.mktemp("folder") / "a b", DECK, "--strict"))


@pytest.fixture(scope="module")
def single_file(tmp_path_factory, pyodide_wheels):
    page = build_text(tmp_path_factory.mktemp("single"), DECK, "--strict", "--single-file")
    return recording(shutil.move(page, tmp_path_factory.mktemp("alone") / "talk.html"))


@pytest.fixture(scope="module", params=["hosted", "folder", "single file"])
def window(request, engine, folder, single_file):
    """The tests share it, since starting Python is most of their time."""
    with static_host(folder.parent) as url:
        addresses = {"hosted": url, "folder": folder.as_uri(), "single file": single_file.as_uri()}
        opened = engine.open(addresses[request.param])
        yield opened
        opened.close()


class TestEveryForm:
    def test_python_starts_from_its_snapshot(self, window):
        assert window.show("start").reaches("ready").text == "True True 1"

    def test_maths_is_typeset_in_its_own_font(self, window):
        window.show("maths")
        window.shows("#maths .katex .op-symbol")
        loaded = "() => [...document.fonts].filter(f => f.status === 'loaded').map(f => f.family)"
        until(lambda: "KaTeX_Size2" in str(window.evaluate(loaded)), "the font has loaded")

    def test_a_theme_is_picked(self, window):
        background = "() => getComputedStyle(document.body).backgroundColor"
        for name, colour in [("white", "rgb(255, 255, 255)"), ("night", "rgb(17, 17, 17)")]:
            window.press("t")
            window.click(f"dialog button[value={name}]")
            window.shows(f"html[data-theme={name}]")
            assert window.evaluate(background) == colour

    def test_the_clock_is_in_the_zone_of_the_viewer(self, window):
        expected = "UTC-0400 -0400 ('UTC-0500', 'UTC-0400') 18000 14400 1"
        assert window.show("clock").reaches("ready").text == expected

    def test_asyncio_runs(self, window):
        runs_asyncio(window)

    def test_a_scene_follows_its_slider_and_a_drag(self, window):
        cell = window.show("scene").reaches("ready").says("turned 0")
        first = cell.read(PICTURE, "canvas")
        assert 0.02 < first["share"] < 0.6
        window.click(f"{cell.selector} [type=range]")
        cell.says("turned 45")
        turned = until(lambda: (now := cell.read(PICTURE, "canvas")) != first and now, "a turn")
        x, y = window.spot(f"{cell.selector} .ld-scene")
        window.drag((x, y), (x + 40, y), (x + 80, y))
        until(lambda: cell.read(PICTURE, "canvas") != turned, "an orbit")

    def test_a_clicker_works_after_a_slider_was_touched(self, window):
        window.click(f"{window.show('scene').reaches('ready').selector} [type=range]")
        window.press("b")
        window.shows(".reveal.paused")
        window.press("b", "PageDown")
        assert window.slide == "arrays"

    def test_numpy_computes(self, window):
        assert window.show("arrays").reaches("ready").text == "-2.0 [0. 0. 0. 1.]"

    def test_an_edit_runs_is_saved_and_leaves_the_clicker_working(self, window):
        cell = window.show("edited").reaches("ready").type("6 * 9")
        window.press("Control+Enter")
        cell.says("54").reaches("ready")
        assert window.evaluate("() => Object.values(localStorage).join().includes('6 * 9')")
        window.press("PageDown")
        assert window.slide == "chance"
        window.show("edited").press("reset").says("2")

    def test_the_speaker_sees_what_the_audience_sees(self, window):
        here = window.show("chance").reaches("ready")
        first = here.text
        speaker = window.opened_by("s")
        there = speaker.cell("chance").reaches("ready")
        assert there.text == first
        speaker.wait_for(
            "() => document.querySelector('.livedeck-notes').innerText.includes('Ask')"
        )
        there.press("run")
        until(lambda: first != here.text == there.text != "", "both show the new result")
        speaker.press("PageUp")
        window.shows("#edited.present")
        speaker.close()

    def test_stop_ends_an_endless_loop_and_python_goes_on(self, window):
        window.show("endless").says("started").press("stop").reaches("stopped")
        assert window.show("after").reaches("ready").text == "42"


def test_a_visited_deck_opens_with_its_host_gone(engine, folder):
    with static_host(folder.parent) as url:
        window = engine.open(f"{url}#/maths")
        window.wait_for(IS_KEPT, url)
        window.wait_for("() => !!navigator.serviceWorker.controller")
    window.visit(f"{url}#/arrays")
    assert window.cell("arrays").reaches("ready").text == "-2.0 [0. 0. 0. 1.]"
    window.close()
    # The service worker asks for a newer page first.
    assert [each for each in engine.take_faults() if f":{urlsplit(url).port}/ " not in each] == []


@on_iphones
def test_an_iphone_starts_from_the_snapshot_too(engine, folder):
    """There Pyodide calls C functions through JavaScript, and so Python can never pause."""
    window = engine.open(folder.as_uri())
    assert "iPhone" in window.evaluate("() => navigator.userAgent")
    assert window.cell("start").reaches("ready").text == "True True 1"
    runs_asyncio(window)
    assert window.show("arrays").reaches("ready").text == "-2.0 [0. 0. 0. 1.]"
    window.close()


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a second loopback address")
def test_errors_and_outside_requests_do_not_go_unseen(engine, tmp_path):
    faults = []

    def all_are_seen():
        window.count("html")  # Lets the driver hear the browser.
        faults.extend(engine.take_faults())
        return all(word in str(faults) for word in ("logged", "thrown", "outside request"))

    # Only 127.0.0.1 counts as inside.
    with static_host(tmp_path, address="127.0.0.2") as elsewhere, static_host(tmp_path) as url:
        script = f"console.error('logged'); fetch('{elsewhere}').catch(() => {{}}); thrown"
        recording(build_text(tmp_path, f"<script>{script}</script>"))
        window = engine.open(f"{url}out/")
        until(all_are_seen, lambda: f"all three among {faults}")
        window.close()
    engine.take_faults()


def runs_asyncio(window):
    cell = window.show("waiting").reaches("ready").says("[2, 4] [6] [8]").says("[20]")
    window.click(f"{cell.selector} [type=range]")
    window.press("End")
    cell.says("[38]").reaches("ready")
