"""Where a fenced block ends, and what it holds."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property

from livedeck.read.lookahead import Lookahead, Span

FENCE_LINE = (
    r"^(?P<prefix>[ \t>]*+(?:(?:[-*+]|\d{1,9}[.)])[ \t]++)?)"
    r"(?P<marker>`{3,}+(?=[^`\n]*+$)|~{3,}+(?=[^~\n]*+$))(?P<info>.*)"
)
_FENCE_LINE = re.compile(FENCE_LINE, re.M)
_UNQUOTED_LINE = re.compile(r"\n(?![ \t]*+>)")


@dataclass(frozen=True, slots=True)
class Fence:
    prefix: str
    """What stands before it on its line: an indent, `>` or the marker of a list item."""
    marker: str
    info: str
    code: str
    closed: bool

    @classmethod
    def at(cls, text: str, span: Span) -> "Fence":
        opening = _FENCE_LINE.match(text, text.rfind("\n", 0, span.start) + 1)
        assert opening is not None
        prefix, code = opening["prefix"], text[span.inner_start : span.inner_end]
        if prefix:
            quotes, _, indent = prefix.rpartition(">")
            margin = r"(?:[ \t]*>)" + f"{{0,{quotes.count('>') + 1}}}" if ">" in prefix else ""
            width = len(indent.expandtabs(4))
            margin += rf"(?:\t{{1,{max(width // 4, 1)}}}| {{0,{width}}})" if width else ""
            code = re.sub(f"(?m)^{margin}", "", code)
        closed = span.inner_end < span.end
        return cls(prefix, opening["marker"], opening["info"].strip(), code, closed)


class Fences:
    def __init__(self, source: Lookahead) -> None:
        self._source = source

    @cached_property
    def _lines(self) -> list[re.Match[str]]:
        return list(_FENCE_LINE.finditer(self._source.text))

    def opened_by(self, opening: re.Match[str]) -> Span:
        """A fence that is never closed ends with its slide, so that it swallows no other."""
        text, marker = self._source.text, opening["marker"]
        start, inner = opening.start("marker"), min(opening.end() + 1, len(text))
        quoted = ">" in opening["prefix"]
        limit = self._source.find(_UNQUOTED_LINE, start) if quoted else len(text)
        slide_end = min(max(self._source.next_break(inner) - 1, opening.end()), limit)
        deepest = len(opening["prefix"].expandtabs(4)) + 3
        lines = self._lines
        for index in range(bisect_right(lines, start, key=re.Match.start), len(lines)):
            line = lines[index]
            prefix = line["prefix"]
            if line.start() > limit:
                break
            if not line["marker"].startswith(marker) or (">" in prefix) != quoted:
                continue
            bare = not line["info"].strip() and not prefix.strip(" \t>")
            if bare and (len(prefix.expandtabs(4)) <= deepest or self._is_last(index, slide_end)):
                return Span("fence", start, line.end(), inner, line.start())
            if not bare and line.start() > slide_end:
                break
        if self._source.next_break(inner) == len(text):
            slide_end = limit
        # Old renderers also took a marker at the end of the last line of code.
        trailing = re.compile(rf"(?<!{marker[0]}){marker}[ \t]*+$", re.M).search(
            text, inner, slide_end
        )
        if trailing:
            return Span("fence", start, trailing.end(), inner, trailing.start())
        return Span("fence", start, slide_end, min(inner, slide_end), slide_end)

    def _is_last(self, index: int, slide_end: int) -> bool:
        """A marker indented too far still closes a fence that nothing else would close."""
        if index + 1 == len(self._lines):
            return True
        following = self._lines[index + 1]
        return self._lines[index].start() < slide_end and bool(following["info"].strip())
