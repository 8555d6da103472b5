"""Jupyter notebooks."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from markdown_it.token import Token

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.cells import Showing
from livedeck.dialects.document import Document
from livedeck.dialects.notebook.attachments import take_attachments
from livedeck.dialects.notebook.content import Content, is_markdown, is_removed
from livedeck.dialects.notebook.file import read_file
from livedeck.dialects.notebook.markdown import jupyter_grammar
from livedeck.dialects.notebook.metadata import language_of, layers_of, take_front_matter
from livedeck.dialects.notebook.slideshow import Slideshow, has_slide_types
from livedeck.dialects.own.grammar import own_grammar
from livedeck.dialects.unsupported import Unsupported
from livedeck.project import Project
from livedeck.read.passage import Passage
from livedeck.read.settings import read_settings
from livedeck.tree.nodes import Element
from livedeck.tree.sheet import Source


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
        from livedeck.dialects.quarto import GRAMMAR, Quarto
        from livedeck.dialects.quarto.context import Context
        from livedeck.dialects.quarto.options import Options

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
    parts = [cell.source for cell in cells] or [Passage.made("", start)]
    document = Document(lacks, grammar, parts)
    numbered = list(zip(cells, document.starts, strict=False))
    content = Content(numbered, language, settings.shared_cells, showing, document, project)
    if dialect != "quarto":
        drafts = Slideshow(content, syntax.slide_level, lambda root: root).drafts()
    else:
        quarto = Quarto(Context(document, options, settings.shared_cells))
        if has_slide_types(cells):
            drafts = Slideshow(content, syntax.slide_level, quarto.translated).drafts()
        else:
            drafts = quarto.slides(list(_as_one_document(content)))
        drafts = quarto.framed(drafts)
        settings = replace(settings, **{k: v for k, v in quarto.title.about().items() if v})
    settings = replace(settings, is_document=True)
    return Source(settings, document.sheets(drafts), frozenset(content.loaded), attachments)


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
