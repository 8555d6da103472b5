"""Emphasis that ends after a space, and Markdown within raised and lowered text."""

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.subscript import sub_plugin
from mdit_py_plugins.superscript import superscript_plugin

from livedeck.markdown.emphasis import touching
from livedeck.markdown.grammar import parse_inline


def emphasis(md: MarkdownIt) -> None:
    md.use(sub_plugin).use(superscript_plugin)
    md.inline.ruler.at("emphasis", _emphasis)
    md.core.ruler.after("inline", "raised", _read_raised)


def _emphasis(state: StateInline, silent: bool) -> bool:
    """As in `**Note: **`, where stars close the like ones right before them."""
    start, before = state.pos, state.delimiters[-1] if state.delimiters else None
    if not touching(state, silent):
        return False
    is_alike = before and (chr(before.marker), before.length) == ("*", state.pos - start)
    if before and is_alike and before.open and not before.close and state.src[start] == "*":
        for delimiter in state.delimiters[start - state.pos :]:
            delimiter.close = True
    return True


def _read_raised(state: StateCore) -> None:
    """The plugins leave it as plain text."""
    for token in state.tokens:
        children = token.children or []
        for index in reversed(range(1, len(children))):
            if children[index - 1].type in ("sup_open", "sub_open"):
                line = (children[index].map or token.map or [0])[0]
                text = children[index].content.replace(" ", "\xa0")  # It was escaped.
                children[index : index + 1] = parse_inline(state, text, line)
