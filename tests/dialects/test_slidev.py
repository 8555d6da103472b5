import re

import pytest
from support.loading import clean, load, refusal, text_of, texts

HEAD = "---⏎mdc: true⏎layout: default⏎---⏎"


def test_a_slide_has_front_matter_of_its_own(tmp_path):
    deck = clean(tmp_path, "# One⏎⏎---⏎layout: center⏎transition: fade-out⏎---⏎⏎# Two⏎---⏎Note: 3")
    assert texts(deck) == [["One"], ["Two"], ["Note: 3"]]
    assert deck.slides[1].attributes == {"class": "center", "data-transition": "fade", "id": "two"}


@pytest.mark.parametrize("middle", ["name: Ada", "⏎layout: a⏎", "```⏎---⏎layout: a⏎---⏎```"])
def test_a_slide_of_ours_that_looks_alike_stays_a_slide(tmp_path, middle):
    deck = clean(tmp_path, f"a⏎---⏎{middle}⏎---⏎b⏎Note: c")
    assert len(deck.slides) == 3 and text_of(deck.slides[2].notes) == "c"


def test_the_last_comment_is_the_notes(tmp_path):
    deck = clean(tmp_path, f"{HEAD}<!-- no -->⏎a⏎<!--⏎[click] *said*⏎-->⏎---⏎<!-- no -->⏎b")
    assert [text_of(slide.notes) for slide in deck.slides] == ["said", ""]


@pytest.mark.parametrize(
    ("layout", "text", "parts"),
    [
        ("two-cols", "a⏎::right::⏎b", ["", "a", "b"]),
        ("two-cols", "# T⏎::left::⏎a⏎:: right ::⏎b", ["", "T a", "b"]),
        ("two-cols-header", "# T⏎:: left ::⏎a⏎::right::⏎b", ["T", "a", "b"]),
        ("two-cols", "a⏎⏎<template #right>⏎⏎b⏎⏎</template>⏎⏎c", ["", "a c", "b"]),
        ("two-cols", "<template v-slot:right>⏎b⏎</template>", ["", "", "b"]),
    ],
)
def test_two_columns(tmp_path, layout, text, parts):
    [slide] = clean(tmp_path, f"---⏎layout: {layout}⏎dialect: slidev⏎---⏎{text}").slides
    assert list(map(text_of, slide.html.split('<div class="column">'))) == parts


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<v-clicks>⏎⏎- a⏎⏎</v-clicks>", r'<li class="fragment">a'),
        ("<v-click>⏎⏎a⏎⏎</v-click>", r'<div class="fragment">\s*<p>a'),
        ('<div v-click class="b">a</div>', r'<div class="fragment b">a'),
        ("```ts {all|1-2}⏎a⏎```", r'language-ts" data-line-numbers="\|1-2"'),
        ("```python {monaco-run}⏎1⏎```", r'class="live"'),
        ('<div class="grid grid-cols-2">a</div>', r"grid-template-columns: repeat\(2"),
        ("![](/a.png)", r'src="public/a.png"'),
    ],
)
def test_markup(tmp_path, text, expected):
    assert re.search(expected, clean(tmp_path, HEAD + text, {"public/a.png": ""}).slides[0].html)


def test_slides_from_another_file(tmp_path):
    text = "a⏎⏎---⏎src: ./more.md⏎---⏎⏎---⏎⏎d"
    deck = clean(tmp_path, text, {"more.md": "---⏎layout: section⏎---⏎b⏎---⏎c"})
    assert texts(deck) == [["a"], ["b"], ["c"], ["d"]]
    assert deck.included == {tmp_path / "more.md"}
    assert "leads back to itself" in refusal(tmp_path, text, {"more.md": "---⏎src: more.md⏎---"})


def test_a_theme_and_what_is_not_supported_are_named_once(tmp_path):
    slide = '---⏎layout: iframe⏎---⏎<Tweet id="1" />⏎'
    deck, warnings = load(tmp_path, f"---⏎theme: seriph⏎title: T⏎---⏎a⏎⏎{slide}{slide}")
    assert (deck.settings.theme.value, deck.settings.title) == ("paper", "T")
    assert [line for line, _ in warnings] == [2, 8, 10]
    assert all(
        name in each
        for name, (_, each) in zip(("seriph", "iframe", "Tweet"), warnings, strict=True)
    )
