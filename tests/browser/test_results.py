"""What cells put out: tables, formulas, figures, animations and HTML, and their room."""

import select
import socket

import pytest
from playwright.sync_api import expect
from support.cells import cell_on, fence, shared_page, show, slides

SETUP = """
class Html:
    def __init__(self, html): self.html = html
    def _repr_html_(self): return self.html
"""
CHART = """
import matplotlib.pyplot as plt
figure, axes = plt.subplots(figsize=(10, 6))
for rate in 1, 2, 3:
    axes.plot([0, rate, rate**2], label=rate)
axes.set_xlabel("Year")
axes.set_ylabel("Savings")
axes.set_title("Interest adds up")
axes.grid()
axes.legend()
plt.show()
"""
DENSE = """
import numpy as np, matplotlib.pyplot as plt
plt.scatter(np.arange(4500), np.arange(4500) % 97, label="remainders")
plt.legend(loc="upper left", bbox_to_anchor=(1, 1));
"""
SCRIPTS = 'import matplotlib.pyplot as plt\nplt.barh(["東京", "大阪"], [14, 9]);'
MOVING = """
import matplotlib.pyplot as plt
from matplotlib.animation import FuncAnimation
figure, axes = plt.subplots()
seen = []
def step(n):
    seen.append(n)
    axes.set_title(f"step {n}")
film = FuncAnimation(figure, step, frames=3, init_func=list)
"""
GRID = """
import pandas as pd, seaborn as sns
sns.set_theme()
data = pd.DataFrame({"x": [1, 2, 3, 4], "y": [2, 3, 5, 6], "kind": list("abab")})
sns.lmplot(data, x="x", y="y", hue="kind", ci=None)
"""
SUMMARY = """
import pandas as pd
pd.DataFrame({"mass": [1.5, 20, 300], "age": [7, 8, 9]}).describe()
"""
MIXED = 'import pandas as pd\npd.DataFrame({"moon": ["Io", "Callisto"], "km": [7.5, 2410.25]})'
OPTIONS = """
from livedeck.kernel import hooks
from livedeck.kernel.adapters import {0} as adapter
{1}
changed = adapter.settings()
adapter.set_settings(hooks.first_settings[adapter])
print({2})
adapter.set_settings(changed)
print({2})
adapter.set_settings(hooks.first_settings[adapter])
"""
PRECISION = OPTIONS.format(
    "pandas",
    "import pandas as pd; pd.options.display.precision = 2",
    "pd.Series([1 / 3]).to_string()",
)
ORDER = OPTIONS.format(
    "sympy", "import sympy as sp; sp.init_printing(order='rev-lex')", "sp.latex(sp.Symbol('t') + 1)"
)
SOLVED = "import sympy as sp\nsp.init_printing()\nt = sp.Symbol('t')\nsp.solve(t**2 - 4)"
STYLED = """Html('''<style>#T_a_row0_col0 { background-color: yellow }
h2, td { opacity: 0.9 }</style>
<table id="T_a"><tr><td id="T_a_row0_col0">1</td><td>2</td></tr></table>''')"""
SCRIPTED = """Html('''<p style="height: 250px; margin: 0"></p><script>
let reach = "the deck";
try { top.document.title } catch { reach = "nothing" }
document.querySelector("p").textContent = `reaches ${reach}`</script>''')"""
FETCHING = """Html('<p>Hello</p><script>fetch("ADDRESS").catch(() => {})</script>')"""
LEAVING = """Html('<p>Bye</p><script>onclick = () => location = "ADDRESS"</script>')"""
FILLING = """Html('<div style="height: 100vh" onclick="">tall</div>')"""

