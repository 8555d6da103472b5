"""Jupyter notebooks."""

from dataclasses import replace
from pathlib import Path

from livedeck.diagnostics import Location
from livedeck.dialects.cells import Showing
from livedeck.dialects.notebook.content import Content
from livedeck.dialects.notebook.file import read_file
from livedeck.dialects.notebook.metadata import language_of, layers_of, take_front_matter
from livedeck.dialects.notebook.slideshow import Slideshow, has_slide_types
from livedeck.dialects.sheets import source_of
from livedeck.dialects.unsupported import Unsupported
from livedeck.project import Project
from livedeck.read.passage import Passage
from livedeck.read.settings import read_settings
from livedeck.read.source import Source


def read_notebook(path: Path, project: Project) -> Source:
    report, start = project.report, Location(path)
    metadata, cells = read_file(path, report)
    front_matter, layers = take_front_matter(cells), layers_of(metadata, start, report)
    quarto = None
    if "format" in front_matter:
        from livedeck.dialects.quarto import Quarto

        quarto = Quarto(front_matter, path, project, "\n".join(cell.source.text for cell in cells))
        front_matter = quarto.options.ours
    settings, syntax = read_settings([*layers, front_matter], report)

    language = language_of(metadata, start)
    first_code = next((cell.at for cell in cells if cell.kind == "code"), None)
    if language != "python" and first_code:
        report.warn(first_code, _why_it_does_not_run(language))
    showing = quarto.options.showing if quarto else Showing()
    lacks = Unsupported("Jupyter", report)
    content = Content(cells, language, settings.shared_cells, showing, lacks, project)
    if quarto and not has_slide_types(cells):
        body = Passage.joined([content.on_slide(cell) for cell in cells], gap=1)
        sheets = quarto.sheets(body, settings.shared_cells)
    else:
        sheets = Slideshow(content, start, syntax.slide_level).sheets()
        sheets = quarto.framed(sheets) if quarto else sheets
    source = source_of(sheets, replace(settings, is_document=True))
    taken = frozenset(content.loaded)
    return replace(source, results=content.results, attachments=content.attachments, included=taken)


def _why_it_does_not_run(language: str) -> str:
    if language == "python2":
        return (
            "only Python 3 runs, and this notebook is in Python 2; its stored results show. "
            "To make it live, run and save it with a Python 3 kernel"
        )
    return f"only Python runs, and this notebook is in {language}; its stored results show"
