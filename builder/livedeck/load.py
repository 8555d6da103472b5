"""The stages read, resolve and render in a row: a deck file in, a `Deck` out."""

from pathlib import Path

from livedeck.dialects import read_source
from livedeck.listed_files import guarded
from livedeck.model import Deck
from livedeck.project import Project
from livedeck.render.deck import render_columns
from livedeck.resolve import resolve


def load_deck(path: Path, project: Project, notes: bool = True) -> Deck:
    """Warnings go to the project's report; a fault that leaves no deck raises `DeckError`."""
    source = read_source(path, project)
    # Only now is it known which hidden files the deck lists.
    careful = guarded(project, path, source.settings)
    if any(map(careful.keeps_back, source.included)):
        source = read_source(path, careful)
    columns = render_columns(
        resolve(source.sheets, project.report, keep_notes=notes), keep_notes=notes
    )
    return Deck(
        path, source.settings, columns, source.included, source.attachments, source.pastes_includes
    )
