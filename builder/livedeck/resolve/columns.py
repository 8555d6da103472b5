"""The slides that show, in columns, with the cells and backgrounds that others hand them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from livedeck.diagnostics import Report
from livedeck.model import Cell, Named
from livedeck.tree.attributes import attribute_text, line_of
from livedeck.tree.nodes import Element
from livedeck.tree.sheet import Sheet, SlideTree


@dataclass(slots=True)
class Resolved:
    sheet: Sheet
    attributes: dict[str, Named]
    cells: list[Cell]


def in_columns(sheets: Sequence[Sheet], report: Report) -> list[list[Resolved]]:
    """Drops the space before the first separator, and what holds only setup or definitions."""
    columns: list[list[Resolved]] = []
    waiting: list[Cell] = []
    starts_column = True
    for sheet in sheets:
        tree = sheet.tree
        starts_column |= not sheet.below
        waiting += (
            Cell(e.mode, e.manual, e.source, sheet.at(e.line), e.raises, e.role, e.stored)
            for e in tree.cells
        )
        has_a_job = sheet is sheets[0] or tree.cells or tree.footnotes or sheet.only_defines
        if not (has_a_job and tree.is_empty):
            columns += [[]] * starts_column
            columns[-1].append(Resolved(sheet, _named(_attributes_of(sheet), sheet), waiting))
            waiting, starts_column = [], False
    if not columns:
        report.warn(sheets[0].source.locations[0], "the deck is empty; write a slide")
        return [[Resolved(sheets[0], {}, waiting)]]
    columns[-1][-1].cells += waiting
    _hand_on_backgrounds(columns)
    return columns


def _hand_on_backgrounds(columns: list[list[Resolved]]) -> None:
    for column in columns:
        for above, below in pairwise(column):
            if above.sheet.tree.next_background:
                _put_under(_named(above.sheet.tree.next_background, above.sheet), below)
        last = column[-1]
        background = _named(last.sheet.tree.next_background, last.sheet)
        if background and column is columns[-1]:
            empty = last.sheet._replace(tree=SlideTree(Element("section")))
            column.append(Resolved(empty, background, []))
        elif background:
            # It must not reach into the next chapter, so it stays on the slide that names it.
            _put_under(background, last)


def _put_under(background: dict[str, Named], slide: Resolved) -> None:
    if not any(name.startswith("data-background") for name in slide.attributes):
        slide.attributes = background | slide.attributes


def _attributes_of(sheet: Sheet) -> dict[str, str]:
    section = Element("section", dict(sheet.tree.body.attributes))
    section.update(sheet.attributes)
    return section.attributes


def _named(attributes: Mapping[str, str], sheet: Sheet) -> dict[str, Named]:
    return {
        name: Named(attribute_text(value), sheet.at(line_of(value, sheet.tree.body.line)))
        for name, value in attributes.items()
    }
