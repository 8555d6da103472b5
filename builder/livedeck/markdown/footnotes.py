"""Footnotes, from mdit-py-plugins, as nodes. `resolve/` brings marks and texts together."""

import re
from collections.abc import Iterator
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.footnote.index import footnote_ref

from livedeck.tree.nodes import Footnote, FootnoteMark

_MARK = re.compile(r"\[\^[^\s\[\]]++\]")


def footnotes(md: MarkdownIt) -> None:
    inline = bool(md.options.get("inline_footnotes"))
    footnote_plugin(md, inline=inline, move_to_end=False)
    md.inline.ruler.at("footnote_ref", _mark)
    md.core.ruler.after("inline", "footnote_nodes", _as_nodes)


def _mark(state: StateInline, silent: bool) -> bool:
    """The plugin alone would read to the end of the line for each `[^` that has no end."""
    return bool(_MARK.match(state.src, state.pos)) and footnote_ref(
        state, silent, always_match=True
    )


def _as_nodes(state: StateCore) -> None:
    if "footnotes" not in state.env:
        return
    for token in state.tokens:
        if token.type == "footnote_reference_open":
            token.meta["node"] = Footnote("footnote", label=token.meta["label"])
        elif token.children and token.map:
            token.children = list(_marks(token.children, state.env["footnotes"], token.map[0]))


def _marks(tokens: list[Token], found: dict[str, Any], line: int) -> Iterator[Token]:
    for token in tokens:
        yield token
        if token.children:
            token.children = list(_marks(token.children, found, line))
        if token.type != "footnote_ref":
            continue
        # No label of an author's has a space.
        label = token.meta.get("label") or f"{line} {token.meta['id']}"
        token.meta["node"] = FootnoteMark("sup", label=label)
        if "label" not in token.meta:
            yield Token("node", "", 1, meta={"node": Footnote("footnote", label=label)})
            yield from _marks(found["list"][token.meta["id"]]["tokens"], found, line)
            yield Token("node", "", -1)
