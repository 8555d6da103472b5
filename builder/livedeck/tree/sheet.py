"""What a reader gives: slides that do not yet know of each other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from livedeck.diagnostics import Location
from livedeck.model import Settings
from livedeck.read.passage import Passage
from livedeck.tree.attributes import attribute_text
from livedeck.tree.html_names import HEADINGS
from livedeck.tree.nodes import Cell, Element, Footnote, FootnoteMark


class SlideTree:
    """Never changed once made, so that what is worked out from it can be remembered."""

    def __init__(
        self,
        body: Element,
        notes: Sequence[Element] = (),
        cells: Sequence[Cell] = (),
        footnotes: Sequence[Footnote] = (),
        next_background: Mapping[str, str] | None = None,
    ) -> None:
        self.body = body
        self.notes = notes
        self.cells = cells
        """In the order in which they run. Those that do not show are in no tree."""
        self.footnotes = footnotes
        """Those that it defines."""
        self.next_background = next_background or {}
        shown = body.walk()
        every = [*shown, *(each for part in notes for each in part.walk())]
        titles = (each.text() for each in shown if each.tag in HEADINGS)
        self.title = next(filter(None, titles), "")
        self.ids = [attribute_text(e.attributes["id"]) for e in shown if "id" in e.attributes]
        self.cites = FootnoteMark in map(type, every)

    @property
    def is_empty(self) -> bool:
        said = any(part.content() for part in (self.body, *self.notes))
        return not (said or self.body.attributes or self.next_background)


class Sheet(NamedTuple):
    tree: SlideTree
    source: Passage
    """Its own lines."""
    lines: Sequence[Location]
    """Where each line is that its nodes count."""
    below: bool = False
    only_defines: bool = False
    """If it is empty, it is there for its link references."""
    attributes: Mapping[str, str] = MappingProxyType({})
    """Those that it gets by its place among the others."""

    def at(self, line: int) -> Location:
        return self.lines[min(line, len(self.lines) - 1)]


@dataclass(frozen=True, slots=True)
class Source:
    settings: Settings
    sheets: Sequence[Sheet]
    included: frozenset[Path] = frozenset()
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    pastes_includes: bool = False


def empty_sheet(at: Location) -> Sheet:
    return Sheet(SlideTree(Element("section")), Passage.made("", at), [at])
