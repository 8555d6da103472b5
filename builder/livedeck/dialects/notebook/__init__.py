"""Jupyter notebooks."""

from dataclasses import replace
from pathlib import Path

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.notebook.attachments import take_attachments
from livedeck.dialects.notebook.content import Notebook, is_markdown
from livedeck.dialects.notebook.file import read_file
from livedeck.dialects.notebook.markdown import jupyter_grammar
from livedeck.dialects.notebook.metadata import Layer, language_of, layers_of, take_front_matter
from livedeck.dialects.notebook.reader import Reader
from livedeck.dialects.own.grammar import own_grammar
from livedeck.dialects.unsupported import Unsupported
from livedeck.project import Project
from livedeck.read.settings import read_settings
from livedeck.tree.sheet import Source, empty_sheet


def read_notebook(path: Path, project: Project) -> Source:
    report, start = project.report, Location(path)
    metadata, cells = read_file(path, report)
    front_matter, layers = take_front_matter(cells), layers_of(metadata, start, report)
    attachments: dict[str, bytes] = {}
    cells = [
        replace(cell, source=take_attachments(cell, attachments)) if is_markdown(cell) else cell
        for cell in cells
    ]
    reader: Reader
    if (dialect := _dialect(layers[-1], front_matter)) == "quarto":
        from livedeck.dialects.notebook.as_quarto import QuartoReader
        from livedeck.dialects.quarto.options import Options

        lacks = Unsupported("Quarto", report)
        options = Options(front_matter, path, project, lacks)
        settings, syntax = read_settings([*layers, options.ours], report)
        reader = QuartoReader(path, cells, lacks, options)
    else:
        settings, syntax = read_settings([*layers, front_matter], report)
        grammar = own_grammar(syntax.tex) if dialect else jupyter_grammar()
        reader = Reader(path, cells, Unsupported("Jupyter", report), grammar)

    language = language_of(metadata, start)
    first_code = next((cell.at for cell in cells if cell.kind == "code"), None)
    if language != "python" and first_code:
        report.warn(first_code, _why_it_does_not_run(language))
    notebook = Notebook.of(cells, language, settings.shared_cells, reader.showing, project)
    settings, sheets = reader.read(
        notebook, replace(settings, is_document=True), syntax.slide_level
    )
    return Source(settings, sheets or [empty_sheet(start)], frozenset(notebook.loaded), attachments)


def _dialect(metadata: Layer, front_matter: Layer) -> str:
    """Empty for Jupyter's own."""
    if (said := (metadata | front_matter).get("dialect")) is None:
        return "quarto" if "format" in front_matter else ""
    if said.text.lower() not in ("livedeck", "quarto"):
        raise DeckError(said.location, "a notebook's dialect must be livedeck or quarto, or unset")
    return said.text.lower()


def _why_it_does_not_run(language: str) -> str:
    if language == "python2":
        return (
            "only Python 3 runs, and this notebook is in Python 2; its stored results show. "
            "To make it live, run and save it with a Python 3 kernel"
        )
    return f"only Python runs, and this notebook is in {language}; its stored results show"
