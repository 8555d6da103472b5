"""Quarto: Pandoc's Markdown, and passes for what Quarto's filters do."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from markdown_it.token import Token

from livedeck.diagnostics import Location
from livedeck.dialects.config_files import nearest_file
from livedeck.dialects.document import Document, Draft, runs_of, tidied
from livedeck.dialects.pandoc import PANDOC
from livedeck.dialects.pandoc.options import as_html, read
from livedeck.dialects.parts import Parts
from livedeck.dialects.quarto import blocks, code, conditions, raw, shortcodes, steps
from livedeck.dialects.quarto.context import Context, Pass
from livedeck.dialects.quarto.options import Options
from livedeck.dialects.quarto.slides import (
    drafts_of,
    in_sections,
    level_of_slides,
    warn_of_lost_headings,
)
from livedeck.dialects.quarto.title import Title
from livedeck.dialects.unsupported import Unsupported
from livedeck.markdown.grammar import Grammar
from livedeck.passes.divisions import division
from livedeck.passes.emoji import convert_emoji
from livedeck.project import Project
from livedeck.read.front_matter import cut_front_matter
from livedeck.read.includes import with_includes
from livedeck.read.passage import Passage
from livedeck.read.settings import entries_of, read_settings
from livedeck.read.yaml_tree import Entry
from livedeck.tree.nodes import Element, Node
from livedeck.tree.sheet import Source, empty_sheet

GRAMMAR = Grammar(*PANDOC, shortcodes.syntax, inline_footnotes=True)

EXAMPLE = re.compile(r"^[ \t>]*+\(?@[\w-]*+[.)]\s", re.M)
_TITLE_BLOCK = re.compile(r"%(.*+)\n(?:%(.*+)\n)?(?:%(.*+)\n)?")
# Each stage goes over the tree once. A node goes through its passes until one replaces it.
_STAGES: tuple[tuple[Pass, ...], ...] = (
    (read, shortcodes.expand, code.cell),
    (conditions.apply, raw.for_slides),
    (blocks.callout, blocks.layout, blocks.notes, blocks.picture, blocks.table, code.listing),
    (blocks.lacking, as_html, lambda node, _: tidied(node)),
)


def read_quarto(text: str, path: Path, project: Project, *, is_pandoc: bool) -> Source:
    if block := _TITLE_BLOCK.match(text):
        title, authors, date = (each.strip() for each in block.groups(""))
        said = {"title": title, "author": re.split(r" *; *", authors), "date": date}
        front_matter, start = Entry.of(said, Location(path)), block.end()
    else:
        front_matter, start = cut_front_matter(text, Location(path), str)
    lacks = Unsupported("Pandoc" if is_pandoc else "Quarto", project.report)
    options = Options(entries_of(front_matter), path, project, lacks)
    settings, syntax = read_settings([options.ours], project.report)
    root = (nearest_file("_quarto.yml", path, project) or path).parent
    finder = partial(shortcodes.includes, path.parent, root)
    body, included = with_includes(text, start, path, project, syntax.encoding, finder)
    texts = list(_cut(body, options.slide_level if is_pandoc else options.level))
    parts = Parts(path, lacks, GRAMMAR, texts)
    about = add_title(parts, options, Location(path))

    def drafts(text: str, document: Document) -> list[Draft]:
        quarto = Quarto(Context(document, options, settings.shared_cells))
        return quarto.framed(quarto.slides(document.tokens(text, 0), is_pandoc=is_pandoc))

    for part in texts:
        parts.read([part], options.context_of(part.text), partial(drafts, part.text))
    options.tell_of_unused()
    settings = replace(settings, is_document=True, **about)
    sheets = in_sections(parts.sheets) or [empty_sheet(Location(path))]
    return Source(settings, sheets, included, pastes_includes=True)


def add_title(parts: Parts, options: Options, at: Location) -> dict[str, Any]:
    """Gives the deck's settings that come from it."""
    about: dict[str, Any] = {}

    def drafts(document: Document) -> list[Draft]:
        context = Context(document, options, shares_names=False)
        title = Title(context, Quarto(context).setting)
        about.update({key: text for key, text in title.about().items() if text})
        return list(filter(None, [title.draft()]))

    title = options.get("title")
    parts.read([Passage.made("", title.location if title else at)], None, drafts)
    return about


def _cut(body: Passage, level: int | None) -> Iterator[Passage]:
    """Only where a slide surely begins. Examples are numbered across the whole text."""
    start = 0
    if level and not EXAMPLE.search(body.text):
        for mark in body.outside_blocks(re.compile(rf"(?<=\n\n)#{{1,{level}}} ")):
            yield body.cut(start, mark.start() - 1)
            start = mark.start()
    yield body.cut(start)


class Quarto:
    def __init__(self, context: Context) -> None:
        self._context = context

    def slides(self, tokens: Sequence[Token], *, is_pandoc: bool = False) -> list[Draft]:
        document, options = self._context.document, self._context.options
        is_open = is_pandoc and options.slide_level is None
        level = level_of_slides(tokens) if is_open else options.level
        warn_of_lost_headings(tokens, level, self._context)
        tags = ["hr", *(f"h{each}" for each in range(1, level + 1))]
        # HTML that is left open ends with its slide.
        runs = runs_of(tokens, lambda token: token.tag in tags and token.nesting >= 0)
        trees = (document.tree(run, (run[0].map or [0])[0]) for run in runs if run)
        nodes = [node for tree in trees for node in self.translated(tree).children]
        drafts = drafts_of(nodes, level, self._context)
        is_incremental = self._context.options.is_on("incremental")
        for draft in drafts:
            steps.add_steps(draft.body, is_incremental, is_pandoc=is_pandoc)
        return drafts

    def translated(self, root: Element) -> Element:
        for stage in _STAGES:
            root.rewrite(partial(self._through, stage))
        if "+emoji" in self._context.options.text("from"):
            convert_emoji(root)
        return root

    def framed(self, drafts: list[Draft]) -> list[Draft]:
        """With what the front matter gives to every slide."""
        options, document = self._context.options, self._context.document
        on_all = " ".join(f"ld-{key}" for key in ("smaller", "scrollable") if options.is_on(key))
        footer, logo = options.get("footer"), options.get("logo")
        margin = []
        if footer and footer.text:
            margin.append(division("ld-footer", ["\n", self.setting("p", footer)], 0))
        if logo and (address := logo.mapping.get("path", logo).text):
            picture = Element("img", line=document.line_for(logo.location))
            margin.append(division("ld-logo", [picture.give({"src": address, "alt": ""})], 0))
        for draft in (each for each in drafts if each.body.content() or each.body.attributes):
            draft.body.update({"class": on_all} if on_all else {})
            draft.body.children += (part for each in margin for part in ("\n", each.copy()))
        return drafts

    def setting(self, tag: str, entry: Entry) -> Element:
        """Its text is Markdown."""
        document = self._context.document
        line = document.line_for(entry.location)
        return self.translated(Element(tag, {}, document.inline(entry.text, line), line))

    def _through(self, stage: Iterable[Pass], node: Element) -> Iterable[Node] | None:
        for each in stage:
            if (new := each(node, self._context)) is not None:
                return new
        return None
