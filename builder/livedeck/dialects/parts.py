"""A deck is read in parts of a slide or a few, so that a save costs only the part that changed."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.document import Document, Draft, Slide
from livedeck.dialects.links import Links, as_references
from livedeck.dialects.unsupported import Unsupported
from livedeck.markdown.grammar import Grammar
from livedeck.read import limits
from livedeck.read.passage import Passage
from livedeck.tree.sheet import Sheet


class _Part(NamedTuple):
    slides: list[Slide]
    lines_elsewhere: list[Location]


_last_read: dict[Path, dict[Hashable, _Part]] = {}


class Parts:
    def __init__(
        self, deck: Path, lacks: Unsupported, grammar: Grammar, markdown: Iterable[Passage]
    ) -> None:
        self.sheets: list[Sheet] = []
        self._lacks = lacks
        self._grammar = grammar
        self._links = Links(grammar, markdown)
        self._earlier = _last_read.get(deck, {})
        self._known = _last_read[deck] = {}

    def read(
        self,
        texts: Sequence[Passage],
        context: Hashable | None,
        read: Callable[[Document], list[Draft]],
    ) -> list[Sheet]:
        """`context` is all else that `read` depends on, or None if it must run each time.

        A part that gives a warning is not remembered, so that it gives it again.
        """
        links = self._links.used_in(texts)
        lines = [*(at for text in texts for at in text.locations), *links.values()]
        own_lines = [line for text in texts for line in text.text.split("\n")]
        key = (self._grammar, context, *(text.text for text in texts), *links)
        warnings = self._lacks.count
        if (part := self._earlier.get(key)) is None:
            references = as_references(links, len(own_lines))
            document = Document(self._lacks, self._grammar, references, list(lines))
            part = _Part(document.finished(read(document)), document.lines[len(lines) :])
        if context is not None and warnings == self._lacks.count:
            self._known[key] = part
        lines += part.lines_elsewhere
        starts = [*(slide.line for slide in part.slides), len(own_lines)]
        sheets = []
        for (tree, start, below), end in zip(part.slides, starts[1:], strict=True):
            while start + 1 < end <= len(own_lines) and not own_lines[start].strip():
                start += 1
            own = slice(start, max(min(end, len(own_lines)), start + 1))
            sheets.append(Sheet(tree, Passage("\n".join(own_lines[own]), lines[own]), lines, below))
        self.sheets += sheets
        if len(self.sheets) > limits.SLIDES:
            raise DeckError(
                self.sheets[limits.SLIDES].source.locations[0], limits.too_many_slides()
            )
        return sheets
