"""Which dialect a file is read as, and which files are no decks."""

import pytest
from support.loading import clean, load, refusal, text_of, texts
from support.notebooks import markdown, notebook

NOTE = "a⏎⏎<!-- said -->⏎"


@pytest.mark.parametrize(
    ("head", "name", "notes"),
    [
        ("dialect: slidev", "deck.md", "said"),
        ("dialect: 'Marp'", "deck.md", "said"),
        ("dialect: marp", "deck.qmd", "said"),
        ("dialect: livedeck⏎marp: true", "deck.md", ""),
    ],
)
def test_the_front_matter_overrides_the_guess(tmp_path, head, name, notes):
    assert text_of(clean(tmp_path, f"---⏎{head}⏎---⏎{NOTE}", name=name).slides[0].notes) == notes


def test_ours_and_quartos_may_have_either_suffix(tmp_path):
    text = "⏎---⏎## a⏎⏎## b⏎⏎V:⏎⏎c"
    assert texts(clean(tmp_path, f"---⏎dialect: quarto{text}")) == [["a"], ["b V: c"]]
    assert texts(clean(tmp_path, f"---⏎dialect: livedeck{text}", name="a.qmd")) == [["a b", "c"]]


def test_an_unknown_dialect_is_refused_at_its_line(tmp_path):
    message = refusal(tmp_path, "---⏎title: a⏎dialect: beamer⏎---⏎a")
    assert message == "deck.md:3: dialect must be livedeck, quarto, marp or slidev"


@pytest.mark.parametrize(("text", "count"), [("```⏎V:⏎```⏎⏎***⏎b", 2), ("a⏎V:⏎b⏎⏎***⏎c⏎H:⏎d", 3)])
def test_only_a_separator_outside_code_makes_a_deck_ours(tmp_path, text, count):
    assert len(clean(tmp_path, f"---⏎marp: true⏎---⏎{text}").slides) == count


def test_the_advice_about_a_theme_keeps_a_deck_slidevs(tmp_path):
    [(_, advice)] = load(tmp_path, f"---⏎theme: seriph⏎---⏎{NOTE}⏎---⏎⏎b")[1]
    keys = "⏎".join(advice.split("`")[1::2])
    assert text_of(clean(tmp_path, f"---⏎{keys}⏎---⏎{NOTE}").slides[0].notes) == "said"


def test_a_notebook_can_ask_for_our_leniencies(tmp_path):
    text = notebook(markdown("- a\n - b"), livedeck={"dialect": "livedeck"})
    assert clean(tmp_path, text, name="a.ipynb").slides[0].html.count("<ul>") == 2
    text = notebook(markdown("a"), livedeck={"dialect": "marp"})
    assert "must be livedeck or quarto" in refusal(tmp_path, text, name="a.ipynb")


@pytest.mark.parametrize("suffix", ["tex", "docx", "PPTX", "pdf", "rst"])
def test_a_file_that_is_no_deck_is_refused(tmp_path, suffix):
    message = refusal(tmp_path, b"PK\0\xff", name=f"talk.{suffix}")
    assert message.startswith(f"talk.{suffix}:1: this is ")
    assert all(name in message for name in (".md", ".qmd", ".ipynb", "Marp", "Slidev"))
