"""Whatever a source holds, its reader gives slides or a `DeckError`, and true places."""

import json
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.loading import load, refusal
from support.notebooks import code, markdown, notebook, raised, shown

from livedeck.diagnostics import DeckError
from livedeck.dialects import document

PIECES = r"""
    ⏎ ⏎ ⏎⏎ ⏎⏎ ␣ ␣␣␣␣ a #␣ ##␣ --- === ::: :::␣{.callout-note} :::␣x ::right:: ``` ```{python}
    ```{r} ` #|␣echo:␣true #|␣[ .␣.␣. -␣ *␣ >␣ |␣ :␣ $ $$ [ ] ( ) { } {.a} {#b␣c=d} ![bg␣left](a)
    ![w:1](a) ![a](b) ^[ ^ ~ <!-- --> <!--␣_class:␣x␣--> <!--␣footer:␣[␣--> <div> </div> <style>
    </style> <v-clicks> {{<␣kbd␣a␣>}} {{<␣meta␣a␣>}} layout:␣image-left :tada: (a) @
    +---+ ---␣--- i.␣ (@)␣ \a [^1] [^1]:␣ </v-clicks> <i␣v-click="[1,2]"> {{<␣kbd␣>}} {=html}
""".split()  # noqa: SIM905
TEXT = st.lists(st.sampled_from([p.replace("␣", " ") for p in PIECES]), max_size=30).map("".join)
QUICK = settings(
    max_examples=150,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
HEADS = {"deck.qmd": "⏎", "marp.md": "---⏎marp: true⏎---⏎", "slidev.md": "---⏎mdc: true⏎---⏎"}


@pytest.mark.parametrize("name", HEADS)
@QUICK
@given(text=TEXT)
def test_any_text(tmp_path, name, text):
    source = f"{HEADS[name]}{text}"
    with suppress(DeckError):
        deck, warnings = load(tmp_path, source, name=name)
        lines = [at.line for slide in deck.slides for at in slide.locations]
        assert all(1 <= line <= source.count("⏎") + 1 for line in [*lines, *dict(warnings)])
        assert all(len(each.locations) == each.source.count("\n") + 1 for each in deck.slides)
        assert all(each.html.isascii() or max(each.html) < "\U0010fd00" for each in deck.slides)


@QUICK
@given(text=TEXT, slide=st.sampled_from([None, "slide", "fragment", "notes"]))
def test_no_markdown_cell_harms_the_code_after_it(tmp_path, text, slide):
    cells = [markdown("a"), markdown(text.replace("⏎", "\n"), slide), code("x = 1")]
    deck, _ = load(tmp_path, notebook(*cells), name="deck.ipynb")
    assert [(cell.source, cell.location.cell) for cell in deck.cells] == [("x = 1\n", 3)]


def places(value, path=()):
    children = (
        value.items()
        if isinstance(value, dict)
        else enumerate(value)
        if isinstance(value, list)
        else ()
    )
    return [path, *(place for key, each in children for place in places(each, (*path, key)))]


def test_any_value_of_the_wrong_type_is_refused_or_harmless(tmp_path):
    attached = markdown("![](attachment:a)", "slide", attachments={"a": {"image/png": "AA=="}})
    outputs = [shown(html="<b>a</b>", png=True), raised("E")]
    about = {"rise": {"theme": "sky"}, "authors": [{"name": "a"}], "livedeck": {"lang": "de"}}
    whole = notebook(attached, code("1", None, *outputs, tags=["a"]), **about)
    outcomes = set()
    for *parents, last in places(json.loads(whole))[1:]:
        for wrong in (None, 1, "é", [[]], {"a": 1}):
            holder = changed = json.loads(whole)
            for key in parents:
                holder = holder[key]
            holder[last] = wrong
            try:
                outcomes.add(len(load(tmp_path, json.dumps(changed), name="deck.ipynb")[0].slides))
            except DeckError:
                outcomes.add("refused")
    assert outcomes == {1, "refused"}


SLIDES = [
    "## A\n\n$x$ [l] a[^1]\n",
    "## B\n\n![](a.png)\n\n```python live\n1\n```\n\n<!-- _paginate: true -->\n",
    "## C\n\n<div>\n\n<style scoped>p { top: 0 }</style>\n",
    "## D\n\nd\n\n[l]: b.png\n\n[^1]: $y$\n",
    "## E\n\n$z$ [l][^1]\n",
    "## F\n\n<!-- footer: $f$ -->\n",
    "## G\n",
]


@pytest.mark.parametrize("name", [*HEADS, "deck.ipynb"])
def test_after_an_edit_a_deck_is_what_a_first_reading_gives(tmp_path, monkeypatch, name):
    def facts(folder, slides):
        text = HEADS.get(name, "") + ("\n" if name == "deck.qmd" else "\n---\n\n").join(slides)
        cells = notebook(*map(markdown, slides))
        deck, warnings = load(tmp_path / folder, cells if name == "deck.ipynb" else text, name=name)
        return repr((deck.columns, warnings)).replace(folder, "")

    facts("served", SLIDES)
    read, finish = [], document.finish
    monkeypatch.setattr(document, "finish", lambda *a: read.append(a[0].text()) or finish(*a))
    edited = [f"{SLIDES[0]}\nmore\n\nlines\n", *SLIDES[1:]]
    again = facts("served", edited)
    assert "A" in (firsts := [text[:1] for text in read]) and "E" not in firsts
    assert again == facts("fresh", edited)


@pytest.mark.parametrize("name", HEADS)
def test_lists_that_nest_too_deeply_are_refused_and_not_cut(tmp_path, name):
    assert "nest deeper" in refusal(tmp_path, f"{HEADS[name]}{'> ' * 200}a", name=name)
