"""Marp."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects import styles
from livedeck.dialects.document import Document, Draft, runs_of, tidied
from livedeck.dialects.marp import directives
from livedeck.dialects.marp.directives import ABOUT, GLOBAL, LOCAL, Directives
from livedeck.dialects.marp.images import take_images
from livedeck.dialects.marp.markdown import GRAMMAR, read_tags, trim_breaks
from livedeck.dialects.parts import Parts
from livedeck.dialects.themes import DARK, LIGHT, nearest_theme
from livedeck.dialects.unsupported import Unsupported
from livedeck.markdown.raw_elements import verbatim
from livedeck.passes.emoji import convert_emoji
from livedeck.project import Project
from livedeck.read.front_matter import cut_front_matter
from livedeck.read.includes import with_includes
from livedeck.read.passage import MARKUP, Passage
from livedeck.read.settings import OUR_KEYS, entries_of, read_settings
from livedeck.read.yaml_tree import Entry
from livedeck.tree.nodes import Element, Heading, Verbatim, is_blank
from livedeck.tree.sheet import Source

_THEMES = {"default": LIGHT, "gaia": "beige", "uncover": "white"}
_SURE_END = re.compile(r"(?<=\n\n)(?:(?P<rule>---++[ \t]*+\n)|#{1,6}(?= ))")
_SIZES = {"16:9": (1280, 720), "4:3": (960, 720), "4K": (1280, 720)}


def read_marp(text: str, path: Path, project: Project) -> Source:
    front_matter, start = cut_front_matter(text, Location(path), directives.as_yaml)
    head, lacks = entries_of(front_matter), Unsupported("Marp", project.report)
    body, included = with_includes(text, start, path, project)
    in_comments = [
        directives.directives_in(body.text[span.inner_start : span.inner_end], body.at(span.start))
        for span in body.spans_of("comment")
    ]
    everywhere = {
        key.lstrip("$"): each for said in [head, *in_comments] for key, each in said.items()
    }
    for key, entry in everywhere.items():
        if key.lstrip("_") not in LOCAL and key not in (*GLOBAL, *OUR_KEYS):
            lacks.warn(f"directive `{key}`", entry.location)
    is_dark = "class" in head and "invert" in " ".join(e.text for e in head["class"].items).split()
    layer = _our_keys(everywhere, is_dark, Location(path), lacks)
    settings, _ = read_settings([layer], project.report)

    levels = _dividing_levels(everywhere.get("headingDivider"))
    texts = list(_cut(body, levels))
    parts = Parts(path, lacks, GRAMMAR, texts)
    reader = _Reader(head, levels, is_dark, everywhere.get("style"))
    for part in texts:
        reader.read(part, parts)
    numbers = directives.numbering(reader.paginated)
    sheets = [
        sheet._replace(attributes=each) for sheet, each in zip(parts.sheets, numbers, strict=True)
    ]
    is_numbered = settings.slide_numbers or not {"true", "hold"}.isdisjoint(reader.paginated)
    return Source(
        replace(settings, slide_numbers=is_numbered, proportions="marp"), sheets, included
    )


@dataclass(slots=True)
class _Reader:
    lasting: Directives
    levels: list[object]
    is_dark: bool
    style: Entry | None
    paginated: list[str] = field(default_factory=list)
    """What `paginate` is for each slide so far."""

    def read(self, part: Passage, parts: Parts) -> None:
        text, count, usual = part.text, len(self.paginated), _paginate(self.lasting)
        # A directive must reach the later slides, and a style or a background takes a number.
        is_settled = count and not directives.may_hold_any(text)
        number = count if "<style" in text or "![" in text else 0
        context = repr((self.lasting, self.levels, self.is_dark, number)) if is_settled else None
        sheets = parts.read([part], context, partial(self._drafts, text))
        self.paginated += [usual] * (count + len(sheets) - len(self.paginated))

    def _drafts(self, text: str, document: Document) -> list[Draft]:
        slides = (slide for page in _pages(document, text) for slide in _divided(page, self.levels))
        return [self._draft(slide, document) for slide in slides]

    def _draft(self, slide: Element, document: Document) -> Draft:
        own, notes = directives.read_comments(slide, document)
        said = self.lasting | own
        self.lasting = {key: each for key, each in said.items() if key in LOCAL}
        said |= {key[1:]: each for key, each in said.items() if key.startswith("_")}
        self.paginated.append(_paginate(said))
        number = len(self.paginated)
        if number == 1 and self.style:
            line = document.line_for(self.style.location.below("\n" in self.style.text))
            slide.children.insert(0, verbatim("style", self.style.text, line))
        styles.scope_styles(slide, number, always=False)
        read_tags(slide)
        directives.apply(slide, said, document, is_dark=self.is_dark)
        take_images(slide, number)
        slide.rewrite(trim_breaks)
        slide.rewrite(tidied)
        convert_emoji(slide)
        return Draft(slide, notes)


def _paginate(said: Directives) -> str:
    return said["paginate"].text.lower() if "paginate" in said else ""


def _cut(body: Passage, levels: list[object]) -> Iterator[Passage]:
    """Only where a slide surely ends. The parser finds the other places."""
    start = 0
    for mark in body.outside_blocks(_SURE_END):
        if mark["rule"]:
            yield body.cut(start, max(mark.start() - 1, start))
            start = mark.end()
        elif len(mark[0]) in levels and body.prose[start : mark.start()].strip(f" \t\n{MARKUP}"):
            yield body.cut(start, mark.start() - 1)
            start = mark.start()
    yield body.cut(start)


def _our_keys(said: Directives, is_dark: bool, at: Location, lacks: Unsupported) -> Directives:
    ours = {key: said[key] for key in said if key in (*ABOUT, *OUR_KEYS) and key != "footer"}
    ours["theme"] = Entry.of(DARK if is_dark else LIGHT, at)
    if "theme" in said and said["theme"].text:
        ours["theme"] = nearest_theme(said["theme"], lacks, _THEMES, dark=is_dark)
    reveal: dict[str, object] = {"center": True}
    if (size := said.get("size")) and size.text in _SIZES:
        reveal["width"], reveal["height"] = _SIZES[size.text]
    elif size:
        lacks.warn(f"size `{size.text}`", size.location, "the slides are 16:9")
    own = ours["reveal"].mapping if "reveal" in ours else {}
    return ours | {"reveal": Entry(Entry.of(reveal, at).mapping | own, at)}


def _pages(document: Document, text: str) -> Iterator[Element]:
    first, *others = runs_of(document.tokens(text, 0), lambda token: token.type == "hr")
    yield document.tree(first, 0)
    for rule, *tokens in others:
        yield document.tree(tokens, ((tokens or [rule])[0].map or rule.map or [0])[0])


def _dividing_levels(divider: Entry | None) -> list[object]:
    levels = [each.value for each in divider.items if each.value is not False] if divider else []
    if divider and not all(level in range(1, 7) and level is not True for level in levels):
        raise DeckError(divider.location, "headingDivider must be a level from 1 to 6, or a list")
    if divider and levels and not isinstance(divider.value, list):
        return list(range(1, divider.plain() + 1))
    return list(levels)


def _divided(page: Element, levels: list[object]) -> Iterator[Element]:
    slide, shows = Element("section", line=page.line), False
    for node in page.children:
        if shows and isinstance(node, Heading) and node.level in levels:
            yield slide
            slide = Element("section", line=node.line)
        slide.children.append(node)
        shows |= not (is_blank(node) or (isinstance(node, Verbatim) and node.tag == "style"))
    yield slide
