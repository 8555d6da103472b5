"""How a slide's cells share it: whole lines, one layout, and buttons that take no row."""

import pytest
from support.cells import cell_on, fence, go_to, shared_page, slides
from support.lessons import EXERCISE

TALL = "for n in range(16): print(n)"
DRAWING = "import turtle\nturtle.speed(0); turtle.circle(90)\n"
SHORT = ["names = ['Io', 'Europa', 'Titan']\nnames", "len(names)", "names[1]", "names.pop()"]
DECK = slides(
    short="## Short\n" + fence("6 * 7"),
    many="## Many\n" + "".join(map(fence, [*SHORT, "sorted(names, key=len)[:2]  # the shortest"])),
    beside="## Beside\n" + fence(TALL + "  # " + "a" * 28) + fence("n"),
    wide="## Wide\n" + fence(DRAWING + "turtle.left(1)  # " + "a" * 70),
    wider="## Wider\n" + fence("1  # " + "a" * 100),
    side="## Side\n" + fence("1  # " + "a" * 60) + '<!-- .element: class="side" -->',
    full="## Full\n" + fence("x = 1\n" * 17 + DRAWING + "turtle.left(1)  # " + "a" * 70),
    exercise="## Exercise\n" + EXERCISE,
)
WRAPPED = """slide => [...slide.querySelectorAll(".cm-line")].filter(
    line => line.offsetHeight > 1.5 * parseFloat(getComputedStyle(line).lineHeight)).length"""
# Whether any button lies on a letter of the code.
COVERS = """cell => [...cell.querySelectorAll(".cm-line")].some(line => {
    const range = new Range(); range.selectNodeContents(line);
    const text = range.getBoundingClientRect();
    const bar = cell.querySelector(".live-bar").getBoundingClientRect();
    return text.right > bar.left && text.bottom > bar.top + 3 && text.top < bar.bottom - 3;
})"""


@pytest.fixture(scope="module")
def shared(browser, tmp_path_factory):
    yield from shared_page(browser, tmp_path_factory, DECK, has_touch=True)


@pytest.fixture
def page(shared):
    yield from shared.for_one_test()


def settled(page, name):
    go_to(page, name)
    page.locator(f"#{name} .cm-content").last.wait_for()
    page.evaluate("livedeckStage.show(Reveal.getIndices().h, 0)")
    assert page.locator(f"#{name}").get_attribute("data-fit") is None
    return [cell_on(page, name, n) for n in range(page.locator(f"#{name} .live").count())]


def box(cell, part):
    return cell.element.locator(f".live-{part}").bounding_box()


def is_beside(cell):
    return box(cell, "output")["x"] > box(cell, "code")["x"]


def size(cell):
    return cell.editor.evaluate("e => parseFloat(getComputedStyle(e).fontSize)")


@pytest.mark.parametrize("name", ["short", "many", "beside", "wide", "wider", "side"])
def test_no_line_wraps_and_all_results_of_a_slide_go_one_way(page, name):
    cells = settled(page, name)
    assert page.locator(f"#{name}").evaluate(WRAPPED) == 0
    assert len({(is_beside(each), size(each)) for each in cells}) == 1
    assert size(cells[0]) >= 16
    assert not any(each.element.evaluate(COVERS) for each in cells)


def test_results_go_beside_where_they_would_else_not_fit(page):
    assert is_beside(settled(page, "beside")[0])


def test_a_line_wraps_sooner_than_the_slide_is_scaled(page):
    assert is_beside(settled(page, "full")[0])
    assert page.locator("#full").evaluate(WRAPPED) == 1


def test_the_buttons_of_short_cells_take_no_row_and_work_by_touch_and_keyboard(page):
    cells = settled(page, "many")
    for cell in cells:
        bar, code = box(cell, "bar"), box(cell, "code")
        assert code["y"] <= bar["y"] and bar["y"] + bar["height"] <= code["y"] + code["height"]
    cell = cells[3].says("Titan")
    cell.element.get_by_role("button", name="Run").tap()
    cell.says("Europa")
    cell.element.get_by_role("button", name="Reset").press("Enter")
    cell.says("Titan")


def test_type_is_large_where_there_is_room_and_gives_way_to_a_longer_line(page):
    (cell,) = settled(page, "short")
    assert size(cell) == 28
    cell.type("6 * 7  # " + "a" * 80)
    page.wait_for_function(f"slide => !({WRAPPED})(slide)", arg=page.query_selector("#short"))
    assert 16 <= size(cell) < 28


def test_an_exercise_uses_the_height_and_leaves_room_for_its_verdict(page):
    (cell,) = settled(page, "exercise")
    assert box(cell, "bar")["y"] > 450
    cell.press("run").element.locator(".live-verdict > span").wait_for()
    settled(page, "exercise")
