"""`<v-click>` and its kin, as the `v-click` directives that they stand for."""

import re
from collections.abc import Iterator

from livedeck.dialects.slidev.components import name_of
from livedeck.tree.html_names import BLOCKS
from livedeck.tree.nodes import Element, Node, Tag, is_blank

NUMBER = re.compile(r"[+-]?\d{1,4}")

_SLOT_OF_CLICKS = re.compile(r"(?:#|v-slot:)(\d{1,3})(?:-(\d{1,3}))?")


def expand(node: Element) -> list[Node] | None:
    name, said = name_of(node), node.options
    if name == "v-switch":
        _switch(node)
    elif name == "v-click-gap":
        said["gap"] = said.pop("size", "1")
    elif name in ("v-click", "v-clicks", "v-after"):
        for key in ("fade", "animation"):
            said.pop(key, None)
        directive = name.removesuffix("s") + ".hide" * (said.pop("hide", "false") != "false")
        at = said.pop("at", "+1").strip("'\"")
        if name == "v-clicks" and NUMBER.fullmatch(at):
            _hand_out(node, directive, at)
        else:
            said[directive] = at
    else:
        return None
    _make_plain(node)
    return None if said or node.attributes else node.children


def tag_around(nodes: list[Node]) -> str:
    return "div" if any(isinstance(e, Element) and e.tag in BLOCKS for e in nodes) else "span"


def _make_plain(node: Element) -> None:
    if isinstance(node, Tag):
        node.tag = node.name = tag_around(node.children)


def _hand_out(holder: Element, directive: str, at: str) -> None:
    """To its children, or to the items or rows of its only one."""
    every, depth = (_count(holder.options.pop(key, "1")) for key in ("every", "depth"))
    targets = _shown(holder)
    if [each.tag for each in targets] in (["ul"], ["ol"], ["table"]):
        bodies = [each for each in targets[0].elements() if each.tag == "tbody"] or targets
        targets = [each for body in bodies for each in _shown(body)]
    clicks = {each: int(at) + n // every for n, each in enumerate(_to_depth(targets, depth))}
    done = 0
    for each in filter(clicks.__contains__, _innermost_first(holder)):
        each.options[directive] = f"{clicks[each] - done:+}" if at[0] in "+-" else str(clicks[each])
        done = clicks[each]


def _switch(holder: Element) -> None:
    """Each of its templates shows for some clicks, all in one place."""
    slots = [(_SLOT_OF_CLICKS.fullmatch(key), e) for e in holder.elements() for key in e.options]
    parts = sorted(((int(m[1]), m, part) for m, part in slots if m), key=lambda each: each[0])
    holder.remove(part for *_, part in parts)
    done = 0
    for index, (start, slot, part) in enumerate(parts, 1):
        del part.options[slot[0]]
        end = int(slot[2] or parts[index][0]) if index < len(parts) else start
        if start:
            length = f", +{end - start}" * (end > start)
            part.options["v-click"] = f"[{start - done:+}{length}]"
        elif end:
            part.options["v-click.hide"] = f"+{end}"
        done = end
        _make_plain(part)
        holder.children.append(part)
    holder.update({"class": "ld-stack"})


def _shown(element: Element) -> list[Element]:
    return [each for each in element.elements() if not is_blank(each)]


def _to_depth(items: list[Element], depth: int) -> Iterator[Element]:
    for item in items:
        yield item
        for inner in item.elements() if depth > 1 else ():
            if inner.tag in ("ul", "ol"):
                yield from _to_depth(_shown(inner), depth - 1)


def _innermost_first(element: Element) -> Iterator[Element]:
    for child in element.elements():
        yield from _innermost_first(child)
        yield child


def _count(text: str) -> int:
    return max(int(text), 1) if NUMBER.fullmatch(text) else 1
