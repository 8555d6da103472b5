"""Formulas as old decks write them: escaped for Markdown, or in backticks."""

import re

from livedeck.read.lookahead import Span
from livedeck.read.scan import scan
from livedeck.read.settings import TexReading
from livedeck.tree.nodes import Element, Formula, Node, text_node

# What only an author who escaped for Markdown would write.
_ESCAPED = re.compile(
    r"(?<!\\)\\(?:[*\[\]()]|_[{\\]|_[A-Za-z0-9](?![A-Za-z])|\\\\\\|\\\\[ \t]*+$|\\[,;!}])", re.M
)
# Between rows, a double backslash before a short word is more likely a line break.
_ESCAPED_COMMAND_IN_ROWS = re.compile(r"(?<!\\)\\\\(?:[A-Za-z]{3}\{|[A-Za-z]{4})")
_ESCAPED_COMMAND = re.compile(
    r"(?<!\\)\\\\(?:[A-Za-z]{3}|[|{]|(?:[px]i|[mn]u|to|[il]n|[lgn]e|pm)\b)"
)
_PLAIN_ROW_BREAK = re.compile(r"(?<!\\)\\\\(?=\s|\[\d)")
_TEXT_GROUP = re.compile(r"\\(?:text[a-z]{0,2}|math(?:rm|tt|sf|it)|operatorname)\{[^{}]*+\}")
# Not \{ \} \| \! \#, which mean something in TeX and lost that meaning only by accident.
_ESCAPE = re.compile(r"\\([\\`*_\[\]()+.-])")


def formula(tex: str, delimited: str, display: bool, reading: TexReading) -> Formula:
    """`delimited` is the formula with its delimiters, which can show that it is escaped."""
    if reading == "escaped":
        tex = _ESCAPE.sub(r"\1", tex)
    elif reading == "auto" and _is_escaped(tex, delimited):
        # Authors who escape often forget the breaks between rows.
        rows = _PLAIN_ROW_BREAK.split(tex) if "\\begin" in tex else [tex]
        tex = "\\\\".join(_ESCAPE.sub(r"\1", row) for row in rows)
    return Formula.of(tex, is_display=display)


def code_or_formulas(code: str, ticks: int, line: int) -> Element:
    """Old decks wrap formulas in backticks to keep Markdown out. Two backticks are always code."""
    spans = _formulas_in(code) if ticks != 2 and ("$" in code or "\\" in code) else []
    if not spans:
        code = code.replace("\n", " ")
        if code.strip() and code[0] == code[-1] == " ":
            code = code[1:-1]
        return Element("code", {}, [text_node(code)])
    children: list[Node] = []
    position = 0
    for span in spans:
        tex = code[span.inner_start : span.inner_end]
        typeset = Formula.of(tex, line, is_display=span.kind == "display")
        children += [text_node(code[position : span.start]), typeset]
        position = span.end
    wrapper = Element("span", {}, [*children, text_node(code[position:])])
    match wrapper.content():
        case [Formula() as only]:
            only.in_backticks = True
            return only
    return wrapper


def _formulas_in(code: str) -> list[Span]:
    spans = [span for span in scan(code) if span.kind in ("math", "display")]
    if spans and not (code[: spans[0].start].strip() or code[spans[-1].end :].strip()):
        return spans
    return [span for span in spans if _stands_in_prose(code, span)]


def _stands_in_prose(code: str, span: Span) -> bool:
    """As in `where $x$ is`, and unlike the dollars of `$(a).b($c)` or `a$b$c`."""
    before, after = code[max(span.start - 1, 0) : span.start], code[span.end : span.end + 1]
    tex = code[span.inner_start : span.inner_end]
    delimited = code[span.start] == "$" and before in " \n(" and after in " \n,.:;)"
    return delimited and tex == tex.strip() and tex[0] not in "(.?#@!"


def _is_escaped(tex: str, delimited: str) -> bool:
    if "\\" not in tex:
        return False
    if delimited.startswith("\\\\") or _ESCAPED.search(_TEXT_GROUP.sub("", tex)):
        return True
    if _PLAIN_ROW_BREAK.search(tex):
        return False
    in_rows = "\\begin" in tex or "\\substack" in tex
    return (_ESCAPED_COMMAND_IN_ROWS if in_rows else _ESCAPED_COMMAND).search(tex) is not None
