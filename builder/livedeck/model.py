"""A rendered deck: what `render` hands to `gather` and `write`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from livedeck.diagnostics import Location

SOURCE_SUFFIXES = (".md", ".qmd", ".ipynb")

CellMode = Literal["live", "demo", "setup", "test", "solution", "hidden", "stored"]
"""Only the readers of other dialects make the last two: one runs unseen, the other never."""
CellRole = Literal["", "exercise", "trace"]
Result = tuple[Mapping[str, Any], ...]
"""What a cell put out, as the `OutputItem`s of `web/python/protocol.ts`."""
Feature = Literal["math", "chemistry", "mermaid", "lesson", "trace"]

_RTL_LANGUAGES = ("ar", "arc", "ckb", "dv", "fa", "he", "iw", "ks", "ps", "sd", "ug", "ur", "yi")
_RTL_SCRIPTS = ("adlm", "arab", "hebr", "nkoo", "rohg", "syrc", "thaa")


@dataclass(frozen=True, slots=True)
class Named:
    """A value from the front matter or from an attribute, with the line where it begins."""

    value: str
    location: Location


@dataclass(frozen=True, slots=True)
class Settings:
    title: str = ""
    author: str = ""
    description: str = ""
    lang: str = "en"
    theme: Named | None = None
    css: tuple[Named, ...] = ()
    scripts: tuple[Named, ...] = ()
    packages: tuple[Named, ...] = ()
    files: tuple[Named, ...] = ()
    reveal: Mapping[str, Any] = field(default_factory=dict)
    macros: Mapping[str, str] = field(default_factory=dict)
    footer: str = ""
    slide_numbers: bool = False
    draft: bool = False
    url: str = ""
    image: Named | None = None
    decks: tuple[Named, ...] = ()
    """In a folder's README: the notebooks and Quarto files that are decks too."""
    shared_cells: bool = False
    is_document: bool = False
    """As a notebook is: its text runs on, long slides scroll, and values read as in Jupyter."""
    proportions: Literal["", "marp", "slidev"] = ""
    """Of text and margins, where the slides were fitted to those of another tool."""

    @property
    def right_to_left(self) -> bool:
        language, *rest = self.lang.lower().replace("_", "-").split("-")
        scripts = [each for each in rest if len(each) == 4]
        by_language = scripts[0] in _RTL_SCRIPTS if scripts else language in _RTL_LANGUAGES
        return bool(self.reveal.get("rtl", by_language))


@dataclass(frozen=True, slots=True)
class Cell:
    mode: CellMode
    manual: bool
    source: str
    location: Location
    """Of the first line of code, so line n of the cell is n - 1 lines further."""
    raises: bool = False
    role: CellRole = ""
    stored: Result = ()
    """It shows until there is a live result."""

    @property
    def shows(self) -> bool:
        return self.mode in ("live", "demo", "stored")

    @property
    def runs(self) -> bool:
        return self.mode != "stored"


@dataclass(frozen=True, slots=True)
class Reference:
    """A part of some HTML that may hold URLs: a start tag's attributes, or a `<style>`'s text."""

    tag: str
    """`CSS` for the latter, which stands as a `style` attribute."""
    attributes: Mapping[str, Named]
    """Unescaped, by their names in lower case."""
    html: str


CSS = "#css"
Markup = Sequence[str | Reference]


def html_of(markup: Markup) -> str:
    return "".join(part if isinstance(part, str) else part.html for part in markup)


@dataclass(frozen=True, slots=True)
class Slide:
    section: Mapping[str, Named]
    """The attributes of its `<section>`, unescaped, `id` among them."""
    body: Markup
    spoken: Markup
    """Its notes."""
    title: str
    """Its first heading as plain text."""
    cells: tuple[Cell, ...]
    """In order. Each that `shows` has a `.live` element in `html`."""
    features: frozenset[Feature]
    source: str
    """Its Markdown, notes included."""
    locations: Sequence[Location]
    """One for each line of `source`, at least one."""
    lines: Sequence[Location]
    """`data-line` in `html` is an index into it. A footnote's lines are not the slide's own."""
    has_notes: bool
    """In `notes`, or in a `data-notes` attribute."""

    @property
    def attributes(self) -> dict[str, str]:
        return {name: each.value for name, each in self.section.items()}

    @property
    def html(self) -> str:
        return html_of(self.body)

    @property
    def notes(self) -> str:
        return html_of(self.spoken)

    def location(self, line: int) -> Location:
        return self.lines[min(line, len(self.lines) - 1)]


@dataclass(frozen=True, slots=True)
class Deck:
    path: Path
    settings: Settings
    columns: tuple[tuple[Slide, ...], ...]
    included: frozenset[Path] = frozenset()
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    """The files that its source holds within itself, by the URLs that stand for them."""
    pastes_includes: bool = False
    """Whether the URLs in an included file start from the deck's folder, as in Quarto."""

    @property
    def slides(self) -> list[Slide]:
        return [slide for column in self.columns for slide in column]

    @property
    def cells(self) -> list[Cell]:
        return [cell for slide in self.slides for cell in slide.cells]

    @property
    def title(self) -> str:
        headings = (slide.title for slide in self.slides if slide.title)
        return self.settings.title or next(headings, self.path.stem)
