"""Blocks that need a blank line before them, line blocks, and figures."""

import re

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore

from livedeck.markdown.grammar import line_at

_UNDERLINE = re.compile(r"(?:=++|-++)[ \t]*+$")
_VERSE = re.compile(r"\|(?: ( *+)(.*))?$")


def blocks(md: MarkdownIt) -> None:
    for name in ("heading", "hr", "blockquote"):
        md.block.ruler.at(name, getattr(rules_block, name), {"alt": ["reference"]})
    md.block.ruler.at("lheading", _underlined)
    md.block.ruler.before("blockquote", "line_block", _line_block)
    md.core.ruler.push("figures", _figures)


def _underlined(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Such a heading has one line."""
    is_one = start + 1 < end and _UNDERLINE.match(line_at(state, start + 1))
    return bool(is_one) and rules_block.lheading(state, start, end, silent)


def _line_block(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    verses: list[str] = []
    line = start
    while line < end and state.sCount[line] >= state.blkIndent and (text := line_at(state, line)):
        if verse := _VERSE.match(text):
            verses.append("\xa0" * len(verse[1] or "") + (verse[2] or ""))
        elif verses and state.sCount[line] > state.blkIndent:
            verses[-1] += f"\n{text}"
        else:
            break
        line += 1
    if verses:
        state.push("paragraph_open", "p", 1).map = [start, line]
        inline = state.push("inline", "", 0)
        inline.content, inline.map = "\\\n".join(verses), [start, line]
        state.push("paragraph_close", "p", -1)
        state.line = line
    return bool(verses)


def _figures(state: StateCore) -> None:
    """An image alone in its paragraph takes its text as its caption."""
    for index, token in enumerate(state.tokens):
        image = token.children[0] if token.children and len(token.children) == 1 else None
        if image and image.children and state.tokens[index - 1].type == "paragraph_open":
            image.meta["caption"] = image.children
