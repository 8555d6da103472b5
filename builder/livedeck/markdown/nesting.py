"""The open elements of a slide, closed as a browser would close them, but never beyond it."""

from collections.abc import Collection

from livedeck.read import limits
from livedeck.tree.attributes import line_of, placed
from livedeck.tree.html_names import BLOCKS, HEADINGS, MEDIA, TABLE_PARTS
from livedeck.tree.nodes import Comment, Element, SlideError, Tag, Verbatim

# A section becomes a div later on.
_LIST_BOUNDS = BLOCKS - {"address", "dialog", "div", "p", "search", "section"}
_IN_SELECT = ("select", "optgroup", "option")
_PLACES = {**dict.fromkeys(TABLE_PARTS, "table"), "title": "svg"}
_HARMLESS = frozenset(("span", "em", "strong", "code", "img", "br"))
_CELLS = ("td", "th", "caption")
# A start tag closes an open element of these names, unless one of the bounds lies between.
_IMPLIED_ENDS: dict[str, tuple[Collection[str], Collection[str]]] = {
    "li": (("li",), _LIST_BOUNDS),
    **dict.fromkeys(("dd", "dt"), (("dd", "dt"), _LIST_BOUNDS)),
    "tr": (("tr",), ("table",)),
    **dict.fromkeys(("tbody", "thead", "tfoot"), (("tbody", "thead", "tfoot"), ("table",))),
    "table": (("table",), _CELLS),
    **dict.fromkeys(HEADINGS, (HEADINGS, ("table",))),
    "option": (("option",), ("select",)),
    "button": (("button",), ("table",)),
    "a": (("a",), BLOCKS),
}


class Nesting:
    def __init__(self, root: Element) -> None:
        self.open_elements = [root]

    @property
    def current(self) -> Element:
        return self.open_elements[-1]

    def is_within(self, tag: str) -> bool:
        return any(element.tag == tag for element in self.open_elements)

    def add(self, element: Element) -> None:
        current = self.open_elements[-1]
        if element.tag in _HARMLESS and current.tag not in _IN_SELECT:
            current.children.append(element)
            return
        if element.tag in _PLACES and not self.is_within(_PLACES[element.tag]):
            element.tag = "span"  # Browsers ignore it there, or read on as if all were text.
        if element.tag in TABLE_PARTS:
            self._close_nearest(_CELLS, ("table",))
        fits_select = element.tag in ("optgroup", "option") or isinstance(element, Comment)
        if self.current.tag in _IN_SELECT and not fits_select:
            self._close_nearest(("select",), ())
        if element.tag in BLOCKS or isinstance(element, Verbatim):
            self._suit_foreign_content(element)
        if element.tag in _IMPLIED_ENDS:
            self._close_nearest(*_IMPLIED_ENDS[element.tag])
        if element.tag in BLOCKS:
            self._leave_paragraph(element)
        self.current.children.append(element)

    def open(self, element: Element) -> None:
        self.add(element)
        if _is_unclosed(element) and len(self.open_elements) > limits.ELEMENT_DEPTH // 3:
            return  # Thousands of forgotten end tags are no reason to refuse a deck.
        if len(self.open_elements) > limits.ELEMENT_DEPTH:
            raise SlideError(
                element.line, f"elements nest deeper than {limits.ELEMENT_DEPTH}; flatten them"
            )
        self.open_elements.append(element)

    def close(self, element: Element) -> list[Element]:
        """Closes it if it is still open, and returns those within it that were left open."""
        if element is self.current:
            self.open_elements.pop()
            return []
        if element not in self.open_elements:
            return []
        index = self.open_elements.index(element)
        left_open = self.open_elements[index + 1 :]
        del self.open_elements[index:]
        return left_open

    def replace_current(self, element: Element) -> None:
        old = self.open_elements.pop()
        element.attributes, element.children = old.attributes, old.children
        self.current.children[self.current.children.index(old)] = element
        self.open_elements.append(element)

    def leave_unclosed_item(self) -> None:
        """Old decks write `<li class="fragment">` and no end tag; a heading ends that item."""
        for element in self.open_elements[:0:-1]:
            if not _is_unclosed(element) or element.tag in TABLE_PARTS:
                break
            if element.tag in ("li", "dd", "dt", *HEADINGS):
                self.close(element)

    def leave_unclosed_media(self) -> None:
        """What lies within a video or a canvas is not shown."""
        if _is_unclosed(self.current) and self.current.tag in MEDIA:
            self.close(self.current)

    def _close_nearest(self, tags: Collection[str], bounds: Collection[str]) -> None:
        for element in reversed(self.open_elements):
            if element.tag in tags:
                self.close(element)
            if element.tag in tags or element.tag in bounds:
                return

    def _suit_foreign_content(self, element: Element) -> None:
        """Within SVG and MathML a block ends the drawing, and no text is raw."""
        for outer in self.open_elements[::-1]:
            if outer.tag == "foreignobject":
                return
            if outer.tag in ("svg", "math"):
                if element.tag in BLOCKS:
                    self.close(outer)
                elif isinstance(raw := element.children[0], str):
                    text = raw.replace("<![CDATA[", "").replace("]]>", "").replace("<", "&lt;")
                    element.children = [placed(text, line_of(raw, element.line))]
                return

    def _leave_paragraph(self, block: Element) -> None:
        """A paragraph cannot hold a block: it ends there, or becomes a `div` that can."""
        paragraph = next((e for e in reversed(self.open_elements) if e.tag in BLOCKS), None)
        if paragraph is None or paragraph.tag != "p":
            return
        is_written = isinstance(paragraph, Tag) and paragraph.is_closed
        wraps_markdown = is_written and type(block) is not Tag
        if wraps_markdown or (paragraph is not self.current and not _is_unclosed(self.current)):
            paragraph.tag = "div"
        else:
            self.close(paragraph)


def _is_unclosed(element: Element) -> bool:
    return isinstance(element, Tag) and not element.is_closed
