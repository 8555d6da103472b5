import re

import pytest
from support.building import built, png
from support.loading import clean, formulas, load, refusal, text_of, texts

NAME = "deck.qmd"
HEAD = "---⏎format: revealjs⏎---⏎"


def deck_of(folder, text, files=None):
    return clean(folder, text if text.startswith("---") else HEAD + text, files, NAME)


def html_of(folder, text):
    [slide] = deck_of(folder, text).slides
    return slide.html


def test_headings_and_rules_split(tmp_path):
    text = "before⏎⏎## A⏎### a⏎⏎---⏎⏎b⏎⏎# Part⏎⏎## C⏎::: column⏎## c⏎:::⏎```⏎## d⏎```⏎Note: e"
    deck = deck_of(tmp_path, text)
    assert texts(deck) == [["before"], ["A a"], ["b"], ["Part", "C c ## d Note: e"]]
    assert deck.slides[3].attributes["class"] == "section"
    assert deck.settings.reveal["navigationMode"] == "linear"


@pytest.mark.parametrize(
    ("head", "titles"),
    [
        ("---⏎slide-level: 1⏎---⏎", ["A", "C"]),
        ("---⏎format:⏎  revealjs:⏎    slide-level: 3⏎---⏎", ["A", "B", "C", "D"]),
        ("% T⏎% Ada; Bo⏎⏎", ["T", "A", "B", "C"]),
    ],
)
def test_markdown_files_for_pandoc_and_quarto_are_recognised(tmp_path, head, titles):
    deck = clean(tmp_path, f"{head}# A⏎## B⏎b⏎⏎# C⏎### D⏎d")
    assert [slide.title for slide in deck.slides] == titles


def test_the_title_slide(tmp_path):
    head = """---
title: A *b*
subtitle: S
author:
  - name: Ada
    affiliation: Here
  - Bo
date: 1. May
title-slide-attributes:
  data-background-color: red
---
## X"""
    deck = deck_of(tmp_path, head)
    assert texts(deck) == [["A b S Ada, Bo Here 1. May"], ["X"]]
    assert (deck.settings.title, deck.settings.author) == ("A b", "Ada, Bo")
    assert deck.slides[0].attributes == {
        "id": "title-slide", "class": "title", "data-background-color": "red",
    }  # fmt: skip


def test_heading_attributes_go_to_the_slide(tmp_path):
    text = '## A {#x .smaller background-color="#123" auto-animate=true}⏎⏎## {.center}⏎### b {.c}'
    first, second = deck_of(tmp_path, text).slides
    assert (first.title, first.attributes) == (
        "A",
        {"id": "x", "class": "smaller ld-smaller"}
        | {"data-background-color": "#123", "data-auto-animate": "true"},
    )
    assert second.attributes["class"] == "center" and '<h3 class="c">' in second.html


def test_settings_for_revealjs(tmp_path):
    head = """---
format:
  html: {toc: true}
  revealjs:
    theme: [dark]
    slide-number: true
    transition-speed: slow
    width: 1050
    footer: "[a](https://example.org) {{< meta tag >}}"
    embed-resources: true
tag: b
lang: de
packages: [six]
---
## A"""
    deck = deck_of(tmp_path, head, {"_quarto.yml": "website: {}⏎format: {revealjs: {loop: true}}"})
    said = deck.settings
    assert (said.theme.value, said.slide_numbers, said.lang) == ("ink", True, "de")
    assert said.reveal.items() >= {"transitionSpeed": "slow", "width": 1050, "loop": True}.items()
    assert said.shared_cells and said.packages[0].value == "six"
    assert text_of(deck.slides[0].html.partition("ld-footer")[2]) == '"> a b'


