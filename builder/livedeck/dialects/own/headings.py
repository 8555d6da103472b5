"""Splitting at headings, for decks that ask for it with `slideLevel`."""

from bisect import bisect_left
from collections.abc import Sequence

from livedeck.diagnostics import Report
from livedeck.dialects.own.outline import marks_in
from livedeck.dialects.own.separators import Separator
from livedeck.read.passage import MARKUP, Passage

_PLAINLY_MANY = 3


def with_headings(body: Passage, level: int, separators: Sequence[Separator]) -> list[Separator]:
    """A heading that is the first thing on its slide starts no other."""
    found = list(separators)
    for mark in marks_in(body):
        if mark.level > level:
            continue
        index = bisect_left(found, (mark.start + 1,))
        before = found[index - 1] if index else Separator(0, 0, "column")
        is_first = not body.prose[before.end : mark.start].strip(f" \t\n{MARKUP}")
        holds_blocks = any(
            sign in body.text[before.end : mark.start] for sign in ("``", "$$", "</")
        )
        if before.role not in ("column", "below") or holds_blocks or not is_first:
            found.insert(index, Separator(mark.start, mark.start, "column"))
    return found


def suggest_headings(body: Passage, report: Report) -> None:
    """For a deck with no separator."""
    headings = [mark for mark in marks_in(body) if mark.level in (1, 2)]
    if len(headings) >= _PLAINLY_MANY:
        message = (
            f"all {len(headings)} headings are on one slide; to start a slide at each, "
            f"add `slideLevel: {max(each.level for each in headings)}` to the front matter"
        )
        report.warn(body.at(headings[1].start), message)
