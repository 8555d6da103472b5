"""Slidev's clicks as fragments, each with the number of its click."""

import re

from livedeck.dialects.slidev.click_components import NUMBER, expand, tag_around
from livedeck.tree.nodes import Code, Element, Node

_DIRECTIVE = re.compile(r"v-(click|after)(-hide)?((?:\.\w++)*+)")
_INDEX = "data-fragment-index"


def number_clicks(slide: Element) -> None:
    """Vue mounts an element's children before the element, and so they count first."""
    clicks = _Clicks()
    slide.rewrite(expand)
    slide.rewrite(clicks.count)
    # reveal.js counts plain fragments by itself, and so can mix them with others of ours.
    numbered = [
        each for each in slide.walk() if _INDEX in each.attributes and each in clicks.starts
    ]
    if numbered == list(clicks.starts) and clicks.are_plain:
        for each in numbered:
            del each.attributes[_INDEX]


class _Clicks:
    def __init__(self) -> None:
        self.starts: dict[Element, int] = {}
        self.are_plain = True
        self._done = self._latest = 0

    def count(self, node: Element) -> list[Node]:
        said = node.options
        if NUMBER.fullmatch(said.get("gap", "")):
            self._done += int(said.pop("gap"))
        if isinstance(node, Code) and (steps := node.inner.get("data-line-numbers", "").count("|")):
            at = said.pop("at") if NUMBER.fullmatch(said.get("at", "")) else "+1"
            self._latest = self._take(at, steps) + steps - 1
            self._mark(node, self._latest - steps + 1, "")
        for key, directive in [(key, m) for key in said if (m := _DIRECTIVE.fullmatch(key))]:
            first, *last = (each.strip(" '\"") for each in said[key].strip("[]").split(","))
            first = "+1" if first in ("", "true") else first
            # Slidev counts from the last relative click, and so can show an answer early.
            first = (
                (str(self._latest) if self._latest else "+0") if directive[1] == "after" else first
            )
            hides = bool(directive[2]) or ".hide" in directive[3]
            is_understood = all(map(NUMBER.fullmatch, [first, *last])) and not (hides and last)
            if is_understood or first == "false":
                del said[key]
            if first != "false":
                node = self._step(
                    node, *([first, *last[:1]] if is_understood else ["+1"]), hides=hides
                )
        return [node]

    def _step(self, node: Element, at: str, until: str = "", *, hides: bool) -> Element:
        start = self._latest = self._take(at)
        if until:
            is_relative = until[0] in "+-"
            self._done += int(until) * is_relative
            self.are_plain = False
            node = self._mark(node, int(until) + start * is_relative, "fragment fade-out")
        if start < 1:  # It is there from the start.
            return node
        return self._mark(node, start, "fragment fade-out" if hides else "fragment")

    def _take(self, at: str, size: int = 1) -> int:
        """The first of `size` clicks."""
        self.are_plain &= at == "+1"
        if at[0] not in "+-":
            return max(int(at), 1)
        self._done += int(at) + size - 1
        return self._done - size + 1

    def _mark(self, node: Element, click: int, classes: str) -> Element:
        """An element can be one step only, so a second goes to a new one around it."""
        if node in self.starts:
            node = Element(tag_around([node]), {}, [node], node.line)
        own, node.attributes = node.attributes, {"class": classes} if classes else {}
        node.update(own | {_INDEX: str(click)})
        self.starts[node] = click
        return node