def fragments(html):
    return [text_of(f"<{part}").split()[0] for part in html.split('class="fragment')[1:]]


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        ("a⏎⏎. . .⏎⏎b⏎⏎. . .⏎⏎c", ["b", "c"]),
        ("::: x⏎a⏎⏎. . .⏎⏎b⏎:::⏎c", ["b"]),
        ("::: {.incremental}⏎- a⏎- **b** c⏎:::⏎⏎- d", ["a", "b"]),
        ("> - a⏎> - b⏎⏎- c", []),
        ("[a]{.fragment} b", ["a"]),
        ("---⏎incremental: true⏎---⏎1. a⏎⏎::: nonincremental⏎- b⏎:::", ["a"]),
    ],
)
def test_steps(tmp_path, text, steps):
    assert fragments(html_of(tmp_path, text)) == steps


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("::: callout-tip⏎b⏎:::", "Tip"),
        ('::: {.callout-note title="A, 3px"}⏎b⏎:::', "A, 3px"),
        (":::{.callout-warning}⏎## A⏎b⏎:::", "A"),
    ],
)
def test_callouts(tmp_path, text, title):
    html = html_of(tmp_path, text)
    assert "ld-callout " in html and text_of(html) == f"{title} b"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("![](a.png){width=50% fig-alt='b'}", r'alt="b" class="ld-picture" style="width: 50%"'),
        ("![A *b*](a.png)", r"<figcaption>A <em>b</em></figcaption>"),
        ("![](a.png){.absolute top=1 left=2em}", r'ld-absolute" style="top: 1px; left: 2em"'),
        ('[a [b]{.c}]{style="color: red"}', r'<span style="color: red">a <span class="c">b</span>'),
        ("[a](https://example.org){target=_blank} b", r'<a href="[^"]*" target="_blank">a</a> b'),
        ("H~2~O, x^2^, ~~y~~", r"H<sub>2</sub>O, x<sup>2</sup>, <del>y</del>"),
        ("a---b, 1--2 `--c` https://example.org/d--e", r"a—b, 1–2 <code>--c</code> .*d--e</a>"),
        ("a⏎⏎    x --y", r"<code>x --y</code>"),
        ("a^[b *c*]", r'class="footnotes".*b <em>c</em>'),
        ("Term⏎: meaning", r"<dl><dt>Term</dt>\s*<dd>meaning</dd></dl>"),
        ("| a |⏎|---|⏎| b |⏎⏎: Caption {#tbl-a}", r"<table id=.tbl-a.><caption[^>]*>Caption<"),
        ("{{< kbd Ctrl-C >}} `{{< kbd a >}}`", r"<kbd>Ctrl-C</kbd> <code>{{&lt; kbd a"),
        ("{{< video a.mp4 >}}", r'<video src="a.mp4" controls'),
        ("```{=html}⏎<b>a</b>⏎```", r"<b>a</b>"),
        (
            '```{.python code-line-numbers="1|2"}⏎a⏎b⏎```',
            r'language-python" data-line-numbers="1\|2"',
        ),
        ("```{mermaid}⏎graph LR⏎```", r'class="diagram"'),
        ('::: {style="border: 3px solid"}⏎a⏎:::', r'style="border: 3px solid"'),
        ('::: {.column width="40%"}⏎a⏎:::', r"flex: 0 1 40%"),
        ("::: {layout-ncol=2}⏎a⏎:::", r"grid-template-columns: repeat\(2"),
        ('::: {.content-visible when-format="pdf"}⏎- a⏎:::⏎b', r"^<p>b</p>$"),
        (":tada: `$x$`", r":tada: <code>\$x\$</code>"),
        ("---⏎from: markdown+emoji⏎---⏎:tada:", "🎉"),
    ],
)
def test_pandocs_markdown(tmp_path, text, expected):
    assert re.search(expected, html_of(tmp_path, text))


def test_formulas_and_notes(tmp_path):
    [slide] = deck_of(tmp_path, "$$a^2--b^2$$ {#eq-a}⏎⏎::: {.notes}⏎said⏎:::").slides
    assert (formulas(slide.html), text_of(slide.notes)) == (["a^2--b^2"], "said")
    assert "eq-a" not in slide.html