SLIDES = {
    "long_code": fence("x = 1\n" * 30 + CHART),
    "chart": fence(CHART),
    "fixed": fence(CHART) + '<!-- .element: class="side" style="--ld-demo-height: 210px" -->',
    "dense": fence(DENSE, "demo"),
    "scripts": fence(SCRIPTS),
    "moving": fence(MOVING + "plt.show()"),
    "player": fence(MOVING + "Html(film.to_jshtml())") + fence("seen"),
    "grid": fence(GRID),
    "summary": fence(SUMMARY),
    "mixed": fence(MIXED) + fence("pd.Series([3, 40], ['a', 'b'], name='n')"),
    "wide": fence("import pandas as pd\npd.DataFrame([range(10**9, 10**9 + 18)])"),
    "pandas": fence(PRECISION),
    "solved": fence(SOLVED) + fence("[{t: (1, t / 2)}, {t}]"),
    "sympy": fence(ORDER),
    "styled": fence(STYLED),
    "scripted": fence(SCRIPTED),
    "fetching": fence(FETCHING),
    "leaving": fence(LEAVING),
    "filling": fence(FILLING),
    "printed": fence("for n in range(200): print(n)"),
}
DECK = (
    "---\ntheme: ink\npackages: [seaborn]\n---\n"
    + fence(SETUP, "setup")
    + slides(**{name: f"## The {name} one\n\n{body}" for name, body in SLIDES.items()})
)


@pytest.fixture(scope="module")
def listener():
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield server


@pytest.fixture(scope="module")
def shared(browser, tmp_path_factory, library_wheels, listener):
    deck = DECK.replace("ADDRESS", f"http://127.0.0.1:{listener.getsockname()[1]}/")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LIVEDECK_PACKAGES_FROM", str(library_wheels))
        yield from shared_page(browser, tmp_path_factory, deck)


@pytest.fixture
def page(shared):
    yield from shared.for_one_test()


def settled(page, name):
    cell = show(page, name)
    page.evaluate("livedeckStage.show(Reveal.getIndices().h, 0)")
    assert page.locator(f"#{name}").get_attribute("data-fit") is None
    return cell.reaches("ready")


def style(locator, name):
    return locator.evaluate("(each, name) => getComputedStyle(each)[name]", name)


def test_a_large_chart_goes_beside_its_code_with_legible_labels(page):
    cell = settled(page, "chart")
    code, chart = (cell.element.locator(f).bounding_box() for f in (".live-code", ".ld-figure"))
    assert chart["x"] > code["x"] + code["width"]
    points = cell.output.locator("svg").evaluate("svg => svg.viewBox.baseVal.width")
    assert 10 * chart["width"] / points >= 15


def test_long_code_gets_smaller_and_its_chart_does_not(page):
    cell = settled(page, "long_code")
    assert cell.output.locator(".ld-figure").bounding_box()["width"] > 550
    code = cell.element.locator(".live-code").bounding_box()
    assert code["y"] + code["height"] < 720
    assert 0.3 < float(cell.element.get_attribute("data-code-fit")) < 0.7


def test_the_authors_height_holds(page):
    assert style(settled(page, "fixed").output.locator(".ld-figure"), "height") == "210px"


def test_a_dense_chart_keeps_its_legend(page):
    output = settled(page, "dense").output
    whole, legend = (output.locator(each).bounding_box() for each in ("svg", "#legend_1"))
    assert legend["x"] + legend["width"] <= whole["x"] + whole["width"]
    assert output.locator("svg image").count() == 1


def test_the_viewers_fonts_draw_other_scripts(page):
    output = settled(page, "scripts").output
    assert {"東京", "大阪"} <= set(output.locator("svg text").all_text_contents())
    assert output.locator(".live-text").count() == 0


@pytest.mark.parametrize("name", ["moving", "player"])
def test_an_animation_plays_and_does_not_move_the_layout(page, name):
    cell = settled(page, name)
    assert cell.output.locator(".live-view, .live-text").count() == 1
    cell.element.evaluate(
        """cell => {
            cell.moves = 0;
            new MutationObserver(() => cell.moves++).observe(cell, {attributes: true});
        }"""
    )
    shows = "([svg, n]) => svg.shadowRoot.innerHTML.includes(`<!-- step ${n} -->`)"
    figure = cell.output.locator(".ld-figure").element_handle()
    for frame in (2, 0):
        page.wait_for_function(shows, arg=[figure, frame])
    cell.slide_to(1)
    page.wait_for_function(shows, arg=[figure, 1])
    expect(cell.output.get_by_label("Play frame")).to_be_visible()
    assert cell.element.evaluate("cell => cell.moves") == 0


