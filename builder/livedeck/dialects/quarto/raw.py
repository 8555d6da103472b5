"""Raw text for one format, of which slides take HTML and the TeX that a formula can hold."""

import re

from livedeck.dialects.pandoc.attributes import RAW_FORMAT, raw
from livedeck.dialects.pandoc.inlines import CITATION_IN_TEXT
from livedeck.dialects.quarto.context import Context
from livedeck.markdown.html import raw_html
from livedeck.tree.nodes import Code, Element, Foreign, Formula, Node

_DEFINES = re.compile(r"\s*+\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|def)\b")
_ENVIRONMENT = re.compile(r"\s*+\\begin ?\{(\w++)")
_NOT_MATHS = re.compile(r"tabular|table|figure|center|itemize|enumerate|tikzpicture|minipage|frame")
_REFERS = re.compile(r"\\(?:eq)?ref\b")


def for_slides(node: Element, context: Context) -> list[Node] | None:
    if isinstance(node, Code) and (form := RAW_FORMAT.fullmatch(node.info)):
        return _understood(raw(form[1], node.source, node.line), node.first_line, context)
    if not isinstance(node, Foreign):
        return None
    if node.what == CITATION_IN_TEXT and not context.options.has("bibliography"):
        return node.children
    return _understood(node, node.line, context) if node.tag == "raw" else None


def _understood(node: Foreign, line: int, context: Context) -> list[Node]:
    form, text = node.attributes["format"], node.source
    if form in ("html", "html5", "revealjs"):
        return context.document.tree([raw_html(text, line)], line, forgiving=True).children
    environment = _ENVIRONMENT.match(text)
    is_maths = environment and not _NOT_MATHS.match(environment[1])
    if form in ("tex", "latex") and (is_maths or _DEFINES.match(text)):
        return [Formula.of(text, line, is_display=bool(environment))]
    return [Foreign.as_text("cross-reference", text, line) if _REFERS.match(text) else node]