@pytest.mark.parametrize(
    ("language", "options", "expected"),
    [
        ("python", "", [("demo", False, False)]),
        ("python", "echo: true", [("live", False, False)]),
        ("python", "echo: true, error: true, label: a", [("live", False, True)]),
        ("python", "echo: true, code-fold: true", [("demo", False, False)]),
        ("python", "include: false", [("hidden", False, False)]),
        ("python", "output: false", [("hidden", False, False)]),
        ("python", "echo: true, eval: false", []),
        ("pyodide", "", [("live", True, False)]),
        ("pyodide", "autorun: true", [("live", False, False)]),
        ("pyodide", "include: false", [("hidden", False, False)]),
        ("pyodide-python", "context: setup", [("hidden", False, False)]),
        ("{python}", "", []),
    ],
)
def test_cells_and_their_options(tmp_path, language, options, expected):
    lines = [f"#| {each}⏎" for each in options.split(", ") if each]
    deck = deck_of(
        tmp_path, f"## A⏎- ```{{{language}}}⏎  {'  '.join(lines)}{'  ' * bool(lines)}x = 1⏎  ```"
    )
    assert [(cell.mode, cell.manual, cell.raises) for cell in deck.cells] == expected
    assert all((c.source, c.location.line) == ("x = 1\n", 6 + len(lines)) for c in deck.cells)
    assert ("x = 1" in text_of(deck.slides[0].html)) == ("hidden" not in str(expected))


def test_for_pandoc_a_quoted_list_appears_in_steps(tmp_path):
    [slide] = clean(tmp_path, "---⏎slide-level: 2⏎---⏎> - a⏎> - b⏎⏎- c").slides
    assert fragments(slide.html) == ["a", "b"] and "blockquote" not in slide.html


def test_execute_sets_the_default_of_cells(tmp_path):
    deck = deck_of(tmp_path, "---⏎format: revealjs⏎execute:⏎  echo: true⏎---⏎```{python}⏎1⏎```")
    assert deck.cells[0].mode == "live"


def test_includes_keep_their_lines(tmp_path):
    files = {"p/_a.qmd": "## A⏎{{< include p/_b.qmd >}}", "p/_b.qmd": "⏎```{python}⏎1⏎```"}
    [cell] = deck_of(tmp_path, "{{< include p/_a.qmd >}}", files).cells
    assert (cell.location.path.name, cell.location.line) == ("_b.qmd", 3)
    assert refusal(tmp_path, "⏎{{< include gone.qmd >}}", name=NAME).startswith("deck.qmd:2: gone")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("```{r}⏎1⏎```", "`{r}` cell"),
        ("```{python}⏎#| output-location: slide⏎1⏎```", "output-location: slide"),
        ("::: panel-tabset⏎a⏎:::", "panel-tabset"),
        ("see @fig-a", "cross-reference"),
        ("[see @knuth, p. 1]", "citation"),
        ("`{python} 1 + 1`", "inline code"),
        ("{{< embed a.ipynb#b >}}", "shortcode `embed`"),
        ("+---+⏎| a   |⏎+---+", "grid table"),
        ("a⏎{{< unheard of >}}", "shortcode `unheard`"),
        ("::: {unheard=1}⏎a⏎:::", "option `unheard`"),
        ("a⏎![](a.png){unheard=1}", "option `unheard`"),
        ("```{python}⏎#| unheard: 1⏎1⏎```", "option `unheard`"),
        ("```{python}⏎#| export⏎#| echo: true⏎1⏎```", "option `export`"),
        ("```{python}⏎#|eval:false⏎1⏎```", "option `eval:false`"),
        ("```{python}⏎#| eval: !expr TRUE⏎1⏎```", "!expr"),
        ("```{mermaid}⏎%%| file: a.mmd⏎```", "option `file`"),
        ("### a {.content-hidden}", "condition on a heading"),
        ("![a](a.png){.content-hidden}", "condition on a heading or a picture"),
        ("```{=unheard}⏎a⏎```", "raw `unheard`"),
        ("a⏎\\vspace{1em}", "raw TeX"),
    ],
)
def test_what_is_not_supported_is_named_once_at_its_first_use(tmp_path, text, name):
    [(line, message)] = load(tmp_path, f"## A⏎⏎{text}⏎⏎## B⏎⏎{text}", name=NAME)[1]
    assert name in message and line in (3, 4)


def test_settings_that_are_not_supported_are_named(tmp_path):
    head = "---⏎format:⏎  revealjs:⏎    theme: [moon, a.scss]⏎    multiplex: true⏎"
    head += "execute: {cache: true, unheard: 1}⏎---⏎a"
    deck, warnings = load(tmp_path, head, name=NAME)
    assert deck.settings.theme.value == "moon"
    assert [line for line, _ in warnings] == [4, 5, 6]
    assert "a.scss" in warnings[0][1] and "multiplex" in warnings[1][1]


