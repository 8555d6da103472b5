"""Pandoc's attributes: first as a node's classes and options, and in the end as HTML."""

import re

from livedeck.dialects.pandoc.attributes import parse
from livedeck.tree.nodes import Code, Division, Element, Formula

_OF_HTML = re.compile(
    r"style|title|lang|dir|alt|role|target|rel|download|align|loop|muted|poster|(?:data|aria)-.*"
)
_OF_REVEAL = re.compile(
    r"background.*|transition.*|auto-animate.*|preview-.*|autoslide|autoplay|fragment-index|"
    r"visibility|state|timing|footer|notes|prevent-swipe"
)
# Either a slide has no use for these, or it always does what they ask.
_NEEDLESS = re.compile(r"fig-(?:pos|env|scap)|menu-title|code-(?:overflow|copy)|eval|shortcodes")
_SIDES = ("top", "left", "bottom", "right")
_OUR_CLASSES = (
    *("absolute", "aside", "footer", "smallcaps", "smaller", "scrollable", "underline", "mark"),
)


def read(node: Element, _: object = None) -> None:
    if isinstance(node, Division) and node.words:
        is_braced = node.words.startswith("{")
        node.options, node.words = parse(node.words) if is_braced else {"class": node.words}, ""
    elif isinstance(node, Code) and (braced := re.search(r"\{\s*(?:[#.]|[\w-]+=).*", node.info)):
        node.options, node.info = parse(braced[0]), node.info[: braced.start()].strip()
        if not node.info:
            node.info, _, node.options["class"] = node.options.get("class", "").partition(" ")
    elif isinstance(node, Formula):
        node.options.pop("id", None)
    if node.options:
        node.give({key: said for key in ("id", "class") if (said := node.options.pop(key, ""))})


def as_html(node: Element, _: object = None) -> None:
    """As in Pandoc, any other option becomes a `data-` attribute. It still gives its warning."""
    if "class" in node.attributes and (ours := set(node.classes).intersection(_OUR_CLASSES)):
        node.update({"class": " ".join(f"ld-{name}" for name in sorted(ours))})
    if not (said := node.options):
        return
    if "background" in said and "background-image" in said:
        said["background-color"] = said.pop("background")
    if isinstance(node, Division) and "width" in said:
        node.give({"width": length(said.pop("width"))})  # Ours lets columns shrink for the gaps.
    lengths = ("width", "height", *(_SIDES if "absolute" in node.classes else ()))
    if styles := [f"{key}: {length(said.pop(key))}" for key in lengths if key in said]:
        node.give({"style": "; ".join(styles)})
    for key, value in list(said.items()):
        if not _NEEDLESS.fullmatch(key):
            node.give({key if _OF_HTML.fullmatch(key) else f"data-{key}": value})
        if _OF_HTML.fullmatch(key) or _OF_REVEAL.fullmatch(key) or _NEEDLESS.fullmatch(key):
            del said[key]


def length(value: str) -> str:
    return f"{value}px" if re.fullmatch(r"-?[\d.]+", value) else value
