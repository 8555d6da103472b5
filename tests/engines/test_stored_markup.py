"""Stored results need no Python, so all that shows them is quick to try in every engine."""

import pytest
from support.building import png
from support.command import build_source, write_files
from support.engines.webkit import recording
from support.notebooks import code, markdown, notebook, printed, shown

RUN = "top.document.title='ran'"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">{}</svg>'
DOT = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=="
TRY = f"try {{ {RUN} }} catch {{}}"


def svg(inner):
    return {"output_type": "display_data", "data": {"image/svg+xml": SVG.format(inner)}}


ACTIVE = [
    shown(markdown=f'*a* <img src="{DOT}" onload="{TRY}">'),
    svg(f'<image href="{DOT}"/onload="{TRY}"/>'),
    svg(f'<image id="a>b" href="{DOT}" onload="{TRY}"/>'),
    svg(f'<foreignObject><img src="{DOT}" onload="{TRY}"></foreignObject>'),
    shown(html=f'a<iframe src=" java&#9;script:{TRY};0"></iframe>'),
    shown(html=f'a<iframe srcdoc="<script>{TRY}</script>"></iframe>'),
]
PASSIVE = [
    shown(html=f'a<iframe data-src="javascript:{RUN}"></iframe><embed src="page.html">'),
    svg('<path id="a" d="M0 0h9v9z"/><use href="#a"/><use href="sheet.txt#a"/>'),
]
COLOURS = "\x1b[31mwro\x1b[Kng\x1b[0m \x1b[1;38;5;46mright\x1b[m \x1b[30;44mon blue\x1b[0m\n"
RETINA = shown(png=png(size=(800, 400))) | {"metadata": {"image/png": {"width": 400}}}
NAMING = shown(html='<img src="fig/a b.png"><a href="sheet.txt">sheet</a>')


def cells_on(title, *outputs):
    return [markdown(f"## {title}", "slide"), *(code("f()", None, each) for each in outputs)]


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    cells = [
        *cells_on("active", *ACTIVE),
        *cells_on("passive", *PASSIVE),
        *cells_on("looks", printed(COLOURS), RETINA, NAMING),
    ]
    page = f"<script>{TRY}; top.postMessage('loaded', '*')</script>"
    files = {"fig/a b.png": png(), "sheet.txt": "sheet", "page.html": page}
    source = notebook(*cells, kernelspec={"name": "ir", "language": "R"}, title="still")
    write_files(folder, {"deck.ipynb": source, **files})
    return recording(build_source(folder / "deck.ipynb", folder / "out", "--single-file"))


@pytest.fixture(scope="module")
def window(engine, deck):
    opened = engine.open(deck.as_uri())
    yield opened
    opened.close()


def settle(window, column):
    window.evaluate("column => livedeckStage.show(column, 0)", column)


def test_what_carries_scripts_shows_in_a_sandbox_and_reaches_nothing(window):
    settle(window, 0)
    assert window.count("#active .live:has(.ld-sandbox)") == len(ACTIVE)
    assert window.count("#active :is([onload], iframe:not([sandbox]))") == 0
    assert window.evaluate("() => document.title") == "still"


def test_what_enters_the_page_cannot_act_there(window):
    window.evaluate("() => addEventListener('message', e => window.said ||= e.data === 'loaded')")
    settle(window, 1)
    window.wait_for("() => window.said")
    uses = "e => [...e.shadowRoot.querySelectorAll('use')].map(each => each.href.baseVal)"
    assert window.cell("passive", 1).read(uses, ".ld-svg") == ["#a"]
    assert window.count("#passive :is(.ld-sandbox, [data-src], embed, iframe:not([sandbox]))") == 0
    assert window.evaluate("() => document.title") == "still"


def test_colours_sizes_and_files_are_as_in_jupyter(window):
    settle(window, 2)
    text = window.cell("looks", 0)
    assert text.text == "wrong right on blue"
    spans = "e => [...e.children].map(each => [each.textContent, each.style.color])"
    assert text.read(spans, ".live-stdout") == [
        ["wrong", "var(--ld-red)"],
        ["right", "var(--ld-green)"],
        ["on blue", "white"],
    ]
    assert window.cell("looks", 1).read("e => e.offsetWidth", "img") == 400
    assert window.cell("looks", 2).read("e => e.naturalWidth", "img") == 8
    assert window.cell("looks", 2).read("e => e.download == 'sheet.txt'", "a")