def test_each_frame_of_an_animation_is_made_once(page):
    settled(page, "player")
    assert cell_on(page, "player", 1).text == "[0, 1, 2]"


def test_a_seaborn_grid_is_its_chart_alone_in_the_themes_colours(page):
    cell = settled(page, "grid")
    assert cell.output.locator(".ld-figure.ld-card").count() == 1
    assert cell.output.locator(".live-view, .live-text").count() == 1


def test_a_table_takes_the_free_room(page):
    output = settled(page, "summary").output
    assert output.locator("tbody tr").count() == 8
    assert output.locator(".ld-html").evaluate("box => box.scrollHeight <= box.clientHeight + 1")
    assert output.locator("[data-cut]").count() == 0


def test_numbers_line_up_and_a_series_is_a_table(page):
    cells = settled(page, "mixed").output.locator("td")
    assert cells.all_inner_texts() == ["Io", "7.50", "Callisto", "2410.25"]
    assert [style(cells.nth(n), "textAlign") for n in (0, 1)] == ["left", "right"]
    series = cell_on(page, "mixed", 1)
    assert series.output.locator("td, p").all_inner_texts() == ["3", "40", "dtype: int64"]


def test_what_cannot_fit_is_marked(page):
    cut = settled(page, "wide").output.locator("[data-cut]")
    assert "Cut off" in cut.evaluate("each => getComputedStyle(each, '::before').content")
    text = settled(page, "printed").output
    assert "Scrolls" in text.evaluate("each => getComputedStyle(each, '::before').content")
    assert text.get_attribute("data-cut") is None


def test_results_of_sympy_keep_their_brackets(page):
    settled(page, "solved")
    assert page.locator("#solved .live-output annotation").all_text_contents() == [
        r"\displaystyle \left[ -2, \  2\right]",
        r"\displaystyle \left[ \left\{ t : \left( 1, \  \frac{t}{2}\right)\right\}, "
        r"\  \left\{t\right\}\right]",
    ]


def test_settings_can_be_put_back(page):
    assert settled(page, "pandas").text.split() == ["0", "0.333333", "0", "0.33"]
    assert settled(page, "sympy").text.splitlines() == ["t + 1", "1 + t"]


def test_a_stylers_css_stays_inside_and_is_legible_in_the_dark(page):
    marked = settled(page, "styled").output.locator("td").first
    assert (style(marked, "color"), style(marked, "opacity")) == ("rgb(0, 0, 0)", "0.9")
    assert style(page.locator("#styled h2"), "opacity") == "1"


def test_scripts_run_in_a_frame_of_their_size(page):
    output = settled(page, "scripted").output
    inner = output.frame_locator("iframe").frame_locator("iframe")
    assert inner.locator("p").inner_text() == "reaches nothing"
    assert style(output.locator("iframe"), "height") == "266px"


def test_a_frame_that_fills_its_window_stops_growing(page):
    expect(settled(page, "filling").output.locator("iframe")).to_have_css("height", "360px")


def test_scripts_have_no_network_and_the_slide_says_so(shared, listener):
    settled(shared.page, "fetching").says("it needs the network for http://127.0.0.1")
    output = settled(shared.page, "leaving").output
    with shared.page.expect_console_message(lambda message: "Framing" in message.text):
        output.locator("iframe").click()
    assert all("Content Security Policy" in each for each in shared.viewer.take_faults())
    # Chromium may connect ahead of a navigation that it then refuses, but it asks for nothing.
    while select.select([listener], [], [], 0)[0]:
        with listener.accept()[0] as connection:
            assert not select.select([connection], [], [], 0)[0] or connection.recv(99) == b""


def test_on_an_upright_phone_a_result_stays_below_its_code(page):
    page.set_viewport_size({"width": 390, "height": 844})
    try:
        page.wait_for_selector("html.livedeck-upright")
        cell = settled(page, "chart")
        code, chart = (cell.element.locator(f).bounding_box() for f in (".live-code", ".ld-figure"))
        assert chart["y"] > code["y"] + code["height"]
    finally:
        page.set_viewport_size({"width": 1280, "height": 720})
