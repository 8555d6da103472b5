"""Our own dialect, which takes in those of reveal.js, reveal-md and mkslides.

Each slide is read by itself, and remembered by its text. So its lines count from its first.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.config_files import defaults_for
from livedeck.dialects.links import Link, Links, as_references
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

_LONGEST_REMEMBERED = 20_000


_Read = tuple[SlideTree, list[tuple[int, str]]]


def read_markdown(text: str, path: Path, project: Project) -> Source:
    front_matter, start = cut_front_matter(text, Location(path))
    own = entries_of(front_matter)
    defaults, is_mkslides = defaults_for(path, project, keep_separators=not LETTERED.search(text))
    settings, syntax = read_settings([defaults, own], project.report)
    body, included = with_includes(text, start, path, project, syntax.encoding)
    chunks = list(chunks_of(body, syntax, project.report))
    links = Links(own_grammar(syntax.tex), (chunk.source for chunk in chunks))
    drafts = [(chunk, links.used_in([chunk.source])) for chunk in chunks]
    manner = syntax.tex, is_mkslides or "slides" in own

    def read(draft: tuple[Chunk, Iterable[Link]]) -> _Read:
        chunk, lines = draft[0], draft[0].source.locations
        reader = _remembered if len(chunk.source.text) <= _LONGEST_REMEMBERED else _read
        try:
            return reader(chunk.body, chunk.notes, tuple(draft[1]), len(lines), *manner)
        except SlideError as error:
            raise DeckError(lines[min(error.line, len(lines) - 1)], str(error)) from None

    sheets = []
    for (chunk, used), (tree, warnings) in zip(drafts, map_in_parallel(read, drafts), strict=True):
        lines = [*chunk.source.locations, *used.values()]
        defines = "]:" in chunk.source.text and bool(links.defined_in([chunk.source]))
        sheets.append(Sheet(tree, chunk.source, lines, chunk.below, defines))
        for line, message in warnings:
            project.report.warn(sheets[-1].at(line), message)
    return Source(settings, sheets, included)


def _read(
    body: str, notes: str, links: tuple[Link, ...], length: int, tex: TexReading, has_emoji: bool
) -> _Read:
    warnings: list[tuple[int, str]] = []
    references = as_references(links, length)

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
