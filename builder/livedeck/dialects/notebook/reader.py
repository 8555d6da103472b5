"""A notebook's cells to sheets, a few at a time."""

import json
from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from pathlib import Path

from livedeck.dialects.cells import Showing
from livedeck.dialects.document import Document, Draft
from livedeck.dialects.notebook.content import Content, Notebook, is_markdown
from livedeck.dialects.notebook.file import NotebookCell
from livedeck.dialects.notebook.slideshow import USUAL_LEVEL, Slideshow, groups_of, has_slide_types
from livedeck.dialects.parts import Parts
from livedeck.dialects.unsupported import Unsupported
from livedeck.markdown.grammar import Grammar
from livedeck.model import Settings
from livedeck.tree.nodes import Element
from livedeck.tree.sheet import Sheet

Cells = list[NotebookCell]


class Reader:
    showing = Showing()
    """Of a cell that says nothing itself."""

    def __init__(self, path: Path, cells: Cells, lacks: Unsupported, grammar: Grammar) -> None:
        self.cells = cells
        self.parts = Parts(path, lacks, grammar, (e.source for e in cells if is_markdown(e)))
        self.is_typed = has_slide_types(cells)

    def read(
        self, notebook: Notebook, settings: Settings, slide_level: int | None
    ) -> tuple[Settings, Sequence[Sheet]]:
        usual = 0 if self.is_typed else USUAL_LEVEL
        level = usual if slide_level is None else slide_level
        for number, group in enumerate(self.groups(level)):
            said = json.dumps([(cell.kind, cell.metadata, cell.outputs) for cell in group])
            own = self.context("\n".join(cell.source.text for cell in group))
            context = None if own is None else (own, notebook.summary, level, not number, said)
            read = partial(self._drafts, notebook, group, level, not number)
            self.parts.read([cell.source for cell in group], context, read)
        return settings, self.parts.sheets

    def groups(self, level: int) -> Iterable[Cells]:
        return groups_of(self.cells, level)

    def context(self, text: str) -> Hashable | None:
        """See `Parts.read`."""
        return None if "%load" in text else ()

    def drafts(self, content: Content, level: int, *, is_first: bool) -> list[Draft]:
        return Slideshow(content, level, _as_it_is).drafts(is_first=is_first)

    def _drafts(
        self, notebook: Notebook, group: Cells, level: int, is_first: bool, document: Document
    ) -> list[Draft]:
        return self.drafts(Content(notebook, group, document), level, is_first=is_first)


def _as_it_is(root: Element) -> Element:
    return root
