"""Running, failing and stopping. The tests share one page, and each has slides of its own."""

import re

import pytest
from playwright.sync_api import expect
from support.cells import cell_on, fence, go_to, shared_page, show, slides

ENDLESS = "print('started')\nwhile True: pass"
SLIDER = """
@interact(x=Slider(0, 4, 2, step=1))
def view(x):
    print("printed for", x)
    while x == 3: pass
    return f"result {8 / x}"
"""
ANIMATION = """
@interact(t=Slider(0, 1, play=True))
def view(t):
    global frames
    frames += 1
    return f"frame {frames}"
frames = 0
"""
SLOW_FRAMES = """
import builtins, time
builtins.mark = "the same Python"
@interact(t=Slider(0, 1, play=True))
def view(t):
    end = time.monotonic() + 3 * (t > 0)
    while time.monotonic() < end: pass
"""
CRASHES_IF_DOOMED = """
import os, sys, time
print("before"); time.sleep(0.01)
if hasattr(sys, "doomed"): os.abort()
print("after")
"""
LOGS = """
import logging, os, warnings
logging.basicConfig(level=logging.{level}, format="{level} %(message)s")
logging.debug("fine"); logging.info(os.environ.setdefault("SEEN", "{level}"))
warnings.warn("careful"); warnings.simplefilter("ignore")
"""

DECK = slides(
    start=fence("from livedeck.live import Slider, interact\nitems = []", "setup"),
    slow=fence(SLOW_FRAMES, "demo"),
    marked=fence("import builtins\ngetattr(builtins, 'mark', 'restarted')"),
    info=fence(LOGS.format(level="INFO")),
    debug=fence(LOGS.format(level="DEBUG")),
    order=fence("items.append(1)\nx = 20")
    + fence("x + len(items)")
    + fence("x * 2", "live manual"),
    apart=fence("print(items, 'x' in globals())"),
    scratch=f"## Scratch\n{fence('1')}",
    endless=fence(ENDLESS) + fence("'after'"),
    hangs=fence(ENDLESS),
    next=fence("6 * 7"),
    slider=fence(SLIDER, "demo"),
    stuck=fence(SLIDER, "demo"),
    revisit=fence("factor = 10") + fence(SLIDER.replace("8 / x", "factor * x"), "demo"),
    animation=fence("frames = 0") + fence(ANIMATION, "demo"),
    rehearsed=fence("x = 1\nundefined", "live manual")
    + fence("while True: pass")
    + fence(SLIDER.replace("x == 3", "False"), "demo"),
)


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory):
    yield from shared_page(browser, tmp_path_factory, DECK, timezone_id="Asia/Tokyo")


@pytest.fixture
def page(opened):
    yield from opened.for_one_test()


@pytest.fixture
def scratch(page):
    cell = show(page, "scratch")
    cell.editor.wait_for()
    return cell


def test_python_warms_up_while_hidden_cells_wait(page):
    page.workers or page.wait_for_event("worker")
    assert set(page.locator(".live").evaluate_all("all => all.map(e => e.dataset.state)")) == {
        "idle"
    }


def test_cells_run_in_order_in_the_namespace_of_their_slide(page):
    assert show(page, "order", 1).reaches("ready").text == "21"
    manual = cell_on(page, "order", 2)
    assert (manual.state, manual.text) == ("idle", "")
    assert manual.press("run").reaches("ready").text == "40"
    cell_on(page, "order").run("x = 1")
    assert cell_on(page, "order", 1).reaches("ready").text == "2"
    assert manual.text == "40"
    assert show(page, "apart").reaches("ready").text == "[] False"


def test_printed_and_raised_markup_stays_text(scratch):
    markup = "<img src=x onerror=alert(1)>"
    scratch.run(f"print({markup!r})\nraise ValueError({markup!r})", "error")
    assert scratch.text.startswith(markup)
    assert scratch.text.endswith(f"ValueError: {markup}")
    assert scratch.output.locator("img").count() == 0


def test_rich_results_follow_the_prints(scratch):
    scratch.run("from quat_core import Quaternion\nprint('q:')\nQuaternion(1, 2, 3, 4)")
    assert scratch.text.startswith("q:")
    assert scratch.output.locator(".katex").count() == 1
    scratch.run("class A:\n    def _repr_html_(self): return '<b>bold</b>'\nA()")
    assert scratch.output.locator("b").inner_text() == "bold"


def test_a_progress_bar_rewrites_its_line(scratch):
    scratch.run(r"for n in range(3): print(f'\r\x1b[1mstep {n}', end='')")
    assert scratch.text == "step 2"


def test_await_works_and_no_task_outlives_its_cell(scratch):
    scratch.run("from asyncio import *\ntask = ensure_future(sleep(99))\nawait sleep(0.01, 7)")
    assert scratch.text == "7"
    assert scratch.run("task.cancelled()").text == "True"


def test_sleep_and_asyncio_run_work_as_on_the_host(scratch):
    scratch.run("import asyncio, time\ntime.sleep(0.01)\nasyncio.run(asyncio.sleep(0.01, 7))")
    assert scratch.text == "7"


