import re

import pytest
from support.loading import clean, load, refusal, text_of, texts


def marp(text, head=""):
    return f"---⏎marp: true⏎{head}---⏎{text}"


def test_rules_split_but_an_underline_does_not(tmp_path):
    deck = clean(tmp_path, marp("a⏎---⏎Note: b⏎⏎***⏎# c⏎---⏎```⏎---⏎```⏎___⏎d⏎⏎----⏎e"))
    assert texts(deck) == [["a Note: b"], ["c"], ["---"], ["d"], ["e"]]


@pytest.mark.parametrize(("divider", "count"), [("2", 3), ("[1, 3]", 3), ("3", 4), ("false", 2)])
def test_heading_divider(tmp_path, divider, count):
    text = marp(f"<!-- headingDivider: {divider} -->⏎# a⏎## b⏎### c⏎⏎---⏎⏎# d")
    assert len(clean(tmp_path, text).slides) == count


def test_a_bad_heading_divider_names_its_line(tmp_path):
    assert refusal(tmp_path, marp("a", "headingDivider: x⏎")).startswith("deck.md:3: headingDiv")


def test_directives_last_or_hold_for_one_slide(tmp_path):
    text = """a

---
<!-- backgroundColor: #fff
_class: lead -->
b

---
<!--
_color: red
footer: **f**: g
-->
c

---
d"""
    deck = clean(tmp_path, marp(text, "paginate: true⏎_paginate: false⏎title: T⏎size: 4:3⏎"))
    assert [slide.attributes.get("data-background-color") for slide in deck.slides] == [
        None, "#fff", "#fff", "#fff",
    ]  # fmt: skip
    assert [slide.attributes.get("class") for slide in deck.slides] == [
        "ld-unnumbered", "lead center", None, None,
    ]  # fmt: skip
    assert ["red" in slide.attributes.get("style", "") for slide in deck.slides[2:]] == [
        True,
        False,
    ]
    assert texts(deck) == [["a"], ["b"], ["c f: g"], ["d f: g"]]
    said = deck.settings
    assert (said.title, said.slide_numbers, said.reveal["width"]) == ("T", True, 960)
    assert not any(slide.notes for slide in deck.slides)


def test_other_comments_are_notes(tmp_path):
    text = "a <!-- one -->⏎<!-- prettier-ignore -->⏎<!--⏎  Remember: *two*⏎-->⏎`<!-- b -->`"
    [slide] = clean(tmp_path, marp(text)).slides
    assert text_of(slide.notes) == "one Remember: two" and "&lt;!-- b" in slide.html


@pytest.mark.parametrize(
    ("words", "size", "styles"),
    [
        ("bg", "cover", []),
        ("bg fit", "contain", []),
        ("a bg 60% opacity:.3 blur", "60%", ["filter: opacity(.3) blur(10px)"]),
        ("bg w:100", "100px auto", []),
        ("bg right:40%", "cover", ["padding-right: calc(var(--slide-width) * 0.4", "right: 0"]),
    ],
)
def test_a_background(tmp_path, words, size, styles):
    [slide] = clean(tmp_path, marp(f"![{words}](a.png)⏎⏎# T")).slides
    said = slide.attributes
    assert (said["data-background-image"], said["data-background-size"]) == ("a.png", size)
    assert slide.html.startswith("<h1") and "<img" not in slide.html
    assert all(each in slide.html for each in styles)
    assert slide.section["data-background-image"].location.line == 4


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("![a w:20 h:3em sepia](a.png)", r'alt="a" style="width: 20px; height: 3em; filter: sepia'),
        ("![bg](a.png)⏎![bg](b.png)", r'ld-backdrop.*src="a.png".*src="b.png"'),
        ("a⏎b⏎⏎<div>⏎c⏎</div>", r"<p>a<br>\s*b</p>\s*<div>\s*c\s*</div>"),
        ("* a⏎* b⏎⏎⏎- c", r'(?s)<li class="fragment">.*<li class="fragment">.*<li>c'),
        ("1) a", r'<li class="fragment">'),
        ("# <!--fit--> a", r'<h1 class="r-fit-text">'),
        (":tada: 10:30:45 1:100:2 a[:x:] `:x:`", r"🎉 10:30:45 1:100:2 a\[:x:\] <code>:x:"),
        ("<style scoped>⏎section h1 { top: 0 }⏎</style>", r"\.ld-slide-1 \{\n& h1 \{ top"),
    ],
)
def test_markdown(tmp_path, text, expected):
    assert re.search(expected, clean(tmp_path, marp(text)).slides[0].html)


def test_a_theme_and_what_is_not_supported_are_named(tmp_path):
    text = marp("a⏎⏎---⏎b", "theme: gaia⏎transition: cube⏎other: 1⏎")
    deck, warnings = load(tmp_path, text)
    assert deck.settings.theme.value == "beige"
    assert [line for line, _ in warnings] == [3, 4, 5]
    assert all(
        name in each for name, (_, each) in zip(("gaia", "cube", "other"), warnings, strict=True)
    )


@pytest.mark.parametrize("comment", ["_unheard: a", "unheard: true", "backgroundColour: red"])
def test_a_directive_that_marp_would_take_for_a_note_is_named(tmp_path, comment):
    [(line, message)] = load(tmp_path, marp(f"a⏎⏎<!-- {comment} -->⏎<!-- todo: more -->"))[1]
    assert line == 6 and comment.partition(":")[0] in message


def test_a_background_by_reference_is_told_at_its_definition(tmp_path):
    slide = clean(tmp_path, marp("![bg][a]⏎⏎---⏎⏎b⏎⏎[a]: a.png")).slides[0]
    picture = slide.section["data-background-image"]
    assert (picture.value, picture.location.line) == ("a.png", 10)
