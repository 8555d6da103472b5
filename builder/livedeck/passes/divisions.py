"""`::: name` blocks, in the short form and in Pandoc's `::: {.name key=value}`."""

import re

from livedeck.tree.attributes import parse_attributes
from livedeck.tree.nodes import Division, Element, Node

_WIDTH = re.compile(r"""=(?:"[^"]*+"|'[^']*+')|(?<!\S)(\d++(?:\.\d++)?(?:%|px|r?em))(?!\S)""")


def division(classes: str, children: list[Node], line: int) -> Division:
    return Division("div", {"class": classes}, children, line)


def read_divisions(root: Element) -> None:
    for block in root.find(Division):
        words, block.words = block.words.strip("{} "), ""
        width = next(filter(None, _WIDTH.findall(words)), "")
        others = _WIDTH.sub(lambda match: "" if match[1] else match[0], words)
        for name, value in parse_attributes(others, block.line).items():
            if value:
                block.update({name: value})
            elif name.startswith("#"):
                block.update({"id": name[1:]})
            else:
                block.update({"class": name.lstrip(".")})
        if size := block.attributes.pop("width", width):
            # A column may shrink, so that widths which add up to 100% leave room for the gaps.
            style = f"flex: 0 1 {size}" if "column" in block.classes else f"width: {size}"
            block.update({"style": style})


def reveal_incrementally(root: Element) -> None:
    for block in root.find(Division):
        for item in block.walk() if "incremental" in block.classes else ():
            if item.tag == "li":
                item.update({"class": "fragment"})