def test_the_clock_is_that_of_the_viewer(scratch):
    scratch.run("import datetime\nprint(datetime.datetime.now().astimezone().utcoffset())")
    assert scratch.text == "9:00:00"


def test_ten_thousand_lines_scroll_inside_the_slide(scratch):
    scratch.run("for n in range(10_000): print(n)")
    assert scratch.text.split() == [str(n) for n in range(10_000)]
    box = scratch.output.bounding_box()
    assert box["y"] + box["height"] <= 720
    assert box["width"] > 1000, "the slide was scaled down"
    scratch.element.page.wait_for_function(
        "box => box.scrollTop > 10000", arg=scratch.output.element_handle()
    )


def test_an_endless_flood_stays_bounded_and_can_be_stopped(scratch):
    scratch.type("while True: print('again and again')").press("run").says("too much output")
    scratch.press("stop").reaches("stopped")
    assert len(scratch.text) < 500_000
    assert scratch.run("1 + 1").text == "2"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def f(): f()\nf()", "RecursionError"),
        ("import scipy", "scipy is not in this deck"),
        ("import os; os.abort()", "Python crashed"),
        ("import sys; sys.setrecursionlimit(10**7)\ndef f(n): sum(map(f, [n]))\nf(1)", "stack"),
    ],
)
def test_a_failure_says_what_happened_and_the_next_run_works(scratch, source, message):
    assert message in scratch.run(source, "error").text
    assert scratch.run("len(items)").text == "0"


def test_a_run_that_crashes_only_once_is_repeated_and_shows_once(scratch):
    scratch.run("import sys; sys.doomed = True")
    assert scratch.run(CRASHES_IF_DOOMED).text.split() == ["before", "after"]


def test_an_endless_loop_streams_and_stops(page):
    cell = show(page, "endless").says("started")
    assert cell.state == "running"
    cell.press("stop").reaches("stopped").says("Stopped")
    assert cell_on(page, "endless", 1).reaches("ready").text == "after"
    cell.press("run").reaches("running")
    assert cell.run("1 + 1").text == "2", "Run replaces a run that hangs"


def test_a_cell_that_hangs_blocks_neither_the_deck_nor_other_demos(page):
    demo = show(page, "revisit", 1).reaches("ready").slide_to(4).says("result 40")
    hanging = show(page, "hangs").says("started")
    page.keyboard.press("ArrowRight")
    assert cell_on(page, "next").reaches("ready").text == "42"
    assert hanging.state == "stopped"
    go_to(page, "revisit")
    assert "result 40" in demo.text
    demo.slide_to(1).says("result 10")


def test_turning_from_a_slow_frame_keeps_python(page):
    expect(show(page, "slow").element).to_have_attribute("data-slow", "", timeout=30_000)
    assert show(page, "marked").reaches("ready").text == "the same Python"


def test_settings_of_the_standard_library_stay_on_their_slide(page):
    assert show(page, "info").reaches("ready").text.startswith("INFO INFO\n")
    assert show(page, "debug").reaches("ready").text.startswith("DEBUG fine\nDEBUG DEBUG\n")
    assert "careful" in cell_on(page, "debug").text


def test_a_frame_replaces_the_prints_and_the_error_of_the_last(page):
    demo = show(page, "slider").reaches("ready").says("printed for 2")
    demo.slide_to(0).says("ZeroDivisionError").reaches("error")
    assert "line 5, in view" in demo.text
    demo.slide_to(4).says("result 2.0").reaches("ready")
    assert "Error" not in demo.text
    assert demo.text.count("printed for") == 1
    demo.press("reset").says("result 4.0")


def test_stop_ends_a_callback_that_never_returns(page):
    demo = show(page, "stuck").reaches("ready").slide_to(3)
    expect(demo.element).to_have_attribute("data-slow", "", timeout=30_000)
    demo.press("stop").reaches("stopped")
    demo.press("run").reaches("ready").slide_to(1).says("result 8.0")


def test_an_animation_stays_ready_and_rests_while_hidden(page):
    demo = show(page, "animation", 1).reaches("ready")
    expect(demo.output).to_contain_text(re.compile(r"frame \d\d"), timeout=30_000)
    assert demo.state == "ready"
    show(page, "next").press("run").reaches("ready")
    before = demo.output.text_content()
    page.wait_for_timeout(400)
    assert demo.output.text_content() == before


def test_a_rehearsal_finds_each_fault_and_goes_on_after_one_that_hangs(page):
    go_to(page, "rehearsed")
    faults = page.evaluate("livedeckModules.live.rehearse(Reveal.getCurrentSlide(), 2000)")
    first = faults[0]["cell"]
    assert [(fault["cell"] - first, fault["line"], fault["message"]) for fault in faults] == [
        (0, 2, "NameError: name 'undefined' is not defined"),
        (1, 1, "The cell did not finish within 2 s."),
        (2, 5, "ZeroDivisionError: division by zero (with x = 0)"),
    ]
    assert cell_on(page, "rehearsed", 2).state == "ready"
