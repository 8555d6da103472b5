"""Where slides and notes begin: in the H:/V: dialect, the `---` dialect, or the author's own."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from livedeck.dialects.own.patterns import find_all
from livedeck.model import Named
from livedeck.read.scan import scan
from livedeck.read.settings import Syntax

Range = tuple[int, int]
Role = Literal["column", "below", "notes", "doubtful"]
"""The last is text that reveal.js would have taken for a separator."""

_SPACE = r"(?:[^\S\n]|[\u200b\u2060\ufeff])*+"
_BUILT_IN = re.compile(
    rf"^(?:{_SPACE}(?:(?P<H>H:)|(?P<V>V:)|(?P<N>N:))|(?P<down>----|--(?!-))|(?P<across>---))"
    rf"{_SPACE}$|^(?P<note>(?i:notes?):)"
    r"|^(?P<doubtful>[HV]:(?= ?#|[A-Z][a-z])|N:)",
    re.M,
)


class Separator(NamedTuple):
    start: int
    end: int
    role: Role


def find_separators(text: str, syntax: Syntax) -> list[Separator]:
    found: dict[str, list[Range]] = {name: [] for name in _BUILT_IN.groupindex}
    for match in _BUILT_IN.finditer(text):
        found[match.lastgroup or ""].append(match.span())
    own: dict[Role, Named | None] = {
        "column": syntax.separator,
        "below": syntax.vertical_separator,
        "notes": syntax.notes_separator,
    }
    for role, separator in own.items():
        if separator:
            found[role] = find_all(separator, text, notes=role == "notes")
    found = _outside_spans(text, found)

    lettered = bool(found["V"] or (found["H"] and not syntax.separator))
    usual: dict[Role, list[Range]] = {
        "column": found["H" if lettered else "across"],
        "below": found["V" if lettered else "down"],
        "notes": found["N"] if lettered else found["N"] + found["note"],
    }
    separators: list[Separator] = []
    # Where two overlap, the author's own wins, and then the stronger.
    for role in sorted(own, key=lambda role: (role == "notes", own[role] is None)):
        taken = [(each.start, each.end) for each in separators]
        ranges = _apart_from(taken, found.get(role, usual[role]), text)
        separators = sorted([*separators, *(Separator(*each, role) for each in ranges)])
    if lettered and not syntax.notes_separator:
        separators += [Separator(*each, "doubtful") for each in found["doubtful"]]
    return sorted(separators)


def _outside_spans(text: str, found: dict[str, list[Range]]) -> dict[str, list[Range]]:
    """Drops what lies within code, a formula, a comment or a script."""
    within_lines = ("note", "notes", "doubtful")
    slide_starts = (ranges for name, ranges in found.items() if name not in within_lines)
    spans = scan(text, sorted(_core(text, each)[0] for ranges in slide_starts for each in ranges))
    starts = [span.start for span in spans]

    def is_free(candidate: Range) -> bool:
        for edge in _core(text, candidate):
            index = bisect_right(starts, edge - 1) - 1
            if index >= 0 and edge < spans[index].end:
                return False
        return index < 0 or spans[index].kind != "literal" or spans[index].end < edge

    return {name: list(filter(is_free, ranges)) for name, ranges in found.items()}


def _core(text: str, extent: Range) -> Range:
    """A match without the white space around it, if it is more than that."""
    start, end = extent
    matched = text[start:end]
    if not matched.strip():
        return extent
    return end - len(matched.lstrip()), start + len(matched.rstrip())


def _apart_from(taken: Sequence[Range], ranges: Iterable[Range], text: str) -> Iterable[Range]:
    for extent in ranges:
        start, end = _core(text, extent)
        index = bisect_right(taken, (end, -1)) - 1
        if index < 0 or taken[index][1] <= start:
            yield start, end
