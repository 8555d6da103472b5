"""Formulas, found before Markdown can take their `*`, `_` or `|`, or a line's `-`, for its own.

Their punctuation is swapped for private characters, one for one. So lines and columns stay
where they are, and any rule or plugin can work on the text.
"""

import re
from collections.abc import Iterator
from string import punctuation

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from livedeck.markdown.grammar import all_tokens
from livedeck.markdown.pieces import Piece
from livedeck.read.formulas import Formulas
from livedeck.read.lookahead import Span
from livedeck.read.scan import Scanner
from livedeck.tree.nodes import Formula

_FIRST, _LAST, _WITHIN = 0x10FD00, 0x10FE00, 0x10FF00
_FILLER = chr(_WITHIN)
"""Keeps a line from being blank."""
_HIDE = {ord(each): _WITHIN + ord(each) for each in punctuation}
_SHOW = {base + n: n or None for base in (_FIRST, _LAST, _WITHIN) for n in range(128)}
_PRIVATE = re.compile(f"[{chr(_FIRST)}-{chr(_WITHIN + 127)}]")
_SHIELDED = re.compile(
    f"([{chr(_FIRST)}-{chr(_FIRST + 127)}][^{chr(_FIRST)}-{chr(_LAST + 127)}]*+"
    f"[{chr(_LAST)}-{chr(_LAST + 127)}])"
)
_LATER_LINE = re.compile(r"\n([ \t>]*+)(.*+)")
_DELIMITED = re.compile(r"(\$\$|\\+\[)?(\$|\\+\()?")
_BAR = "\\|".translate(_HIDE)
COMMENT = chr(_FIRST + ord("<"))


class Shield:
    """A plugin. A dialect's subclass says what else is shielded."""

    def __init__(self, formulas: type[Formulas]) -> None:
        self._formulas = formulas

    def __call__(self, md: MarkdownIt) -> None:
        for character in "$\\<":
            md.inline.add_terminator_char(chr(_FIRST + ord(character)))
        md.core.ruler.before("block", "shield", self._shield)
        md.inline.ruler.after("text", "shielded", _shielded)
        md.core.ruler.after("text_join", "unshield", _unshield)

    def over(self, text: str) -> str:
        parts, done = [], 0
        for span in Scanner(text, (), self._formulas).run():
            parts += [text[done : span.start], self.span(text, span)]
            done = span.end
        return "".join(parts) + text[done:]

    def span(self, text: str, span: Span) -> str:
        is_formula = span.kind in ("math", "display")
        return shielded(text, span) if is_formula else text[span.start : span.end]

    def _shield(self, state: StateCore) -> None:
        state.src = self.over(_PRIVATE.sub("\ufffd", state.src))


class ShieldAfterTables(Shield):
    """Marp and Slidev cut a table's row first, so there `\\|` is a plain bar even in a formula."""

    def span(self, text: str, span: Span) -> str:
        result = super().span(text, span)
        if _BAR in result and _line_mark(text, span, within=8) == "|":
            return result.replace(_BAR, hidden("|"))
        return result


def shielded(text: str, span: Span) -> str:
    """As one token."""
    first, last = text[span.start], text[span.end - 1]
    line, newline, rest = text[span.start + 1 : span.end - 1].partition("\n")
    is_quoted = newline and _line_mark(text, span, within=40) == ">"

    def later(match: re.Match[str]) -> str:
        margin = match[1] if is_quoted else match[1].translate(_HIDE)
        return f"\n{margin}{match[2].translate(_HIDE) or _FILLER}"

    inner = line.translate(_HIDE) + _LATER_LINE.sub(later, newline + rest)
    return chr(_FIRST + ord(first)) + inner + chr(_LAST + ord(last))


def _line_mark(text: str, span: Span, *, within: int) -> str:
    """The first character after the indent of the line where the span starts."""
    start = text.rfind("\n", 0, span.start) + 1
    return text[start : start + within].lstrip()[:1]


def hidden(character: str) -> str:
    return chr(_WITHIN + ord(character))


def unshielded(text: str) -> str:
    return text.translate(_SHOW) if _PRIVATE.search(text) else text


def end_of_shielded(text: str, start: int) -> int:
    match = _SHIELDED.match(text, start)
    return match.end() if match else start


def formulas_in(text: str, line: int) -> Iterator[Token]:
    """Texts, with a formula or a comment between each two."""
    for index, part in enumerate(_SHIELDED.split(text)):
        token = Token("text", "", 0, map=[line, line], content=part)
        yield _filled(token, part) if index % 2 else token
        line += part.count("\n")


def _filled(token: Token, text: str) -> Token:
    token.content = source = unshielded(text)
    if source.startswith("<"):
        token.type, token.meta["piece"] = "piece", Piece.of("comment", source, source[4:-3])
        return token
    opening = _DELIMITED.match(source)
    assert opening is not None
    size = len(opening[1] or opening[2] or "")
    formula = Formula.of(
        source[size : len(source) - size], is_display=bool(opening[1]) or not opening[2]
    )
    token.type, token.meta["node"] = "node", formula
    return token


def _shielded(state: StateInline, silent: bool) -> bool:
    end = end_of_shielded(state.src, state.pos)
    if not state.pos < end <= state.posMax:
        return False
    if not silent:
        _filled(state.push("node", "", 0), state.src[state.pos : end])
    state.pos = end
    return True


def _unshield(state: StateCore) -> None:
    for reference in state.env["references"].maps[0].values():
        reference |= {key: unshielded(reference[key]) for key in ("href", "title")}
    for token in all_tokens(state.tokens):
        token.content, token.info = unshielded(token.content), unshielded(token.info)
        for name, value in token.attrs.items():
            token.attrs[name] = unshielded(str(value))
