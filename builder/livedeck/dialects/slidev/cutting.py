"""As Slidev does, the text is cut into slides, front matter and notes before any is parsed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.slidev.signs import front_matters
from livedeck.passes.comments import OURS
from livedeck.project import Project, UnavailableError
from livedeck.read import limits
from livedeck.read.decoding import read_text
from livedeck.read.front_matter import cut_front_matter
from livedeck.read.includes import with_includes
from livedeck.read.passage import Passage
from livedeck.read.settings import entries_of
from livedeck.read.yaml_tree import Entry, parse_yaml

Said = dict[str, Entry]

_RULE = re.compile(r"^---++[ \t]*+$", re.M)
_IN_A_FENCE = re.compile(r"\s*+```ya?ml[ \t]*+\n(.*?)```", re.S)
_OUR_NOTES = re.compile(r"^(?:N|Notes?):[ \t]*+$", re.M)
_RANGE = re.compile(r"(\d{1,9})(-(\d{1,9})?)?")


class Cut(NamedTuple):
    said: Said
    text: Passage

    def notes(self) -> tuple[int, int, int]:
        """Where its body ends, and where its notes start and end. They are its last comment."""
        text, end = self.text, len(self.text.text)
        if _OUR_NOTES.search(text.text) and (marker := _OUR_NOTES.search(text.prose)):
            return *marker.span(), end
        last = text.spans[-1] if text.text.rstrip().endswith("-->") and text.spans else None
        if not last or last.kind != "comment" or OURS.match(text.text, last.inner_start):
            return end, end, end
        return last.start, last.inner_start, last.inner_end


@dataclass(slots=True)
class Cutter:
    project: Project
    folder: Path
    included: list[Path] = field(default_factory=list)

    def slides(self, text: str, chain: tuple[Path, ...], wanted: str = "") -> Iterator[Cut]:
        for number, (said, body) in enumerate(self._cuts(text, chain[-1]), 1):
            if not said and (fence := _IN_A_FENCE.match(body.text)):
                said, body = _from_fence(fence, body)
            is_hidden = any(said[key].value for key in said.keys() & {"hide", "disabled"})
            if _is_among(number, wanted) and not is_hidden:
                yield from self._imported(said, chain) if "src" in said else [Cut(said, body)]

    def _cuts(self, text: str, path: Path) -> Iterator[Cut]:
        head, start = cut_front_matter(text, Location(path), _if_settings(text))
        body, included = with_includes(text, start, path, self.project)
        self.included += included
        blocks = {block.start(): block for block in front_matters(body)}
        said, start = entries_of(head), 0
        for rule in _RULE.finditer(body.prose):
            if rule.start() >= start:
                if rule.start() or said:
                    yield Cut(said, body.cut(start, rule.start()))
                block = blocks.get(rule.start())
                said = parse_yaml(block[1], body.at(block.start(1))).mapping if block else {}
                start = (block or rule).end()
        if said or body.text[start:].strip():
            yield Cut(said, body.cut(start))

    def _imported(self, said: Said, chain: tuple[Path, ...]) -> Iterator[Cut]:
        (name, _, wanted), at = said["src"].text.partition("#"), said["src"].location
        try:
            folder = self.folder if name.startswith("/") else at.path.parent
            path = self.project.find(name.lstrip("/"), folder, at)
        except UnavailableError as error:
            raise DeckError(at, str(error)) from error
        self.included.append(path)
        if (
            path in chain
            or len(chain) > limits.INCLUDE_DEPTH
            or len(self.included) > limits.INCLUDES
        ):
            raise DeckError(
                at, f"{name} leads back to itself, or to too many files; remove it here"
            )
        over = {key: entry for key, entry in said.items() if key != "src"}
        for own, text in self.slides(read_text(path, self.project.report), (*chain, path), wanted):
            yield Cut(own | over, text)


def head_of(text: str, path: Path) -> Said:
    return entries_of(cut_front_matter(text, Location(path), _if_settings(text))[0])


def _if_settings(text: str) -> type[str] | None:
    """Unlike ours, its first key may follow a comment."""
    first = next(front_matters(Passage.made(text[:10_000], Location(Path()))), None)
    return str if first and first.start() == 0 else None


def _from_fence(fence: re.Match[str], body: Passage) -> Cut:
    """A slide that begins with YAML which is no mapping only shows it."""
    try:
        said = parse_yaml(fence[1], body.at(fence.start(1))).mapping
    except DeckError:
        said = {}
    return Cut(said, body.cut(fence.end()) if said else body)


def _is_among(number: int, wanted: str) -> bool:
    ranges = [
        (int(a), int(b or number) if dash else int(a)) for a, dash, b in _RANGE.findall(wanted)
    ]
    return not ranges or any(first <= number <= last for first, last in ranges)
