from pathlib import Path

import pytest
from support.loading import clean, load, refusal, text_of

from livedeck.read import limits

ALIASES = "".join(f"  a{n + 1}: &a{n + 1} [*a{n}, *a{n}]⏎" for n in range(24))
BEYOND = {
    "larger than": b"a" * (limits.SOURCE_BYTES + 1),
    "lines; split it": "\n" * (limits.SOURCE_LINES + 1),
    "slides; split": "H:\n" * limits.SLIDES,
    "lists and quotations": "- " * limits.LIST_DEPTH + "> a",
    "quotations on this slide": ">" * 5000,
    "elements nest deeper": "<div>" * 5000 + "</div>" * 5000,
    "nest deeper than": "*a " * 500 + "b* " * 500,
    "references expand": f"{'[a] ' * 5000}⏎⏎[a]: {'b' * 5000}",
    "use fewer aliases": f"---⏎reveal:⏎  a0: &a0 1⏎{ALIASES}---⏎",
    "alias contains itself": "---⏎reveal: &a {b: *a}⏎---⏎",
    "front matter nests deeper": f"---⏎reveal: {'[' * 5000}⏎---⏎",
    "front matter is longer": f"---⏎title: {'a' * limits.FRONT_MATTER_CHARACTERS}⏎---⏎",
}


@pytest.mark.parametrize("advice", BEYOND)
def test_beyond_a_limit_the_deck_is_refused(tmp_path, advice):
    assert advice in refusal(tmp_path, BEYOND[advice])


def test_the_deepest_list_keeps_its_text(tmp_path):
    assert text_of(clean(tmp_path, "- " * limits.LIST_DEPTH + "a").slides[0].html) == "a"


@pytest.mark.parametrize(("copies", "levels", "advice"), [(1, 30, "nest"), (10, 10, "more than")])
def test_includes_cannot_multiply(tmp_path, monkeypatch, copies, levels, advice):
    monkeypatch.setattr(limits, "INCLUDES", 200)
    files = {f"{n}.md": f"<!-- .include: {n + 1}.md -->⏎" * copies for n in range(levels)}
    assert advice in refusal(tmp_path, "<!-- .include: 0.md -->", {**files, f"{levels}.md": "a"})


@pytest.mark.parametrize(
    "opening",
    ["$5 ", "`a ``b ", "[a](b ", "*a ", "<a ", '<a b="', "<b>", "<div>\n", "<!-- ", r"\(a "],
)
def test_thousands_of_unmatched_openings_still_give_a_deck(tmp_path, opening):
    deck, _ = load(tmp_path, f"{opening * 3000} last\nH:\nnext")
    assert "last" in deck.slides[0].html
    assert deck.slides[1].html == "<p>next</p>"


def test_the_manual_states_each_limit():
    manual = (Path(__file__).parents[2] / "docs" / "syntax.md").read_text(encoding="utf-8")
    stated = manual.partition("## Limits")[2].replace("|", " ").split()
    assert {f"{value:,}" for name, value in vars(limits).items() if name.isupper()} <= set(stated)
