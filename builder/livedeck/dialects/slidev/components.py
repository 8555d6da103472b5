"""Vue's components, directives and expressions, as far as they need no Vue."""

import re
from collections.abc import Mapping
from pathlib import Path

from livedeck.dialects.pandoc import options
from livedeck.dialects.slidev.markdown import EXPRESSION, is_component
from livedeck.project import is_file
from livedeck.read.yaml_tree import Entry
from livedeck.tree.attributes import attribute_text
from livedeck.tree.nodes import Element, Foreign, Node, Tag, Verbatim, text_node

_DIRECTIVE = re.compile(r"v-|[@:#]")
_SETTING = re.compile(r"\{\{\s*+\$(slidev\.configs|frontmatter)\.(\w++)\s*+\}\}")
_KEPT = ("class", "style", "data-fragment-index")
_ALERT = re.compile(r"markdown-alert-(\w++)")


def read_directives(node: Element) -> None:
    """They become its options, as do all attributes of a component."""
    if not isinstance(node, Tag):
        if node.options:  # From MDC's `{…}`.
            options.read(node)
            options.as_html(node)
        return
    is_ours = is_component(node.name) and _is_understood(node)
    for name in list(node.attributes):
        if _DIRECTIVE.match(name) or (is_ours and name not in ("class", "style")):
            key = name.removeprefix(":") if is_ours else name
            node.options[key] = attribute_text(node.attributes.pop(name))


def name_of(node: Element) -> str:
    """`<VClick>` is `<v-click>`."""
    return re.sub(r"(?<=.)([A-Z])", r"-\1", node.name).lower() if isinstance(node, Tag) else ""


def _is_understood(node: Tag) -> bool:
    return name_of(node) in (
        "v-click",
        "v-clicks",
        "v-after",
        "v-switch",
        "v-click-gap",
        "transform",
    )


def transform(node: Element) -> None:
    if name_of(node) == "transform" and isinstance(node, Tag):
        node.tag = node.name = "div"
        node.options.pop("origin", None)
        node.give({"style": f"zoom: {node.options.pop('scale', '1')}"})


def alert(node: Element) -> None:
    if kind := _ALERT.search(node.attributes.get("class", "")):
        is_title = kind[1] == "title"
        node.attributes["class"] = "ld-callout-title" if is_title else f"ld-callout ld-{kind[1]}"
        if is_title:
            node.tag, node.children = "div", [Element("p", {}, node.children, node.line)]


def expression(node: Element, settings: Mapping[str, Mapping[str, Entry]]) -> list[Node] | None:
    """Those that only name a setting. As in Vue, one that is not set shows nothing."""
    named = (
        isinstance(node, Foreign) and node.what == EXPRESSION and _SETTING.fullmatch(node.source)
    )
    if not named:
        return None
    if entry := settings[named[1]].get(named[2]):
        return [text_node(entry.text)]
    consequence = f"set {named[2]} in the front matter, or it shows nothing"
    return [Foreign.unseen("expression that has no value", node.line, consequence)]


def public(url: str, folder: Path) -> str:
    """A path from the root leads into the folder `public`."""
    return f"public{url}" if url.startswith("/") and is_file(folder / f"public{url}") else url


def find_public(node: Element, folder: Path) -> None:
    for name in node.attributes.keys() & {"src", "href", "poster"}:
        url = attribute_text(node.attributes[name])
        if (found := public(url, folder)) != url:
            node.give({name: found})


def mark_unknown(element: Element) -> None:
    """The elements of SVG and MathML are no components."""
    for index, node in enumerate(element.children):
        if isinstance(node, str) or node.tag in ("svg", "math"):
            continue
        mark_unknown(node)
        if isinstance(node, Verbatim) and "setup" in node.attributes:
            element.children[index] = Foreign.unseen(
                "`<script setup>`", node.line, "it is left out"
            )
        elif isinstance(node, Tag) and is_component(node.name):
            what, notice = f"component `<{node.name}>`", text_node(f"<{node.name}>")
            shown: list[Node] = node.children if node.content() else [Element("code", {}, [notice])]
            # It may be a step, or have a place.
            kept = {key: node.attributes[key] for key in node.attributes if key in _KEPT}
            shown = [Element("div", kept, shown, node.line)] if kept else shown
            consequence = "only the text within it shows"
            element.children[index] = Foreign(
                "span", {}, shown, node.line, what=what, consequence=consequence
            )
