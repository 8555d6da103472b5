"""What the readers of other dialects share: parsing, warnings by line, and the last passes."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from markdown_it.token import Token

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.unsupported import Unsupported
from livedeck.markdown.builder import build_tree
from livedeck.markdown.grammar import Grammar, References, all_tokens
from livedeck.markdown.pieces import DIVISION, pair
from livedeck.passes import finish
from livedeck.tree.nodes import Element, Foreign, Node, SlideError
from livedeck.tree.sheet import SlideTree


@dataclass(slots=True)
class Draft:
    body: Element
    """Its line is the slide's first."""
    notes: list[Element] = field(default_factory=list)
    below: bool = False


class Slide(NamedTuple):
    tree: SlideTree
    line: int
    below: bool


@dataclass(slots=True)
class Document:
    """A part of a deck, whose nodes count their lines in `lines`."""

    lacks: Unsupported
    grammar: Grammar
    references: References
    lines: list[Location]

    def line_for(self, at: Location) -> int:
        """Also for what comes from outside its text, such as a setting."""
        if at not in self.lines:
            self.lines.append(at)
        return self.lines.index(at)

    def warn(self, line: int, message: str) -> None:
        self.lacks.tell(message, self.lines[line])

    def tokens(self, text: str, line: int, *, inline: bool = False) -> list[Token]:
        with self._located():
            return self.grammar.tokens(text, line, self.references, inline=inline)

    def tree(self, tokens: Sequence[Token], line: int, *, forgiving: bool = False) -> Element:
        """What the tokens leave open ends with them, and unless `forgiving` it is a warning."""
        pieces = [token.meta["piece"] for token in all_tokens(tokens) if token.type == "piece"]
        for piece in pieces:
            piece.partner = None
        pair(pieces)
        with self._located():
            return build_tree(tokens, line, (lambda *_: None) if forgiving else self.warn)

    def read(self, text: str, line: int, *, forgiving: bool = False) -> Element:
        return self.tree(self.tokens(text, line), line, forgiving=forgiving)

    def inline(self, text: str, line: int) -> list[Node]:
        words = " ".join(text.split())
        return self.tree(self.tokens(words, line, inline=True), line, forgiving=True).children

    def finished(self, drafts: Sequence[Draft]) -> list[Slide]:
        for part in (each for draft in drafts for each in (draft.body, *draft.notes)):
            self._tell_of_unknown(part)
        return [Slide(finish(e.body, e.notes, self.warn), e.body.line, e.below) for e in drafts]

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
    """For `rewrite`, after nodes were taken out: no paragraph stays empty."""
    is_empty = type(element) is Element and element.tag == "p" and not element.content()
    return list(element.elements()) if is_empty else None
