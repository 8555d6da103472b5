"""The front matter of Quarto and Pandoc, with what the project's files add."""

import re
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from livedeck.diagnostics import Location
from livedeck.dialects.cells import Showing, with_options
from livedeck.dialects.config_files import nearest_file, read_config
from livedeck.dialects.themes import DARK, LIGHT, is_ours
from livedeck.dialects.unsupported import Unsupported
from livedeck.project import Project
from livedeck.read.hints import REVEAL_OPTIONS
from livedeck.read.settings import OUR_KEYS, heading_level
from livedeck.read.yaml_tree import Entry

Layer = dict[str, Entry]

_OF_CELLS = ("echo", "eval", "output", "include", "warning", "code-fold", "output-location")
# Either a deck has no use for these, or it always does what they ask.
_NEEDLESS = frozenset(
    """
    auto-stretch cache daemon daemon-restart debug enabled keep-ipynb keep-md
    callout-icon categories center-title-slide code-copy
    code-overflow editor editor_options embed-resources engine error execute format freeze
    html-math-method jupyter jupytext kernelspec keywords knitr link-external-newwindow
    menu message output-file resources self-contained standalone
    """.split()  # noqa: SIM905
)
_OF_EVERY_SLIDE = (
    "callout-appearance",
    "footer",
    "from",
    "incremental",
    "logo",
    "scrollable",
    "smaller",
)
_OF_QUARTO = ("title", "author", "footer", "slideLevel")
"""Keys of ours that mean more here."""
_OUR_FILTERS = ("pyodide", "live", "coatless-quarto/pyodide")


