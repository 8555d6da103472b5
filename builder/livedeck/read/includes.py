"""A deck's text with its includes in place, and where each line of it came from."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

from livedeck.diagnostics import DeckError, Location
from livedeck.project import HiddenFileError, Project, UnavailableError
from livedeck.read import limits
from livedeck.read.decoding import read_text
from livedeck.read.fences import Fence
from livedeck.read.front_matter import cut_front_matter
from livedeck.read.lookahead import Span
from livedeck.read.passage import USUAL_SEPARATOR, Passage
from livedeck.read.scan import scan

_INCLUDE_COMMENT = re.compile(r"\s*+\.include:(.*)", re.S)
_FENCE_OPTION = re.compile(r"""(?<!\S)(include|lines)=(?:"([^"]*)"|'([^']*)'|(\S*))""")
_LINE_RANGE = re.compile(r"(\d{1,9})(-(\d{1,9})?)?")

_Line = tuple[str, Location]


class Include(NamedTuple):
    """Whole lines that stand for a file."""

    span: Span
    name: str = ""
    """From the folder of the file that names it. A fence says it itself."""
    is_markdown: bool = True


Finder = Callable[[str, Path], Iterable[Include]]


def with_includes(
    text: str,
    start: int,
    path: Path,
    project: Project,
    encoding: str | None = None,
    of_dialect: Finder = lambda *_: (),
) -> tuple[Passage, frozenset[Path]]:
    """From offset `start`. Our own includes count in every dialect."""
    reader = _Reader(project, encoding, of_dialect)
    lines, locations = zip(*reader.markdown(text, start, (path,)), strict=True)
    return Passage("\n".join(lines), locations), frozenset(reader.included)


@dataclass(slots=True)
class _Reader:
    project: Project
    encoding: str | None
    of_dialect: Finder
    included: list[Path] = field(default_factory=list)
    characters: int = 0
    lines: int = 0

    def markdown(self, text: str, start: int, chain: tuple[Path, ...]) -> list[_Line]:
        """The lines of the last file in `chain` from offset `start`, with its includes."""
        path, first = chain[-1], text.count("\n", 0, start) + 1
        text = text[start:]
        self._count(text, Location(path))
        own = [(line, Location(path, n)) for n, line in enumerate(text.split("\n"), first)]
        lines: list[_Line] = []
        taken = index = position = 0
        found = [*_includes(text), *self.of_dialect(text, path)]
        for include in sorted(found, key=lambda each: each.span.start):
            span = include.span
            index += text.count("\n", position, span.start)
            position = span.start
            lines += own[taken:index]
            taken = index + text.count("\n", span.start, span.end) + 1
            at = own[index][1]
            try:
                if span.kind == "fence":
                    lines += self._code(Fence.at(text, span), at)
                else:
                    lines += self._part(text, include, at, chain)
            except HiddenFileError as error:
                self.project.report.warn(at, str(error), "asset")
                lines.append(("*A hidden file is left out here.*", at))
        return lines + own[taken:]

    def _part(
        self, text: str, include: Include, at: Location, chain: tuple[Path, ...]
    ) -> list[_Line]:
        span, name, is_markdown = include
        indent = text[text.rfind("\n", 0, span.start) + 1 : span.start]
        line_end = text.find("\n", span.end)
        if indent.strip() or text[span.end : line_end if line_end >= 0 else None].strip():
            raise DeckError(at, "an .include comment must stand on a line of its own; move it")
        path = self._find(name, at)
        if path.resolve() in (each.resolve() for each in chain):
            cycle = " → ".join(each.name for each in (*chain, path))
            raise DeckError(at, f"the includes form a cycle ({cycle}); remove one of them")
        if len(chain) > limits.INCLUDE_DEPTH:
            raise DeckError(at, f"includes nest deeper than {limits.INCLUDE_DEPTH}; flatten them")
        part = read_text(path, self.project.report, self.encoding).removesuffix("\n")
        start = cut_front_matter(part, Location(path))[1] if is_markdown else 0
        lines = self.markdown(part, start, (*chain, path))
        return self._indented(lines, indent, at)

    def _code(self, fence: Fence, at: Location) -> list[_Line]:
        options = {name: "".join(value) for name, *value in _FENCE_OPTION.findall(fence.info)}
        if fence.code.strip():
            raise DeckError(at, "a fence with include= must be empty; close it on the next line")
        path = self._find(options["include"], at)
        text = read_text(path, self.project.report, self.encoding).removesuffix("\n")
        self._count(text, at)
        all_lines = text.split("\n")
        first, last = _line_range(options.get("lines", "1-"), len(all_lines), at)
        code = dedent("\n".join(all_lines[first - 1 : last]))
        longest = max(map(len, re.findall(f"{fence.marker[0]}+", code)), default=0)
        marker = fence.marker[0] * max(longest + 1, len(fence.marker))
        lines = [(line, Location(path, n)) for n, line in enumerate(code.split("\n"), first)]
        margin = re.sub(r"[^\s>]", " ", fence.prefix)
        opening = f"{fence.prefix}{marker}{_FENCE_OPTION.sub('', fence.info)}"
        return [(opening, at), *self._indented([*lines, (marker, at)], margin, at)]

    def _indented(self, lines: list[_Line], margin: str, at: Location) -> list[_Line]:
        self.characters += len(margin) * len(lines)
        self._count("", at)
        return [(margin + line, location) for line, location in lines]

    def _find(self, name: str, at: Location) -> Path:
        if not name:
            raise DeckError(at, "the include names no file; add its path")
        if len(self.included) == limits.INCLUDES:
            raise DeckError(at, f"more than {limits.INCLUDES:,} includes; split the deck")
        try:
            self.included.append(self.project.find(name, at.path.parent, at))
        except HiddenFileError:
            raise
        except UnavailableError as error:
            raise DeckError(at, str(error)) from error
        return self.included[-1]

    def _count(self, text: str, at: Location) -> None:
        self.characters += len(text)
        self.lines += text.count("\n")
        if self.characters > limits.SOURCE_BYTES or self.lines > limits.SOURCE_LINES:
            raise DeckError(
                at,
                f"with its includes the deck exceeds {limits.SOURCE_BYTES:,} characters or "
                f"{limits.SOURCE_LINES:,} lines; split it into several decks",
            )


def _includes(text: str) -> Iterator[Include]:
    if ".include:" not in text and "include=" not in text:
        return
    for span in scan(text, [match.start() for match in USUAL_SEPARATOR.finditer(text)]):
        if span.kind == "fence":
            options = _FENCE_OPTION.findall(Fence.at(text, span).info)
            if any(name == "include" for name, *_ in options):
                yield Include(span)
        elif span.kind == "comment" and (said := _INCLUDE_COMMENT.match(text, *span[3:])):
            yield Include(span, said[1].strip().strip("\"'"))


def _line_range(text: str, count: int, at: Location) -> tuple[int, int]:
    match = _LINE_RANGE.fullmatch(text)
    if match is None:
        raise DeckError(at, f"lines={text} is no range; write lines=3-10, lines=3- or lines=3")
    first = int(match[1])
    last = int(match[3] or count) if match[2] else first
    if not 1 <= first <= last <= count:
        raise DeckError(at, f"lines={text} is not within the file's 1-{count}; correct the range")
    return first, last
