import io

import pytest
from pypdf import PdfReader
from support.cells import go_to
from support.demos import (
    demo_deck,
    drag,
    eventually,
    frames,
    middle,
    open_demo,
    picture,
    pixels,
    slide_id,
)
from support.viewer import Viewer

DEMOS = {
    "above": """
@interact(roll=Slider(0, 180))
def view(roll):
    q = Quaternion.from_axis_angle((0, 0, 1), roll, degrees=True)
    return Scene(camera=(0, 90)).aircraft(q, color="#00f")
""",
    "pair": "Scene('One').axes().aircraft(), Scene('Two').axes().aircraft()",
    "many": "Column(*[[Scene().aircraft()] * 10] * 3)",
    "broken": """
line = [(-1, 0, 0), (-0.5, 0, 0), (math.nan, 0, 0), (0.8, 0, 0), (1, 0, 0)]
Scene(camera=(0, 0)).path(line, color="#f00", width=8).point((0, 1, 0), color="#0f0", label="$p$")
""",
    "everything": """
@interact(n=Slider(2, 200, step=1))
def view(n):
    q = Quaternion.from_axis_angle((1, 2, 3), n)
    curve = [(math.cos(i), i / 200, math.sin(i)) for i in range(n)]
    scene = Scene("All").sphere().grid().axes(q).ring(q, pivot="x", label="ring").box(q, size=0.3)
    scene.path(curve, dashed=True, label="path").points(curve).aircraft(q, ghost=True)
    if n % 2:
        scene.arrow(curve[-1], label=f"{n}").point(curve[0]).label("here", (0, 0, 0))
    return scene, Math("q =", q, n)
""",
}

WATCH_WEBGL = """
window.contexts = [];
window.buffers = 0;
const getContext = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    if (kind.startsWith("webgl") && window.noWebGl) return null;
    const context = getContext.call(this, kind, ...rest);
    if (kind.startsWith("webgl")) contexts.push(context);
    return context;
};
for (const [name, change] of [["createBuffer", 1], ["deleteBuffer", -1]]) {
    const original = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...given) {
        buffers += change;
        return original.apply(this, given);
    };
}
"""


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    return demo_deck(tmp_path_factory.mktemp("scenes"), **DEMOS)


@pytest.fixture(scope="module")
def page(browser, deck):
    with Viewer(browser, viewport={"width": 640, "height": 400}, device_scale_factor=3) as viewer:
        viewer.context.add_init_script(WATCH_WEBGL)
        yield viewer.open(deck, "#/end")


def check_the_aircraft(page):
    """From above, the nose points down the screen and +x to the right."""
    cell = open_demo(page, "above").slide_to(0)
    canvas = cell.output.locator("canvas")
    top = eventually(page, lambda: pixels(canvas), lambda paint: paint["red"]["x"] > 0.6)
    assert top["green"]["x"] < 0.4
    cell.slide_to(180)
    below = eventually(page, lambda: pixels(canvas), lambda paint: paint["red"]["x"] < 0.4)
    assert below["green"]["x"] > 0.6
    assert top["blue"]["share"] > max(0.03, below["blue"]["share"] * 2), "its underside is pale"


def check_the_broken_path(page):
    cell = open_demo(page, "broken")
    canvas = cell.output.locator("canvas")
    paint = pixels(canvas)
    assert paint["red"]["x"] < 0.48, "the longer, left part pulls the middle over"
    assert paint["red"]["y"] == pytest.approx(0.5, abs=0.01)
    box = canvas.bounding_box()
    x, y = middle(cell.output.locator(".ld-label:has(.katex)"))
    assert x == pytest.approx(box["x"] + box["width"] / 2, abs=2)
    assert 0 < box["y"] + paint["green"]["y"] * box["height"] - y < 25


def test_the_aircraft_has_a_left_a_right_and_a_top(page):
    check_the_aircraft(page)


def test_a_gap_breaks_a_path_and_a_label_stands_at_its_point(page):
    check_the_broken_path(page)


def test_without_webgl_the_pictures_are_the_same(viewer, deck):
    viewer.context.add_init_script(WATCH_WEBGL + "window.noWebGl = true")
    page = viewer.open(deck)
    check_the_aircraft(page)
    check_the_broken_path(page)
    assert pixels(open_demo(page, "everything").output.locator("canvas"))["all"]["share"] > 0.02
    assert page.evaluate("contexts.length") == 0


def test_the_canvas_has_the_pixels_of_the_screen(page):
    canvas = open_demo(page, "above").output.locator("canvas")
    for width in (500, 640):
        page.set_viewport_size({"width": width, "height": 400})
        frames(page, 3)
        ratio = "canvas => canvas.width / canvas.getBoundingClientRect().width"
        eventually(page, lambda ratio=ratio: canvas.evaluate(ratio), pytest.approx(3, rel=0.01))


def test_scenes_orbit_together_and_the_deck_stays(page):
    cell = open_demo(page, "pair")
    first, second = cell.output.locator("canvas").all()
    start = picture(second)
    x, y = middle(first)
    drag(page, (x, y), (x + 100, y))
    dragged = picture(second)
    page.keyboard.press("ArrowRight")
    turned = picture(second)
    page.keyboard.press("+")
    assert len({start, dragged, turned, picture(second)}) == 4
    page.keyboard.press("Home")
    assert (picture(second), slide_id(page)) == (start, "pair")
    page.keyboard.press("PageDown")
    assert slide_id(page) == "many"


def test_thirty_scenes_share_one_context(page):
    canvases = open_demo(page, "many").output.locator("canvas").all()
    assert [pixels(canvas)["blue"]["share"] > 0.01 for canvas in canvases] == [True] * 30
    assert page.evaluate("contexts.length") == 1


def test_frames_leave_nothing_behind_and_nothing_moves(page):
    def sweep(values):
        for n in values:
            cell.slide_to(n)
            eventually(page, maths.text_content, lambda text, n=n: text.endswith(str(n)))
        boxes = [each.bounding_box() for each in cell.output.locator(".ld-slot, input").all()]
        return page.evaluate("buffers"), cell.output.locator("*").count(), boxes

    cell = open_demo(page, "everything")
    maths = cell.output.locator(".ld-math .katex-html")
    assert sweep([200, 101]) == sweep([3, 150, 20, 199, 2, 101])


def test_a_new_theme_repaints_a_scene_on_a_hidden_slide(page):
    canvas = open_demo(page, "pair").output.locator("canvas").first
    dark = picture(canvas)
    go_to(page, "end")
    page.evaluate("document.getElementById('theme').setAttribute('href', 'css/theme/white.css')")
    page.wait_for_selector("html[data-theme=white]")
    go_to(page, "pair")
    eventually(page, lambda: picture(canvas), lambda now: now != dark)
    assert pixels(canvas)["blue"]["share"] > 0.01


def test_a_pdf_holds_the_picture(page):
    open_demo(page, "broken")
    page.emulate_media(media="screen")
    images = [i.image for p in PdfReader(io.BytesIO(page.pdf())).pages for i in p.images]
    colors = {c[:3] for image in images for _, c in image.convert("RGBA").getcolors(1 << 24)}
    assert (255, 0, 0) in colors


def test_a_lost_context_leaves_a_picture_and_is_replaced(page):
    check_the_aircraft(page)
    page.evaluate("contexts[0].getExtension('WEBGL_lose_context').loseContext()")
    check_the_aircraft(page)
    scene = page.locator("#above .ld-scene")
    eventually(page, lambda: scene.press("ArrowLeft") or page.evaluate("contexts.length"), 2)
    scene.press("Home")
    check_the_aircraft(page)
