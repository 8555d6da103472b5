"""The stages read, split and render in a row: a deck file in, a `Deck` out."""

from pathlib import Path

from livedeck.dialects import read_source
from livedeck.listed_files import guarded
from livedeck.model import Deck
from livedeck.project import Project
from livedeck.render.deck import render_columns
from livedeck.split.chunks import split_source


def load_deck(path: Path, project: Project, notes: bool = True) -> Deck:
    """Warnings go to the project's report; a fault that leaves no deck raises `DeckError`."""
    source = read_source(path, project)
    # Only now is it known which hidden files the deck lists.
    careful = guarded(project, path, source.settings)
    if any(map(careful.keeps_back, source.included)):
        source = read_source(path, careful)
    chunks = split_source(source, project.report)
    columns = render_columns(chunks, source.syntax.tex, source.results, project.report, notes)
    return Deck(path, source.settings, columns, source.included, source.attachments)
