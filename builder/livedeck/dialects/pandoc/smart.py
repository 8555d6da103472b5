"""Dashes, dots and curly quotes."""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from livedeck.markdown.grammar import all_tokens

_MARK = re.compile(r"""://\S++|---?|\.\.\.|["']""")
_TYPESET = {"---": "—", "--": "–", "...": "…"}
_CLOSES_SINGLE = re.compile(r"\S'(?!\w)")


def smart(md: MarkdownIt) -> None:
    md.core.ruler.before("text_join", "smart", _typeset)


def _typeset(state: StateCore) -> None:
    """Kept answers find their quiz by its text, so there the quotes stay as they were typed."""
    in_quiz: list[bool] = []
    for token in state.tokens:
        if token.type == "piece":
            words = token.meta["piece"].attributes
            in_quiz = [*in_quiz, "quiz" in words] if words else in_quiz[:-1]
        elif token.children and _MARK.search(token.content):
            _typeset_line(token, curls=not any(in_quiz))


def _typeset_line(inline: Token, *, curls: bool) -> None:
    before = " "

    def typeset(mark: re.Match[str]) -> str:
        if mark[0] not in "\"'" or not curls:
            return _TYPESET.get(mark[0], mark[0])
        text, start = mark.string, mark.start()
        last = text[start - 1] if start else before
        opens = (last.isspace() or last in "([{-–—/=\"'") and text[start + 1 : start + 2] != " "
        if mark[0] == '"':
            return "“" if opens else "”"
        return "‘" if opens and has_pairs else "’"

    has_pairs = "'" in inline.content and _CLOSES_SINGLE.search(inline.content)
    for token in all_tokens(inline.children or []):
        if token.type == "text":
            token.content = _MARK.sub(typeset, token.content)
        if token.nesting == 0 and token.type not in ("piece", "image"):
            before = " " if token.tag == "br" else token.content[-1:] or before
            before = "(" if before in "“‘" else before
