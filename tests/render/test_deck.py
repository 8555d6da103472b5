"""What joins slides, and what keeps them apart."""

import pytest
from support.loading import clean, load, text_of, texts

from livedeck.dialects import own
from livedeck.render.references import Writer

BACKGROUND = '<section data-background="b.gif"></section>'


def test_a_whole_section_is_the_slide(tmp_path):
    [slide] = clean(tmp_path, '<section id="x" data-a="b&amp;c&copy=1">⏎# a⏎</section>').slides
    assert (slide.attributes, slide.html) == ({"id": "x", "data-a": "b&c&copy=1"}, "<h1>a</h1>")


@pytest.mark.parametrize(
    ("rest", "backgrounds"),
    [("⏎V:⏎c", [[None, "b.gif"]]), ("", [[None, "b.gif"]]), ("⏎H:⏎c", [["b.gif"], [None]])],
)
def test_an_empty_section_hands_its_background_on(tmp_path, rest, backgrounds):
    columns = clean(tmp_path, f"a⏎{BACKGROUND}{rest}").columns
    assert [[s.attributes.get("data-background") for s in c] for c in columns] == backgrounds


def test_slide_comments_set_attributes(tmp_path):
    source = '<!-- .slide: data-background-color="#123" -->⏎a⏎N:⏎<!-- .slide: class="title" -->'
    attributes = clean(tmp_path, source).slides[0].attributes
    assert attributes == {"data-background-color": "#123", "class": "title"}


def test_an_aside_is_notes(tmp_path):
    [slide] = clean(tmp_path, 'a⏎<aside class="notes">*b*</aside>').slides
    assert (text_of(slide.html), slide.notes) == ("a", "<em>b</em>")


@pytest.mark.parametrize(
    "fault",
    ["<div>", "</section>", "</div>", "<!-- b", "<script>", "```js", "::: a", ":::", "<video>"],
)
def test_what_is_unbalanced_warns_and_harms_no_other_slide(tmp_path, fault):
    later = "# b⏎<!-- c -->⏎<script>d</script>⏎⏎```js⏎e⏎```"
    deck, warnings = load(tmp_path, f"a⏎⏎{fault}⏎H:⏎{later}")
    assert [line for line, _ in warnings] == [3]
    assert deck.slides[1].html == clean(tmp_path, later).slides[0].html


def test_an_element_comment_with_no_element_warns(tmp_path):
    _, warnings = load(tmp_path, '<!-- .element: class="a" -->⏎⏎b')
    assert warnings == [(1, "this .element comment follows no element; move it")]


def test_ids_come_from_headings(tmp_path):
    titles = [
        "A *b*!",
        "A b",
        "2024",
        "Theme",
        "livedeck",
        "Año 회전",
        "हिन्दी",
        "Taken",
        "?",
        "A b 2",
    ]
    deck = clean(tmp_path, "".join(f"H:⏎# {title}⏎" for title in titles) + '<p id="taken">a</p>')
    assert [slide.attributes.get("id") for slide in deck.slides] == [
        *("a-b", "a-b-2", "slide-2024", "theme-2", "slide-livedeck", "año-회전", "हिन्दी"),
        *("taken-2", None, "a-b-2-2"),
    ]


def test_an_id_given_twice_warns_and_is_made_unique(tmp_path):
    deck, warnings = load(tmp_path, '<!-- .slide: id="a" -->⏎H:⏎<!-- .slide: id="a" -->')
    assert [slide.attributes["id"] for slide in deck.slides] == ["a", "a-2"]
    assert [line for line, _ in warnings] == [3]


def test_references_work_across_slides_and_a_slides_own_comes_first(tmp_path):
    deck = clean(tmp_path, '[a][R] [1]⏎⏎[1]: one⏎H:⏎[1]⏎⏎[1]: two⏎H:⏎[r]: <b c> "d"')
    assert [slide.html for slide in deck.slides] == [
        '<p><a href="b c" title="d">a</a> <a href="one">1</a></p>',
        '<p><a href="two">1</a></p>',
    ]


def test_a_definition_in_code_is_code(tmp_path):
    assert texts(clean(tmp_path, "[a]⏎⏎```⏎[a]: b⏎```")) == [["[a] [a]: b"]]


def test_footnotes_stand_on_the_slide_that_cites_them(tmp_path):
    deck = clean(tmp_path, "a[^x] b[^y] c[^x]⏎H:⏎d[^y]⏎⏎[^x]: *ex*⏎  more⏎[^y]: why")
    assert deck.slides[0].html.endswith(
        'c<sup class="footnote-ref">1</sup></p>'
        '<div class="footnotes"><ol><li><em>ex</em> more</li><li>why</li></ol></div>'
    )
    assert text_of(deck.slides[1].html) == "d1why"


def test_a_footnote_without_its_other_half_warns(tmp_path):
    deck, warnings = load(tmp_path, "a[^1]⏎⏎[^2]: b")
    assert ([line for line, _ in warnings], texts(deck)) == ([1, 3], [["a[^1]"]])


def test_a_second_load_reads_and_renders_only_what_changed_and_still_warns(tmp_path, monkeypatch):
    rest = "⏎H:⏎<div>[remembered][^a]⏎```python live⏎1⏎```⏎H:⏎[^a]: b⏎H:⏎[remembered]: "
    load(tmp_path, f"first{rest}a")
    read, written = [], []
    finish, write = own.finish, Writer.content_of
    monkeypatch.setattr(own, "finish", lambda *a: read.append(a[0].text()) or finish(*a))
    monkeypatch.setattr(Writer, "content_of", lambda *a: written.append(a[1].text()) or write(*a))

    deck, warnings = load(tmp_path, f"changed⏎and longer{rest}a")
    assert read == written == ["changed and longer"]
    assert ([line for line, _ in warnings], deck.cells[0].location.line) == ([4], 6)
    assert 'href="b"' in load(tmp_path, f"first{rest}b")[0].slides[1].html


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('| a |⏎|---|⏎| b | <!-- .element: class="x" -->', '<tr class="x">'),
        ('| a |⏎|---|⏎| b <!-- .element: class="x" --> |', '<td class="x">'),
        ("![A clip](a.WebM#t=1)", '<video src="a.WebM#t=1" controls="" aria-label="A clip">'),
        ("![](a.mp3)", '<audio src="a.mp3" controls="">'),
        ('<div class="mermaid x">⏎  a --&gt; *b*⏎⏎  c⏎</div>', "<pre>a --&gt; *b*\n\nc</pre>"),
        ('<pre class="mermaid">⏎a⏎</pre>', '<div class="diagram" data-line="1"'),
    ],
)
def test_habits_of_other_tools(tmp_path, source, expected):
    assert expected in clean(tmp_path, source).slides[0].html


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("lang: ar", True),
        ("lang: he-IL", True),
        ("lang: az-Arab", True),
        ("lang: ar-Latn", False),
        ("lang: arn", False),
        ("lang: fa⏎reveal: {rtl: false}", False),
    ],
)
def test_the_direction_follows_the_language(tmp_path, keys, expected):
    assert clean(tmp_path, f"---⏎{keys}⏎---⏎a").settings.right_to_left == expected
