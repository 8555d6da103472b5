"""HTML and `:::` lines in CommonMark, as pieces."""

import re
from collections.abc import Iterator

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, html_block
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markdown_it.utils import EnvType

from livedeck.markdown.grammar import INTERRUPTS, line_at
from livedeck.markdown.pieces import Piece
from livedeck.markdown.shield import formulas_in, unshielded
from livedeck.read.lookahead import Span
from livedeck.read.scan import Scanner

_DIVISION = re.compile(r":{3,}+[ \t]*+(?:[\w{].*)?$")
_FENCE = re.compile(r"```[^`]*+$|````|~~~")
_ENDS_WITH_ITS_TAG = re.compile(r"<(?:!--|(?:script|pre|style|textarea)\b)", re.I)


def html(md: MarkdownIt) -> None:
    md.block.ruler.before("fence", "division", _division, {"alt": INTERRUPTS})
    md.block.ruler.at("html_block", _block, {"alt": ["paragraph", "reference", "blockquote"]})
    md.inline.ruler.at("html_inline", _inline)
    md.core.ruler.after("inline", "pieces", _split_blocks)


def raw_html(text: str, line: int) -> Token:
    return Token("inline", "", 0, map=[line, line], children=list(_tokens(text, line)))


def _tokens(text: str, line: int) -> Iterator[Token]:
    """Formulas between the tags are typeset."""
    done = 0
    for span in [*Scanner(text).markup(), Span("literal", *[len(text)] * 4)]:
        for index, part in enumerate(formulas_in(text[done : span.start], line)):
            yield part if index % 2 else _raw(part)
        line += text.count("\n", done, span.start)
        if span.end > span.start:
            yield _piece(text, span).token(line)
        line, done = line + text.count("\n", span.start, span.end), span.end


def scanner_for(text: str, env: EnvType) -> Scanner:
    """It remembers what it has looked for in vain."""
    scanner: Scanner | None = env.get("scanner")
    if scanner is None or scanner.text is not text:
        scanner = env["scanner"] = Scanner(text)
    return scanner


def _raw(text: Token) -> Token:
    return Token("html", "", 0, content=unshielded(text.content).replace("<", "&lt;"))


def _piece(text: str, span: Span) -> Piece:
    source, inner = text[span.start : span.end], text[span.inner_start : span.inner_end]
    return Piece.of(span.kind, unshielded(source), unshielded(inner))


def _division(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    text = line_at(state, start)
    if not text.startswith(":::") or state.is_code_block(start) or not _DIVISION.match(text):
        return False
    if not silent:
        token = state.push("piece", "", 0)
        token.meta["piece"], token.map = Piece.of("container", unshielded(text)), [start, start + 1]
        state.line = start + 1
    return True


def _block(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    text = line_at(state, start)
    # This comment is about the item or the paragraph that it follows.
    if not text.startswith("<") or (silent and text.startswith("<!-- .element")):
        return False
    if not (silent or _ENDS_WITH_ITS_TAG.match(text)):
        for line in range(start + 1, end):
            text = line_at(state, line)
            is_fence = state.md.options.get("fences_end_html") and _FENCE.match(text)
            if not text or is_fence or _DIVISION.match(text):
                end = line
                break
    return html_block(state, start, end, silent)


def _inline(state: StateInline, silent: bool) -> bool:
    if state.src[state.pos] != "<":
        return False
    spans = scanner_for(state.src, state.env).html(state.pos)
    if not spans or spans[-1].end > state.posMax:
        return False
    for span in spans if not silent else ():
        state.pos = span.start
        piece = state.push("piece", "", 0).meta["piece"] = _piece(state.src, span)
        if piece.name == "a":
            state.linkLevel += {"open": 1, "close": -1}.get(piece.kind, 0)
    state.pos = spans[-1].end
    return True


def _split_blocks(state: StateCore) -> None:
    for token in state.tokens:
        if token.type == "html_block" and token.map:
            token.type = "inline"
            token.children = list(_tokens(token.content.removesuffix("\n"), token.map[0]))
