"""A slide as a tree, which cannot be written out unbalanced."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape

from livedeck.render.html_names import VOID

_ATTRIBUTE = re.compile(r"""([^\s"'<>/=]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S*+)))?""")


@dataclass(slots=True, eq=False)
class Element:
    """Text children and attribute values are held as HTML, so already escaped."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: "list[Element | str]" = field(default_factory=list)
    role: str = ""
    """What made it, where later steps must know: `markdown`, `formula`, `container`, …"""
    line: int = 0

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    def update(self, attributes: dict[str, str]) -> None:
        """Sets attributes, but adds to the classes and the style that it has."""
        for name, value in attributes.items():
            if name == "class":
                value = " ".join(dict.fromkeys([*self.classes, *value.split()]))
            elif name == "style" and name in self.attributes:
                value = f"{self.attributes[name].rstrip('; ')}; {value}"
            self.attributes[name] = value

    def content(self) -> "list[Element | str]":
        """Its children without the white space between them."""
        return [child for child in self.children if not is_blank(child)]

    def walk(self) -> "list[Element]":
        """Itself and all elements below it, in the order of the document."""
        found = [self]
        for child in self.children:
            if isinstance(child, Element):
                found += child.walk()
        return found

    def inner_html(self) -> str:
        return "".join(each if isinstance(each, str) else each.html() for each in self.children)

    def html(self) -> str:
        attributes = "".join(f' {name}="{value}"' for name, value in self.attributes.items())
        if self.tag in VOID:
            return f"<{self.tag}{attributes}>"
        return f"<{self.tag}{attributes}>{self.inner_html()}</{self.tag}>"

    def text(self) -> str:
        return " ".join(unescape("".join(self._texts())).split())

    def _texts(self) -> Iterator[str]:
        for child in self.children:
            if isinstance(child, str):
                yield child
            elif child.tag == "br":
                yield " "
            elif child.role not in ("citation", "opaque"):
                yield from child._texts()


def is_blank(node: Element | str) -> bool:
    return isinstance(node, str) and not node.strip()


def parse_attributes(text: str) -> dict[str, str]:
    attributes: dict[str, str] = {}
    for name, *values in _ATTRIBUTE.findall(text):
        attributes.setdefault(name, "".join(values).replace('"', "&quot;").replace("<", "&lt;"))
    return {name.lower() if name.isupper() else name: v for name, v in attributes.items()}


def attribute_text(value: str) -> str:
    """Unescapes as browsers do in an attribute, where the `&copy` of `?a&copy=1` is no entity."""
    return re.sub(r"&#?\w{1,32};", lambda entity: unescape(entity[0]), value)
