"""A slide's layout, its slots and its background."""

import re
from collections.abc import Mapping
from pathlib import Path

from livedeck.dialects import styles
from livedeck.dialects.document import Document
from livedeck.dialects.slidev.components import public
from livedeck.dialects.slidev.markdown import Slot
from livedeck.passes.divisions import division
from livedeck.read.yaml_tree import Entry
from livedeck.tree.nodes import Element, Foreign, Node, is_blank

OF_A_SLIDE = (
    "layout",
    "class",
    "layoutClass",
    "background",
    "backgroundSize",
    "image",
    "transition",
    "zoom",
)

_LAYOUTS = {
    **dict.fromkeys(("cover", "intro"), "title"),
    **dict.fromkeys(("center", "statement", "fact", "quote", "end"), "center"),
    **dict.fromkeys(("default", "full", "none", "two-cols", "two-cols-header"), ""),
    **dict.fromkeys(("image", "image-left", "image-right"), ""),
    "section": "section",
}
_TEMPLATE = re.compile(r"(?:#|v-slot:)([\w.-]++)")


def fill_slots(slide: Element, layout: str) -> None:
    slots: dict[str, Element] = {"default": division("column", [], slide.line)}
    into = slots["default"]
    for node in slide.children:
        if isinstance(node, Slot):
            into = slots.setdefault(node.tag, division("column", [], node.line))
        elif isinstance(node, Element) and (name := _slot_of(node)):
            slots.setdefault(name, division("column", [], node.line)).children += node.children
        else:
            into.children.append(node)
    nodes: list[Node] = slots.pop("default").children
    if "right" in slots:
        left = slots.pop("left", None)
        if left is None or layout == "two-cols":
            is_header = left is None and layout == "two-cols-header"
            own, nodes = ([], nodes) if is_header else (nodes, [])
            left = division("column", [*own, *(left.children if left else ())], slide.line)
        nodes.append(division("columns", [left, slots.pop("right")], left.line))
    for name, slot in slots.items():
        if name not in ("left", "bottom"):
            nodes.append(Foreign.unseen(f"slot `::{name}::`", slot.line, "it shows below the rest"))
        nodes += slot.children
    slide.children = nodes
    # A slot within another element is none.
    slide.rewrite(
        lambda e: (
            [Foreign.as_text("slot here", f"::{e.tag}::", e.line)] if isinstance(e, Slot) else None
        )
    )


def _slot_of(node: Element) -> str:
    names = map(_TEMPLATE.fullmatch, node.options) if node.tag == "template" else ()
    return next((name[1] for name in names if name), "")


def lay_out(
    slide: Element, said: Mapping[str, Entry], number: int, document: Document, folder: Path
) -> None:
    text = {key: " ".join(each.text for each in entry.items) for key, entry in said.items()}
    has_columns = any("columns" in each.classes for each in slide.elements() if not is_blank(each))
    layout = text.get("layout", "cover" if number == 1 and not has_columns else "default")
    if layout not in _LAYOUTS:
        document.lacks.warn(f"layout `{layout}`", said["layout"].location, "the plain one is used")
    classes = f"{text.get('class', '')} {text.get('layoutClass', '')}".replace(
        "text-center", "center"
    )
    if classes := f"{_LAYOUTS.get(layout, '')} {classes}".strip():
        slide.give({"class": classes})
    if "transition" in text:
        slide.give({"data-transition": transition(text["transition"])})
    if "zoom" in text:
        slide.children = [
            Element("div", {}, slide.children, slide.line).give({"style": f"zoom: {text['zoom']}"})
        ]
    key = "image" if layout.startswith("image") else "background"
    if picture := text.get(key):
        line, side = document.line_for(said[key].location), layout.partition("image-")[2]
        if not re.search(r"[./]", picture) or picture.startswith(("rgb", "hsl")):
            slide.give({"data-background-color": picture}, line)
            return
        look = styles.leave_room(slide, number, side, 50, line) if side else {}
        if key == "background":
            # Slidev dims the picture, and sets the text in white.
            slide.give({"data-background-color": "#000", "data-background-opacity": "0.6"}, line)
        size = text.get("backgroundSize", "cover")
        styles.set_background(slide, number, public(picture, folder), size, look, line)


def transition(name: str) -> str:
    return next(
        (each for each in ("fade", "slide", "zoom", "none") if name.startswith(each)), "fade"
    )
