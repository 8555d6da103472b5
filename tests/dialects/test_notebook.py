import json
import re

import pytest
from support.building import built, png
from support.loading import clean, formulas, load, refusal, text_of, texts
from support.notebooks import code, encoded, markdown, notebook, printed, raised, raw, shown

from livedeck.read import limits

NAME = "deck.ipynb"


def deck_of(folder, *cells, **metadata):
    return clean(folder, notebook(*cells, **metadata), name=NAME)


def test_slide_types_mean_what_they_do_in_rise(tmp_path):
    deck = deck_of(
        tmp_path,
        markdown("licence", "skip"),
        markdown("a"),
        markdown("b", "subslide"),
        markdown("c", "fragment"),
        markdown("said", "notes"),
        markdown("d", "-"),
        markdown("e", "fragment"),
        markdown("# f\n\n---\n\nH:\n\nNote: g", "slide"),
    )
    assert texts(deck) == [["a", "b c d e"], ["f H: Note: g"]]
    below = deck.slides[1]
    assert list(map(text_of, below.html.split('<div class="fragment">'))) == ["b", "c d", "e"]
    assert [text_of(slide.notes) for slide in deck.slides] == ["", "said", ""]


def test_without_slide_types_headings_split(tmp_path):
    cells = [
        markdown("# A\ntext\n## B\n```\n# no heading\n```"),
        code("# nor this"),
        markdown('<a id="c"></a>\n### C\n#### D'),
        markdown("E\n=", "fragment"),
    ]
    titles = [[each.title for each in column] for column in deck_of(tmp_path, *cells).columns]
    assert titles == [["A"], ["B", "C"], ["E"]]
    deck = deck_of(tmp_path, *cells, livedeck={"slideLevel": 1})
    assert [each.title for each in deck.slides] == ["A", "E"]


def test_code_is_live_and_shared_and_stays_as_typed(tmp_path):
    source = 's = """a  \n```\nH:\n"""'
    deck = deck_of(tmp_path, code("import a", "skip"), code(source, "slide"), code(" \n"))
    assert deck.settings.shared_cells
    found = [
        (cell.mode, cell.source, cell.location.cell, cell.location.line) for cell in deck.cells
    ]
    assert found == [("hidden", "import a\n", 1, 1), ("live", f"{source}\n", 2, 1)]
    assert len(deck.slides) == 1 and "import" not in deck.slides[0].html


@pytest.mark.parametrize(
    ("said", "mode", "is_quiet"),
    [
        ({"tags": ["hide-input"]}, "demo", False),
        ({"tags": ["remove_input"]}, "demo", False),
        ({"hide_input": True}, "demo", False),
        ({"jupyter": {"source_hidden": True}}, "demo", False),
        ({"tags": ["remove-output"]}, "live", True),
        ({"jupyter": {"outputs_hidden": True}}, "live", True),
        ({"tags": ["hide-input", "hide-output"]}, "hidden", False),
        ({"tags": ["remove-cell"]}, "hidden", False),
        ({"slideshow": {"slide_type": "notes"}}, "hidden", False),
        ({"tags": ["skip-execution"]}, "stored", False),
        ({"collapsed": True, "tags": ["other"]}, "live", False),
    ],
)
def test_tags_hide_input_or_output(tmp_path, said, mode, is_quiet):
    deck = deck_of(tmp_path, markdown("a"), code("1", None, printed("secret"), metadata=said))
    [cell] = deck.cells
    assert (cell.mode, "data-quiet" in deck.slides[0].html) == (mode, is_quiet)
    assert bool(cell.stored) == (mode != "hidden" and not is_quiet)


def test_a_stored_error_or_the_tag_means_raises(tmp_path):
    cells = [
        code("1 / 0", None, raised("ZeroDivisionError", "by zero")),
        code("x", tags=["raises-exception"]),
        code("while True: pass", None, raised("KeyboardInterrupt")),
        code("1"),
    ]
    deck = deck_of(tmp_path, *cells)
    assert [(each.raises, each.manual) for each in deck.cells] == [
        (True, False), (True, False), (True, True), (False, False),
    ]  # fmt: skip
    assert deck.cells[0].stored == ({"type": "stderr", "text": "ZeroDivisionError: by zero\n"},)


def test_stored_outputs_take_their_best_form(tmp_path):
    widget = shown(plain="Slider()")
    widget["data"]["application/vnd.jupyter.widget-view+json"] = {"model_id": "1"}
    outputs = [
        printed("a\nb\n"),
        shown(plain="table", html=["<b>", "t</b>"]),
        shown(plain="figure", png=True),
        shown(latex="$x$"),
        shown(html="<script>require.undef('plotly')</script>"),
        widget,
    ]
    [cell] = deck_of(tmp_path, code("1", None, *outputs)).cells
    assert cell.stored[0] == {"type": "stdout", "text": "a\nb\n"}
    assert [item["view"]["kind"] for item in cell.stored[1:]] == ["html", "image", "math", "plain"]


