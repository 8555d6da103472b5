"""A footnote may be defined on any slide, and stands on each that cites it."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from livedeck.diagnostics import DeckError, Location, Report
from livedeck.passes.notes import take_notes
from livedeck.read import limits
from livedeck.tree.attributes import line_of
from livedeck.tree.nodes import Element, Footnote, FootnoteMark, Node, text_node
from livedeck.tree.sheet import Sheet, SlideTree

_Cited = tuple[tuple[str, Footnote, int], ...]
"""Each with its label, and with what to add to its lines on the slide that cites it."""


class _Defined(NamedTuple):
    footnote: Footnote
    sheet: Sheet


def with_footnotes(sheets: Sequence[Sheet], report: Report) -> list[Sheet]:
    """A slide's own come first: old decks could only define per slide, and so reuse labels."""
    own = [
        {_folded(each.label): _Defined(each, sheet) for each in reversed(sheet.tree.footnotes)}
        for sheet in sheets
    ]
    shared = {label: each for defined in reversed(own) for label, each in defined.items()}
    citing = _Citing(report)
    resolved = [
        citing.resolved(sheet, ChainMap(defined, shared)) if sheet.tree.cites else sheet
        for sheet, defined in zip(sheets, own, strict=True)
    ]
    shown = {(_folded(each.label), each.text()) for each in citing.shown}
    for sheet in sheets:
        for each in sheet.tree.footnotes:
            if not each.may_go_uncited and (_folded(each.label), each.text()) not in shown:
                advice = "cite it by a label of its own, or remove it"
                report.warn(sheet.at(each.line), f"no slide shows this footnote; {advice}")
    return resolved


@dataclass(slots=True)
class _Citing:
    report: Report
    shown: set[Footnote] = field(default_factory=set)
    copied: int = 0

    def resolved(self, sheet: Sheet, known: Mapping[str, _Defined]) -> Sheet:
        cited: dict[str, tuple[str, Footnote, int]] = {}
        added: list[Location] = []
        parts = [(part, sheet) for part in (sheet.tree.body, *sheet.tree.notes)]
        # The list grows while it is read, since one footnote may cite another.
        for part, origin in parts:
            for mark in part.find(FootnoteMark):
                label = _folded(mark.label)
                if label in known and label not in cited:
                    parts.append(known[label])
                    cited[label] = (label, *self._copied(known[label], sheet, added))
                elif label not in known and mark.label.isalnum():
                    source = f"[^{mark.label}]"
                    message = f"{source} has no footnote; add a line `{source}: text`"
                    self.report.warn(origin.at(mark.line), message)
        tree = _with_lists(sheet.tree, tuple(cited.values()))
        return sheet._replace(tree=tree, lines=[*sheet.lines, *added] if added else sheet.lines)

    def _copied(self, defined: _Defined, to: Sheet, added: list[Location]) -> tuple[Footnote, int]:
        footnote, origin = defined
        self.shown.add(footnote)
        elements = footnote.walk()
        texts = (text for e in elements for text in (*e.children, *e.attributes.values()))
        self.copied += sum(len(text) if isinstance(text, str) else 1 for text in texts)
        if self.copied > limits.SOURCE_BYTES:
            raise DeckError(to.source.locations[0], limits.too_much_copied())
        if origin.lines is to.lines:
            return footnote, 0
        shift = len(to.lines) + len(added) - footnote.line
        last = max(line_of(v, e.line) for e in elements for v in ("", *e.attributes.values()))
        added += map(origin.at, range(footnote.line, last + 1))
        return footnote, shift


@lru_cache(maxsize=limits.SLIDES)
def _with_lists(tree: SlideTree, cited: _Cited) -> SlideTree:
    texts = {label: (footnote, shift) for label, footnote, shift in cited}
    body, notes = tree.body.copy(), [part.copy() for part in tree.notes]
    notes += take_notes(_add_list([body], texts))
    _add_list(notes, texts)
    return SlideTree(body, notes, tree.cells, tree.footnotes, tree.next_background)


def _add_list(parts: list[Element], texts: Mapping[str, tuple[Footnote, int]]) -> Element:
    """Numbers the marks in the parts, and lists their footnotes at the end of the last."""
    numbers: dict[str, int] = {}
    listed, citing = Element("ol"), list(parts)

    def numbered(mark: Element) -> list[Node] | None:
        if not isinstance(mark, FootnoteMark):
            return None
        if (label := _folded(mark.label)) not in texts:
            return [text_node(f"[^{mark.label}]")]
        if label not in numbers:
            numbers[label] = len(numbers) + 1
            citing.append(_item(*texts[label]))
            listed.children.append(citing[-1])
        mark.attributes = {"class": " ".join(["footnote-ref", *mark.classes])} | {
            name: value for name, value in mark.attributes.items() if name != "class"
        }
        mark.children = [str(numbers[label])]
        return None

    for part in citing:
        part.rewrite(numbered)
    if numbers:
        while parts[-1].children[-1:] == ["\n"]:
            parts[-1].children.pop()
        parts[-1].children.append(Element("div", {"class": "footnotes"}, [listed]))
    return listed


def _item(footnote: Footnote, shift: int) -> Element:
    holder: Element = footnote.copy(shift)
    match holder.content():
        case [Element(tag="p") as paragraph]:
            holder = paragraph
    return Element("li", {}, holder.children, holder.line)


def _folded(label: str) -> str:
    return label.lower().upper()
