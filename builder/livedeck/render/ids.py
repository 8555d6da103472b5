"""Slide ids from headings, so that a link outlives the slides added before its target."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

# Browsers make every id a global name, and scripts test these to see where they run.
_RESERVED = ("theme", "define", "exports", "global", "module", "process", "require")
_LONGEST = 60


class SlideIds:
    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = {*taken, *_RESERVED}
        self._uses: Counter[str] = Counter()

    def for_title(self, title: str) -> str | None:
        stem = _slug(title)
        if not stem:
            return None
        # reveal.js reads #/2024 as a slide number.
        if stem.isdigit() or stem.startswith("livedeck"):
            stem = f"slide-{stem}"
        name = stem
        while name in self._taken:
            self._uses[stem] += 1
            name = f"{stem}-{self._uses[stem] + 1}"
        self._taken.add(name)
        return name


def _slug(title: str) -> str:
    text = re.sub("['’]", "", unicodedata.normalize("NFC", title[: 4 * _LONGEST]).lower())
    # Marks too, without which the words of many scripts fall apart.
    kept = (c if c.isalnum() or unicodedata.category(c) in ("Mc", "Mn") else " " for c in text)
    words = "".join(kept).replace("\ufe0f", "").split()
    return "-".join(words)[:_LONGEST].rstrip("-")
