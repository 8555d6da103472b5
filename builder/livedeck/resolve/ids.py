"""Slide ids from headings, so that a link outlives the slides added before its target."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence

from livedeck.diagnostics import Location, Report
from livedeck.model import Named
from livedeck.resolve.columns import Resolved

# Browsers make every id a global name, and scripts test these to see where they run.
_RESERVED = ("theme", "define", "exports", "global", "module", "process", "require")
_LONGEST = 60


def give_ids(slides: Sequence[Resolved], report: Report) -> None:
    ids = _SlideIds(name for slide in slides for name in slide.sheet.tree.ids)
    owners: dict[str, Location] = {}
    for slide in slides:
        at = slide.sheet.source.locations[0]
        name = slide.attributes["id"].value if "id" in slide.attributes else None
        if name in owners:
            report.warn(at, f"the slide at {owners[name]} has the id {name} too; rename one")
            slide.attributes["id"] = Named(ids.for_title(name) or "", at)
        elif name:
            owners[name] = at
        elif name := ids.for_title(slide.sheet.tree.title):
            slide.attributes["id"] = Named(name, at)


class _SlideIds:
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
