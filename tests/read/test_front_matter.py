import json

import pytest
from support.loading import clean, load, refusal, texts


def settings(folder, keys):
    return clean(folder, f"---⏎{keys}⏎---⏎a").settings


def test_text_stays_as_typed(tmp_path):
    found = settings(tmp_path, "title: 1.10⏎lang: no⏎footer: 2024-01-02⏎author: [A, B]⏎url:")
    assert (found.title, found.lang, found.footer) == ("1.10", "no", "2024-01-02")
    assert (found.author, found.url) == ("A, B", "")


def test_names_keep_their_lines(tmp_path):
    found = settings(tmp_path, "theme: ink⏎packages:⏎  - a>=1,<2⏎  - b⏎css: c.css,d.css⏎files: e")
    named = [found.theme, *found.packages, *found.css, *found.files]
    assert [(each.value, each.location.line) for each in named] == [
        *(("ink", 2), ("a>=1,<2", 4), ("b", 5), ("c.css", 6), ("d.css", 6), ("e", 7))
    ]


def test_reveal_options_are_merged_and_fit_json(tmp_path):
    keys = (
        "reveal: &a {w: 960, m: 0.1, x: .inf, r: 16:9}⏎revealOptions: {n: {<<: *a}, 1: 2024-01-02}"
    )
    own = {"w": 960, "m": 0.1, "x": ".inf", "r": "16:9"}
    reveal = json.loads(json.dumps(settings(tmp_path, keys).reveal, allow_nan=False))
    assert reveal == {**own, "n": own, "1": "2024-01-02"}


def test_macros(tmp_path):
    found = settings(tmp_path, r"macros:⏎  \R: \mathbb{R}⏎  v: ['\vec{#1}', 1]")
    assert found.macros == {r"\R": r"\mathbb{R}", r"\v": r"\vec{#1}"}


def test_the_keys_of_other_tools(tmp_path):
    keys = "highlightTheme: a⏎slides:⏎  title: b⏎  highlight_theme: c⏎revealjs:⏎  loop: yes"
    found = settings(tmp_path, keys)
    assert (found.title, found.reveal) == ("b", {"loop": True})


@pytest.mark.parametrize(
    "source",
    ["⏎--- ⏎title: t⏎...⏎a", "---⏎# why⏎⏎title: t⏎---⏎a", "---⏎title:\xa0t\xa0⏎---\xa0⏎a"],
)
def test_front_matter_as_people_type_it(tmp_path, source):
    deck = clean(tmp_path, source)
    assert (deck.settings.title, texts(deck)) == ("t", [["a"]])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("titel: a", "unknown key titel; did you mean title?"),
        ("Title: a", "unknown key Title; did you mean title?"),
        ("slide_numbers: true", "unknown key slide_numbers; did you mean slideNumbers?"),
        ("template: a.html", "template has no effect; use css, scripts and footer instead"),
    ],
)
def test_warnings(tmp_path, keys, message):
    assert load(tmp_path, f"---⏎{keys}⏎---⏎a")[1] == [(2, message)]


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        ("title: a: b", "the front matter is not valid YAML"),
        ("title: [a", "the front matter is not valid YAML"),
        ("title: \x07", "the front matter is not valid YAML"),
        ("title: {a: b}", "title must be text"),
        ("css: [[a]]", "each item of css must be text"),
        ("draft: maybe", "draft must be true or false"),
        ("reveal: fade", "reveal must hold"),
        ("tex: raw", "tex must be auto, plain or escaped"),
        ("lang: de", "lang is also set on line 2"),
        ('macros: {b: "\\beta"}', "double quotes turn a backslash"),
        ('title: "\\ud800"', "an escape in this value is no character"),
        ("title: !!python/name:os.system ''", "the YAML tag"),
    ],
)
def test_errors_name_their_line(tmp_path, keys, start):
    assert refusal(tmp_path, f"---⏎lang: en⏎{keys}⏎---⏎a").startswith(f"deck.md:3: {start}")


def test_front_matter_that_never_ends(tmp_path):
    assert refusal(tmp_path, "---⏎title: a⏎# b").startswith("deck.md:1: the front matter never")
