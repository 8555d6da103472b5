"""Our own dialect, which takes in those of reveal.js, reveal-md and mkslides.

Each slide is read by itself, and remembered by its text. So its lines count from its first.
"""

import re
from collections import ChainMap, Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from markdown_it.common.utils import normalizeReference

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.config_files import defaults_for
from livedeck.dialects.own.chunks import Chunk, chunks_of
from livedeck.dialects.own.grammar import own_grammar
from livedeck.markdown.builder import build_tree
from livedeck.parallel import map_in_parallel
from livedeck.passes import finish
from livedeck.passes.emoji import convert_emoji
from livedeck.project import Project
from livedeck.read import limits
from livedeck.read.front_matter import cut_front_matter
from livedeck.read.includes import with_includes
from livedeck.read.settings import TexReading, entries_of, read_settings
from livedeck.tree.nodes import Element, SlideError
from livedeck.tree.sheet import Sheet, SlideTree, Source

LETTERED = re.compile(r"^[HV]:[ \t]*+$", re.M)

_LABEL = re.compile(r"\[([^\[\]]++)\]")
_LONGEST_REMEMBERED = 20_000


class _Link(NamedTuple):
    """A link reference, which may be defined on any slide."""

    label: str
    href: str
    title: str


_Links = dict[str, tuple[_Link, Location]]
_Read = tuple[SlideTree, list[tuple[int, str]]]


def read_markdown(text: str, path: Path, project: Project) -> Source:
    front_matter, start = cut_front_matter(text, Location(path))
    own = entries_of(front_matter)
    defaults, is_mkslides = defaults_for(path, project, keep_separators=not LETTERED.search(text))
    settings, syntax = read_settings([defaults, own], project.report)
    body, included = with_includes(text, start, path, project, syntax.encoding)
    chunks = list(chunks_of(body, syntax, project.report))
    defined = [_links_defined_in(chunk) for chunk in chunks]
    drafts = list(zip(chunks, _links_used(chunks, defined), strict=True))

    def read(draft: tuple[Chunk, _Links]) -> _Read:
        chunk, links = draft[0], tuple(link for link, _ in draft[1].values())
        reader = _remembered if len(chunk.source.text) <= _LONGEST_REMEMBERED else _read
        place = (len(chunk.source.locations), syntax.tex, is_mkslides or "slides" in own)
        try:
            return reader(chunk.body, chunk.notes, links, *place)
        except SlideError as error:
            lines = chunk.source.locations
            raise DeckError(lines[min(error.line, len(lines) - 1)], str(error)) from None

    sheets = []
    results = zip(drafts, defined, map_in_parallel(read, drafts), strict=True)
    for (chunk, links), defines, (tree, warnings) in results:
        lines = [*chunk.source.locations, *(at for _, at in links.values())]
        sheets.append(Sheet(tree, chunk.source, lines, chunk.below, bool(defines)))
        for line, message in warnings:
            project.report.warn(sheets[-1].at(line), message)
    return Source(settings, sheets, included)


def _read(
    body: str, notes: str, links: tuple[_Link, ...], length: int, tex: TexReading, has_emoji: bool
) -> _Read:
    """The lines of its `links` follow the slide's own, of which there are `length`."""
    warnings: list[tuple[int, str]] = []
    references = {
        label: {"href": href, "title": title, "map": [line]}
        for line, (label, href, title) in enumerate(links, length)
    }

    def warn(line: int, message: str) -> None:
        warnings.append((line, message))

    def tree(text: str, line: int) -> Element:
        root = build_tree(own_grammar(tex).tokens(text, line, references), line, warn)
        if has_emoji:
            convert_emoji(root)
        return root

    spoken = [tree(notes, body.count("\n"))] if notes.strip() else []
    return finish(tree(body, 0), spoken, warn), warnings


_remembered = lru_cache(maxsize=limits.SLIDES)(_read)


def _links_defined_in(chunk: Chunk) -> _Links:
    if "]:" not in chunk.source.text:
        return {}
    found = [*_links_in(chunk.notes, chunk.body.count("\n")), *_links_in(chunk.body, 0)]
    lines = chunk.source.locations
    return {link.label: (link, lines[min(line, len(lines) - 1)]) for link, line in found}


@lru_cache(maxsize=1024)
def _links_in(text: str, first_line: int) -> list[tuple[_Link, int]]:
    return [
        (_Link(label, each["href"], each["title"]), each["map"][0])
        for label, each in own_grammar("plain").references(text, first_line).items()
    ]


def _links_used(chunks: Sequence[Chunk], defined: Sequence[_Links]) -> Iterator[_Links]:
    """A slide's own come first: old decks could only define per slide, and so reuse labels."""
    shared = {label: each for own in reversed(defined) for label, each in own.items()}
    copied = 0
    for chunk, own in zip(chunks, defined, strict=True):
        known = ChainMap(own, shared)
        labels = map(normalizeReference, _LABEL.findall(chunk.source.text)) if shared else ()
        uses = Counter(label for label in labels if label in known)
        copied += sum(count * len("".join(known[label][0])) for label, count in uses.items())
        if copied > limits.SOURCE_BYTES:
            raise DeckError(chunk.source.locations[0], limits.too_much_copied())
        yield {label: known[label] for label in uses}
