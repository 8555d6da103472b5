"""markdown-it, set up so that every token knows its line.

A plugin's token becomes the element of its tag, or else the node in its `meta["node"]`.
"""

from bisect import bisect_left
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Literal

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from livedeck.read import limits
from livedeck.tree.nodes import Element, SlideError

Plugin = Callable[[MarkdownIt], None]
References = Mapping[str, Mapping[str, Any]]
"""As markdown-it keeps them: by label, an `href`, a `title` and the `map` of its lines."""

INTERRUPTS = ["paragraph", "reference", "blockquote", "list"]
TOO_DEEP = (
    f"lists and quotations on this slide nest deeper than {limits.LIST_DEPTH} levels; flatten them"
)


class Grammar(MarkdownIt):
    """Addresses stay as typed: they are the author's own, and files are looked up by them."""

    def __init__(self, *plugins: Plugin, **options: bool) -> None:
        usual = {"html": True, "tasklists": True, "store_labels": True}
        super().__init__("js-default", usual | options)
        self.disable(["linkify", "replacements", "smartquotes"])
        self.core.ruler.after("block", "lines", _count_lines)
        self.core.ruler.at("inline", _inlines)
        for plugin in plugins:
            plugin(self)

    def validateLink(self, url: str) -> bool:
        return True

    def normalizeLink(self, url: str) -> str:
        return url

    def normalizeLinkText(self, link: str) -> str:
        return link

    def tokens(
        self, text: str, first_line: int, shared: References, *, inline: bool = False
    ) -> list[Token]:
        """The text's own link references come before the `shared` ones."""
        env = {"first_line": first_line, "shared": shared}
        return (self.parseInline if inline else self.parse)(text, env)

    def references(self, text: str) -> References:
        """Those that it defines."""
        env: dict[str, Any] = {"first_line": 0, "shared": {}, "only_blocks": True}
        self.parse(text, env)
        return dict(env.get("references", {}))


def push(state: StateBlock | StateInline, node: Element) -> Token:
    token = state.push("node", node.tag, 0)
    token.meta["node"] = node
    return token


def line_at(state: StateBlock, line: int) -> str:
    """Without its indent."""
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]


def all_tokens(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        yield token
        if token.children:
            yield from all_tokens(token.children)


def parse_inline(state: StateCore, text: str, line: int) -> list[Token]:
    rules = state.md.inline
    if not rules.terminator_re.search(text):
        return [Token("text", "", 0, content=text)] if text else []
    inline = (_Lined if "\n" in text else StateInline)(text, state.md, state.env, [])
    if isinstance(inline, _Lined):
        inline.first_line = line
    rules.tokenize(inline)
    for rule in rules.ruler2.getRules(""):
        rule(inline)
    return inline.tokens


class _Lined(StateInline):
    first_line = 0
    _line_ends: Sequence[int] = ()

    def push(self, ttype: str, tag: str, nesting: Literal[-1, 0, 1]) -> Token:
        if not self._line_ends:
            self._line_ends = [n for n, character in enumerate(self.src) if character == "\n"]
        token = super().push(ttype, tag, nesting)
        token.map = [self.first_line + bisect_left(self._line_ends, self.pos)] * 2
        return token


def _count_lines(state: StateCore) -> None:
    first, own = state.env["first_line"], state.env.get("references", {})
    line = first
    for token in state.tokens:
        if token.map:
            line = token.map[0] + first
            token.map = [line, token.map[1] + first]
        # markdown-it would silently drop what lies deeper still.
        if token.level > 3 * limits.LIST_DEPTH:
            raise SlideError(line, TOO_DEEP)
    for reference in own.values():
        reference["map"] = [each + first for each in reference["map"]]
    state.env["references"] = ChainMap(own, state.env["shared"])


def _inlines(state: StateCore) -> None:
    if state.env.get("only_blocks"):
        state.tokens.clear()
    for token in state.tokens:
        if token.type == "inline":
            token.children = parse_inline(state, token.content, token.map[0] if token.map else 0)
    if state.env["references"]:
        for token in all_tokens(state.tokens):
            if token.type in ("link_open", "image") and "label" in token.meta:
                token.meta["address_line"] = state.env["references"][token.meta["label"]]["map"][0]
