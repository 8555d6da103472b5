import pytest
from support.accessibility import contrast
from support.command import build_text
from support.presenting import THEMES, pick_theme, position, show, style, wait_for_theme

DECK = """\
<a id="old" href="#" onclick="document.getElementById('theme')
.setAttribute('href', 'css/theme/sky.css'); return false;">Sky</a>

H:

## Theme

Text with **weight**, *slant*, $x^2$ and Łódź. <input id="state">

```python
def f(n=1):  # note
    return int(n) + "s"
```

H:

<!-- .slide: data-background-color="#ffffff" -->
## On white
"""
HUES = ["red", "orange", "yellow", "green", "teal", "blue", "purple", "pink"]
TOKENS = ["text", "keyword", "string", "number", "comment", "function", "type", "operator"]
TEXT_COLOURS = ["muted", "accent", "error", *HUES, *(f"code-{each}" for each in TOKENS)]
BLACK, SKY = "rgb(25, 25, 25)", "rgb(247, 251, 252)"


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    return build_text(tmp_path_factory.mktemp("themes"), DECK)


def illegible(page, selector="html"):
    names = [f"--ld-{name}" for name in [*TEXT_COLOURS, "surface", "on-accent"]]
    colours = page.locator(selector).evaluate(
        "(e, names) => names.map(name => getComputedStyle(e).getPropertyValue(name))",
        [*names, "--r-background-color"],
    )
    *texts, surface, on_accent, background = colours
    pairs = [(on_accent, texts[1])] + [
        (t, ground) for t in texts for ground in (surface, background)
    ]
    return [pair for pair in pairs if contrast(*pair) < 4.5]


def test_every_theme_applies_and_is_legible(viewer, deck):
    page = viewer.open(deck)
    show(page, 1)
    page.evaluate("document.getElementById('state').value = 'kept'")
    looks = set()
    for name in THEMES:
        pick_theme(page, name)
        show(page, 1)
        assert illegible(page) == [], name
        inks = page.eval_on_selector_all(
            "pre code, pre code span", "all => all.map(e => getComputedStyle(e).color)"
        )
        ground = style(page, "pre", "background-color")
        assert len(set(inks)) >= 7, name
        assert min(contrast(ink, ground) for ink in inks) >= 4.5, name
        looks.add(
            (
                style(page, "body", "background"),
                style(page, "h2", "color"),
                style(page, "h2", "font"),
            )
        )
    assert len(looks) == 16
    assert page.input_value("#state") == "kept"
    faces = page.evaluate("[...document.fonts].map(face => [face.family, face.status])")
    assert [face for face in faces if face[1] == "error"] == []
    loaded = {family.strip('"') for family, status in faces if status == "loaded"}
    assert loaded >= {"Fraunces Variable", "Source Sans Pro", "Lato", "League Gothic", "Ubuntu"}


def test_the_picker_previews_each_theme_and_works_by_keyboard(viewer, deck):
    page = viewer.open(deck, "#/1")
    page.get_by_role("button", name="Theme", exact=True).click()
    assert style(page, ".livedeck-preview[data-theme=sky]", "background-color") == SKY
    for key in ("ArrowRight", "Enter"):
        page.keyboard.press(key)
    wait_for_theme(page, "white")
    assert position(page) == (1, 0)


def test_a_choice_survives_a_reload_without_a_flash(viewer, deck):
    page = viewer.open(deck)
    pick_theme(page, "sky")
    page.add_init_script("""new MutationObserver(() => {
      if (document.body) window.firstColour ??= getComputedStyle(document.body).backgroundColor;
    }).observe(document, {childList: true, subtree: true})""")
    page.reload()
    assert page.evaluate("firstColour") == SKY


def test_a_link_picks_a_theme_until_the_presenter_does(viewer, deck):
    page = viewer.open(deck, "?theme=moon#/1")
    wait_for_theme(page, "moon")
    pick_theme(page, "ink")
    page.reload()
    page.wait_for_function("Reveal.isReady()")
    assert (page.get_attribute("html", "data-theme"), position(page)) == ("ink", (1, 0))
    assert viewer.open(deck, "?theme=beige").get_attribute("html", "data-theme") == "beige"
    assert viewer.open(deck, "?theme=none").get_attribute("html", "data-theme") == "ink"


def test_a_choice_survives_without_storage(viewer, deck):
    viewer.context.add_init_script(
        "Object.defineProperty(window, 'localStorage', {get() { throw new Error('denied') }})"
    )
    page = viewer.open(deck)
    pick_theme(page, "sky")
    page.reload()
    assert style(page, "body", "background-color") == SKY


def test_the_authors_new_theme_wins_over_an_old_choice(viewer, tmp_path):
    pick_theme(viewer.open(build_text(tmp_path, "# A")), "sky")
    page = viewer.open(build_text(tmp_path, "---\ntheme: night\n---\n# A"))
    assert page.get_attribute("html", "data-theme") == "night"


def test_old_theme_links_work_beside_a_slide_called_theme(viewer, deck, tmp_path):
    for index in (build_text(tmp_path, DECK.replace("## Theme", "## Other")), deck):
        page = viewer.open(index, "?theme=black")
        assert style(page, "body", "background-color") == BLACK
        page.click("#old")
        wait_for_theme(page, "sky")
        assert style(page, "body", "background-color") == SKY


def test_a_light_slide_in_a_dark_theme_has_its_own_palette(viewer, deck):
    page = viewer.open(deck, "?theme=ink#/2")
    assert contrast(style(page, ".present h2", "color"), "#ffffff") >= 4.5
    assert illegible(page, "section.present") == []
    assert contrast(style(page, "section.present", "--ld-blue"), "#ffffff") >= 4.5


@pytest.mark.parametrize(
    ("variables", "background", "flags"),
    [
        ("--r-background-color: midnightblue", "rgb(25, 25, 112)", ["--single-file"]),
        ("--r-background-color: #ffe9c9; --r-link-color: gold", "rgb(255, 233, 201)", []),
        ("--r-main-color: #eee", "rgb(20, 23, 31)", []),
    ],
)
def test_an_authors_theme_is_completed(viewer, tmp_path, variables, background, flags):
    files = {"brand.css": f":root {{ {variables} }}"}
    page = viewer.open(
        build_text(tmp_path, f"---\ntheme: brand.css\n---\n{DECK}", *flags, files=files)
    )
    assert style(page, "body", "background-color") == background
    assert contrast(style(page, "h2", "color"), background) >= 4.5
    assert min(contrast(style(page, "html", f"--ld-{n}"), background) for n in TEXT_COLOURS) >= 4.5
    pick_theme(page, "black")
    assert style(page, "body", "background-color") == BLACK
    page.keyboard.press("t")
    assert style(page, ".livedeck-preview[data-theme=brand]", "background-color") == background
    page.keyboard.press("Escape")
    pick_theme(page, "brand")
    assert style(page, "body", "background-color") == background
