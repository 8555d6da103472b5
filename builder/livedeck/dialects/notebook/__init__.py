"""Jupyter notebooks."""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from markdown_it.token import Token

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.cells import Showing
from livedeck.dialects.document import Document, Draft
from livedeck.dialects.notebook.attachments import take_attachments
from livedeck.dialects.notebook.content import Content, Notebook, is_markdown, is_removed
from livedeck.dialects.notebook.file import NotebookCell, read_file
from livedeck.dialects.notebook.markdown import jupyter_grammar
from livedeck.dialects.notebook.metadata import language_of, layers_of, take_front_matter
from livedeck.dialects.notebook.slideshow import USUAL_LEVEL, Slideshow, groups_of, has_slide_types
from livedeck.dialects.own.grammar import own_grammar
from livedeck.dialects.parts import Parts
from livedeck.dialects.unsupported import Unsupported
from livedeck.project import Project
from livedeck.read.settings import read_settings
from livedeck.tree.nodes import Element
from livedeck.tree.sheet import Source, empty_sheet


def read_notebook(path: Path, project: Project) -> Source:
    report, start = project.report, Location(path)
    metadata, cells = read_file(path, report)
    front_matter, layers = take_front_matter(cells), layers_of(metadata, start, report)
    said = (layers[-1] | front_matter).get("dialect")
    dialect = said.text.lower() if said else "quarto" * ("format" in front_matter)
    if said and dialect in ("marp", "slidev"):
        raise DeckError(said.location, "a notebook's dialect must be livedeck or quarto, or unset")
    lacks, showing = Unsupported("Quarto" if dialect == "quarto" else "Jupyter", report), Showing()
    if dialect == "quarto":
        from livedeck.dialects.quarto import GRAMMAR, Quarto, add_title
        from livedeck.dialects.quarto.context import Context
        from livedeck.dialects.quarto.options import Options
        from livedeck.dialects.quarto.slides import in_sections

        options = Options(front_matter, path, project, lacks)
        front_matter, showing, grammar = options.ours, options.showing, GRAMMAR
    settings, syntax = read_settings([*layers, front_matter], report)
    if dialect != "quarto":
        grammar = own_grammar(syntax.tex) if dialect else jupyter_grammar()

    language = language_of(metadata, start)
    first_code = next((cell.at for cell in cells if cell.kind == "code"), None)
    if language != "python" and first_code:
        report.warn(first_code, _why_it_does_not_run(language))
    attachments: dict[str, bytes] = {}
    cells = [
        replace(cell, source=take_attachments(cell, attachments)) if is_markdown(cell) else cell
        for cell in cells
    ]
    parts = Parts(path, lacks, grammar, (cell.source for cell in cells if is_markdown(cell)))
    notebook = Notebook.of(cells, language, settings.shared_cells, showing, project)
    is_typed = has_slide_types(cells)
    level = (0 if is_typed else USUAL_LEVEL) if syntax.slide_level is None else syntax.slide_level
    if dialect == "quarto":
        settings = replace(settings, **add_title(parts, options, start))

    def drafts(group: list[NotebookCell], is_first: bool, document: Document) -> list[Draft]:
        content = Content(notebook, group, document)
        if dialect != "quarto":
            return Slideshow(content, level, lambda root: root).drafts(is_first=is_first)
        quarto = Quarto(Context(document, options, settings.shared_cells))
        if is_typed:
            return quarto.framed(
                Slideshow(content, level, quarto.translated).drafts(is_first=is_first)
            )
        return quarto.framed(quarto.slides(list(_as_one_document(content))))

    for group in [cells] * bool(cells) if dialect == "quarto" else groups_of(cells, level):
        is_first = all(sheet.tree.is_empty for sheet in parts.sheets) or dialect == "quarto"
        stored = json.dumps([(cell.kind, cell.metadata, cell.outputs) for cell in group])
        is_settled = dialect != "quarto" and not any("%load" in e.source.text for e in group)
        context = (notebook.summary, level, is_first, stored) if is_settled else None
        parts.read([cell.source for cell in group], context, partial(drafts, group, is_first))
    sheets = parts.sheets or [empty_sheet(start)]
    if dialect == "quarto":
        options.tell_of_unused()
        sheets = sheets if is_typed else in_sections(sheets)
    settings = replace(settings, is_document=True)
    return Source(settings, sheets, frozenset(notebook.loaded), attachments)


def _as_one_document(content: Content) -> Iterator[Token]:
    """As in Quarto, a `:::` block may hold several cells."""
    for cell, line in content.cells:
        if is_markdown(cell) and not is_removed(cell):
            yield from content.document.tokens(cell.source.text, line)
            continue
        for node in content.on_slide(cell, line):
            if isinstance(node, Element):
                yield Token("node", "", 0, map=[node.line, node.line], meta={"node": node})


def _why_it_does_not_run(language: str) -> str:
    if language == "python2":
        return (
            "only Python 3 runs, and this notebook is in Python 2; its stored results show. "
            "To make it live, run and save it with a Python 3 kernel"
        )
    return f"only Python runs, and this notebook is in {language}; its stored results show"