class Options:
    """Each that nothing has asked for in the end is a warning."""

    def __init__(self, own: Layer, path: Path, project: Project, lacks: Unsupported) -> None:
        self._path, self._project, self._lacks = path, project, lacks
        self._used: set[str] = set()
        main = self._config("_quarto.yml")
        self.profiles = self._profiles(main)
        names = [*(f"_quarto-{each}.yml" for each in self.profiles), "_metadata.yml"]
        configs = [main, *map(self._config, names)]
        # The rest of a project's settings are for its other pages.
        layers = [*(_execute(each) | _for_slides(each) for each in configs), own | _execute(own)]
        self._said = {key: e for layer in [*layers, _for_slides(own)] for key, e in layer.items()}
        self._said |= _execute(self._said)
        self._of_project = {key: entry for config in configs for key, entry in config.items()}

        is_for_slides = any(map(_slide_formats, [own, *configs]))
        of_cells = {key: entry for key in _OF_CELLS if (entry := self.get(key))}
        self.showing, unknown = with_options(Showing(code=not is_for_slides), of_cells)
        for name, entry in unknown.items():
            lacks.warn(name, entry.location)
        levels = {key: entry for key in ("slide-level", "slideLevel") if (entry := self.get(key))}
        self.slide_level = next((heading_level(*each) for each in levels.items()), None)
        self.level = 2 if self.slide_level is None else self.slide_level
        self.ours = self._in_our_keys()
        self._summary = repr((self._said, self.profiles, self.showing, self.has("bibliography")))
        self._used |= set(_OF_EVERY_SLIDE)

    def get(self, key: str) -> Entry | None:
        self._used.add(key)
        return self._said.get(key)

    def has(self, key: str) -> bool:
        return key in self._said or key in self._of_project

    def is_on(self, key: str) -> bool:
        return (entry := self.get(key)) is not None and entry.value is True

    def text(self, key: str) -> str:
        return entry.text if (entry := self.get(key)) else ""

    def meta(self, path: str) -> Entry | None:
        self._used.add(path.partition(".")[0])
        return _at(self._of_project | self._said, path)

    def variable(self, path: str) -> Entry | None:
        return _at(self._variables, path)

    def context_of(self, text: str) -> str | None:
        """For `Parts.read`. A text that uses a setting is read each time, so that it counts."""
        return None if "{{<" in text or "-meta" in text else self._summary

    def tell_of_unused(self) -> None:
        for key, entry in self._said.items():
            if key not in self._used and key not in _NEEDLESS and entry.value not in (False, None):
                self._lacks.warn(f"setting `{key}`", entry.location)

    @cached_property
    def _variables(self) -> Layer:
        return self._config("_variables.yml")

    def _config(self, name: str) -> Layer:
        return read_config(nearest_file(name, self._path, self._project), self._project.report)

    def _profiles(self, main: Layer) -> list[str]:
        """The project's usual ones, unless only another makes slides."""
        default, group = (_at(main, f"profile.{key}") for key in ("default", "group"))
        groups = (
            [group]
            if group and group.items and group.items[0].text
            else group.items
            if group
            else []
        )
        usual = [each.text for each in (default.items if default else [])]
        usual = usual or [each.items[0].text for each in groups if each.items]
        folder = next(iter(main.values())).location.path.parent if main else self._path.parent
        names = [
            path.stem.removeprefix("_quarto-") for path in sorted(folder.glob("_quarto-*.yml"))
        ]
        for_slides = [each for each in names if _slide_formats(self._config(f"_quarto-{each}.yml"))]
        keeps_usual = _slide_formats(main) or not for_slides or set(usual) & set(for_slides)
        return usual if keeps_usual else for_slides[:1]

    def _in_our_keys(self) -> Layer:
        at = Location(self._path)
        ours = Entry.of({"cells": "shared", "theme": LIGHT}, at).mapping
        reveal = Entry.of({"navigationMode": "linear", "center": False}, at).mapping
        for key, entry in self._said.items():
            if key not in _OF_QUARTO and self._translate(key, entry, ours, reveal):
                self._used.add(key)
        return ours | {"reveal": Entry(reveal | ours.get("reveal", Entry({}, at)).mapping, at)}

    def _translate(self, key: str, entry: Entry, ours: Layer, reveal: Layer) -> bool:
        camel = re.sub(r"-(\w)", lambda match: match[1].upper(), key).replace("Url", "URL")
        if key == "theme":
            ours[key] = self._theme(entry)
        elif key in OUR_KEYS:
            ours[key] = entry
        elif key == "slide-number" and entry.value is True:
            ours["slideNumbers"] = entry
        elif key == "dir":
            reveal["rtl"] = replace(entry, value=entry.text == "rtl")
        elif camel in REVEAL_OPTIONS:
            if entry.value != "auto":
                is_vertical = entry.value == "vertical"
                reveal[camel] = replace(entry, value="default") if is_vertical else entry
        elif key == "pyodide":
            names = {"packages": "packages", "resources": "files"}
            ours |= {names[name]: each for name, each in entry.mapping.items() if name in names}
        else:
            return key == "filters" and all(each.text in _OUR_FILTERS for each in entry.items)
        return True

    def _theme(self, entry: Entry) -> Entry:
        chosen = LIGHT
        for each in entry.mapping.get("light", entry).items:
            name = {"default": LIGHT, "dark": DARK}.get(each.text, each.text)
            if is_ours(name) or name.endswith(".css"):
                chosen = name
            else:
                consequence = f"the deck is shown in {chosen}"
                self._lacks.warn(f"theme {each.text}", each.location, consequence)
        return Entry.of(chosen, entry.location)


def _at(layer: Layer, path: str) -> Entry | None:
    entry = None
    for key in path.split("."):
        entry = layer.get(key)
        layer = entry.mapping if entry else {}
    return entry


def _slide_formats(layer: Layer) -> list[Entry]:
    formats = layer.get("format")
    if formats is None:
        return []
    named = formats.mapping or {each.text: each for each in formats.items}
    return [each for name, each in named.items() if name.endswith("revealjs")]


def _for_slides(layer: Layer) -> Layer:
    return next((each.mapping for each in _slide_formats(layer)), {})


def _execute(layer: Layer) -> Layer:
    return layer["execute"].mapping if "execute" in layer else {}
