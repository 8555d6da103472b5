"""One slide's Markdown to HTML, remembered so that `serve` renders only what changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from livedeck.model import Feature
from livedeck.read import limits
from livedeck.read.settings import TexReading
from livedeck.render.assembly import assemble
from livedeck.render.containers import reveal_incrementally
from livedeck.render.context import CellText, Context, Definition
from livedeck.render.directives import apply_directives
from livedeck.render.html_names import HEADINGS
from livedeck.render.sections import adopt_sections, take_notes
from livedeck.render.tree import Element, attribute_text

_LONGEST_REMEMBERED = 20_000


@dataclass(frozen=True, slots=True)
class Rendered:
    """A slide apart from its place in the deck. Lines count from its own first."""

    attributes: Mapping[str, str]
    html: str
    notes: str
    title: str
    cells: tuple[CellText, ...]
    features: frozenset[Feature]
    warnings: tuple[tuple[int, str], ...]
    ids: frozenset[str]
    footnotes: frozenset[Definition]
    next_background: Mapping[str, str]

    @property
    def is_empty(self) -> bool:
        return not (self.html or self.notes or self.attributes or self.next_background)


def render_slide(
    body: str, notes: str, definitions: tuple[Definition, ...], tex: TexReading
) -> Rendered:
    """`notes` begins on the last line of `body`."""
    small = len(body) + len(notes) <= _LONGEST_REMEMBERED
    return (_remembered if small else _render)(body, notes, definitions, tex)


def _render(
    body: str, notes: str, definitions: tuple[Definition, ...], tex: TexReading
) -> Rendered:
    context = Context(tex, {each.label: each for each in definitions})
    root = _tree(body, 0, context)
    context.aside = True
    next_background = adopt_sections(root) if "<section" in body.lower() else {}
    cited = _add_footnotes(root, context)
    spoken = take_notes(root) if "notes" in body else []
    if notes.strip():
        spoken.append(_notes_tree(notes, body.count("\n"), root, context))
        cited |= _add_footnotes(spoken[-1], context)
    elements = root.walk()
    titles = (element.text() for element in elements if element.tag in HEADINGS)
    return Rendered(
        attributes=_unescaped(root.attributes),
        html=root.inner_html().strip(),
        notes="\n".join(each.inner_html().strip() for each in spoken).strip(),
        title=next(filter(None, titles), ""),
        cells=tuple(context.cells),
        features=frozenset(context.features),
        warnings=tuple(context.warnings),
        ids=frozenset(attribute_text(e.attributes["id"]) for e in elements if "id" in e.attributes),
        footnotes=frozenset(context.definitions[label] for label in cited),
        next_background=_unescaped(next_background),
    )


_remembered = lru_cache(maxsize=limits.SLIDES)(_render)


def _tree(text: str, first_line: int, context: Context) -> Element:
    root = assemble(text, first_line, context)
    if "<!--" in text:
        apply_directives(root, context)
    if "incremental" in text:
        reveal_incrementally(root.walk())
    return root


def _notes_tree(text: str, first_line: int, slide: Element, context: Context) -> Element:
    """A `.slide` comment counts even where it stands among the notes."""
    root = _tree(text, first_line, context)
    slide.update(root.attributes)
    adopt_sections(root)
    return root


def _add_footnotes(root: Element, context: Context) -> set[str]:
    """Lists the footnotes that were cited since the last call, and returns their labels."""
    items: list[Element | str] = []
    # The list grows while it is read, since one footnote may cite another.
    for label, line in context.citations:
        # Its text stands elsewhere, so on this slide it takes the line that cites it.
        note = _tree(" ".join(context.definitions[label].text.split()), line, context)
        adopt_sections(note)
        match note.content():
            case [Element(tag="p") as paragraph]:
                note = paragraph
        items.append(Element("li", {}, note.children))
    if items:
        root.children.append(Element("div", {"class": "footnotes"}, [Element("ol", {}, items)]))
    cited = set(context.footnote_numbers)
    context.citations, context.footnote_numbers = [], {}
    return cited


def _unescaped(attributes: Mapping[str, str]) -> dict[str, str]:
    return {name: attribute_text(value) for name, value in attributes.items()}
