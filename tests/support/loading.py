"""Loading a deck from text, for the tests of the stages read, split and render."""

import html
import re

import pytest

from livedeck.diagnostics import DeckError, Report
from livedeck.load import load_deck
from livedeck.project import Project


def load(folder, source, files=None):
    """The deck, and its warnings as (line, message). `⏎` and `→` stand for line end and tab."""
    for name, content in {"deck.md": source, **(files or {})}.items():
        if isinstance(content, str):
            content = content.replace("⏎", "\n").replace("→", "\t").encode()
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    report = Report()
    deck = load_deck(folder / "deck.md", Project(folder.resolve(), report))
    return deck, [(each.location.line, each.message) for each in report.warnings]


def clean(folder, source, files=None):
    """The deck, which must give no warning."""
    deck, warnings = load(folder, source, files)
    assert warnings == []
    return deck


def refusal(folder, source, files=None):
    """The error as `name:line: message`."""
    with pytest.raises(DeckError) as caught:
        load(folder, source, files)
    location = caught.value.diagnostic.location
    return f"{location.path.name}:{location.line}: {caught.value.diagnostic.message}"


def text_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def texts(deck):
    return [[text_of(slide.html) for slide in column] for column in deck.columns]


def formulas(markup):
    return [html.unescape(tex) for tex in re.findall(r'data-tex="([^"]*)"', markup)]
