"""Exercises, questions and traces. The tests follow one student through one page."""

import pytest
from playwright.sync_api import expect
from support.accessibility import serious_violations
from support.cells import cell_on, fence, go_to, shared_page, show, slides
from support.lessons import EXERCISE, QUIZ, TRACE

CROWDED = """
class Node:
    def __init__(self, value, rest):
        self.value, self.rest = value, rest

def total(node):
    return node.value + total(node.rest) if node else 0

grid = [[0, 1], {"a": (1, 2)}]
chain = Node(1, Node(2, Node(3, None)))
print(total(chain))
"""
DECK = slides(
    exercise=EXERCISE, quiz=QUIZ, trace=TRACE, end="# End", crowded=fence(CROWDED, "trace")
)
# For each step: whether all shows, and for each arrow the number of boxes that it passes through.
EACH_STEP = """trace => {
    const slider = trace.querySelector("input"), all = s => [...trace.querySelectorAll(s)];
    const boxes = () => all(".ld-trace-row, .ld-trace-pairs").map(e => e.getBoundingClientRect());
    const touched = (path) => boxes().filter(box => Array.from({length: 50}).some((_, n) => {
        const along = path.getPointAtLength(path.getTotalLength() * n / 49);
        const {x, y} = along.matrixTransform(path.getScreenCTM());
        return box.left + 2 < x && x < box.right - 2 && box.top + 2 < y && y < box.bottom - 2;
    })).length;
    return Array.from({length: +slider.max + 1}, (_, step) => {
        slider.value = step;
        slider.dispatchEvent(new Event("input"));
        const [code, room] = all(".ld-trace-code, .ld-trace-memory");
        const {right, bottom} = room.getBoundingClientRect();
        const isWhole = code.scrollHeight <= code.clientHeight
            && boxes().every(box => box.right <= right + 1 && box.bottom <= bottom + 1);
        return [isWhole, all("path:not(.ld-trace-head)").map(touched)];
    });
}"""
RIGHT = "def double(x): return x + x"


@pytest.fixture(scope="module")
def shared(browser, tmp_path_factory):
    yield from shared_page(browser, tmp_path_factory, DECK)


@pytest.fixture
def page(shared):
    yield from shared.for_one_test()


def has_verdict(target, verdict):
    expect(target).to_have_attribute("data-verdict", verdict, timeout=60_000)


def test_run_marks_and_a_failure_says_what_came(page):
    cell = cell_on(page, "exercise")
    assert cell.state == "idle" and "assert" not in page.locator("#exercise").inner_text()
    has_verdict(cell.press("run").element, "fail")
    verdict = cell.element.locator(".live-verdict")
    assert verdict.inner_text() == "Not yet. Expected 4 from double(2), but got 2."
    has_verdict(cell.run(RIGHT).element, "pass")


def test_an_earlier_attempt_does_not_pass_for_a_later_one(page):
    cell = cell_on(page, "exercise").type("pass")
    assert cell.element.get_attribute("data-verdict") is None
    has_verdict(cell.press("run").element, "fail")
    has_verdict(cell.run("1 / 0", "error").element, "fail")
    has_verdict(cell.run(RIGHT).element, "pass")


def test_hints_open_in_turn_and_the_solution_spares_the_work(page):
    cell = cell_on(page, "exercise")
    for count in (1, 2):
        cell.element.locator(".live-hint-button").press("Enter")
        assert page.locator(".live-hint:visible").count() == count
    assert not page.locator(".live-solution").is_visible()
    cell.press("solution-button")
    assert "2 * x" in page.locator(".live-solution").inner_text() and cell.source == RIGHT
    assert serious_violations(page) == []


def test_each_answer_has_its_reason(page):
    go_to(page, "quiz")
    for answer, verdict, reason in (
        ("Nine", "fail", "Not this one. It is"),
        ("Seven", "pass", "Right."),
    ):
        page.get_by_role("button", name=answer).click()
        has_verdict(page.locator("[data-quiz]"), verdict)
        assert page.locator(".quiz-reason:visible").inner_text().startswith(reason)
    assert serious_violations(page) == []


def test_a_clicker_steps_through_a_trace_both_ways_and_on(page):
    cell = show(page, "trace").reaches("ready")
    current, printed = cell.output.locator("[aria-current]"), cell.output.locator("[role=log]")
    for _ in range(6):
        page.keyboard.press("PageDown")
    assert current.inner_text().strip() == "print(items)" and printed.inner_text() == ""
    # Three names, and one list.
    assert [cell.output.locator(each).count() for each in (".ld-trace-head", "[data-object]")] == [
        3,
        1,
    ]
    page.keyboard.press("PageDown")
    assert printed.inner_text().strip() == "[0, 1]" and serious_violations(page) == []
    page.keyboard.press("PageUp")
    assert printed.inner_text() == ""
    for _ in range(3):
        page.keyboard.press("PageDown")
    assert page.evaluate("Reveal.getCurrentSlide().id") == "end"


def test_a_crowded_trace_shows_whole_and_no_arrow_crosses_a_box(page):
    trace = show(page, "crowded").reaches("ready").output.locator(".ld-trace")
    steps = trace.evaluate(EACH_STEP)
    assert [n for n, (is_whole, _) in enumerate(steps) if not is_whole] == []
    assert max(len(arrows) for _, arrows in steps) == 10
    assert {count for _, arrows in steps for count in arrows} == {1}, "only the one that it leaves"


def test_the_speaker_view_shows_and_steers_them(page):
    go_to(page, "exercise")
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    speaker = opened.value
    has_verdict(speaker.locator("#exercise .live"), "pass")
    expect(speaker.locator(".live-hint:visible")).to_have_count(2)
    go_to(speaker, "trace")
    speaker.locator("#trace input[type=range]").fill("2")
    expect(page.locator("#trace [aria-current]")).to_have_text("b = a")
    speaker.close()


def test_work_survives_a_reload_and_is_saved_to_a_file(page):
    go_to(page, "exercise")
    page.reload()
    has_verdict(page.locator("#exercise .live"), "pass")
    has_verdict(page.locator("[data-quiz]"), "pass")
    go_to(page, "exercise")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save work").click()
    assert download.value.suggested_filename == "Doubling.py"
    assert download.value.path().read_text() == (
        f"# Doubling\n\n# %% Doubling (passed)\n{RIGHT}\n\n# %% Primes (right)\n# Seven\n"
    )
