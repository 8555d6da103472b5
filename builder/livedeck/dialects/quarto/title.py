"""The title slide, which is made of the front matter. Nothing in it runs."""

import re
from collections.abc import Callable
from dataclasses import replace
from html import unescape
from typing import Any

from livedeck.dialects.document import Draft
from livedeck.dialects.pandoc.options import as_html, read
from livedeck.dialects.quarto.context import Context
from livedeck.read.yaml_tree import Entry
from livedeck.tree.nodes import Code, Diagram, Element, Node, Tag, Verbatim, text_node

_CHANGING_DATES = ("today", "now", "last-modified")
_FORMATTING = re.compile(
    r"[abisu]|w?br|big|center|code|div|em|font|img|mark|small|span|strong|su[bp]"
)
_HARMLESS = re.compile(r"alt|class|color|height|href|id|lang|size|src|style|target|title|width")
_RUNS = re.compile(r"(?!https?:|mailto:)[^/?#]*:", re.I)


class Title:
    def __init__(self, context: Context, formatted: Callable[[str, Entry], Element]) -> None:
        self._context = context
        self._formatted = formatted
        authors = context.options.get("author") or context.options.get("authors")
        self._authors = authors.items if authors else []
        self._heading = self._line("h1", context.options.get("title"))

    def about(self) -> dict[str, Any]:
        """The deck's settings, as plain text."""
        names = (self._line("span", _name(each)) for each in self._authors)
        authors = ", ".join(each.text() for each in names if each)
        return {"title": self._heading.text() if self._heading else "", "author": authors}

    def draft(self) -> Draft | None:
        options = self._context.options
        subtitle, date, own = map(options.get, ("subtitle", "date", "title-slide-attributes"))
        keys = ("affiliation", "affiliations", "institute")
        places = [each.mapping.get(key) for each in self._authors for key in keys]
        places += map(options.get, keys)
        if self._heading is None:
            return None
        if date and date.text in _CHANGING_DATES:
            advice = "the same source must give the same deck, so write the date out"
            self._context.document.lacks.warn(f"`date: {date.text}`", date.location, advice)
            date = None
        named = {_name(each).text: _name(each) for place in places if place for each in place.items}
        rows = (list(map(_name, self._authors)), list(named.values()), [date] if date else [])
        lines = [_joined([self._line("span", each) for each in row], ", ") for row in rows]
        about = _joined([Element("span", {}, line) for line in lines if line], Element("br"), " ")
        blocks = [
            self._heading,
            self._line("h2", subtitle),
            Element("p", {}, about) if about else None,
        ]
        body = Element("section", {"id": "title-slide", "class": "title"}, [], self._heading.line)
        body.children = [node for block in blocks if block for node in (block, "\n")]
        for key, entry in own.mapping.items() if own else ():
            said = Element("section", line=self._context.document.line_for(entry.location))
            said.options = {re.sub(r"[^\w:.-]", "-", key): entry.text}
            read(said)
            as_html(said)
            body.update(said.attributes)
            body.options |= said.options
        return Draft(body)

    def _line(self, tag: str, entry: Entry | None) -> Element | None:
        if entry is None or not entry.text:
            return None
        line = self._formatted(tag, entry)
        line.rewrite(_made_harmless)
        return line


def _made_harmless(node: Element) -> list[Node] | None:
    """What is more than formatting shows as the text that it is."""
    said = {name: unescape(value) for name, value in node.attributes.items()}
    if isinstance(node, Code | Diagram):
        return [text_node(node.source)]
    is_written = isinstance(node, Tag) or node.tag == "iframe"
    is_more = is_written and (
        not (_FORMATTING.fullmatch(node.tag) and all(map(_HARMLESS.fullmatch, said)))
    )
    if not (is_more or _RUNS.match(said.get("href", "").strip())):
        return None
    name = node.name if isinstance(node, Tag) else node.tag
    opening = f"<{name}" + "".join(f' {key}="{value}"' for key, value in said.items()) + ">"
    inner = [text_node(str(node.children[0]))] if isinstance(node, Verbatim) else node.children
    return [text_node(opening), *inner, text_node(f"</{name}>" if inner else "")]


def _joined(parts: list[Element | None] | list[Element], *between: Node) -> list[Node]:
    nodes = [node for part in parts if part for node in (*between, *part.children)]
    return nodes[len(between) :]


def _name(entry: Entry) -> Entry:
    name = entry.mapping.get("name", entry)
    parts = (name.mapping[k].text for k in ("literal", "given", "family") if k in name.mapping)
    return replace(name, text=name.text or " ".join(parts))
