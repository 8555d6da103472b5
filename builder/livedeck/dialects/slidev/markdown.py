"""Slidev's Markdown: CommonMark with slots, Vue's tags and expressions, and GitHub's alerts."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline

from livedeck.dialects.pandoc.attributes import attributes
from livedeck.markdown.footnotes import footnotes
from livedeck.markdown.grammar import INTERRUPTS, Grammar, Plugin, line_at, push
from livedeck.markdown.html import html
from livedeck.markdown.shield import ShieldAfterTables, unshielded
from livedeck.read.formulas import TightFormulas
from livedeck.read.scan import TAG
from livedeck.tree.html_names import KNOWN
from livedeck.tree.nodes import Element, Foreign

EXPRESSION = "`{{ }}` expression"

_SLOT = re.compile(r"::\s*+([\w.-]++)\s*+::\s*+$")
_LACKING = {
    re.compile(r"<<< "): "`<<<` import",
    re.compile(r"::[a-zA-Z][\w-]*+(?:[{\[].*)?$"): "block component",
}
_EXPRESSION = re.compile(r"\{\{[^{}]{1,500}+\}\}")
_ICON = re.compile(r"<[a-z-]++:[\w-]++(?:\s[^<>]*?)?/>")


class Slot(Element):
    """What follows it goes to the part of the layout that its tag names."""


@cache
def slidev_grammar(*, has_mdc: bool) -> Grammar:
    plugins: tuple[Plugin, ...] = (
        ShieldAfterTables(TightFormulas),
        html,
        footnotes,
        _vue,
        *[attributes] * has_mdc,
    )
    return Grammar(*plugins, fences_end_html=True, alerts=True, inline_footnotes=True)


def is_component(name: str) -> bool:
    return name == "template" or (name.lower() if name.isupper() else name) not in KNOWN


def _vue(md: MarkdownIt) -> None:
    md.block.ruler.before("fence", "slidev_line", _line, {"alt": INTERRUPTS})
    md.block.ruler.before("html_block", "component", _component, {"alt": INTERRUPTS})
    md.inline.ruler.after("text", "vue", _inline)


def _line(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    text = line_at(state, start)
    if not text.startswith(("::", "<<<")) or state.is_code_block(start):
        return False
    slot = _SLOT.match(text)
    what = next((name for pattern, name in _LACKING.items() if pattern.match(text)), "")
    if (slot or what) and not silent:
        push(state, Slot(slot[1]) if slot else Foreign.as_text(what, text)).map = [start, start + 1]
        state.line = start + 1
    return bool(slot or what)


def _component(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Alone on its line, its tag is a block. So is the whole line of a template."""
    first = state.bMarks[start] + state.tShift[start]
    tag = TAG.match(state.src, first)
    if tag is None or not is_component(tag["name"]):
        return False
    last = start + tag[0].count("\n")
    if last >= end or (
        state.src[tag.end() : state.eMarks[last]].strip() and tag["name"] != "template"
    ):
        return False
    if not silent:
        token = state.push("html_block", "", 0)
        token.content, token.map = state.src[first : state.eMarks[last]], [start, last + 1]
        state.line = last + 1
    return True


def _inline(state: StateInline, silent: bool) -> bool:
    text, start = state.src, state.pos
    found = _EXPRESSION.match(text, start, state.posMax) or _ICON.match(text, start, state.posMax)
    if found and not silent:
        is_icon = found[0].startswith("<")
        icon = Foreign.unseen("icon", 0, "it is left out")
        push(state, icon if is_icon else Foreign.as_text(EXPRESSION, unshielded(found[0])))
    state.pos = found.end() if found else start
    return bool(found)
