"""Cutting a document at its headings and rules, once the passes have settled what it holds."""

import itertools
import re
from collections.abc import Iterator, Sequence

from markdown_it.token import Token

from livedeck.dialects.cells import running_unseen
from livedeck.dialects.document import Draft
from livedeck.dialects.quarto.context import Context
from livedeck.passes.notes import is_notes
from livedeck.tree.html_names import MEDIA
from livedeck.tree.nodes import (
    Cell,
    Division,
    Element,
    Footnote,
    Foreign,
    Formula,
    Heading,
    Node,
    is_blank,
)
from livedeck.tree.sheet import Sheet

_LONGEST_SECTION_TEXT = 200
_HAS_A_USE_FOR_HEADINGS = re.compile(
    r"(?:ld|panel|r)-.*|columns?|fragment|notes|proof|remark|solution|quiz|hint|hidden"
)


def level_of_slides(tokens: Sequence[Token]) -> int:
    """Pandoc's rule: the highest level at which a heading is followed by no other."""
    return min(
        (
            int(token.tag[1])
            for token, following in itertools.pairwise(tokens)
            if token.type == "heading_close" and following.type not in ("heading_open", "hr")
        ),
        default=2,
    )


def drafts_of(nodes: list[Node], level: int, context: Context) -> list[Draft]:
    drafts: list[Draft] = []
    waiting: list[Node] = []
    for start, content in _slides(nodes, level):
        body = Element("section", {}, content, start.line)
        if not isinstance(start, Heading) and not body.content():
            waiting += content
            continue
        opens_section = isinstance(start, Heading) and start.level < level
        if isinstance(start, Heading):
            body.attributes, start.attributes = start.attributes, {}
            body.update({"class": "section"} if opens_section and _is_a_few_words(body) else {})
            content[:0] = (
                [start]
                if start.content()
                else [Element("div", line=start.line)] * (not body.content())
            )
            body.options, start.options = start.options, {}
        if body.attributes.get("data-visibility") == "hidden":
            waiting += running_unseen(body, shared=context.shares_names)
            continue
        content[:0] = [each for each in waiting if isinstance(each, Element)]
        drafts.append(Draft(body, below=not opens_section))
        waiting = []
    # With no slide to join, cells and footnotes get one that does not show.
    if rest := [each for each in waiting if isinstance(each, Cell | Footnote | Foreign)]:
        has_a_job = not all(isinstance(each, Foreign) for each in rest)
        drafts += [Draft(Element("section"), below=True)] * (has_a_job and not drafts)
        if drafts:
            drafts[-1].body.children += rest
        else:
            context.document.finished([Draft(Element("section", {}, list(rest)))])
    return drafts


def in_sections(sheets: Sequence[Sheet]) -> list[Sheet]:
    """A slide lies below another only within a section, and the title opens none."""
    opening = (
        n for n, each in enumerate(sheets) if not each.below and "title-slide" not in each.tree.ids
    )
    first = next(opening, len(sheets))
    return [each._replace(below=False) for each in sheets[:first]] + list(sheets[first:])


def warn_of_lost_headings(tokens: Sequence[Token], level: int, context: Context) -> None:
    lost = re.compile(rf"\n *#{{1,{max(level, 1)}}} +\w")
    for token in tokens:
        if token.type == "inline" and token.map and (found := lost.search(token.content)):
            line = token.map[0] + token.content.count("\n", 0, found.end())
            message = "as in Pandoc, this heading is text; put a blank line before it"
            context.document.warn(line, message)


def _slides(nodes: list[Node], level: int) -> Iterator[tuple[Element, list[Node]]]:
    start, content = Element("hr"), list[Node]()
    for node in (each for outer in nodes for each in _as_section(outer, level)):
        if (isinstance(node, Heading) and node.level <= level) or _is_rule(node):
            assert isinstance(node, Element)
            yield start, content
            start, content = node, []
        else:
            content.append(node)
    yield start, content


def _as_section(node: Node, level: int) -> list[Node]:
    """A plain block that begins with a slide's heading is that slide."""
    if not isinstance(node, Division) or "id" in node.attributes:
        return [node]
    first = next(iter(node.content()), None)
    if not isinstance(first, Heading) or first.level > level:
        return [node]
    if any(map(_HAS_A_USE_FOR_HEADINGS.fullmatch, node.classes)):
        return [node]
    first.update(node.attributes)
    first.options |= node.options
    return node.children


def _is_rule(node: Node) -> bool:
    return type(node) is Element and node.tag == "hr"


def _is_a_few_words(body: Element) -> bool:
    shown = [each for each in body.elements() if not (is_blank(each) or is_notes(each))]
    within = [element for each in shown for element in each.walk()]
    if any(each.tag != "p" or isinstance(each, Division) for each in shown):
        return False
    is_plain = not any(e.tag in MEDIA or (isinstance(e, Formula) and e.is_display) for e in within)
    return is_plain and sum(len(each.text()) for each in shown) < _LONGEST_SECTION_TEXT
