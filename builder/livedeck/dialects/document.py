"""What the readers of other dialects share: one count of lines, parsing, and the last passes."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from markdown_it.token import Token

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.unsupported import Unsupported
from livedeck.markdown.builder import build_tree
from livedeck.markdown.grammar import Grammar, all_tokens
from livedeck.markdown.pieces import DIVISION, Piece, pair
from livedeck.passes import finish
from livedeck.read import limits
from livedeck.read.passage import Passage
from livedeck.tree.nodes import Element, Foreign, Node, SlideError, is_blank
from livedeck.tree.sheet import Sheet


@dataclass(slots=True)
class Draft:
    body: Element
    """Its line is the slide's first."""
    notes: list[Element] = field(default_factory=list)
    below: bool = False


class Document:
    def __init__(self, lacks: Unsupported, grammar: Grammar, parts: Iterable[Passage]) -> None:
        """The `parts` are the slides' text, in order."""
        self.lacks = lacks
        self.grammar = grammar
        self.lines: list[Location] = []
        self._texts: list[str] = []
        self._references: dict[str, Mapping[str, Any]] = {}
        self._copied = 0
        self.starts = [self.add(part) for part in parts]
        self._end = len(self.lines)

    def add(self, passage: Passage) -> int:
        """Gives the number of its first line."""
        self._texts += passage.text.split("\n")
        self.lines += passage.locations
        return len(self.lines) - len(passage.locations)

    def line_for(self, at: Location, text: str = "") -> int:
        """For what comes from outside the slides' text, such as a setting."""
        return self.add(Passage.made(text, at))

    def warn(self, line: int, message: str) -> None:
        self.lacks.report.warn(self.lines[line], message)

    def share_references(self, text: str, line: int) -> None:
        """Lets the texts that are parsed apart from this one use its link references."""
        with self._located():
            for label, each in self.grammar.references(text, line).items():
                self._references.setdefault(label, each)

    def tokens(self, text: str, line: int, *, inline: bool = False) -> list[Token]:
        with self._located():
            return self.grammar.tokens(text, line, self._references, inline=inline)

    def tree(self, tokens: Sequence[Token], line: int, *, forgiving: bool = False) -> Element:
        """What the tokens leave open ends with them, and unless `forgiving` it is a warning."""
        pieces: list[Piece] = []
        for token in all_tokens(tokens):
            if token.type == "piece":
                pieces.append(token.meta["piece"])
                pieces[-1].partner = None
            elif "label" in token.meta:
                self._copied += len(str(token.attrs))
        if self._copied > limits.SOURCE_BYTES:
            raise DeckError(self.lines[line], limits.too_much_copied())
        pair(pieces)
        with self._located():
            return build_tree(tokens, line, (lambda *_: None) if forgiving else self.warn)

    def read(self, text: str, line: int, *, forgiving: bool = False) -> Element:
        return self.tree(self.tokens(text, line), line, forgiving=forgiving)

    def inline(self, text: str, line: int) -> list[Node]:
        words = " ".join(text.split())
        return self.tree(self.tokens(words, line, inline=True), line, forgiving=True).children

    def sheets(self, drafts: Sequence[Draft]) -> list[Sheet]:
        if len(drafts) > limits.SLIDES:
            raise DeckError(self.lines[drafts[limits.SLIDES].body.line], limits.too_many_slides())
        sheets = []
        starts = [*(draft.body.line for draft in drafts), self._end]
        for draft, (start, end) in zip(drafts, pairwise(starts), strict=True):
            for part in (draft.body, *draft.notes):
                self._tell_of_unknown(part)
            while start + 1 < end and not self._texts[start].strip():
                start += 1
            own = slice(start, max(end, start + 1))
            source = Passage("\n".join(self._texts[own]), self.lines[own])
            tree = finish(draft.body, draft.notes, self.warn)
            sheets.append(Sheet(tree, source, self.lines, draft.below))
        return sheets

    def _tell_of_unknown(self, root: Element) -> None:
        """Whatever is still here, no pass has understood."""
        elements = root.walk()
        for element in elements:
            for name in element.options:
                self.lacks.warn(f"option `{name}`", self.lines[element.line])
            if isinstance(element, Foreign):
                self.lacks.warn(element.what, self.lines[element.line], element.consequence)
        if any(isinstance(each, Foreign) for each in elements):
            root.rewrite(lambda each: each.children if isinstance(each, Foreign) else tidied(each))

    @contextmanager
    def _located(self) -> Iterator[None]:
        try:
            yield
        except SlideError as error:
            raise DeckError(self.lines[error.line], str(error)) from None


def runs_of(tokens: Sequence[Token], starts_run: Callable[[Token], bool]) -> Iterator[list[Token]]:
    """Cuts only between blocks, and outside `:::` blocks. The first run may be empty."""
    marks = {n: token.meta["piece"] for n, token in enumerate(tokens) if token.type == "piece"}
    pair(piece for piece in marks.values() if piece.name == DIVISION)
    start = depth = 0
    for index, token in enumerate(tokens):
        if index in marks and marks[index].partner:
            depth += 1 if marks[index].kind == "open" else -1
        elif not depth and not token.level and starts_run(token):
            yield list(tokens[start:index])
            start = index
    yield list(tokens[start:])


def tidied(element: Element) -> list[Node] | None:
    """For `rewrite`, after nodes were taken out: no paragraph stays empty, or ends in a break."""
    if type(element) is not Element or element.tag != "p":
        return None
    words = [each for each in element.content() if isinstance(each, str) or each.tag != "br"]
    if not words:
        return [each for each in element.elements() if is_blank(each)]
    for side in (element.content(), element.content()[::-1]):
        edge = next(n for n, each in enumerate(side) if isinstance(each, str) or each.tag != "br")
        element.remove(side[:edge])
    return None
