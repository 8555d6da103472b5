"""Slidev."""

import re
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from livedeck.diagnostics import Location
from livedeck.dialects import styles
from livedeck.dialects.document import Document, Draft, tidied
from livedeck.dialects.parts import Parts
from livedeck.dialects.slidev import code, components, layouts, utilities
from livedeck.dialects.slidev.clicks import number_clicks
from livedeck.dialects.slidev.cutting import Cut, Cutter, Said, head_of
from livedeck.dialects.slidev.markdown import slidev_grammar
from livedeck.dialects.themes import DARK, LIGHT, nearest_theme
from livedeck.dialects.unsupported import Unsupported
from livedeck.project import Project
from livedeck.read.passage import Passage
from livedeck.read.settings import OUR_KEYS, read_settings
from livedeck.read.yaml_tree import Entry
from livedeck.tree.nodes import Element, Node
from livedeck.tree.sheet import Source

_THEMES = {"apple-basic": "white"}
_OF_THE_DECK = ("colorSchema", "mdc", "comark", "lineNumbers", "canvasWidth", "aspectRatio")
# Either a deck has no use for these, or it always does what they ask.
_NEEDLESS = (
    *("hide", "disabled", "title", "level", "hideInToc", "preload", "routeAlias", "highlighter"),
    *("drawings", "info", "download", "exportFilename", "routerMode", "selectable", "record"),
    *("presenter", "titleTemplate", "keywords", "favicon", "seoMeta", "duration", "timer"),
)
_WIDTH, _SHAPE = 980, 16 / 9
_PICTURES = {"image", "background"}
_FROM_THE_ROOT = re.compile(r"""[("'<]/[\w.-]++[./]""")
_STYLE = re.compile(r"<style\b.*?</style>", re.S)


def read_slidev(text: str, path: Path, project: Project) -> Source:
    cutter, lacks = Cutter(project, path.parent), Unsupported("Slidev", project.report)
    cuts = list(cutter.slides(text, (path,))) or [Cut({}, Passage.made("", Location(path)))]
    head = head_of(text, path)
    ours = _our_keys(head, Location(path), lacks)
    settings, _ = read_settings([ours], project.report)
    grammar = slidev_grammar(has_mdc=_is_on(head, "mdc") or _is_on(head, "comark"))
    parts = Parts(path, lacks, grammar, (cut.text for cut in cuts))
    every_text = "".join(cut.text.text for cut in cuts)
    own_styles = None if settings.css else " ".join(_STYLE.findall(every_text))
    named = {*re.findall(r"\$[\w.]+\.(\w+)", every_text), *layouts.OF_A_SLIDE, *_NEEDLESS}
    reader, of_the_deck = _Reader(head, path.parent, own_styles), (repr(head), own_styles)
    for number, cut in enumerate(cuts, 1):
        for key, entry in cut.said.items():
            is_the_decks = number == 1 and key in (*OUR_KEYS, *_OF_THE_DECK)
            if entry.value and key not in named and not is_the_decks:
                lacks.warn(f"setting `{key}`", entry.location)
        # What is in the folder `public` may change, and a picture's line may move.
        is_settled = not (_FROM_THE_ROOT.search(cut.text.text) or cut.said.keys() & _PICTURES)
        said = [(key, entry.plain()) for key, entry in cut.said.items()]
        context = (of_the_deck, repr(said), number if "<style" in cut.text.text else number == 1)
        parts.read([cut.text], context if is_settled else None, partial(reader.drafts, cut, number))
    return Source(replace(settings, proportions="slidev"), parts.sheets, frozenset(cutter.included))


def _our_keys(head: Said, at: Location, lacks: Unsupported) -> Said:
    is_dark = "colorSchema" in head and head["colorSchema"].text == "dark"
    ours = Entry.of({"theme": DARK if is_dark else LIGHT}, at).mapping
    ours |= {key: head[key] for key in head if key in OUR_KEYS and key not in layouts.OF_A_SLIDE}
    if "theme" in head and head["theme"].text:
        # The theme's name may be all by which the deck was known as Slidev's.
        also = "" if "dialect" in head else " and `dialect: slidev`"
        ours["theme"] = nearest_theme(head["theme"], lacks, _THEMES, dark=is_dark, also=also)
    # Its decks give sizes in the pixels of its own canvas.
    width = _numbers(head.get("canvasWidth"), [_WIDTH])[0]
    wide, high = [*_numbers(head.get("aspectRatio"), [_SHAPE]), 1][:2]
    reveal: dict[str, object] = {"width": round(width), "height": round(width * high / wide)}
    reveal["center"] = False
    if "transition" in head:
        reveal["transition"] = layouts.transition(head["transition"].text)
    own = ours["reveal"].mapping if "reveal" in ours else {}
    return ours | {"reveal": Entry(Entry.of(reveal, at).mapping | own, at)}


def _numbers(entry: Entry | None, usual: list[float]) -> list[float]:
    found = map(float, re.findall(r"\d{1,5}(?:\.\d{1,5})?", entry.text if entry else ""))
    return list(filter(None, found)) or usual


def _is_on(said: Said, key: str) -> bool:
    return key in said and said[key].value is True


@dataclass(slots=True)
class _Reader:
    head: Said
    folder: Path
    own_styles: str | None
    """None if the deck has a stylesheet, which may hold any class."""

    def drafts(self, cut: Cut, number: int, document: Document) -> list[Draft]:
        text = cut.text.text
        end, start_of_notes, end_of_notes = cut.notes()
        slide = self._tree(text[:end], cut.said, document)
        said = re.sub(r"\[click(?::\d+)?\] ?", "", text[start_of_notes:end_of_notes]).rstrip()
        first = text.count("\n", 0, start_of_notes)
        notes = [document.read(said.lstrip(" "), first, forgiving=True)] if said else []
        layouts.fill_slots(slide, cut.said["layout"].text if "layout" in cut.said else "")
        number_clicks(slide)
        components.mark_unknown(slide)
        slide.rewrite(tidied)
        styles.scope_styles(slide, number, always=True)
        own = {key: e for key, e in cut.said.items() if number > 1 or key != "transition"}
        layouts.lay_out(slide, own, number, document, self.folder)
        return [Draft(slide, notes)]

    def _tree(self, text: str, said: Said, document: Document) -> Element:
        settings = {"slidev.configs": self.head, "frontmatter": said}
        has_numbers = _is_on(self.head, "lineNumbers")

        def translated(node: Element) -> list[Node] | None:
            components.read_directives(node)
            components.transform(node)
            components.alert(node)
            components.find_public(node, self.folder)
            return (
                components.expression(node, settings)
                or code.formula(node)
                or code.fence(node, document, has_numbers=has_numbers)
                or (utilities.apply(node, self.own_styles) if node.attributes else None)
            )

        slide = document.read(text, 0)
        slide.rewrite(translated)
        return slide
