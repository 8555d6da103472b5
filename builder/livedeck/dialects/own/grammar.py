"""The plugins that hold the leniencies which old decks need, and no other dialect has."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from livedeck.dialects.own.blocks import loose_blocks
from livedeck.dialects.own.definitions import take_definitions
from livedeck.dialects.own.masking import PLACEHOLDER, Masked
from livedeck.dialects.own.maths import code_or_formulas, formula
from livedeck.markdown.emphasis import touching_emphasis
from livedeck.markdown.grammar import Grammar, parse_inline
from livedeck.markdown.pieces import Piece
from livedeck.read.settings import TexReading
from livedeck.tree.attributes import attribute_text
from livedeck.tree.nodes import Element, FootnoteMark

_ESCAPE_IN_ADDRESS = re.compile(r"\\([()_* \\])")


@cache
def own_grammar(tex: TexReading) -> Grammar:
    return Grammar(partial(_masked_and_loose, tex), touching_emphasis)


def _masked_and_loose(tex: TexReading, md: MarkdownIt) -> None:
    """Code, formulas and HTML are found first, and stand aside until the rest is parsed."""
    md.disable(["normalize", "html_inline", "backticks"])
    md.inline.terminator_re = re.compile(r"[\n\\*_~\[\]<&!]")
    md.core.ruler.at("block", _blocks)
    md.core.ruler.after("inline", "captions", _captions)
    md.core.ruler.after("text_join", "unmask", partial(_unmask, tex))


def _blocks(state: StateCore) -> None:
    masked = state.env["masked"] = Masked(state.src)
    lines, footnotes, state.env["references"] = take_definitions(masked)
    state.tokens += [*footnotes, *loose_blocks(masked, lines, state.env["first_line"])]


def _captions(state: StateCore) -> None:
    """An image with a title, alone in its paragraph, takes the title as its caption."""
    masked: Masked = state.env["masked"]
    for index, token in enumerate(state.tokens):
        if not token.children or not (image := token.children[0]).attrs.get("title"):
            continue
        rest = [each for each in token.children[1:] if each.type != "softbreak"]
        is_alone = all(each.type == "text" and masked.only_comments(each.content) for each in rest)
        if is_alone and image.type == "image" and state.tokens[index - 1].type == "paragraph_open":
            image.meta["caption"] = parse_inline(state, str(image.attrs.pop("title")), 0)


def _unmask(tex: TexReading, state: StateCore) -> None:
    unmasker = _Unmasker(state.env["masked"], state.env["first_line"], tex)
    for index, token in enumerate(state.tokens):
        if token.children:
            unmasker.in_table = state.tokens[index - 1].tag in ("td", "th")
            token.children = list(unmasker.tokens(token.children))


class _Unmasker:
    def __init__(self, masked: Masked, first_line: int, tex: TexReading) -> None:
        self.in_table = False
        self._masked = masked
        self._first_line = first_line
        self._tex = tex

    def tokens(self, tokens: Sequence[Token]) -> Iterator[Token]:
        for token in tokens:
            if token.type not in ("text", "text_special"):
                yield self._with_address(token) if token.attrs else token
            elif len(parts := PLACEHOLDER.split(token.content)) == 1:
                token.type = "text"
                yield token
            else:
                for index, part in enumerate(parts):
                    if index % 2:
                        yield self._token(self._masked.pieces[int(part)])
                    elif part:
                        yield Token("text", "", 0, content=part)

    def _with_address(self, token: Token) -> Token:
        for name, value in token.attrs.items():
            piece = self._masked.leading_piece(str(value))
            if piece and piece.kind == "destination":
                value = attribute_text(_ESCAPE_IN_ADDRESS.sub(r"\1", piece.inner))
                token.meta["address_line"] = (
                    self._first_line + piece.line + piece.source.count("\n")
                )
            token.attrs[name] = self._masked.restore(str(value))
        for child in token.children or ():
            child.content = self._masked.restore(child.content)
        if "caption" in token.meta:
            token.meta["caption"] = list(self.tokens(token.meta["caption"]))
        return token

    def _token(self, piece: Piece) -> Token:
        line = self._first_line + piece.line
        node: Element
        match piece.kind:
            case "math" | "display":
                node = formula(piece.inner, piece.source, piece.kind == "display", self._tex)
            case "code":
                is_escaped = self.in_table and piece.inner[0] != "$"
                code = piece.inner.replace("\\|", "|") if is_escaped else piece.inner
                node = code_or_formulas(
                    code, len(piece.source) - len(piece.source.lstrip("`")), line
                )
            case "citation":
                node = FootnoteMark("sup", label=piece.inner)
            case "fence":
                fence = self._masked.fences[piece]
                token = Token("fence", "", 0, {}, [line, line], meta={"closed": fence.closed})
                token.content, token.markup, token.info = fence.code, fence.marker, fence.info
                return token
            case _:
                return piece.token(line)
        return Token("node", "", 0, {}, [line, line], meta={"node": node})
