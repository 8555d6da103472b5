"""What the words after a fence make of its code: a listing, a diagram or a cell."""

import re
from dataclasses import dataclass, field
from html import escape

from livedeck.model import CellMode, CellRole
from livedeck.passes.divisions import division
from livedeck.passes.exercises import add_test
from livedeck.passes.notes import is_notes
from livedeck.read.hints import nearest
from livedeck.tree.nodes import Cell, Code, Diagram, Element, Node, Warn, text_node

_STEPS = re.compile(r"\[ *+(?:(\d{1,9}) *+:)?([\d\s,|-]*+)\]")
_KINDS: dict[str, tuple[CellMode, CellRole]] = {
    "live": ("live", ""),
    "demo": ("demo", ""),
    "setup": ("setup", ""),
    "exercise": ("live", "exercise"),
    "test": ("test", ""),
    "solution": ("solution", ""),
    "trace": ("demo", "trace"),
}
_PYTHON = ("python", "py", "python3")


def read_fences(root: Element, warn: Warn, *, is_aside: bool) -> list[Cell]:
    """Gives all cells in order, and takes those out of the tree that do not show."""
    reader = _Reader(warn)
    reader.within(root, is_aside)
    return reader.cells


def set_language(code: Code, language: str) -> Code:
    code.language, code.info = language, ""
    code.inner = ({"class": f"language-{escape(language)}"} if language else {}) | code.inner
    return code


def number_lines(code: Code, steps: str = "", first: str = "") -> None:
    code.inner["data-line-numbers"] = escape("".join(steps.split()))
    code.inner |= {"data-ln-start-from": escape(first)} if first else {}


def with_file_name(code: Code, name: str) -> list[Node]:
    line = Element("p", {}, [Element("code", {}, [text_node(name)])], code.line)
    return [division("ld-filename", [line], code.line), "\n", code]


def as_listing(cell: Cell) -> Code:
    return set_language(Code("pre", line=cell.line, source=cell.source), cell.language)


@dataclass(slots=True)
class _Reader:
    warn: Warn
    cells: list[Cell] = field(default_factory=list)
    exercise: Cell | None = None
    """The latest, to which tests and a solution belong."""

    def within(self, parent: Element, is_aside: bool) -> None:
        children: list[Node] = []
        for child in parent.children:
            if isinstance(child, Code) and child.info:
                child = self._fenced(child, is_aside)
            elif isinstance(child, Element) and child.children:
                self.within(child, is_aside or is_notes(child))
            if isinstance(child, Cell) and child.shows and is_aside:
                child = as_listing(child)
            if isinstance(child, Cell):
                self.cells.append(child)
            if not isinstance(child, Cell) or child.shows:
                children.append(child)
        parent.children = children

    def _fenced(self, code: Code, is_aside: bool) -> Element:
        steps = _STEPS.search(code.info)
        info = _STEPS.sub(" ", code.info).translate(str.maketrans("{}", "  "))
        language, *words = info.split() or [""]
        language = language.lstrip(".")
        if language.lower() == "mermaid":
            source = code.source.removesuffix("\n")
            return Diagram("div", code.attributes, [], code.first_line, source=source)
        word = self._word(language, words, code.line)
        if word and (word == "setup" or not is_aside):
            if word not in ("test", "solution") or self.exercise:
                return self._cell(code, word, words)
            self.warn(code.line, f"this {word} shows as code; put it after a `python exercise`")
        set_language(code, language)
        if steps:
            number_lines(code, steps[2], steps[1] or "")
        return code

    def _cell(self, code: Code, word: str, words: list[str]) -> Cell:
        mode, role = _KINDS[word]
        attributes = ({f"data-{role}": ""} if role else {}) | code.attributes
        cell = Cell(
            "div", attributes, [], code.first_line, mode=mode, role=role, source=code.source
        )
        cell.manual, cell.raises = "manual" in words or role == "exercise", "raises" in words
        if role == "exercise":
            self.exercise = cell
        elif mode == "test" and self.exercise:
            add_test(self.exercise, cell)
        return cell

    def _word(self, language: str, words: list[str], line: int) -> str:
        """The one that says what kind of cell it is, if any."""
        said, warn = [word for word in _KINDS if word in words], self.warn
        if language.lower() not in _PYTHON:
            if said and said[0] not in ("test", "solution", "trace"):
                warn(line, f"only Python runs; write `python {said[0]}` or drop `{said[0]}`")
            return ""
        known = (*_KINDS, "manual", "raises")
        for word in words:
            if word not in known and (meant := nearest(word, known, likeness=0.7)):
                warn(line, f"unknown word {word} after python; did you mean {meant}?")
        if len(said) > 1:
            warn(line, f"a cell is either {said[0]} or {said[1]}; keep one of the words")
        for word in ("manual", "raises"):
            if word in words and not said:
                warn(line, f"this code never runs; write `python live {word}`")
        if "raises" in words and said == ["setup"]:
            warn(line, "no cell runs after a setup that fails; drop `raises`")
        return said[0] if said else ""