def test_another_kernel_shows_its_stored_results_and_ships_no_python(tmp_path):
    cells = [code("x <- 1", "skip"), code("import <- 2", "slide", printed("[1] 2")), code("y")]
    text = notebook(*cells, kernelspec={"name": "ir", "language": "R"})
    result = built(tmp_path, {NAME: text}, NAME)
    [warning] = result.report.warnings
    assert "only Python runs, and this notebook is in r" in warning.message
    assert [cell.mode for cell in result.site.pages[0].deck.cells] == ["stored"]
    assert "[1] 2" in result.text() and "live-run" not in result.slides
    assert not [name for name in result.site.files if "python" in name or "editor" in name]


def test_large_stored_results_stay_out_of_the_page(tmp_path):
    cells = [code(f"{n}", "slide", shown(png=bytes([n]) * 90_000)) for n in range(5)]
    result = built(tmp_path, {NAME: notebook(*cells)}, NAME)
    assert len(result.text()) < 250_000
    assert len([name for name in result.site.files if "/result-" in name]) == 4


def test_attachments_become_files(tmp_path):
    def pasted(text, colour, slide=None):
        return markdown(text, slide, attachments={"a b.png": {"image/png": encoded(png(colour))}})

    cells = [
        pasted("![](attachment:a%20b.png)", "red"),
        pasted('<img src="attachment:a b.png">\n\n![](attachment:gone.png)', "blue"),
        pasted("![](attachment:a%20b.png)", "green", "notes"),
    ]
    result = built(tmp_path, {NAME: notebook(*cells)}, NAME, notes=False)
    assert sorted(result.assets.values()) == sorted([png("red"), png("blue")])
    assert all(name in result.slides for name in result.assets)
    [warning] = result.report.warnings
    assert str(warning).endswith(
        "deck.ipynb:cell 2:3: warning: attachment:gone.png is not attached to this cell; "
        "paste the picture in again"
    )


@pytest.mark.parametrize(
    "unclosed",
    ["```", "<center>", "<font color=red>", "<!-- a", "$$ a", "::: b", "</div>", "<script>"],
)
def test_no_cell_reaches_into_the_next(tmp_path, unclosed):
    cells = [markdown(unclosed, "fragment"), markdown("next $$x$$"), code("1"), markdown("last")]
    deck = deck_of(tmp_path, *cells)
    html = deck.slides[0].html
    assert (formulas(html), len(deck.cells)) == (["x"], 1)
    assert "<p>next" in html and re.search(r"<p>last</p>\s*</div>$", html)


def test_markdown_is_read_as_in_jupyter(tmp_path):
    text = "`$x$` and $a\\_b$ [up](#The-end)\n\n\\begin{align}\nx\n\\end{align}"
    deck = deck_of(tmp_path, markdown(text), markdown("## The end", "slide"))
    assert formulas(deck.slides[0].html) == ["a\\_b", "\\begin{align}\nx\n\\end{align}"]
    assert "<code>$x$</code>" in deck.slides[0].html and 'id="The-end"' in deck.slides[1].html


def test_settings_come_from_the_metadata_and_a_first_raw_cell_wins(tmp_path):
    metadata = {
        "title": "Old",
        "authors": [{"name": "Ada"}],
        "rise": {"theme": "serif", "transition": "none", "scroll": True},
        "livedeck": {"packages": ["six"], "lang": "de"},
    }
    deck = deck_of(tmp_path, raw("---\ntitle: New\nlang: fr\n---"), markdown("a"), **metadata)
    said = deck.settings
    assert (said.title, said.author, said.lang, said.theme.value) == ("New", "Ada", "fr", "serif")
    assert (said.reveal["transition"], said.packages[0].value) == ("none", "six")
    assert texts(deck) == [["a"]]


def test_a_notebook_for_quarto_is_read_as_quarto(tmp_path):
    cells = [
        raw("---\ntitle: T\nformat: revealjs\n---"),
        markdown("## A {#first}"),
        code("#| echo: true\n1", None, printed("1")),
        markdown("## B"),
        code("2"),
    ]
    deck = deck_of(tmp_path, *cells)
    assert [slide.attributes["id"] for slide in deck.slides] == ["title-slide", "first", "b"]
    assert [(cell.mode, cell.location.line, bool(cell.stored)) for cell in deck.cells] == [
        ("live", 2, True), ("demo", 1, False),
    ]  # fmt: skip


def test_what_is_not_supported_is_named_once(tmp_path):
    latex = raw("\\newpage", metadata={"raw_mimetype": "text/latex"})
    text = notebook(markdown("a"), latex, latex, rise={"backimage": "a.png"})
    messages = [message for _, message in load(tmp_path, text, name=NAME)[1]]
    assert len(messages) == 2 and "`backimage`" in messages[0] and "text/latex" in messages[1]


