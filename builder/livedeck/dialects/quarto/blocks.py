"""Callouts, layouts, notes, pictures and tables."""

import re

from livedeck.dialects.cells import running_unseen
from livedeck.dialects.quarto.context import Context
from livedeck.passes.code import as_listing
from livedeck.passes.divisions import division
from livedeck.passes.notes import is_notes
from livedeck.tree.html_names import MEDIA
from livedeck.tree.nodes import Cell, Division, Element, Figure, Foreign, Heading, Node, Tag

_CALLOUTS = ("note", "tip", "important", "warning", "caution")
_ALIGNS = {"center": "auto", "right": "auto 0"}
_OF_THE_WHOLE_FIGURE = re.compile(r"fragment-index|top|left|bottom|right|style")
# Any other class may be the author's own.
_LACKING = {
    "panel-tabset": "its tabs show one below the other",
    "panel-sidebar": "it is a plain block",
    "panel-input": "it is a plain block",
    "column-margin": "it stays in the text",
    "lightbox": "it has no effect",
}


def callout(node: Element, context: Context) -> None:
    classes, said = node.classes if node.tag == "div" else [], node.options
    kind = next((each for each in _CALLOUTS if f"callout-{each}" in classes), "")
    if not (kind or (isinstance(node, Division) and "callout" in classes)):
        return
    look = said.pop("appearance", context.options.text("callout-appearance"))
    title: list[Node] = [kind.capitalize()] if kind and look not in ("minimal", "simple") else []
    if text := said.pop("title", ""):
        title = context.document.inline(text, node.line)
    elif isinstance(first := next(iter(node.content()), None), Heading):
        title = first.children
        node.remove([first])
    for key in ("icon", "collapse"):  # Ours have no icon, and on slides Quarto's stay open.
        said.pop(key, None)
    if title:
        line = Element("p", {}, title, node.line)
        node.children[:0] = [division("ld-callout-title", [line], node.line), "\n"]
    node.update({"class": f"ld-callout ld-{kind or 'note'}"})


def layout(node: Element, _: Context) -> None:
    said = node.options
    if "hidden" in node.classes and isinstance(node, Division):
        node.update({"style": "display: none"})
    if not (isinstance(node, Division) and said.keys() & {"layout", "layout-ncol", "layout-nrow"}):
        return
    node.children = [each for child in node.children for each in _one_for_each_picture(child)]
    rows = re.findall(r"\[([-\d.,\s]++)\]", said.get("layout", ""))
    if said.get("layout-ncol", "").isdecimal():
        columns = f"repeat({said.pop('layout-ncol')}, minmax(0, 1fr))"
    elif said.get("layout-nrow", "").isdecimal() and (count := int(said.pop("layout-nrow"))):
        columns = f"repeat({-(-len(node.content()) // count)}, minmax(0, 1fr))"
    elif rows:
        if len(set(rows)) == 1:
            del said["layout"]
        columns = " ".join(f"minmax(0, {n}fr)" for n in re.findall(r"(?<![-\d.])[\d.]++", rows[0]))
    else:
        return
    side = {"top": "start", "bottom": "end"}.get(said.pop("layout-valign", ""), "")
    style = f"grid-template-columns: {columns}" + f"; align-items: {side}" * bool(side)
    node.update({"class": "ld-grid", "style": style})


def _one_for_each_picture(node: Node) -> list[Node]:
    parts = node.content() if isinstance(node, Element) and node.tag == "p" else []
    if len(parts) > 1 and all(isinstance(each, Element) and each.tag in MEDIA for each in parts):
        return [Element("p", {}, [each]) for each in parts]
    return [node]


def notes(node: Element, context: Context) -> None:
    """Their cells run unseen, and the speaker sees the code that they would show."""

    def unseen(cell: Element) -> list[Node] | None:
        if not isinstance(cell, Cell):
            return None
        listing = [as_listing(cell)] if cell.mode in ("live", "stored") else []
        return [*running_unseen(cell, shared=context.shares_names), *listing]

    if isinstance(node, Tag) and node.tag == "div" and "notes" in node.classes:
        node.tag = "aside"
    if is_notes(node):
        node.rewrite(unseen)


def picture(node: Element, _: Context) -> None:
    if isinstance(node, Figure):
        _move_to_figure(next(node.elements()), node)
    if node.tag not in MEDIA or isinstance(node, Tag) or not (node.options or node.classes):
        return
    said = node.options
    if "fig-alt" in said:
        node.give({"alt": said.pop("fig-alt")})
    if margin := _ALIGNS.get(said.pop("fig-align", "")):
        node.update({"style": f"display: block; margin-inline: {margin}"})
    if "absolute" not in node.classes and "height" not in said:
        node.update({"class": "ld-picture"})


def _move_to_figure(image: Element, figure: Figure) -> None:
    """A picture appears and is placed together with its caption."""
    if {"fragment", "absolute"}.isdisjoint(image.classes):
        return
    figure.attributes["class"] = image.attributes.pop("class").replace("ld-picture", "").strip()
    image.attributes["class"] = "ld-picture"
    for key in filter(_OF_THE_WHOLE_FIGURE.fullmatch, list(image.options)):
        figure.options[key] = image.options.pop(key)


def table(node: Element, _: Context) -> None:
    if node.tag == "table" and "tbl-colwidths" in node.options:
        widths = re.findall(r"[\d.]+", node.options.pop("tbl-colwidths"))
        columns: list[Node] = [Element("col", {"style": f"width: {each}%"}) for each in widths]
        after = [n for n, e in enumerate(node.children, 1) if getattr(e, "tag", "") == "caption"]
        node.children.insert(after[0] if after else 0, Element("colgroup", {}, columns))


def lacking(node: Element, _: Context) -> None:
    for name in _LACKING.keys() & node.classes:
        node.children.append(Foreign.unseen(f"`{name}`", node.line, _LACKING[name]))
