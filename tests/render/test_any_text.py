"""Seeded random texts: each gives a deck or a diagnostic, and loses no word."""

import random
import re
from html.parser import HTMLParser

import pytest
from support.loading import load

from livedeck.diagnostics import DeckError
from livedeck.tree.html_names import VOID

# Whatever their order, none of these hides a word that follows it.
SHOWN = [
    *("\n", "\n", "\n", "\n\n", "\n\n", " ", "  ", "    ", "\t", "\xa0", "é", "한"),
    *("\nH:\n", "\nV:\n", "\nN:\n", "\n---\n", "\n--\n", "\nNote:", "\n===\n"),
    *("\n- ", "\n  * ", "\n\t1. ", "\n> ", "\n# ", "## ", "- [x] ", "-", ">", "* ", "10) "),
    *("*", "**", "_", "~~a", "` ", "`` ", "\\", "&", "&amp;", "[", "] ", "![", "](a.png)", ")"),
    *("$", "$$", "\\(", "\\)", "\\[", "\\] ", "\\\\", "\\begin{a}", "\\end{a}", "{", "}"),
    *(
        "|",
        "\n|-|-|\n",
        "\n| ",
        "\n```\n",
        "\n~~~js [1|2]\n",
        "\n```python live\n",
        "\n```mermaid\n",
    ),
    *("\n::: columns\n", "\n::: notes\n", "\n:::\n", "< ", "<T>", "http://a.b/", "[^1] "),
    *(f"<{slash}{name}>" for slash in ("", "/") for name in ("div", "p", "li", "b", "section")),
    *(f"<{slash}{name}>" for slash in ("", "/") for name in ("table", "td", "pre", "svg", "code")),
    *("<br>", "<img src=a>", '<!-- .element: class="fragment" -->', '<!-- .slide: id="a" -->'),
]
WILD = [
    *SHOWN,
    *("<!--", "-->", "<", "</", "```", "~~~", "`", ":::", "]", "](", '"', "'", "=", "\r", "\f"),
    *("\n[^1]: ", "\n[a]: ", "[a]", "<script>", "</script>", "<iframe>", "</iframe>", "<a "),
    *("\ufdd0", "\ufdd01\ufdd0", "⸢", "⸣", "\u2028", "\x85", "\x1c", "&#xFDD0;", "٣", "İ", "ſ"),
    *("<!-- .include: deck.md -->", "\n```py include=deck.md lines=1\n```\n", ' "Caption")'),
    *("<pre><code>", '<section data-background="a"></section>', "\n```python setup\n", "<body>"),
]
YAML = [
    *("title: ", "css: ", "reveal: ", "macros: ", "slides: ", "tex: ", "encoding: ", "draft: "),
    *("\n", "\n", "\n  ", "- ", "? ", "a: ", "<<: ", "[", "]", "{", "}", ", ", "&a ", "*a ", "|"),
    *("'", '"', "\\", "!!set ", "!!int ", "!!map ", "!x ", "1", ".nan", "2024-13-45", "\x07", "~"),
]


class Balance(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open = []

    def handle_starttag(self, tag, attrs):
        assert tag != "section"
        if tag not in VOID:
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag


def random_text(chance, parts):
    count = chance.randrange(1, 40)
    return "".join(
        f" word{n}x " if chance.random() < 0.25 else chance.choice(parts) for n in range(count)
    )


@pytest.mark.parametrize("seed", range(3))
def test_no_word_is_dropped_and_every_slide_is_balanced(tmp_path, seed):
    chance = random.Random(seed)
    for _ in range(400):
        text = "start\n\n" + random_text(chance, SHOWN)
        deck, _ = load(tmp_path, text)
        shown = "".join(slide.html + slide.notes for slide in deck.slides)
        assert set(re.findall(r"word\d+x", shown)) == set(re.findall(r"word\d+x", text)), text
        assert not re.search("[\ufdd0-\ufdd2]", shown), text
        for slide in deck.slides:
            balance = Balance()
            balance.feed(slide.html + slide.notes)
            assert balance.open == [], text


@pytest.mark.parametrize("seed", range(3))
def test_any_text_gives_a_deck_or_a_diagnostic(tmp_path, seed):
    chance = random.Random(seed)
    for _ in range(250):
        front_matter = f"---\ntitle: a\n{random_text(chance, YAML)[:40]}\n---\n"
        for source in random_text(chance, WILD), front_matter, chance.randbytes(12):
            try:
                deck, warnings = load(tmp_path, source)
            except DeckError as error:
                assert error.diagnostic.location.line >= 1
                continue
            assert deck.slides
            assert all(line >= 1 for line, _ in warnings)
            for slide in deck.slides:
                assert len(slide.locations) == slide.source.count("\n") + 1
                assert not re.search("[\ufdd0-\ufdd2]", slide.html + slide.notes), source
                lines = re.findall(r'data-line="(\d+)"', slide.html + slide.notes)
                assert all(int(line) < len(slide.locations) for line in lines), source
                shown_cells = sum(cell.mode != "setup" for cell in slide.cells)
                assert slide.html.count('data-state="idle"') == shown_cells, source