def test_a_heading_that_pandoc_takes_for_text_is_named(tmp_path):
    [(line, message)] = load(tmp_path, "## A⏎⏎a⏎b⏎## C", name=NAME)[1]
    assert line == 5 and "blank line" in message


@pytest.mark.parametrize(
    "opening",
    [
        "::: content-hidden",
        '::: {.content-visible when-format="pdf"}',
        "::: notes",
        '## B {visibility="hidden"}⏎⏎::: a',
    ],
)
def test_cells_in_what_does_not_show_run_unseen(tmp_path, opening):
    cell = "```{{python}}⏎#| echo: true⏎{}⏎```⏎".format
    deck = deck_of(tmp_path, f"## A⏎⏎{opening}⏎{cell('secret')}:::⏎⏎## C⏎⏎{cell('y')}")
    assert [(each.mode, each.source) for each in deck.cells] == [
        ("hidden", "secret\n"),
        ("live", "y\n"),
    ]
    assert len(deck.slides) == 2 and not any("secret" in each.html for each in deck.slides)


def test_what_is_left_out_gives_no_warning(tmp_path):
    text = "a⏎⏎::: content-hidden⏎{{< unheard >}} \\tex [@b]⏎⏎```{r}⏎1⏎```⏎:::"
    assert html_of(tmp_path, text) == "<p>a</p>"


def test_another_language_keeps_the_code_that_its_cell_hides(tmp_path):
    deck, _ = load(tmp_path, "```{r}⏎#| echo: false⏎secret <- 1⏎```", name=NAME)
    assert texts(deck) == [["This r code is not run."]]


@pytest.mark.parametrize(
    ("files", "shown"),
    [
        ({}, "c"),
        ({"_quarto.yml": "profile: {default: web}"}, "a c"),
        ({"_quarto.yml": "profile: {default: web}", "_quarto-talk.yml": "format: revealjs"}, "b"),
    ],
)
def test_the_profile_is_the_usual_one_unless_another_makes_the_slides(tmp_path, files, shown):
    said = ('when-profile="web"', 'when-profile="talk"', 'unless-profile="talk"')
    text = " ".join(f"[{a}]{{.content-visible {b}}}" for a, b in zip("abc", said, strict=True))
    assert texts(clean(tmp_path, text, files, NAME)) == [[shown]]


def test_a_picture_in_an_include_is_found_from_the_deck(tmp_path):
    files = {NAME: "{{< include p/_a.qmd >}}", "p/_a.qmd": "![](a.png) ![](b.png)"}
    files |= {"a.png": png("red"), "p/a.png": png("blue"), "p/b.png": png("green")}
    assert sorted(built(tmp_path, files, NAME).assets.values()) == sorted(
        map(png, ("red", "green"))
    )


@pytest.mark.parametrize(
    "markup",
    [
        "<script>alert(1)</script>",
        "<img src=x onerror=alert(1)>",
        "[a](javascript:alert(1))",
        "`<svg onload=alert(1)>`{=html}",
        "<iframe src=a></iframe>",
    ],
)
def test_the_title_is_formatted_and_nothing_in_it_runs(tmp_path, markup):
    deck = deck_of(tmp_path, f"---⏎title: '*a*<br>{markup}'⏎author: '{markup}'⏎---⏎b")
    assert set(re.findall(r"<(\w+)", deck.slides[0].html)) == {"h1", "em", "br", "p"}
    assert text_of(deck.slides[0].html).count("<") >= 2


def test_nodes_keep_their_lines_within_paragraphs_tables_and_notes(tmp_path):
    text = "`a⏎b` $c$⏎⏎+-----+⏎| $d$ |⏎+-----+⏎⏎e[^1]⏎⏎## F⏎⏎[^1]: g⏎    $h$"
    slide = clean(tmp_path, text, name=NAME).slides[0]
    lines = re.findall(r'data-line="(\d+)"', slide.html)
    assert [slide.location(int(line)).line for line in lines] == [2, 5, 13]
