"""Text whose lines know where they were written, also after it is cut."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from livedeck.diagnostics import Location
from livedeck.read.lookahead import Span
from livedeck.read.scan import scan

INLINE, MARKUP = "\ufdd3", "\ufdd4"
"""What stands in `Passage.prose` for each character within a line's text, or of a tag or block."""
USUAL_SEPARATOR = re.compile(r"^(?:[HV]:|---)\s", re.M)
ITEM = r"(?:[-*+]|\d{1,9}[.)])[ \t]++"

_INLINE_KINDS = ("code", "math", "destination", "citation")
_ADDRESS = re.compile(r"(?<=://)[^\s<>\[\]{}]++|(?<=\]: )\S++")
_INDENTED = re.compile(r"^(?:(\S.*+)\n(?:[ \t]*+\n)++|\A\n*+)((?:(?: {4}|\t).*+\n*+)++)", re.M)
_STARTS_ITEM = re.compile(ITEM)
_NOT_LINE_END = re.compile(".")


@dataclass(frozen=True)
class Passage:
    text: str
    locations: Sequence[Location]
    """One for each line."""

    @classmethod
    def of(cls, text: str, start: Location) -> "Passage":
        return cls(text, [start.below(n) for n in range(text.count("\n") + 1)])

    @classmethod
    def made(cls, text: str, at: Location) -> "Passage":
        """Text of our own, all of which stands for one line of the author's."""
        return cls(text, [at] * (text.count("\n") + 1))

    @cached_property
    def spans(self) -> list[Span]:
        return scan(self.text, [match.start() for match in USUAL_SEPARATOR.finditer(self.text)])

    @cached_property
    def prose(self) -> str:
        """Of the same length and lines, with all that is no prose blotted out."""
        parts, done = [], 0
        for kind, start, end, *_ in self.spans:
            blot = INLINE if kind in _INLINE_KINDS else MARKUP
            parts += [self.text[done:start], _NOT_LINE_END.sub(blot, self.text[start:end])]
            done = end
        text = _ADDRESS.sub(lambda url: INLINE * len(url[0]), "".join(parts) + self.text[done:])
        return _INDENTED.sub(_without_code, text)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]

    def at(self, offset: int) -> Location:
        return self.locations[self._line(offset)]

    def cut(self, start: int, end: int | None = None) -> "Passage":
        text, first = self.text[start:end], self._line(start)
        return Passage(text, self.locations[first : first + text.count("\n") + 1])

    def spans_of(self, *kinds: str) -> Iterator[Span]:
        return (span for span in self.spans if span.kind in kinds)

    def outside_blocks(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """Its matches in `prose`, but for those within a `:::` block."""
        blocks = _blocks(self)
        block = next(blocks, None)
        for match in pattern.finditer(self.prose):
            while block and block[1] < match.start():
                block = next(blocks, None)
            if not (block and block[0] < match.start()):
                yield match

    def _line(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset) - 1


def _without_code(indented: re.Match[str]) -> str:
    """After a list item or a tag, the indent only nests."""
    before = indented[1] or ""
    if _STARTS_ITEM.match(before) or before.startswith(MARKUP):
        return indented[0]
    return indented[0].removesuffix(indented[2]) + _NOT_LINE_END.sub(MARKUP, indented[2])


def _blocks(passage: Passage) -> Iterator[tuple[int, int]]:
    """The outermost ones. One that is never closed holds nothing."""
    opened: list[int] = []
    found: list[tuple[int, int]] = []
    for span in passage.spans_of("container"):
        if passage.text[span.start : span.end].strip(": \t"):
            opened.append(span.start)
        elif opened:
            start = opened.pop()
            while found and found[-1][0] > start:
                found.pop()
            found.append((start, span.end))
    return iter(found)