def test_format_3(tmp_path):
    cells = [
        {"cell_type": "heading", "level": 2, "source": ["A"]},
        {"cell_type": "code", "input": ["1"], "outputs": [{"output_type": "pyout", "text": ["1"]}]},
    ]
    deck = clean(tmp_path, json.dumps({"nbformat": 3, "worksheets": [{"cells": cells}]}), name=NAME)
    assert (deck.slides[0].title, deck.cells[0].stored[0]["view"]["text"]) == ("A", "1")


WHOLE = notebook(markdown("a"), code("1"))
CONFLICT = "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> theirs\n"


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("", "1: the file is empty"),
        (WHOLE[:60], "5: the notebook is damaged: it ends too early"),
        (WHOLE.replace('"a"', "a"), "7: the notebook is damaged: it is not valid JSON"),
        (WHOLE.replace('    "a"\n', CONFLICT), "7: a merge left its conflict markers"),
        (notebook(markdown("a"), code(f"1\n{CONFLICT}")), "cell 2:2: a merge left"),
        ("version https://git-lfs.github.com/spec/v1\n", "1: this only points to a notebook"),
        ("[1]", "1: this is JSON, but no notebook"),
        ("[" * 100_000, "1: the notebook is damaged"),
        ('{"cells": [], "nbformat": 5}', "1: this notebook has format 5"),
        ('{"cells": 1}', "1: the notebook is damaged at `cells`"),
        ('{"cells": [1]}', "cell 1:1: the notebook is damaged"),
        (WHOLE.replace('"a"', "1"), "cell 1:1: the notebook is damaged at `source`"),
        (WHOLE.replace('"code"', '"sql"'), "cell 2:1: the cell's type is 'sql'"),
        (b"{\n\xff", "2: this is not UTF-8"),
    ],
    ids=range(14),
)
def test_a_broken_notebook_is_refused_with_its_place(tmp_path, text, start):
    assert refusal(tmp_path, text, name=NAME).startswith(f"{NAME}:{start}")


def test_markers_in_a_lecture_on_git_are_no_conflict(tmp_path):
    assert "HEAD" in deck_of(tmp_path, markdown(f"```\n{CONFLICT}```")).slides[0].html


def test_a_notebook_past_the_limit_is_refused(tmp_path, monkeypatch):
    assert limits.NOTEBOOK_BYTES > 4 * 50e6
    monkeypatch.setattr(limits, "NOTEBOOK_BYTES", 100)
    assert "more than the limit" in refusal(tmp_path, WHOLE, name=NAME)


OTHERS = {"a.ipynb": WHOLE, "sub/b.qmd": "## B\n[a](../a.ipynb)", ".ipynb_checkpoints/a.ipynb": ""}


@pytest.mark.parametrize(
    ("files", "pages"),
    [
        ({}, ["a/index.html", "sub/b/index.html"]),
        ({"README.md": "About"}, ["a/index.html", "sub/b/index.html"]),
        ({"talk.md": "a", "broken.ipynb": "{"}, ["index.html"]),
        (
            {"t.md": "a", "README.md": "---\ndecks: ['*.ipynb']\n---"},
            ["a/index.html", "t/index.html"],
        ),
        ({"README.md": "---\ndecks: sub\n---"}, ["sub/b/index.html"]),
    ],
)
def test_in_a_folder_they_are_decks_without_markdown_or_when_listed(tmp_path, files, pages):
    result = built(tmp_path, OTHERS | files, ".")
    assert ([page.path for page in result.site.pages], result.warnings) == (pages, [])
    if len(pages) == 2 and "sub/b/index.html" in pages:
        assert 'href="../../a/index.html"' in result.text("sub/b/index.html")


def test_option_lines_of_other_shapes_are_named_and_the_rest_hold(tmp_path):
    text = notebook(markdown("a"), code("#| export\n#| echo: false\n#| hide\nx = 1"))
    deck, warnings = load(tmp_path, text, name=NAME)
    assert [(line, message.split("`")[1]) for line, message in warnings] == [
        (1, "export"),
        (3, "hide"),
    ]
    assert [(cell.mode, cell.source) for cell in deck.cells] == [("demo", "x = 1\n")]


def test_for_quarto_a_block_may_hold_several_cells(tmp_path):
    head, hidden = raw("---\nformat: revealjs\n---"), markdown("a\n\n::: content-hidden")
    within = markdown("## B"), code("x = 1", None, printed("1"))
    deck = deck_of(tmp_path, head, hidden, *within, markdown(":::"))
    assert texts(deck) == [["a"]] and [(e.mode, e.stored) for e in deck.cells] == [("hidden", ())]
