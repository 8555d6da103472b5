"""Cutting a source at its separators."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from livedeck.diagnostics import DeckError, Report
from livedeck.dialects.own.headings import suggest_headings, with_headings
from livedeck.dialects.own.separators import Separator, find_separators
from livedeck.read import limits
from livedeck.read.passage import Passage
from livedeck.read.settings import Syntax

_LEADING_BLANK_LINES = re.compile(r"(?:[^\S\n]*+\n)*+")


class Chunk(NamedTuple):
    """The Markdown of one slide."""

    source: Passage
    body: str
    notes: str
    """They begin on the last line of `body`."""
    below: bool


def chunks_of(body: Passage, syntax: Syntax, report: Report) -> Iterator[Chunk]:
    text, below = body.text, False
    markers: list[Separator] = []
    start = line = slides = 0
    for separator in (*_separators(body, syntax, report), Separator(len(text), len(text), "below")):
        if separator.role == "doubtful":
            marker = text[separator.start : separator.end]
            report.warn(
                body.at(separator.start),
                f"{marker} separates only on a line of its own; break the line after it, "
                f"or write {marker[0]}\\: if it is text",
            )
        elif separator.role == "notes":
            markers.append(separator)
        else:
            if (slides := slides + 1) > limits.SLIDES:
                raise DeckError(body.locations[line], limits.too_many_slides())
            yield _chunk(body, start, separator.start, line, markers, below)
            line += text.count("\n", start, separator.end)
            start, markers, below = separator.end, [], separator.role == "below"


def _separators(body: Passage, syntax: Syntax, report: Report) -> Sequence[Separator]:
    separators = find_separators(body.text, syntax)
    if level := syntax.slide_level:
        return with_headings(body, level, separators)
    if level is None and all(each.role == "notes" for each in separators):
        suggest_headings(body, report)
    return separators


def _chunk(
    body: Passage, start: int, end: int, line: int, markers: list[Separator], below: bool
) -> Chunk:
    blank = _LEADING_BLANK_LINES.match(body.text, start, markers[0].start if markers else end)
    assert blank is not None
    start, line = blank.end(), line + blank[0].count("\n")
    text = body.text[start:end].rstrip()
    ends = [each.start - start for each in markers] + [len(text)]
    notes = "".join(
        "\n" * text.count("\n", each.start - start, each.end - start)
        + text[each.end - start : until].lstrip(" \t")
        for each, until in zip(markers, ends[1:], strict=True)
    )
    source = Passage(text, body.locations[line : line + text.count("\n") + 1])
    return Chunk(source, text[: ends[0]], notes, below)
