"""Marp."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects import styles
from livedeck.dialects.document import Document, Draft, runs_of, tidied
from livedeck.dialects.marp import directives
from livedeck.dialects.marp.directives import ABOUT, GLOBAL, LOCAL, Directives
from livedeck.dialects.marp.images import take_images
from livedeck.dialects.marp.markdown import GRAMMAR, read_tags
from livedeck.dialects.themes import DARK, LIGHT, nearest_theme
from livedeck.dialects.unsupported import Unsupported
from livedeck.passes.emoji import convert_emoji
from livedeck.project import Project
from livedeck.read.front_matter import cut_front_matter
from livedeck.read.includes import with_includes
from livedeck.read.settings import OUR_KEYS, entries_of, read_settings
from livedeck.read.yaml_tree import Entry
from livedeck.tree.nodes import Comment, Element, Heading, Verbatim, is_blank
from livedeck.tree.sheet import Source

_THEMES = {"default": LIGHT, "gaia": "beige", "uncover": "white"}
_SIZES = {"16:9": (1280, 720), "4:3": (960, 720), "4K": (1280, 720)}


def read_marp(text: str, path: Path, project: Project) -> Source:
    front_matter, start = cut_front_matter(text, Location(path), directives.as_yaml)
    head, lacks = entries_of(front_matter), Unsupported("Marp", project.report)
    body, included = with_includes(text, start, path, project)
    document = Document(lacks, GRAMMAR, [body])
    pages = list(_pages(document, body.text))
    comments = [comment for page in pages for comment in page.find(Comment)]
    in_comments = {each: directives.directives_in(each, document) for each in comments}
    everywhere = {
        key.lstrip("$"): each
        for said in [head, *in_comments.values()]
        for key, each in said.items()
    }
    for key, entry in everywhere.items():
        if key.lstrip("_") not in LOCAL and key not in (*GLOBAL, *OUR_KEYS):
            lacks.warn(f"directive `{key}`", entry.location)
    is_dark = "class" in head and "invert" in " ".join(e.text for e in head["class"].items).split()
    layer = _our_keys(everywhere, is_dark, Location(path), lacks)
    settings, _ = read_settings([layer], project.report)

    levels = _dividing_levels(everywhere.get("headingDivider"))
    drafts = [Draft(slide) for page in pages for slide in _divided(page, levels)]
    lasting, paginated = head, []
    for number, draft in enumerate(drafts, 1):
        slide = draft.body
        for comment in slide.find(Comment):
            lasting = lasting | in_comments[comment]
        said = lasting | {key[1:]: each for key, each in lasting.items() if key.startswith("_")}
        lasting = {key: each for key, each in lasting.items() if key in LOCAL}
        directives.take_comments(draft, in_comments, document)
        styles.scope_styles(slide, number, always=False)
        read_tags(slide)
        directives.apply(slide, said, document, is_dark=is_dark)
        take_images(slide, number)
        slide.rewrite(tidied)
        convert_emoji(slide)
        paginated.append(said["paginate"].text.lower() if "paginate" in said else "")
    is_numbered = directives.number([draft.body for draft in drafts], paginated)
    if style := everywhere.get("style"):
        at = style.location.below("\n" in style.text)
        styles.add_scoped(drafts[0].body, style.text, document.line_for(at))
        _move_before_other_styles(drafts[0].body)
    settings = replace(settings, slide_numbers=settings.slide_numbers or is_numbered)
    return Source(replace(settings, proportions="marp"), document.sheets(drafts), included)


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


def _move_before_other_styles(slide: Element) -> None:
    """The last one, so that they overrule it."""
    first = next(n for n, each in enumerate(slide.children) if getattr(each, "tag", "") == "style")
    slide.children.insert(first, slide.children.pop())
