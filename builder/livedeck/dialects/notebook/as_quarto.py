"""A notebook that is written for Quarto."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from markdown_it.token import Token

from livedeck.diagnostics import Location
from livedeck.dialects.document import Draft
from livedeck.dialects.notebook.content import Content, Notebook, is_markdown, is_removed
from livedeck.dialects.notebook.reader import Cells, Reader
from livedeck.dialects.notebook.slideshow import Slideshow, groups_of
from livedeck.dialects.quarto import EXAMPLE, GRAMMAR, Quarto, add_title
from livedeck.dialects.quarto.context import Context
from livedeck.dialects.quarto.options import Options
from livedeck.dialects.quarto.slides import in_sections
from livedeck.dialects.unsupported import Unsupported
from livedeck.model import Settings
from livedeck.tree.nodes import Element
from livedeck.tree.sheet import Sheet

_COLONS = re.compile(r"^[ \t]*+:::++[ \t]*+(.?)", re.M)


class QuartoReader(Reader):
    def __init__(self, path: Path, cells: Cells, lacks: Unsupported, options: Options) -> None:
        super().__init__(path, cells, lacks, GRAMMAR)
        self.showing = options.showing
        self._options = options
        self._about = add_title(self.parts, options, Location(path))

    def read(
        self, notebook: Notebook, settings: Settings, slide_level: int | None
    ) -> tuple[Settings, Sequence[Sheet]]:
        settings, sheets = super().read(notebook, settings, slide_level)
        self._options.tell_of_unused()
        return replace(settings, **self._about), sheets if self.is_typed else in_sections(sheets)

    def groups(self, level: int) -> Iterator[Cells]:
        """Without slide types, the cells are one text, in which a `:::` block may hold several."""
        has_examples = any(EXAMPLE.search(cell.source.text) for cell in self.cells)
        joined: Cells = []
        depth = 0
        for group in groups_of(self.cells, level if self.is_typed else self._options.level):
            joined += group
            marks = (each for cell in group for each in _COLONS.findall(cell.source.text))
            depth += sum(1 if opens else -1 for opens in marks)
            if self.is_typed or not (depth or has_examples):
                yield joined
                joined = []
        yield from [joined] * bool(joined)

    def context(self, text: str) -> Hashable | None:
        return None if super().context(text) is None else self._options.context_of(text)

    def drafts(self, content: Content, level: int, *, is_first: bool) -> list[Draft]:
        quarto = Quarto(Context(content.document, self._options, content.notebook.shared))
        if not self.is_typed:
            return quarto.framed(quarto.slides(list(_as_one_text(content))))
        return quarto.framed(Slideshow(content, level, quarto.translated).drafts(is_first=is_first))


def _as_one_text(content: Content) -> Iterator[Token]:
    for cell, line in content.cells:
        if is_markdown(cell) and not is_removed(cell):
            yield from content.document.tokens(cell.source.text, line)
            continue
        for node in content.on_slide(cell, line):
            if isinstance(node, Element):
                yield Token("node", "", 0, map=[node.line, node.line], meta={"node": node})
