"""HTML as text, with the parts that may hold URLs set apart for `gather`."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from livedeck.diagnostics import Location
from livedeck.model import CSS, Feature, Markup, Named, Reference
from livedeck.read.scan import start_tags
from livedeck.render.nodes import features_of, in_page
from livedeck.tree.attributes import attribute_text, line_of, parse_attributes
from livedeck.tree.html_names import MEDIA, RAW_TEXT, VOID
from livedeck.tree.nodes import Element

_URL_ATTRIBUTE = re.compile(r"src|href|poster|style|data(?:$|-background|-preview)", re.I)
_may_hold_urls = lru_cache(maxsize=256)(_URL_ATTRIBUTE.search)


class _Unlocated(NamedTuple):
    """A `Reference` that holds wherever in the deck its slide stands."""

    tag: str
    attributes: Mapping[str, tuple[str, int]]
    html: str


Part = str | _Unlocated


class Writer:
    def __init__(self, keep_notes: bool) -> None:
        self.features: set[Feature] = set()
        self.met_notes_attribute = False
        self._keep_notes = keep_notes
        self._parts: list[Part] = []
        self._texts: list[str] = []

    def content_of(self, root: Element) -> list[Part]:
        """With no white space at either end."""
        self._parts, self._texts = [], []
        self._children(root)
        first, *rest = *self._parts, "".join(self._texts).rstrip()
        return list(filter(None, [str(first).lstrip(), *rest]))

    def _children(self, element: Element) -> None:
        for child in element.children:
            if isinstance(child, Element):
                if type(child) is not Element:
                    self.features.update(features_of(child))
                    child = in_page(child)
                self._element(child)
            elif element.tag == "style":
                self._add(_stylesheet(child, line_of(child, element.line)))
            elif element.tag in RAW_TEXT:
                for part in parts_of_html(child, line_of(child, element.line)):
                    self._add(part)
            else:
                self._texts.append(child)

    def _element(self, element: Element) -> None:
        self._texts.append(f"<{element.tag}")
        if (attributes := element.attributes) or element.tag in MEDIA:
            if notes := [name for name in attributes if name.lower() == "data-notes"]:
                self.met_notes_attribute |= self._keep_notes and any(map(attributes.get, notes))
                attributes = {
                    n: v for n, v in attributes.items() if self._keep_notes or n not in notes
                }
            html = "".join([f' {name}="{value}"' for name, value in attributes.items()])
            self._add(_start_tag(element.tag, attributes, html, element.line))
        self._texts.append(">")
        if element.tag not in VOID:
            self._children(element)
            self._texts.append(f"</{element.tag}>")

    def _add(self, part: Part) -> None:
        if isinstance(part, str):
            self._texts.append(part)
        else:
            self._parts += ("".join(self._texts), part)
            self._texts.clear()


def parts_of_html(html: str, line: int) -> Iterator[Part]:
    """For HTML that never becomes a tree, and so keeps every byte."""
    done = 0
    for tag, code_end in start_tags(html):
        name, said, (start, end) = tag["name"].lower(), tag["attributes"], tag.span("attributes")
        line += html.count("\n", done, start)
        yield html[done:start]
        yield _start_tag(name, parse_attributes(said, line), said, line)
        line, done = line + said.count("\n"), end
        if name == "style":
            css = html[tag.end() : code_end]
            yield from (">", _stylesheet(css, line))
            line, done = line + css.count("\n"), code_end
    yield html[done:]


def located(parts: Iterable[Part], locate: Callable[[int], Location]) -> Markup:
    def reference(part: _Unlocated) -> Reference:
        named = {name: Named(text, locate(line)) for name, (text, line) in part.attributes.items()}
        return Reference(part.tag, named, part.html)

    return [part if isinstance(part, str) else reference(part) for part in parts]


def _start_tag(tag: str, attributes: Mapping[str, str], html: str, line: int) -> Part:
    """Media always count, since a `<source>` depends on the element that holds it."""
    if tag not in MEDIA and not any(map(_may_hold_urls, attributes)):
        return html
    lowered: dict[str, tuple[str, int]] = {}
    for name, value in attributes.items():
        lowered.setdefault(name.lower(), (attribute_text(value), line_of(value, line)))
    return _Unlocated(tag, lowered, html)


def _stylesheet(css: str, line: int) -> Part:
    return _Unlocated(CSS, {"style": (str(css), line)}, str(css))
