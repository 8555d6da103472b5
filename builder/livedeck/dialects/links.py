"""Link references, which may be defined on any slide. The parser must know them beforehand."""

import re
from collections import ChainMap, Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from markdown_it.common.utils import normalizeReference

from livedeck.diagnostics import DeckError, Location
from livedeck.markdown.grammar import Grammar, References
from livedeck.read import limits
from livedeck.read.passage import Passage
from livedeck.tree.nodes import SlideError

_LABEL = re.compile(r"\[([^\[\]]++)\]")


class Link(NamedTuple):
    label: str
    href: str
    title: str


class Links:
    def __init__(self, grammar: Grammar, texts: Iterable[Passage]) -> None:
        self._grammar = grammar
        self._shared = self.defined_in(texts)
        self._copied = 0

    def defined_in(self, texts: Iterable[Passage]) -> dict[str, tuple[Link, Location]]:
        found: dict[str, tuple[Link, Location]] = {}
        for text in texts:
            for link, line in _links_in(self._grammar, text.text) if "]:" in text.text else ():
                found.setdefault(link.label, (link, text.locations[line]))
        return found

    def used_in(self, texts: Sequence[Passage]) -> dict[Link, Location]:
        """Their own come first: old decks could only define per slide, and so reuse labels."""
        if not self._shared:
            return {}
        known = ChainMap(self.defined_in(texts), self._shared)
        labels = (normalizeReference(each) for text in texts for each in _LABEL.findall(text.text))
        uses = Counter(known[label] for label in labels if label in known)
        self._copied += sum(count * len("".join(link)) for (link, _), count in uses.items())
        if self._copied > limits.SOURCE_BYTES:
            raise DeckError(texts[0].locations[0], limits.too_much_copied())
        return dict(iter(uses))


def as_references(links: Iterable[Link], first_line: int) -> References:
    """Their lines follow those of the slide."""
    return {
        label: {"href": href, "title": title, "map": [line]}
        for line, (label, href, title) in enumerate(links, first_line)
    }


@lru_cache(maxsize=1024)
def _links_in(grammar: Grammar, text: str) -> list[tuple[Link, int]]:
    try:
        found = grammar.references(text)
    except SlideError:  # It is told when the slide is read.
        return []
    return [(Link(label, e["href"], e["title"]), e["map"][0]) for label, e in found.items()]
