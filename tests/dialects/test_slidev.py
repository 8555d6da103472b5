import re
from html.parser import HTMLParser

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
        (
            '<div class="mt-4 w-1/2" text="sm">a</div>',
            r"margin-top: 16px; width: calc.*font-size: 14px",
        ),
        ("```js [a.js] {2}{lines:true,startLine:5}⏎a⏎```", r'(?s)a\.js</code>.*start-from="5"'),
        ('<Transform :scale="0.5">⏎⏎a⏎⏎</Transform>', r'<div style="zoom: 0.5">'),
        ("> [!TIP]⏎> a", r"ld-callout ld-tip"),
        ('[a]{style="color: red"}', r'<span style="color: red">a'),
        ("{{ $slidev.configs.layout }}", r"<p>default</p>"),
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


class Steps(HTMLParser):
    """The words that show after each click, by reveal.js's rules."""

    def __init__(self, html):
        super().__init__()
        self.open, self.words, self.count = [], [], 0
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        said, step = dict(attrs), None
        if "fragment" in said.get("class", ""):
            self.count += 1
            step = int(said.get("data-fragment-index", self.count)), "fade-out" in said["class"]
        self.open.append(step)

    def handle_endtag(self, tag):
        self.open.pop()

    def handle_data(self, data):
        self.words += [(word, list(filter(None, self.open))) for word in data.split()]

    def __str__(self):
        clicks = sorted({0, *(click for _, steps in self.words for click, _ in steps)})
        return "|".join(
            "".join(
                word for word, steps in self.words if all((n >= at) != out for at, out in steps)
            )
            for n in clicks
        )


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ('<p v-click="3">c</p><p v-click="1">a</p><p v-after>b</p>', "|ab|cab"),
        ("<p v-click>a</p><p v-after>b</p><p v-click.hide>c</p>", "c|abc|ab"),
        ("<v-click hide>a</v-click> <VClick>b</VClick> <v-after>c</v-after>", "a||bc"),
        ('<p v-click="[2, 4]">b</p><p v-click>a</p>', "|a|ba|a"),
        ('<p v-click="false">a</p><v-click at="2">c</v-click><p v-click>b</p>', "a|ab|acb"),
        ("<v-clicks>⏎⏎- a⏎  - b⏎- c⏎⏎</v-clicks>", "|ab|abc"),
        ('<v-clicks :depth="2">⏎⏎- a⏎  - b⏎- c⏎⏎</v-clicks>', "|a|ab|abc"),
        ('<v-clicks every="2">⏎⏎- a⏎- b⏎- c⏎⏎</v-clicks>', "|ab|abc"),
        ('<v-clicks depth="2">⏎⏎- a⏎- b⏎⏎c⏎⏎- d⏎⏎</v-clicks>', "|ab|abc|abcd"),
        ("<v-clicks>⏎⏎| a |⏎|---|⏎| b |⏎| c |⏎⏎</v-clicks>", "a|ab|abc"),
        ("<v-switch>⏎<template #1>a</template>⏎<template #2>b</template>⏎</v-switch>", "|a|b"),
        ("````md magic-move⏎```⏎a⏎```⏎```⏎b⏎```⏎````", "a|b"),
    ],
)
def test_clicks(tmp_path, text, shown):
    assert str(Steps(clean(tmp_path, HEAD + text).slides[0].html)) == shown


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("<Unheard />", "component `<Unheard>`"),
        ("<un-heard>a</un-heard>", "component `<un-heard>`"),
        ('<p v-unheard="1">a</p>', "`v-unheard`"),
        ('<p class="un-heard">a</p>', "`un-heard`"),
        ("```js {*}{unheard:1}⏎a⏎```", "`unheard`"),
        ("```js {monaco}⏎a⏎```", "`monaco`"),
        ("::unheard::", "slot `::unheard::`"),
        ("{{ 1 + 1 }}", "expression"),
        ("{{ $frontmatter.unheard }}", "set unheard"),
        ("$$ {1|2}⏎a⏎$$", "formula's rows"),
        ("<<< @/a.py", "`<<<`"),
    ],
)
def test_what_no_pass_understands_is_named_at_its_line(tmp_path, text, name):
    [(line, message)] = load(tmp_path, f"{HEAD}a⏎⏎{text}")[1]
    assert line == 7 and name in message
