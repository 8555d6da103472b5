"""Hiding code, formulas and HTML from the Markdown parser behind placeholders."""

import re
from typing import NamedTuple

from livedeck.markdown.pieces import Piece, pair
from livedeck.read.fences import Fence
from livedeck.read.scan import scan

# Unicode keeps these code points for the inner use of programs.
_RESERVED = re.compile("[\ufdd0-\ufdd2]")

# To the rules of emphasis, markup must look like punctuation and all else like a word.
PLACEHOLDER = re.compile("(?:⸢\ufdd1|\ufdd0)(\\d+)(?:\ufdd1⸣|\ufdd0)")
_MARKUP = ("open", "close", "empty", "comment")


class Line(NamedTuple):
    """It is whole: code or a formula that spans lines is within it."""

    number: int
    text: str


class Masked:
    def __init__(self, text: str) -> None:
        text = _RESERVED.sub("\ufffd", text)
        self.pieces: list[Piece] = []
        self.fences: dict[Piece, Fence] = {}
        parts, numbers = [], [0]
        position = line = 0
        for span in scan(text):
            ends = text.count("\n", position, span.start)
            numbers += range(line + 1, line + 1 + ends)
            piece = Piece.at(text, span)
            piece.line = line + ends
            if span.kind == "fence":
                self.fences[piece] = Fence.at(text, span)
            elif span.kind in ("math", "display", "code") and "\n" in piece.inner:
                before = text[text.rfind("\n", 0, span.start) + 1 : span.start]
                if before.lstrip().startswith(">"):
                    piece.inner = re.sub(r"\n(?:[ \t]*>)+", "\n", piece.inner)
            number = len(self.pieces)
            self.pieces.append(piece)
            mark = f"⸢\ufdd1{number}\ufdd1⸣" if piece.kind in _MARKUP else f"\ufdd0{number}\ufdd0"
            parts += [text[position : span.start], mark]
            position, line = span.end, piece.line + piece.source.count("\n")
        numbers += range(line + 1, line + 1 + text.count("\n", position))
        self.lines = list(map(Line, numbers, ("".join(parts) + text[position:]).split("\n")))
        pair(self.pieces)

    def pieces_in(self, text: str) -> list[Piece]:
        return [self.pieces[int(number)] for number in PLACEHOLDER.findall(text)]

    def leading_piece(self, text: str) -> Piece | None:
        match = PLACEHOLDER.match(text)
        return self.pieces[int(match[1])] if match else None

    def only_comments(self, text: str) -> bool:
        kinds = {piece.kind for piece in self.pieces_in(text)}
        return kinds == {"comment"} and not PLACEHOLDER.sub("", text).strip()

    def restore(self, text: str) -> str:
        return PLACEHOLDER.sub(lambda match: self.pieces[int(match[1])].source, text)
