"""Integers, TeX and figures that change, as on the teacher's own machine. One page serves all."""

import re

import pytest
from playwright.sync_api import expect
from support.cells import SharedPage, fence, show, slides
from support.command import build_text
from support.viewer import Viewer

IMPORTS = """
import math, time
import ipywidgets as w, matplotlib.pyplot as plt, numpy as np, pandas as pd
"""
DECK = fence(IMPORTS, "setup") + slides(
    scratch=fence("", "live manual"),
    learning=fence("import sklearn.tree", "live manual"),
)
N = 200_000
TOTAL = N * (N - 1) // 2
# Each with what Python's own integers give.
SUMS = {
    "a.sum()": TOTAL,
    "np.sum(a)": TOTAL,
    "np.sum(a, dtype=int)": TOTAL,
    "np.nansum(a)": TOTAL,
    "np.add.reduce(a)": TOTAL,
    "np.add.reduceat(a, [0])[0]": TOTAL,
    "np.sum(list(range(len(a))))": TOTAL,
    "sum(a)": TOTAL,
    "a.cumsum()[-1]": TOTAL,
    "np.cumsum(a)[-1]": TOTAL,
    "np.cumulative_sum(a)[-1]": TOTAL,
    "a.reshape(-1, 1).sum(axis=0)[0]": TOTAL,
    "a.astype('uint32').sum()": TOTAL,
    "np.ma.masked_less(a, 0).sum()": TOTAL,
    "pd.Series(a).sum()": TOTAL,
    "pd.Series(a).cumsum().iloc[-1]": TOTAL,
    "pd.DataFrame({'a': a}).sum()['a']": TOTAL,
    "(a > 0).sum() ** 2": (N - 1) ** 2,
    "np.full((3, 3), 2**30).trace()": 3 * 2**30,
    "a[1:21].prod()": 2432902008176640000,
    "np.prod(range(1, 21))": 2432902008176640000,
    "math.prod(a[1:21])": 2432902008176640000,
    "a[1:21].cumprod()[-1]": 2432902008176640000,
    "np.cumprod(a[1:21])[-1]": 2432902008176640000,
    "pd.Series(a[1:21]).prod()": 2432902008176640000,
    "a.sum(dtype='int32')": TOTAL % 2**32 - 2**32,
}
INDEXING = """
counts = np.array([[1, 0], [1, 1], [0, 1]]).sum(axis=1)
ends, letters = counts.cumsum(), np.array(list("abcde"))
print(np.bincount(counts), np.repeat(letters[:3], counts), letters[ends], letters.take(ends))
print(letters[counts.sum()], np.repeat(1, counts.sum()), repr(ends), repr(counts.sum()))
"""
LEARNING = """
from sklearn import cluster, metrics, tree
x, y = np.arange(20).reshape(10, 2), np.arange(10) // 5
guessed = tree.DecisionTreeClassifier().fit(x, y).predict(x)
groups = cluster.KMeans(2, random_state=0).fit_predict(x)
print(metrics.confusion_matrix(y, guessed).tolist(), len(set(groups)))
"""
RISING = """
line, = plt.plot([0, 1], [0, 0])
for k in range(1, 4):
    line.set_ydata([0, k]); plt.title(f"frame {k}")
    plt.pause(0.3)
"""
LOOP = "for k in range(1, 4):\n    "
LOOPS = {
    "set_data": RISING,
    "and show": RISING + "plt.show()",
    "clf": LOOP + "plt.clf(); plt.plot([k]); plt.title(f'frame {k}'); plt.pause(0.01)",
    "close": LOOP + "plt.close(); plt.figure(); plt.title(f'frame {k}'); plt.pause(0.01)",
    "ion, show": "plt.ion()\n" + LOOP + "plt.title(f'frame {k}'); plt.show(); plt.pause(0.01)",
    "ion, draw": "plt.ion()\n" + LOOP + "plt.title(f'frame {k}'); plt.draw(); time.sleep(0.01)",
    "flush": "fig, ax = plt.subplots(); plt.show(block=False)\n"
    + LOOP
    + "ax.set_title(f'frame {k}'); fig.canvas.draw(); fig.canvas.flush_events()",
}
SLIDER = """
fig, ax = plt.subplots()
slider = w.IntSlider(1)
def retitle(n):
    ax.set_title(f"frame {n}")
    fig.canvas.draw_idle()
"""
OBSERVED = "slider.observe(lambda change: retitle(change.new), 'value')\n"
REDRAWN = {
    "interact": SLIDER + "w.interact(retitle, n=slider);",
    "canvas": SLIDER + OBSERVED + "box = w.VBox([slider, fig.canvas]); retitle(1); box",
    "output": SLIDER.replace("fig, ax = plt.subplots()", "out = w.Output()")
    + "with out: fig, ax = plt.subplots(); retitle(1); plt.show()\n"
    + OBSERVED
    + "w.VBox([slider, out])",
}
WORDS = "svg => svg.shadowRoot.innerHTML.match(/<!-- frame \\d -->/g)?.join()"


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory, library_wheels):
    path = build_text(tmp_path_factory.mktemp("laptop"), DECK, "--packages-from", library_wheels)
    with Viewer(browser) as viewer:
        yield SharedPage(viewer, path)


