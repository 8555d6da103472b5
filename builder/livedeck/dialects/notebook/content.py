"""Each kind of cell as our Markdown."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from urllib.parse import unquote

from livedeck.diagnostics import Location
from livedeck.dialects.cells import Showing, cell_fence, split_options, with_options
from livedeck.dialects.commonmark import self_contained, with_plain_code
from livedeck.dialects.notebook.attachments import take_attachments
from livedeck.dialects.notebook.file import NotebookCell, part
from livedeck.dialects.notebook.loading import with_loaded
from livedeck.dialects.notebook.outputs import stored_error, stored_result
from livedeck.dialects.sheets import comment
from livedeck.dialects.unsupported import Unsupported
from livedeck.model import Result
from livedeck.project import Project
from livedeck.read.outline import marks_in
from livedeck.read.passage import Passage

_REMOVED = {"remove-cell", "hide-cell", "to-remove"}
_NO_INPUT = {"hide-input", "remove-input", "hide-code"}
_NO_OUTPUT = {"hide-output", "remove-output"}
_LINK_WITHIN = re.compile(r"""(?:\]\(|href=["']?)#([^\s"'>)]++\)?)""")
_IMPORTS_PLOTLY = re.compile(r"^[ \t]*+(?:import|from) plotly\b", re.M)
_MYST = re.compile(r"^[ \t]*+(?:`{3,}|:{3,})\{([a-z-]++)\}", re.M)


@dataclass(slots=True)
class Content:
    cells: list[NotebookCell]
    language: str
    shared: bool
    showing: Showing
    """Of a cell that says nothing itself."""
    lacks: Unsupported
    project: Project
    loaded: set[Path] = field(default_factory=set)
    """The files whose code stands in place of a `%load`."""
    results: dict[Location, Result] = field(default_factory=dict)
    attachments: dict[str, bytes] = field(default_factory=dict)
    _anchors: set[str] = field(init=False)
    _has_plotly: bool = field(init=False)

    def __post_init__(self) -> None:
        texts = [cell.source.text for cell in self.cells]
        links = [unquote(link) for text in texts for link in _LINK_WITHIN.findall(text)]
        self._anchors = {*links, *(link.removesuffix(")") for link in links)}
        self._has_plotly = self.language == "python" and any(map(_IMPORTS_PLOTLY.search, texts))

    def on_slide(self, cell: NotebookCell) -> Passage:
        if cell.kind == "code":
            return self._code(cell, hidden=bool(cell.tags & _REMOVED))
        return Passage.made("", cell.at) if cell.tags & _REMOVED else self._text(cell)

    def unseen(self, cell: NotebookCell) -> Passage:
        return self._code(cell, hidden=True) if cell.kind == "code" else Passage.made("", cell.at)

    def in_notes(self, cell: NotebookCell) -> Passage:
        if cell.kind != "code" or cell.tags & _REMOVED:
            return Passage.made("", cell.at) if cell.kind == "code" else self.on_slide(cell)
        return cell_fence(cell.source, self.language, Showing(runs=False), shared=self.shared)

    def _text(self, cell: NotebookCell) -> Passage:
        form = str(cell.metadata.get("raw_mimetype") or cell.metadata.get("format") or "")
        if cell.kind == "markdown" or form.endswith(("markdown", "html")):
            return self._markdown(take_attachments(cell, self.attachments))
        if form:
            self.lacks.warn(f"raw cell of the type {form}", cell.at, "it is left out")
        if form or not cell.source.text.strip():
            return Passage.made("", cell.at)
        if cell.source.text.lstrip().startswith("<"):
            return self._markdown(cell.source)
        return cell_fence(cell.source, "text", Showing(runs=False), shared=self.shared)

    def _markdown(self, text: Passage) -> Passage:
        for myst in _MYST.finditer(text.text):
            self.lacks.warn(
                f"MyST directive `{myst[1]}`", text.at(myst.start()), "it shows as text"
            )
        text = self_contained(with_plain_code(text))
        # Jupyter's links to a heading spell its text, with hyphens for spaces.
        headings = (
            (mark.end, re.sub(r"[*`]", "", mark.title).replace(" ", "-"))
            for mark in (marks_in(text) if self._anchors else ())
            if mark.level and text.text[mark.start :].lstrip().startswith("#")
        )
        return text.edited(
            (end, end, " " + comment("element", {"id": name}))
            for end, name in headings
            if name in self._anchors
        )

    def _code(self, cell: NotebookCell, *, hidden: bool) -> Passage:
        options, code = split_options(cell.source)
        code = code.cut(0, len(code.text.rstrip("\n")))
        if not code.text.strip():
            return Passage.made("", cell.at)
        showing = with_options(self._showing(cell), options, self.lacks)
        if self.language != "python":
            showing = replace(showing, runs=False)
        else:
            code = with_loaded(code, self.project, self.loaded)
        if hidden:
            # What its author had to interrupt would hold up every later slide.
            showing = replace(showing.hidden(), runs=showing.runs and not showing.manual)
        result: Result = ()
        if showing.output:
            result = stored_result(cell, is_live=showing.runs, has_plotly=self._has_plotly)
            self.results[code.locations[0]] = result
        return cell_fence(code, self.language, showing, shared=self.shared, has_result=bool(result))

    def _showing(self, cell: NotebookCell) -> Showing:
        tags, said = cell.tags, cell.metadata
        folded, error = part(said, "jupyter", dict, cell.at), stored_error(cell)
        no_input = said.get("hide_input") or said.get("hideCode") or said.get("cellView") == "form"
        no_output = said.get("hide_output") or said.get("hideOutput")
        # Old notebooks mark each cell with no output as collapsed.
        no_output = no_output or (folded.get("outputs_hidden") and cell.outputs)
        return replace(
            self.showing,
            code=self.showing.code
            and not (tags & _NO_INPUT or no_input or folded.get("source_hidden")),
            output=self.showing.output and not (tags & _NO_OUTPUT or no_output),
            runs=self.showing.runs and "skip-execution" not in tags,
            manual=error == "KeyboardInterrupt",
            raises=bool(error) or "raises-exception" in tags,
            warnings=self.showing.warnings and "remove-stderr" not in tags,
        )
