"""The nodes of a slide. Being a tree, it cannot be written out unbalanced."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field
from html import escape, unescape
from typing import Self, TypeAlias, TypeVar

from livedeck.model import CellMode, CellRole, Result
from livedeck.tree.attributes import line_of, placed

Node: TypeAlias = "Element | str"
"""Text is held as HTML, so already escaped."""
Warn = Callable[[int, str], None]
"""Takes a line, as nodes count them, and a message."""
_Kind = TypeVar("_Kind", bound="Element")


class SlideError(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(message)
        self.line = line


@dataclass(eq=False, repr=False)
class Element:
    """As it is, it stands for plain Markdown: a paragraph, a list, a link."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Node] = field(default_factory=list)
    line: int = 0
    """An index into the `lines` of its sheet."""
    options: dict[str, str] = field(default_factory=dict)
    """What its dialect's syntax asks of it. Each that no pass takes out is a warning."""

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    @property
    def shows(self) -> bool:
        return True

    def update(self, attributes: Mapping[str, str]) -> None:
        """Sets attributes, but adds to the classes and the style that it has."""
        for name, value in attributes.items():
            if name == "class":
                value = " ".join(dict.fromkeys([*self.classes, *value.split()]))
            elif name == "style" and name in self.attributes:
                own = self.attributes[name]
                line = line_of(own if "url(" in own else value, self.line)
                value = placed(f"{own.rstrip('; ')}; {value}", line)
            self.attributes[name] = value

    def give(self, attributes: Mapping[str, str], line: int | None = None) -> Self:
        """Like `update`, for plain text."""
        at = self.line if line is None else line
        self.update({name: placed(escape(text), at) for name, text in attributes.items()})
        return self

    def copy(self, shift: int = 0) -> Self:
        """With all below it, and `shift` added to their lines."""
        new = copy(self)
        new.line += shift
        new.attributes = {
            name: placed(value, line_of(value, self.line) + shift)
            for name, value in self.attributes.items()
        }
        new.children = [e if isinstance(e, str) else e.copy(shift) for e in self.children]
        return new

    def remove(self, nodes: Iterable[Node]) -> None:
        gone = set(nodes)
        self.children = [child for child in self.children if child not in gone]

    def rewrite(self, change: "Callable[[Element], Iterable[Node] | None]") -> None:
        """Replaces each element below it, innermost first, unless `change` gives None."""
        children: list[Node] = []
        for child in self.children:
            if isinstance(child, Element):
                child.rewrite(change)
                if (new := change(child)) is not None:
                    children += new
                    continue
            children.append(child)
        self.children = children

    def content(self) -> list[Node]:
        """The children that show."""
        return [child for child in self.children if not is_blank(child)]

    def elements(self) -> "Iterator[Element]":
        return (child for child in self.children if isinstance(child, Element))

    def walk(self) -> "list[Element]":
        """Itself and all elements below it, in the order of the document."""
        found = [self]
        for child in self.children:
            if isinstance(child, Element):
                found += child.walk()
        return found

    def find(self, kind: type[_Kind]) -> list[_Kind]:
        return [each for each in self.walk() if isinstance(each, kind)]

    def text(self) -> str:
        return " ".join(unescape("".join(self._texts())).split())

    def _texts(self) -> Iterator[str]:
        for child in self.children:
            if isinstance(child, str):
                yield child
            elif child.tag == "br":
                yield " "
            elif not isinstance(child, Verbatim | Footnote | FootnoteMark):
                yield from child._texts()


def is_blank(node: Node) -> bool:
    return not (node.strip() if isinstance(node, str) else node.shows)


def text_node(text: str) -> str:
    return escape(text, quote=False)


class Heading(Element):
    @property
    def level(self) -> int:
        return int(self.tag[1])


class Figure(Element):
    """A picture, and then its `figcaption`."""


@dataclass(eq=False, repr=False, kw_only=True)
class Tag(Element):
    """Written as HTML."""

    name: str
    """As it was spelled."""
    is_closed: bool = True


class Verbatim(Tag):
    """Its one child is code or HTML that nothing reads: a script, a style, a frame."""


@dataclass(eq=False, repr=False, kw_only=True)
class Division(Element):
    """A `:::` block."""

    words: str = ""
    """Those after the colons, until a pass has read them."""


@dataclass(eq=False, repr=False, kw_only=True)
class Formula(Element):
    tex: str
    is_display: bool
    in_backticks: bool = False
    """Like the code that it once was, it can then take an `.element` comment."""

    @classmethod
    def of(cls, tex: str, line: int = 0, *, is_display: bool) -> "Formula":
        tex = tex.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
        trimmed = "\n".join(map(str.rstrip, tex.strip().split("\n")))
        if (len(trimmed) - len(trimmed.rstrip("\\"))) % 2 and tex[-1].isspace():
            trimmed += " "  # The space of a final `\ ` is part of that command.
        return cls("span", {}, [text_node(trimmed)], line, tex=trimmed, is_display=is_display)


@dataclass(eq=False, repr=False, kw_only=True)
class Code(Element):
    source: str
    """Fenced code ends in a line end."""
    first_line: int = 0
    info: str = ""
    """What follows its fence, until a pass has read it."""
    language: str = ""
    inner: dict[str, str] = field(default_factory=dict)
    """The attributes of its `<code>`."""


@dataclass(eq=False, repr=False, kw_only=True)
class Diagram(Element):
    source: str


@dataclass(eq=False, repr=False, kw_only=True)
class Cell(Element):
    """Its line is the first of its code."""

    mode: CellMode
    source: str
    language: str = "python"
    manual: bool = False
    raises: bool = False
    role: CellRole = ""
    stored: Result = ()
    is_quiet: bool = False
    """Only its errors and questions show."""
    shows_warnings: bool = True
    waits_for_press: bool = False
    """Its output is a fragment."""

    @property
    def shows(self) -> bool:
        return self.mode not in ("setup", "hidden", "test")


@dataclass(eq=False, repr=False, kw_only=True)
class Comment(Element):
    source: str
    ends_row: bool = False
    """It follows the last `|` of a table's row."""

    @property
    def shows(self) -> bool:
        return False


@dataclass(eq=False, repr=False, kw_only=True)
class Footnote(Element):
    """Where it is defined."""

    label: str
    may_go_uncited: bool = False

    @property
    def shows(self) -> bool:
        return False


@dataclass(eq=False, repr=False, kw_only=True)
class FootnoteMark(Element):
    label: str


@dataclass(eq=False, repr=False, kw_only=True)
class Foreign(Element):
    """Syntax of another tool. Unless a pass replaces it, it warns, and its children show."""

    what: str
    source: str = ""
    consequence: str = "it shows as text"

    @classmethod
    def as_text(cls, what: str, source: str, line: int = 0) -> "Foreign":
        return cls("span", {}, [text_node(source)], line, what=what, source=source)

    @classmethod
    def unseen(cls, what: str, line: int, consequence: str = "it has no effect") -> "Foreign":
        return cls("span", line=line, what=what, consequence=consequence)

    @property
    def shows(self) -> bool:
        return bool(self.children)
