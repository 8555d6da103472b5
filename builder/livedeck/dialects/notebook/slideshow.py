"""Cells to slides, by their slide types as RISE and nbconvert mean them, or else by headings."""

import re
from collections.abc import Callable, Iterator

from livedeck.dialects.document import Draft
from livedeck.dialects.notebook.content import Content, is_removed
from livedeck.dialects.notebook.file import NotebookCell
from livedeck.passes.divisions import division
from livedeck.tree.nodes import Element, Formula, Heading, Node, Tag, is_blank

_STARTS = ("slide", "subslide")
_TYPES = (*_STARTS, "fragment", "notes", "skip", "-")
_COLUMN_LEVEL, USUAL_LEVEL = 2, 3
_PLAINLY_SHOWS = re.compile(r"[#*\w$]")
_LONGEST_TITLE, _LONGEST_SECTION, _LONGEST_BYLINE, _MOST_BYLINES = 50, 70, 80, 3


def has_slide_types(cells: list[NotebookCell]) -> bool:
    return any(cell.slide_type in _STARTS for cell in cells)


def groups_of(cells: list[NotebookCell], level: int) -> Iterator[list[NotebookCell]]:
    """Cut only where a slide surely begins after one that shows something."""
    heading = re.compile(rf"#{{1,{level}}} ") if level else None
    group: list[NotebookCell] = []
    shows = False
    for cell in cells:
        is_text = cell.kind == "markdown" and cell.slide_type in ("-", *_STARTS)
        is_text = (
            is_text and not is_removed(cell) and _PLAINLY_SHOWS.match(cell.source.text) is not None
        )
        starts = cell.slide_type in _STARTS or (
            is_text and heading and heading.match(cell.source.text)
        )
        if starts and shows:
            yield group
            group, shows = [], False
        group.append(cell)
        shows = is_text or (shows and not starts)
    yield from [group] * bool(group)


class Slideshow:
    def __init__(
        self, content: Content, level: int, translated: Callable[[Element], Element]
    ) -> None:
        self._content = content
        self._level = level
        self._translated = translated
        self._drafts = [Draft(Element("section"))]
        self._is_empty = True
        self._awaits_press = False
        self._into = self._drafts[0].body
        self._row: Element | None = None
        """Of RISE's split cells, while it lacks its right half."""

    def drafts(self, *, is_first: bool) -> list[Draft]:
        self._drafts[0].below = not is_first
        for cell, line in self._content.cells:
            self._take(cell, line)
        for draft in self._drafts:
            if layout := _layout(draft.body, is_first=is_first and draft is self._drafts[0]):
                draft.body.update({"class": layout})
        return self._drafts

    def _take(self, cell: NotebookCell, line: int) -> None:
        content, kind = self._content, cell.slide_type
        if kind not in _TYPES:
            consequence = "the cell joins the one before"
            content.document.lacks.warn(f"slide type `{kind}`", cell.at, consequence)
        if kind in ("skip", "notes"):
            self._into.children += content.unseen(cell, line)
            if kind == "notes" and (notes := content.in_notes(cell, line)):
                self._drafts[-1].notes.append(self._translated(Element("section", {}, notes, line)))
            return
        if kind in _STARTS:
            self._start(line, below=kind == "subslide")
        self._awaits_press |= kind == "fragment"
        root = self._translated(Element("section", {}, content.on_slide(cell, line), line))
        for heading, nodes in self._sections(root.children):
            if heading:
                self._start(heading.line, below=heading.level > _COLUMN_LEVEL)
            if all(map(is_blank, nodes)):
                self._into.children += nodes
            else:
                self._place(nodes, line, is_half=cell.metadata.get("cell_style") == "split")

    def _place(self, nodes: list[Node], line: int, *, is_half: bool) -> None:
        row, self._row, self._is_empty = self._row, None, False
        if is_half and row:
            # If it awaits a press, so does what follows, which must not show before it.
            row.children.append(division("column" + " fragment" * self._awaits_press, nodes, line))
            return
        if self._awaits_press:
            self._into, self._awaits_press = division("fragment", [], line), False
            self._drafts[-1].body.children.append(self._into)
        if is_half:
            self._row = division("columns", [division("column", nodes, line)], line)
        self._into.children += [*([self._row] if self._row else nodes), "\n"]

    def _sections(self, nodes: list[Node]) -> Iterator[tuple[Heading | None, list[Node]]]:
        heading, section = None, list[Node]()
        for node in nodes:
            if (first := _leading_heading(node)) and first.level <= self._level:
                # An anchor above a heading belongs with it.
                if heading or not all(map(_shows_nothing, section)):
                    yield heading, section
                    section = []
                heading = first
            section.append(node)
        yield heading, section

    def _start(self, line: int, *, below: bool) -> None:
        last = self._drafts[-1]
        if self._is_empty:
            # The slide's faults are told at its first line, not at a skipped cell before it.
            last.body.line, last.below = line, last.below and below
        else:
            self._drafts.append(Draft(Element("section", line=line), below=below))
        self._into, self._row = self._drafts[-1].body, None
        self._is_empty, self._awaits_press = True, False


def _leading_heading(node: Node) -> Heading | None:
    while isinstance(node, Tag) and node.content():
        node = node.content()[0]
    return node if isinstance(node, Heading) else None


def _shows_nothing(node: Node) -> bool:
    if isinstance(node, str) or is_blank(node):
        return is_blank(node)
    return node.tag in ("p", "a", "span") and all(map(_shows_nothing, node.children))


def _layout(body: Element, *, is_first: bool) -> str:
    """For a slide with a heading and next to nothing else."""
    heading, *rest = body.content() or [""]
    if not isinstance(heading, Heading) or len(rest) > _MOST_BYLINES or body.find(Tag):
        return ""
    texts = [
        e
        for e in rest
        if isinstance(e, Element) and (e.tag == "p" or (e.tag > "h1" and isinstance(e, Heading)))
    ]
    lines = [line.text() for each in texts for line in _lines_of(each)]
    are_bylines = len(texts) == len(rest) and len(lines) <= _MOST_BYLINES
    are_bylines &= all(line[:1].isalpha() and len(line) <= _LONGEST_BYLINE for line in lines)
    are_bylines &= not any(each.find(Formula) for each in texts)
    if is_first and heading.level == 1 and len(heading.text()) <= _LONGEST_TITLE and are_bylines:
        return "title"
    is_short = heading.level <= USUAL_LEVEL and len(heading.text()) <= _LONGEST_SECTION
    return "section" if is_short and not rest else ""


def _lines_of(block: Element) -> list[Element]:
    lines = [Element("span")]
    for child in block.children:
        if child == "\n" or (isinstance(child, Element) and child.tag == "br"):
            lines.append(Element("span"))
        else:
            lines[-1].children.append(child)
    return lines
