"""Each kind of cell as nodes."""

import re
from collections.abc import Hashable
from dataclasses import replace
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from livedeck.dialects.cells import CellText, Showing
from livedeck.dialects.document import Document
from livedeck.dialects.notebook.file import NotebookCell, part
from livedeck.dialects.notebook.loading import with_loaded
from livedeck.dialects.notebook.markdown import myst, name_headings
from livedeck.dialects.notebook.outputs import stored_error, stored_result
from livedeck.model import Result
from livedeck.passes.code import set_language
from livedeck.project import Project
from livedeck.read.passage import Passage
from livedeck.tree.nodes import Code, Foreign, Node

_REMOVED = {"remove-cell", "hide-cell", "to-remove"}
_NO_INPUT = {"hide-input", "remove-input", "hide-code"}
_NO_OUTPUT = {"hide-output", "remove-output"}
_LINK_WITHIN = re.compile(r"""(?:\]\(|href=["']?)#([^\s"'>)]++\)?)""")
_IMPORTS_PLOTLY = re.compile(r"^[ \t]*+(?:import|from) plotly\b", re.M)


def is_markdown(cell: NotebookCell) -> bool:
    """A raw cell too, if it is meant for a page."""
    if cell.kind != "raw":
        return cell.kind == "markdown"
    form = _form_of(cell)
    return form.endswith(("markdown", "html")) if form else cell.source.text.lstrip()[:1] == "<"


def is_removed(cell: NotebookCell) -> bool:
    return bool(cell.tags & _REMOVED)


class Notebook(NamedTuple):
    """What holds for all its cells."""

    language: str
    shared: bool
    showing: Showing
    """Of a cell that says nothing itself."""
    anchors: frozenset[str]
    has_plotly: bool
    project: Project
    loaded: set[Path]
    """The files whose code stands in place of a `%load`."""

    @classmethod
    def of(
        cls,
        cells: list[NotebookCell],
        language: str,
        shared: bool,
        showing: Showing,
        project: Project,
    ) -> "Notebook":
        texts = [cell.source.text for cell in cells]
        links = [unquote(link) for text in texts for link in _LINK_WITHIN.findall(text)]
        anchors = frozenset({*links, *(link.removesuffix(")") for link in links)})
        has_plotly = language == "python" and any(map(_IMPORTS_PLOTLY.search, texts))
        return cls(language, shared, showing, anchors, has_plotly, project, set())

    @property
    def summary(self) -> Hashable:
        return self.language, self.shared, self.showing, self.anchors, self.has_plotly


class Content:
    def __init__(self, notebook: Notebook, cells: list[NotebookCell], document: Document) -> None:
        self.notebook = notebook
        self.document = document
        lengths = (len(cell.source.locations) for cell in cells)
        self.cells = list(zip(cells, accumulate(lengths, initial=0), strict=False))
        """Each with the number of its first line."""

    def on_slide(self, cell: NotebookCell, line: int) -> list[Node]:
        if cell.kind == "code":
            return self._code(cell, line, hidden=is_removed(cell))
        if is_removed(cell) or not cell.source.text.strip():
            return []
        if is_markdown(cell):
            root = self.document.read(cell.source.text, line, forgiving=True)
            root.rewrite(myst)
            name_headings(root, self.notebook.anchors)
            return root.children
        if form := _form_of(cell):
            return [Foreign.unseen(f"raw cell of the type {form}", line, "it is left out")]
        return [set_language(Code("pre", line=line, source=cell.source.text), "text")]

    def unseen(self, cell: NotebookCell, line: int) -> list[Node]:
        return self._code(cell, line, hidden=True) if cell.kind == "code" else []

    def in_notes(self, cell: NotebookCell, line: int) -> list[Node]:
        if cell.kind != "code":
            return self.on_slide(cell, line)
        listing = set_language(
            Code("pre", line=line, source=cell.source.text), self.notebook.language
        )
        return [] if is_removed(cell) or not cell.source.text.strip() else [listing]

    def _code(self, cell: NotebookCell, line: int, *, hidden: bool) -> list[Node]:
        document = self.document
        text = CellText.of(cell.source.text.rstrip("\n"), line, document)
        if not text.code.strip():
            return []
        showing = text.showing(self._showing(cell), document)
        if self.notebook.language != "python":
            showing = replace(showing, runs=False)
        elif "load" in text.code:
            lines = document.lines[text.line : text.line + text.code.count("\n") + 1]
            text.code = with_loaded(
                Passage(text.code, lines), self.notebook.project, self.notebook.loaded
            )
        showing = showing.hidden() if hidden else showing
        stored: Result = ()
        if showing.output:
            stored = stored_result(cell, is_live=showing.runs, has_plotly=self.notebook.has_plotly)
        return list(
            text.nodes(
                self.notebook.language,
                showing,
                document,
                shared=self.notebook.shared,
                stored=stored,
            )
        )

    def _showing(self, cell: NotebookCell) -> Showing:
        tags, said = cell.tags, cell.metadata
        folded, error = part(said, "jupyter", dict, cell.at), stored_error(cell)
        no_input = said.get("hide_input") or said.get("hideCode") or said.get("cellView") == "form"
        no_output = said.get("hide_output") or said.get("hideOutput")
        # Old notebooks mark each cell with no output as collapsed.
        no_output = no_output or (folded.get("outputs_hidden") and cell.outputs)
        return replace(
            self.notebook.showing,
            code=self.notebook.showing.code
            and not (tags & _NO_INPUT or no_input or folded.get("source_hidden")),
            output=self.notebook.showing.output and not (tags & _NO_OUTPUT or no_output),
            runs=self.notebook.showing.runs and "skip-execution" not in tags,
            manual=error == "KeyboardInterrupt",
            raises=bool(error) or "raises-exception" in tags,
            warnings=self.notebook.showing.warnings and "remove-stderr" not in tags,
        )


def _form_of(cell: NotebookCell) -> str:
    return str(cell.metadata.get("raw_mimetype") or cell.metadata.get("format") or "")
