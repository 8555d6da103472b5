"""The headings at which a text can be split into slides."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from livedeck.read.passage import ITEM, MARKUP, Passage

_MARK = re.compile(
    r"^ {0,3}(?:(?P<hashes>#{1,6})(?:[ \t].*+)?"
    r"|(?P<rule>(?P<sign>[-*_])(?:[ \t]*+(?P=sign)){2,}+|=++)[ \t]*+)$",
    re.M,
)
_NO_PARAGRAPH = re.compile(rf"\s*+$|\s{{2}}|#{{1,6}}\s|[>|{MARKUP}]|\s*+{ITEM}|[-*_= ]{{3,}}+$")


class Mark(NamedTuple):
    level: int
    start: int


def marks_in(passage: Passage) -> Iterator[Mark]:
    """Those within a `:::` block are part of it."""
    prose = passage.prose
    for match in passage.outside_blocks(_MARK):
        start = match.start()
        if match["hashes"]:
            yield Mark(len(match["hashes"]), start)
            continue
        above = prose.rfind("\n", 0, max(start - 1, 0)) + 1
        underlines = start and len(set(match["rule"])) == 1 and match["rule"][0] in "-="
        if underlines and not _NO_PARAGRAPH.match(prose[above : start - 1]):
            yield Mark(2 if match["sign"] else 1, above)
