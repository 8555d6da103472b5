"""Raw TeX, the escaped space, and what begins with `@`: an example's number, or a citation."""

import re

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline

from livedeck.dialects.pandoc.attributes import raw
from livedeck.markdown.grammar import push
from livedeck.markdown.shield import unshielded
from livedeck.tree.nodes import Foreign

CITATION_IN_TEXT = "citation in the text"

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\})*+\}"
_COMMAND = re.compile(rf"\\[A-Za-z]++\*?(?:\\[A-Za-z]++(?=[{{\[])|\[[^\[\]]*+\]|{_GROUP})*+")
_KEY = re.compile(r"@(\w++(?:[:.#$%&+?<>~/-]\w++)*+)")
_REFERENCE = re.compile(r"(?i)(?:fig|tbl|sec|eq|lst|thm|lem|cor|prp|cnj|def|exm|exr|sol|rem)-")
_IN_BRACKETS = re.compile(r"\[[^\[\]]*+$")


def inlines(md: MarkdownIt) -> None:
    md.inline.ruler.before("escape", "backslash", _backslash)
    md.inline.ruler.push("at", _at)


def _backslash(state: StateInline, silent: bool) -> bool:
    if state.src.startswith("\\ ", state.pos, state.posMax):
        if not silent:
            state.append_pending("\xa0")
        state.pos += 2
    elif state.src[state.pos] != "\\":
        return False
    elif state.pos + 1 == len(state.src):  # It keeps an image from being a figure.
        if not silent:
            state.push("hardbreak", "br", 0)
        state.pos += 1
    elif command := _COMMAND.match(state.src, state.pos, state.posMax):
        if not silent:
            push(state, raw("tex", unshielded(command[0])))
        state.pos = command.end()
    else:
        return False
    return True


def _at(state: StateInline, silent: bool) -> bool:
    text, start = state.src, state.pos
    key = _KEY.match(text, start, state.posMax)
    if key is None or silent or state.linkLevel or (start and text[start - 1].isalnum()):
        return False
    if number := state.env.get("examples", {}).get(key[1]):
        state.append_pending(str(number))
    elif _REFERENCE.match(key[1]):
        push(state, Foreign.as_text("cross-reference", key[0]))
    elif text[max(start - 1, 0)] == "/":
        return False
    else:
        is_bracketed = _IN_BRACKETS.search(text, max(start - 80, 0), start)
        push(state, Foreign.as_text("citation" if is_bracketed else CITATION_IN_TEXT, key[0]))
    state.pos = key.end()
    return True
