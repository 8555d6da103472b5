"""Cells to slides, by their slide types as RISE and nbconvert mean them, or else by headings."""

import re
from collections.abc import Iterator

from livedeck.diagnostics import Location
from livedeck.dialects.cells import is_unseen
from livedeck.dialects.commonmark import is_blank
from livedeck.dialects.notebook.content import Content
from livedeck.dialects.notebook.file import NotebookCell
from livedeck.dialects.sheets import Sheet
from livedeck.read.outline import marks_in
from livedeck.read.passage import Passage

_STARTS = ("slide", "subslide")
_TYPES = (*_STARTS, "fragment", "notes", "skip", "-")
_COLUMN_LEVEL, _USUAL_LEVEL = 2, 3
# A comment also keeps a stray `$` from pairing with one in the next cell.
_SEAM = "<!-- -->"
_ONLY_A_HEADING = re.compile(r"#{1,3} [^\n<]{1,70}+(?:<!--.*)?")
_TITLE = re.compile(r"# [^\n<]{1,50}+(?:\n++(?:##+ |\**+[^\W\d])[^\n<$]{1,80}+){0,3}")


def has_slide_types(cells: list[NotebookCell]) -> bool:
    return any(cell.slide_type in _STARTS for cell in cells)


class Slideshow:
    def __init__(self, content: Content, start: Location, slide_level: int | None) -> None:
        self._content = content
        self._sheets = [Sheet(start)]
        self._is_empty = True
        self._in_fragment = self._awaits_press = False
        self._awaits_right_half = False
        usual = 0 if has_slide_types(content.cells) else _USUAL_LEVEL
        self._level = usual if slide_level is None else slide_level

    def sheets(self) -> list[Sheet]:
        for cell in self._content.cells:
            self._take(cell)
        self._end_fragment()
        for number, sheet in enumerate(self._sheets):
            shown = [text.text for text in sheet.body if text.text != _SEAM and not is_unseen(text)]
            text = "\n".join(shown).strip()
            if number == 0 and _TITLE.fullmatch(text):
                sheet.set({"class": "title"})
            elif _ONLY_A_HEADING.fullmatch(text):
                sheet.set({"class": "section"})
        return self._sheets

    def _take(self, cell: NotebookCell) -> None:
        content, kind = self._content, cell.slide_type
        if kind not in _TYPES:
            content.lacks.warn(f"slide type `{kind}`", cell.at, "the cell joins the one before")
        if kind in ("skip", "notes"):
            self._add(content.unseen(cell))
            if kind == "notes" and (notes := content.in_notes(cell)).text:
                self._sheets[-1].notes += [notes, Passage.made(_SEAM, notes.locations[-1])]
            return
        if kind in _STARTS:
            self._start(cell.at, below=kind == "subslide")
        text = content.on_slide(cell)
        shows = not is_blank(text) and not is_unseen(text)
        self._awaits_press |= kind == "fragment"
        for level, section in self._sections(cell, text):
            if level:
                self._start(section.locations[0], below=level > _COLUMN_LEVEL)
            if shows:
                self._place(section, cell)
            else:
                self._add(section)
            self._is_empty &= not shows

    def _place(self, text: Passage, cell: NotebookCell) -> None:
        """RISE's split cells pair up, left and right."""
        sheet, is_half = self._sheets[-1], cell.metadata.get("cell_style") == "split"
        if is_half and self._awaits_right_half:
            # If it awaits a press, so does what follows, which must not show before it.
            self._add_half(text, "{.column .fragment}" if self._awaits_press else "column")
            self._end_row()
            return
        self._end_row()
        if self._awaits_press:
            self._end_fragment()
            sheet.add("::: fragment", cell.at)
            self._in_fragment = True
        if is_half:
            sheet.add("::: columns", cell.at)
            self._add_half(text, "column")
            self._awaits_right_half = True
        else:
            self._add(text)

    def _add_half(self, text: Passage, classes: str) -> None:
        self._sheets[-1].add(f"::: {classes}", text.locations[0])
        self._add(text)
        self._close_block()

    def _sections(self, cell: NotebookCell, text: Passage) -> Iterator[tuple[int, Passage]]:
        """Each with the level of the heading that begins it, or 0."""
        level = start = 0
        for mark in marks_in(text) if self._level and cell.kind == "markdown" else ():
            if 0 < mark.level <= self._level:
                # An anchor above a heading belongs with it.
                if level or not _shows_nothing(text.cut(0, mark.start)):
                    yield level, text.cut(start, mark.start)
                    start = mark.start
                level = mark.level
        yield level, text.cut(start)

    def _start(self, at: Location, *, below: bool) -> None:
        self._end_fragment()
        last = self._sheets[-1]
        if self._is_empty:
            last.at, last.below = at, last.below and below
            # The slide's faults are told at its first line, not at a skipped cell before it.
            last.body.insert(0, Passage.made(_SEAM, at))
        else:
            self._sheets.append(Sheet(at, below))
        self._is_empty = True

    def _add(self, text: Passage) -> None:
        if text.text.strip():
            self._sheets[-1].body += [text, Passage.made(_SEAM, text.locations[-1])]

    def _end_fragment(self) -> None:
        self._end_row()
        if self._in_fragment:
            self._close_block()
        self._in_fragment = self._awaits_press = False

    def _end_row(self) -> None:
        if self._awaits_right_half:
            self._close_block()
        self._awaits_right_half = False

    def _close_block(self) -> None:
        sheet = self._sheets[-1]
        sheet.add(":::", sheet.body[-1].locations[-1])


def _shows_nothing(text: Passage) -> bool:
    tags = (text.text[span.start : span.end] for span in text.spans_of("tag"))
    return is_blank(text.edited((s.start, s.end, "") for s in text.spans_of("tag"))) and all(
        tag.startswith(("<a ", "</a", "<span", "</span")) for tag in tags
    )
