"""Tags, comments and `:::` lines. They need not nest as Markdown does, so they pair up by name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from markdown_it.token import Token

from livedeck.read.lookahead import Span
from livedeck.read.scan import TAG
from livedeck.tree.html_names import DOCUMENT, KNOWN, RAW_TEXT, STANDALONE, VOID

DIVISION = ":::"


@dataclass(slots=True, eq=False)
class Piece:
    kind: str
    """That of its span, but tags and `:::` lines are `open`, `close` or `empty`."""
    source: str
    inner: str = ""
    name: str = ""
    """Of the element, in lower case, or `DIVISION`."""
    attributes: str = ""
    partner: "Piece | None" = None
    line: int = 0

    @classmethod
    def of(cls, kind: str, source: str, inner: str = "") -> "Piece":
        piece = cls(kind, source, inner)
        if kind == "container":
            piece.name, piece.attributes = DIVISION, source.strip(": \t")
            piece.kind = "open" if piece.attributes else "close"
        elif kind in ("tag", "element", "diagram") and (tag := TAG.match(source)):
            piece.name, piece.attributes = tag["name"].lower(), tag["attributes"]
            if kind == "tag":
                piece._classify(closing=bool(tag["slash"]))
        return piece

    @classmethod
    def at(cls, text: str, span: Span) -> "Piece":
        return cls.of(
            span.kind, text[span.start : span.end], text[span.inner_start : span.inner_end]
        )

    @property
    def is_block(self) -> bool:
        return self.kind == "fence" or self.name == DIVISION

    @property
    def stands_alone(self) -> bool:
        return self.is_block or self.name in STANDALONE

    def token(self, line: int) -> Token:
        return Token("piece", "", 0, map=[line, line], meta={"piece": self})

    def _classify(self, *, closing: bool) -> None:
        name = self.name
        # The slash of <a href=dir/> belongs to the address.
        self_closing = self.attributes.endswith("/") and not re.search(
            r"""=[^\s"'=]*+$""", self.attributes
        )
        if name in DOCUMENT or (closing and name in VOID and name != "br"):
            self.kind, self.inner = "comment", ""
        elif name == "plaintext":
            self.kind, self.name = "text", ""
        elif name in VOID or (not closing and (self_closing or name in RAW_TEXT)):
            self.kind = "empty"
        else:
            self.kind = "close" if closing else "open"


def pair(pieces: Iterable[Piece]) -> None:
    unclosed: dict[str, list[Piece]] = {}
    for piece in pieces:
        if piece.kind == "open":
            unclosed.setdefault(piece.name, []).append(piece)
        elif piece.kind == "close" and unclosed.get(piece.name):
            piece.partner = unclosed[piece.name].pop()
            piece.partner.partner = piece
    for name, left in unclosed.items():
        for piece in left:
            # The <T> of List<T> and the <file> of a usage line are meant to be seen.
            if name not in KNOWN and name != DIVISION and "=" not in piece.attributes:
                piece.kind, piece.name = "text", ""
