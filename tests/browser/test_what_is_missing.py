"""A package that cannot be had, a cell that builds on one that failed, and `%run`."""

import pytest
from support.cells import SharedPage, cell_on, fence, show, slides
from support.command import build_text
from support.notebooks import code, notebook
from support.viewer import Viewer

HELPERS = """
import absent.vision as vision
from absent import nn

class Net(nn.Module):
    pass

def plain():
    return 13
"""
FILES = {
    "helpers.py": HELPERS,
    "careful.py": "import absent",
    "lab/prepare.py": "import sys, six, beside\nmade = (__name__, sys.argv[1:], beside.WORD)",
    "lab/beside.py": "WORD = 'beside'",
    "shares.py": "doubled = given * 2",
    "earlier.ipynb": notebook(code("%matplotlib inline\nfrom_notebook = given + 1")),
}
RUNNING = """
given = 4
%run lab/prepare.py "a b" {given + 1}
%run -i shares
%run earlier.ipynb
print(made, doubled, from_notebook)
"""
DECK = "---\ncells: shared\n---\n" + slides(
    imports=fence("%load_ext absent_magic\nfrom helpers import *\nplain()"),
    scratch=fence("", "live manual"),
    meant=fence("import absent", "live raises"),
    scripts=fence(RUNNING),
    unrelated=fence("other = 1 / 0"),
    first="## Fit $\\beta$\n" + fence("table = {}\nmodel = Net()\ntable['a'] = 1"),
    second=fence("b = model")
    + fence("c = b")
    + fence("c")
    + fence("table['a']")
    + fence("print(table)\n{}[0]"),
)


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory, pyodide_wheels):
    with Viewer(browser) as viewer:
        yield SharedPage(viewer, build_text(tmp_path_factory.mktemp("missing"), DECK, files=FILES))


@pytest.fixture
def page(opened):
    yield from opened.for_one_test()


def test_the_cell_goes_on_without_what_it_does_not_use(page):
    lines = show(page, "imports").reaches("ready").text.split("\n")
    assert "absent_magic is not in this deck" in lines[0] and lines[-1] == "13"


@pytest.mark.parametrize(
    "use", ["vision.load()", "Net()", "vision.SIZE + 1", "print(vision.__version__)", "vision"]
)
def test_the_first_use_names_the_package_and_says_why(page, use):
    text = show(page, "scratch").run(f"pass\n{use}", "error").text
    assert "ModuleNotFoundError: absent is not in this deck. List its package" in text


@pytest.mark.parametrize(
    "asking",
    [
        "try: import absent\nexcept ImportError: print(None)",
        "try: import careful\nexcept ModuleNotFoundError: print(None)",
        "import contextlib as c\nwith c.suppress(Exception): import absent; print(1)\nprint(None)",
        "import importlib.util; print(importlib.util.find_spec('absent'))",
        "import sys; print(sys.modules.get('absent'))",
    ],
)
def test_code_that_asks_learns_that_it_is_missing(page, asking):
    assert show(page, "scratch").run(asking).text == "None"


def test_a_cell_that_is_meant_to_fail_at_its_import_does(page):
    assert "ModuleNotFoundError" in show(page, "meant").reaches("error").text


def test_run_brings_scripts_with_their_imports(page):
    assert show(page, "scripts").reaches("ready").text == "('__main__', ['a b', '5'], 'beside') 8 5"


def test_each_cell_of_a_chain_names_the_first_cause_once(page):
    show(page, "second", 4).reaches("error")
    *chained, alone = (cell_on(page, "second", n).text for n in range(5))
    line = (
        "A cell on the slide “Fit beta” failed (ModuleNotFoundError: absent is not in this deck), "
        "and this cell builds on it."
    )
    assert [(each.count("failed"), each.split("\n")[-1]) for each in chained] == [(1, line)] * 4
    assert "failed" not in alone
