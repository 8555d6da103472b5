"""A notebook in the page: its stored results, and its cells that run unseen."""

import pytest
from support.building import png
from support.cells import SharedPage, cell_on, show
from support.command import build_source, write_files
from support.notebooks import code, markdown, notebook, printed, raised, shown
from support.viewer import Viewer

# Too large for the page itself.
LARGE = png() + bytes(range(256)) * 1000
READS = """import sys
sys.path.append("../lib")
from helper import twice
twice(open("../data/a.txt").read())"""


def slide(name, *cells):
    return [markdown(f"## {name}", "slide"), *cells]


NOTEBOOK = notebook(
    code("base = 40", "skip"),
    *slide("Sum", code("print(base + 2)", None, printed("stale"))),
    *slide("Picture", code("import cupy\ncupy.draw()", None, shown(png=LARGE))),
    *slide("Meant", code("1 / 0", None, raised("ZeroDivisionError", "stale"))),
    *slide("Data", code(READS), code("print('unseen'); 1", tags=["hide-output"])),
    *slide("Later", code("!ls", None, printed("listing"))),
)
NO_WORKER = "window.Worker = function () { throw new Error('no workers here') }"


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebook")
    files = {"data/a.txt": "ab", "lib/helper.py": "def twice(x): return x * 2", ".git/HEAD": ""}
    write_files(folder, files | {"talks/deck.ipynb": NOTEBOOK})
    return build_source(folder / "talks/deck.ipynb", folder / "out")


@pytest.fixture(scope="module")
def shared(browser, deck):
    with Viewer(browser) as viewer:
        yield SharedPage(viewer, deck)


@pytest.fixture
def page(shared):
    yield from shared.for_one_test()


def is_stored(cell):
    return cell.element.get_attribute("data-stored") is not None


def test_a_live_result_takes_the_place_of_the_stored_one(page):
    cell = show(page, "sum").reaches("ready")
    assert (cell.text, is_stored(cell)) == ("42", False)
    meant = show(page, "meant").reaches("error")
    assert "division by zero" in meant.text and "stale" not in meant.text


def test_where_a_cell_cannot_run_its_stored_result_stays_and_says_so(page):
    cell = show(page, "picture").reaches("error")
    cell.element.locator("img").wait_for()
    assert is_stored(cell) and cell.element.locator(".live-stored").is_visible()
    assert "This cannot run here. ModuleNotFoundError: cupy is not in this deck" in cell.text


def test_data_and_modules_from_elsewhere_in_the_project(page):
    assert "abab" in show(page, "data").reaches("ready").text
    assert cell_on(page, "data", 1).reaches("ready").text == ""


def test_after_an_edit_no_stored_result_shows_for_what_may_depend_on_it(page):
    show(page, "sum").run("base = 1")
    later = show(page, "later").reaches("error")
    assert "listing" not in later.text and not is_stored(later)


def test_without_python_stored_results_show_on_slides_and_in_the_overview(viewer, deck):
    viewer.context.add_init_script(NO_WORKER)
    page = viewer.open(deck)
    cell = cell_on(page, "sum").reaches("error")
    assert cell.text.startswith("stale") and "could not start" in cell.text and is_stored(cell)
    page.keyboard.press("o")
    assert cell_on(page, "later").says("listing").state == "idle"
