"""Finds the source line of a URL that stands in a slide's HTML."""

import html
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from urllib.parse import unquote

from livedeck.diagnostics import Location
from livedeck.model import Slide

_FENCE = re.compile(r"[ \t>]*(`{3,}(?!.*`)|~{3,})")
_CODE_SPAN = re.compile(r"`[^`]{1,200}`")
_DEFINITION = re.compile(r"[^\]]*+\]:\s*+(?:<([^>]++)>|(\S++))")
_PART_OF_URL = re.compile(r"[\w/.\\-]")
# Searching a whole slide for each of thousands of URLs would take quadratic time.
_NEAR, _MOST_FAR_SEARCHES = 2000, 200


class Locator:
    """Ask in the order of the HTML: a URL that stands twice then gets each of its lines."""

    def __init__(self, slide: Slide) -> None:
        self._slide = slide
        self._cursor = 0
        self._far_searches = 0

    def find(self, url: str) -> Location | None:
        plain = unquote(url)
        spellings = dict.fromkeys([url, plain, html.escape(url), plain.replace("/", "\\")])
        for start, end in self._ranges():
            found = [at for each in spellings if (at := self._search(each, start, end)) >= 0]
            if found:
                self._cursor = min(found) + 1
                line = bisect_right(self._line_ends, min(found))
                return self._slide.locations[min(line, len(self._slide.locations) - 1)]
        return None

    @property
    def first_line(self) -> Location:
        lines = zip(self._slide.source.split("\n"), self._slide.locations, strict=False)
        return next((at for text, at in lines if text.strip()), self._slide.locations[0])

    def _ranges(self) -> Iterator[tuple[int, int | None]]:
        yield self._cursor, self._cursor + _NEAR
        self._far_searches += 1
        if self._far_searches <= _MOST_FAR_SEARCHES:
            yield from ((self._cursor, None), (0, None))

    def _search(self, text: str, start: int, end: int | None) -> int:
        prose = self._prose
        at = prose.find(text, start, end)
        while at >= 0:
            neighbours = prose[max(at - 1, 0) : at] + prose[at + len(text) : at + len(text) + 1]
            if not _PART_OF_URL.search(neighbours):
                break
            at = prose.find(text, at + 1, end)
        return at

    @cached_property
    def _prose(self) -> str:
        return "\n".join(_without_code(self._slide.source))

    @cached_property
    def _line_ends(self) -> list[int]:
        return [match.start() for match in re.finditer("\n", self._prose)]


def locate(slide: Slide, text: str) -> Location:
    """The line that holds the URL, else the slide's first."""
    locator = Locator(slide)
    return locator.find(text) or locator.first_line


def locate_definitions(slides: Iterable[Slide]) -> dict[str, Location]:
    """Where each URL of a `[label]: url` line stands, since any slide may use it."""
    found: dict[str, Location] = {}
    for slide in slides:
        for line, at in zip(_without_code(slide.source), slide.locations, strict=False):
            if definition := _DEFINITION.match(line):
                found.setdefault(definition[1] or definition[2], at)
    return found


def _without_code(source: str) -> Iterator[str]:
    fence = ""
    for line in source.split("\n"):
        marker = _FENCE.match(line)
        if marker and (not fence or marker[1].startswith(fence)):
            fence = "" if fence else marker[1]
        yield "" if fence else _CODE_SPAN.sub("", line)
