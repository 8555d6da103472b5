"""Telling a Slidev deck, which declares nothing, from one of ours."""

import re
from collections.abc import Iterator
from pathlib import Path

from livedeck.diagnostics import Location
from livedeck.read.front_matter import front_matter_text
from livedeck.read.passage import Passage

_BLOCK = re.compile(
    r"^---[ \t]*+\n((?:#.*+\n)*+"
    r"(?:[a-z][\w-]*+:(?:[ \t].*+)?\n(?:(?:[ \t#].*+|- .*+)?\n)*+)++)---[ \t]*+$",
    re.M,
)
_OF_A_SLIDE = re.compile(
    r"^(?:layout|class|transition|background|src|hide|disabled|clicks|level|hideInToc|zoom):", re.M
)
_OF_MARKUP = re.compile(r"^:: *right *::|[< ]v-click", re.M)
_OF_A_DECK = re.compile(
    r"^(?:highlighter|drawings|mdc|colorSchema|lineNumbers|aspectRatio|canvasWidth|themeConfig):"
    r"|^theme: *['\"]?(?:default|seriph|apple-basic|bricks|shibainu|penguin|@slidev|slidev-theme)"
    r"|^transition: *['\"]?(?:slide-(?:left|right|up|down)|fade-out|view-transition)",
    re.M,
)


def is_slidev(text: str, path: Path) -> bool:
    head = front_matter_text(text)
    if re.search(r"(?m)^(?:separator|verticalSeparator|slides):", head):
        return False
    if _OF_A_DECK.search(head):
        return True
    if not (_OF_A_SLIDE.search(text) or _OF_MARKUP.search(text)):
        return False
    passage = Passage.made(text, Location(path))
    later = (block for block in front_matters(passage) if text[: block.start()].strip())
    clicks = (_OF_MARKUP.search(text, span.start, span.end) for span in passage.spans_of("tag"))
    has_columns = _OF_MARKUP.search(passage.prose.replace("v-click", "")) is not None
    return has_columns or any(clicks) or any(_OF_A_SLIDE.search(block[1]) for block in later)


def front_matters(passage: Passage) -> Iterator[re.Match[str]]:
    """Between two `---` lines, with no blank line after the first."""
    position = 0
    while block := _BLOCK.search(passage.text, position):
        position = block.end()
        if passage.prose.startswith("---", block.start()):
            yield block
