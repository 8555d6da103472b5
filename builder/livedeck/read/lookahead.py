"""Spans of a text, and the searches that find their ends without ever reading it twice."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from typing import Literal, NamedTuple

SpanKind = Literal[
    "fence",  # A fenced block; the inner part is its lines of code.
    "container",  # A `:::` line.
    "comment",
    "tag",
    "element",  # A whole element that holds neither Markdown nor tags, such as a script.
    "diagram",  # A whole element of the class `mermaid`.
    "literal",  # Text between the tags of an element that holds no Markdown, such as an SVG.
    "code",
    "math",
    "display",
    "destination",  # Of a link or an image.
    "citation",  # Of a footnote.
    "unclosed",  # The opening of a comment or of a script that has no end.
]

BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
FENCE_OR_HEADING = re.compile(r"\n[ \t]*+(?:```+[^`\n]*$|~~~|#{1,6} )", re.M)
LIST_ITEM = re.compile(r"\n[ \t]*+(?:[-*+]|\d{1,9}[.)])[ \t]")


class Span(NamedTuple):
    kind: SpanKind
    start: int
    end: int
    inner_start: int
    inner_end: int


class Lookahead:
    """A text that is read from left to right, and the offsets at which a slide may end."""

    def __init__(self, text: str, breaks: Sequence[int] = ()) -> None:
        self.text = text
        self._breaks = breaks
        self._found: dict[str, tuple[int, int]] = {}

    def find(self, pattern: re.Pattern[str], start: int) -> int:
        """Where the pattern next matches, else the end of the text.

        Remembering the answer keeps thousands of openings that have no end from costing a
        search each.
        """
        since, found = self._found.get(pattern.pattern, (0, -1))
        if not since <= start <= found:
            match = pattern.search(self.text, start)
            found = match.start() if match else len(self.text)
            self._found[pattern.pattern] = start, found
        return found

    def next_break(self, start: int) -> int:
        index = bisect_left(self._breaks, start)
        return self._breaks[index] if index < len(self._breaks) else len(self.text)