@pytest.fixture
def page(opened):
    yield from opened.for_one_test()


@pytest.fixture
def cell(page):
    return show(page, "scratch")


def shows_frame(cell, number):
    figure = cell.output.locator(".ld-figure")
    condition = f"svg => ({WORDS})(svg) === '<!-- frame {number} -->'"
    cell.element.page.wait_for_function(condition, arg=figure.element_handle())
    assert figure.count() == 1


def test_sums_and_products_of_integers_are_exact(cell):
    cell.run(f"a = np.arange({N})\n" + "\n".join(f"print({each})" for each in SUMS))
    assert dict(zip(SUMS, cell.text.split("\n"), strict=True)) == {
        each: str(value) for each, value in SUMS.items()
    }


def test_sums_still_serve_as_indices_and_counts(cell):
    assert cell.run(INDEXING).text.split("\n") == [
        "[0 2 1] ['a' 'b' 'b' 'c'] ['b' 'd' 'e'] ['b' 'd' 'e']",
        "e [1 1 1 1] array([1, 3, 4]) np.int64(4)",
    ]


def test_scikit_learn_still_works(page):
    assert show(page, "learning").run(LEARNING).text == "[[5, 0], [0, 5]] 2"


@pytest.mark.parametrize(
    ("source", "overflows"),
    [
        ("(a**2).max()", True),
        ("10 ** a[:12]", True),
        ("a @ a", True),
        ("a.dot(a)", True),
        ("np.power(2, 40)", True),
        ("np.linalg.matrix_power([[1, 1], [1, 0]], 50)", True),
        ("(pd.Series(a) * 100_000).max()", True),
        ("a[:46_000] ** 2 - a[:46_000] + (2**31 - 1) * (a[:46_000] < 0)", False),
        ("a[:1] + (2**31 - 1), a[:1] - 2**30 - 2**30", False),
        ("a.astype(np.int64) ** 2, a * 1e9", False),
        ("square = lambda x: print('once') or x\nsquare(a)", False),
    ],
)
def test_other_overflow_is_told(cell, source, overflows):
    text = cell.run(f"a = np.arange({N})\n{source}").text
    assert text.count("32 bits") == overflows and text.count("once") <= 1


def test_numpys_own_warnings_and_errors_keep_their_line(cell):
    looping = "f = 1\nfor k in np.arange(1, 21): f *= k"
    assert re.search(r"cell.*:2: RuntimeWarning: overflow", cell.run(looping).text)
    assert "line 2" in cell.run("a = np.ones(2)\na + np.ones(3)", "error").text


def test_usetex_falls_back_with_one_warning(cell):
    labels = r"""plt.title(r"\textbf{50\%} of $\displaystyle a \le \bm{b}$", usetex=True)"""
    cell.run(f"plt.rc('text', usetex=True)\nplt.semilogy([1, 10])\n{labels};")
    assert cell.text.count("Warning") == 1 and "mathtext" in cell.text
    drawn = cell.output.locator(".ld-figure").evaluate("e => e.shadowRoot.innerHTML")
    assert r"<!-- 50% of $ a \leq \boldsymbol{b}$ -->" in drawn
    assert "cannot draw" in cell.run(r"plt.title(r'$\SI{3}{m}$');").text


def test_a_pause_shows_each_frame_in_its_time(cell):
    cell.run("print('cleared')").type(RISING).press("run")
    shows_frame(cell, 2)
    cell.reaches("ready")


@pytest.mark.parametrize("name", LOOPS)
def test_a_loop_leaves_one_figure_with_its_last_frame(cell, name):
    cell.run(f"{LOOPS[name]}\nplt.ioff();")
    shows_frame(cell, 3)


def test_figures_that_are_shown_in_turn_stay_apart(cell):
    cell.run("for k in 1, 2:\n    plt.plot([k]); plt.show(); plt.pause(0.01)")
    assert cell.output.locator(".ld-figure").count() == 2


@pytest.mark.parametrize("name", REDRAWN)
def test_a_widgets_callback_redraws_a_figure(cell, name):
    cell.run(REDRAWN[name])
    shows_frame(cell, 1)
    cell.output.locator(".noUi-handle").press("ArrowRight")
    shows_frame(cell, 2)


def test_linked_widgets_that_are_shown_apart_move_together(cell):
    links = "w.jslink((a, 'value'), (b, 'value')); w.jsdlink((b, 'value'), (c, 'value'))"
    cell.run(f"a, b, c = w.IntSlider(4), w.IntText(), w.IntText()\n{links}\ndisplay(a, b, c)")
    b, c = cell.output.locator("input[type=number]").all()
    cell.output.locator(".noUi-handle").press("ArrowRight")
    expect(c).to_have_value("5")
    b.fill("70")
    b.press("Enter")
    expect(cell.output.locator(".widget-readout")).to_have_text("70")


def test_the_html_of_a_widget_is_purified_too(cell):
    cell.run("""w.HTML('a<b onclick="top.document.title = 1">b</b>')""")
    expect(cell.output.locator(".ld-sandbox")).to_have_count(1)
    assert cell.output.locator("[onclick]").count() == 0
