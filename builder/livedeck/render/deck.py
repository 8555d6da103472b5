"""All slides as HTML, remembered by their trees so that `serve` writes only what changed."""

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from livedeck.model import Feature, Slide
from livedeck.parallel import map_in_parallel
from livedeck.render.references import Part, Writer, located
from livedeck.resolve.columns import Resolved
from livedeck.tree.sheet import SlideTree


class _Rendered(NamedTuple):
    """A slide apart from its place in the deck."""

    body: list[Part]
    spoken: list[Part]
    features: frozenset[Feature]
    has_notes: bool


_remembered: dict[bool, WeakKeyDictionary[SlideTree, _Rendered]] = {
    keep_notes: WeakKeyDictionary() for keep_notes in (False, True)
}


def render_columns(
    columns: Sequence[Sequence[Resolved]], *, keep_notes: bool
) -> tuple[tuple[Slide, ...], ...]:
    known = _remembered[keep_notes]
    trees = (slide.sheet.tree for column in columns for slide in column)
    new = [tree for tree in trees if tree not in known]
    known.update(zip(new, map_in_parallel(lambda e: _render(e, keep_notes), new), strict=True))
    return tuple(
        tuple(_slide(each, known[each.sheet.tree], keep_notes) for each in column)
        for column in columns
    )


def _render(tree: SlideTree, keep_notes: bool) -> _Rendered:
    writer = Writer(keep_notes)
    body = writer.content_of(tree.body)
    has_attribute = writer.met_notes_attribute
    parts = [p for each in tree.notes if keep_notes for p in (*writer.content_of(each), "\n")]
    shown = [index for index, part in enumerate(parts) if part != "\n"]
    spoken = parts[shown[0] : shown[-1] + 1] if shown else []
    return _Rendered(body, spoken, frozenset(writer.features), bool(spoken) or has_attribute)


def _slide(slide: Resolved, rendered: _Rendered, keep_notes: bool) -> Slide:
    sheet, attributes = slide.sheet, slide.attributes
    notes = [name for name in attributes if name.lower() == "data-notes"]
    return Slide(
        {name: attributes[name] for name in attributes if keep_notes or name not in notes},
        located(rendered.body, sheet.at),
        located(rendered.spoken, sheet.at),
        sheet.tree.title,
        tuple(slide.cells),
        rendered.features,
        sheet.source.text,
        sheet.source.locations,
        sheet.lines,
        rendered.has_notes or (keep_notes and any(attributes[name].value for name in notes)),
    )
