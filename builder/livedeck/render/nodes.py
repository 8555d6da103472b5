"""The plain elements that each kind of node stands for in the page, and what they need there."""

import re
from collections.abc import Iterator
from html import escape

from livedeck.model import Feature
from livedeck.render.cell_markup import cell_element
from livedeck.render.highlight import highlighted_lines
from livedeck.tree.nodes import Cell, Code, Diagram, Element, Formula, text_node

CHEMISTRY = re.compile(r"\\(?:ce|pu)(?![A-Za-z])")

# Before the word that names a diagram's kind may stand front matter, directives and comments.
_FIRST_WORD = re.compile(
    r"\s*+(?:---[ \t]*+\n.*?\n[ \t]*+---[ \t]*+\n)?+"
    r"(?:\s++|%%\{.*?\}%%|%%(?!\{)[^\n]*+)*+([\w-]++)",
    re.S | re.A,
)
_NAMES_A_LAYOUT = re.compile("layout|renderer", re.I)


def in_page(node: Element) -> Element:
    match node:
        case Formula():
            kind = "math display" if node.is_display else "math"
            said = {"class": kind, "data-tex": escape(node.tex), "data-line": str(node.line)}
            element = Element("span", said, node.children)
        case Code():
            element = _listing(node.source, node.language, node.inner)
        case Diagram():
            said = {"class": "diagram", "data-line": str(node.line), "data-mermaid": _needs(node)}
            element = Element("div", said, [Element("pre", {}, [text_node(node.source)])])
        case Cell(mode="solution"):
            code = _listing(node.source, "python", {"class": "language-python"})
            element = Element("div", {"class": "live-solution", "hidden": ""}, [code])
        case Cell():
            element = cell_element(node)
        case _:
            return node
    element.line = node.line
    element.update(node.attributes)
    return element


def features_of(node: Element) -> Iterator[Feature]:
    match node:
        case Formula():
            yield "math"
            if CHEMISTRY.search(node.tex):
                yield "chemistry"
        case Diagram():
            yield "mermaid"
        case Cell(role="trace"):
            yield "trace"
        case Cell(role="exercise") | Element(attributes={"data-quiz": _}):
            yield "lesson"


def _listing(source: str, language: str, attributes: dict[str, str]) -> Element:
    lines = highlighted_lines(source.removesuffix("\n"), language)
    if "data-line-numbers" in attributes:
        html = "".join(f'<span class="line">{line}</span>\n' for line in lines)
    else:
        html = "\n".join(lines)
    return Element("pre", {}, [Element("code", attributes, [html])])


def _needs(diagram: Diagram) -> str:
    """Its first word, and then `maths` and `layouts` if it may use them."""
    first = _FIRST_WORD.match(diagram.source)
    extras = {"maths": "$$" in diagram.source, "layouts": _NAMES_A_LAYOUT.search(diagram.source)}
    return " ".join([first[1] if first else "-", *filter(extras.get, extras)])
