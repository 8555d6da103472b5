"""Markdown goes on between the tags of a block of HTML."""

import re

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

from livedeck.markdown.grammar import INTERRUPTS
from livedeck.markdown.html import scanner_for
from livedeck.markdown.shield import COMMENT, end_of_shielded
from livedeck.read.scan import TAG
from livedeck.tree.html_names import BLOCKS, STANDALONE, VOID

_SPACES = re.compile(r"[ \t]*+")
_INTERRUPTING = BLOCKS | {"style"}


def markdown_in_html(md: MarkdownIt) -> None:
    md.disable("html_block")
    md.block.ruler.before("table", "tags", _tags, {"alt": INTERRUPTS})
    md.block.ruler.at("code", _indented_code)


def _indented_code(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Within an element, an indent only nests."""
    return not state.env.get("open_tags") and rules_block.code(state, start, end, silent)


def _tags(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    text, first = state.src, state.bMarks[start] + state.tShift[start]
    if not text.startswith(("<", COMMENT), first):
        return False
    if state.is_code_block(start) and not state.env.get("open_tags"):
        return False
    tag = TAG.match(text, first)
    if silent:
        return tag is not None and tag["name"].lower() in _INTERRUPTING
    position = first
    while (after := _end_of_markup(state, position)) > position:
        position = _SPACES.match(text, after).end()  # type: ignore[union-attr]
    last = start + text.count("\n", first, position)
    if position == first or last >= end:
        return False
    if tag and tag["slash"] and tag["name"].lower() != "div":
        _take_out_of_paragraph(state, start)
    token = state.push("html_block", "", 0)
    token.content, token.map, state.line = text[first:position], [start, last + 1], last + 1
    if position < state.eMarks[last]:
        state.bMarks[last], state.tShift[last], state.sCount[last] = position, 0, state.blkIndent
        rules_block.paragraph(state, last, end, False)
        if tag:
            _take_out_of_paragraph(state, state.line)
    return True


def _end_of_markup(state: StateBlock, start: int) -> int:
    if state.src.startswith(COMMENT, start):
        return end_of_shielded(state.src, start)
    tag = TAG.match(state.src, start)
    if tag is None or (name := tag["name"].lower()) not in STANDALONE:
        return start
    spans = scanner_for(state.src, state.env).html(start)
    opened = state.env.setdefault("open_tags", [])
    if tag["slash"] and name in opened:
        del opened[len(opened) - 1 - opened[::-1].index(name) :]
    elif len(spans) == 1 and spans[0].kind == "tag" and not tag["slash"] and name not in VOID:
        opened += [name] * (f"</{tag['name']}" in state.src[start : start + 20_000])
    return spans[-1].end if spans else start


def _take_out_of_paragraph(state: StateBlock, line: int) -> None:
    """The text that ends right above this line."""
    match state.tokens[-3:]:
        case [opening, _, closing] if opening.type == "paragraph_open" and opening.map:
            opening.hidden = closing.hidden = opening.hidden or opening.map[1] == line
