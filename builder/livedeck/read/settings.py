"""The keys of the front matter: ours, and those of reveal-md and mkslides."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields
from typing import Any, Literal

from livedeck.diagnostics import DeckError, Report
from livedeck.model import Named, Settings
from livedeck.read.decoding import codec_named
from livedeck.read.hints import hint_for
from livedeck.read.yaml_tree import Entry

TexReading = Literal["auto", "plain", "escaped"]
DIALECTS = ("livedeck", "quarto", "marp", "slidev")


@dataclass(frozen=True, slots=True)
class Syntax:
    """The settings that say how the source itself is read."""

    separator: Named | None = None
    vertical_separator: Named | None = None
    notes_separator: Named | None = None
    encoding: str | None = None
    tex: TexReading = "auto"
    slide_level: int | None = None
    dialect: str = ""


def _text(key: str, entry: Entry) -> str:
    if isinstance(entry.value, dict | list):
        raise DeckError(entry.location, f"{key} must be text; put 'single quotes' around it")
    return entry.text


def _mapping(key: str, entry: Entry) -> dict[str, Entry]:
    if not isinstance(entry.value, dict):
        raise DeckError(entry.location, f"{key} must hold indented `name: value` lines")
    return entry.value


def _authors(key: str, entry: Entry) -> str:
    return ", ".join(_text(key, item) for item in entry.items)


def _named(key: str, entry: Entry) -> Named:
    return Named(_text(key, entry), entry.location)


def _names(key: str, entry: Entry) -> tuple[Named, ...]:
    return tuple(_named(f"each item of {key}", item) for item in entry.items)


def _paths(key: str, entry: Entry) -> tuple[Named, ...]:
    """Like `_names`, but reveal-md also lists several files in one string."""
    parts = [part.strip() for part in entry.text.split(",")]
    if all(part.endswith((".css", ".js")) for part in parts):
        return tuple(Named(part, entry.location) for part in parts)
    return _names(key, entry)


def _flag(key: str, entry: Entry) -> bool:
    if not isinstance(entry.value, bool):
        raise DeckError(entry.location, f"{key} must be true or false")
    return entry.value


def _options(key: str, entry: Entry) -> dict[str, Any]:
    return {name: option.plain() for name, option in _mapping(key, entry).items()}


def _macros(key: str, entry: Entry) -> dict[str, str]:
    macros = {}
    for name, macro in _mapping(key, entry).items():
        # MathJax writes a macro with arguments as [definition, count].
        definition = macro.value[0] if isinstance(macro.value, list) and macro.value else macro
        tex = _text(f"the macro {name}", definition)
        if any(control in tex for control in "\a\b\f\r\t\v\x1b"):
            raise DeckError(
                macro.location,
                f"double quotes turn a backslash in {name} into a control character; "
                "use 'single quotes'",
            )
        macros[f"\\{name}" if name.isascii() and name.isalpha() else name] = tex
    return macros


def _encoding(key: str, entry: Entry) -> str:
    return codec_named(_text(key, entry), entry.location)


def _tex(key: str, entry: Entry) -> str:
    if entry.value not in ("auto", "plain", "escaped"):
        raise DeckError(entry.location, f"{key} must be auto, plain or escaped")
    return entry.text


def heading_level(key: str, entry: Entry) -> int:
    if isinstance(entry.value, bool) or entry.value not in range(7):
        raise DeckError(entry.location, f"{key} must be a heading's level, from 1 to 6, or 0")
    return int(entry.plain())


def _dialect(key: str, entry: Entry) -> str:
    if entry.text.lower() not in DIALECTS:
        raise DeckError(
            entry.location, f"{key} must be {', '.join(DIALECTS[:-1])} or {DIALECTS[-1]}"
        )
    return entry.text.lower()


def _shares(key: str, entry: Entry) -> bool:
    if entry.value not in ("shared", "separate"):
        raise DeckError(entry.location, f"{key} must be shared or separate")
    return entry.value == "shared"


_KEYS: dict[str, tuple[str, Callable[[str, Entry], Any]]] = {
    "title": ("title", _text),
    "author": ("author", _authors),
    "description": ("description", _text),
    "lang": ("lang", _text),
    "theme": ("theme", _named),
    "css": ("css", _paths),
    "scripts": ("scripts", _paths),
    "packages": ("packages", _names),
    "cells": ("shared_cells", _shares),
    "files": ("files", _names),
    "reveal": ("reveal", _options),
    "revealOptions": ("reveal", _options),
    "revealjs": ("reveal", _options),
    "macros": ("macros", _macros),
    "footer": ("footer", _text),
    "slideNumbers": ("slide_numbers", _flag),
    "draft": ("draft", _flag),
    "url": ("url", _text),
    "absoluteUrl": ("url", _text),
    "image": ("image", _named),
    "separator": ("separator", _named),
    "verticalSeparator": ("vertical_separator", _named),
    "notesSeparator": ("notes_separator", _named),
    "encoding": ("encoding", _encoding),
    "tex": ("tex", _tex),
    "slideLevel": ("slide_level", heading_level),
    "decks": ("decks", _names),
    "dialect": ("dialect", _dialect),
}
_MKSLIDES_NAMES = {
    "separator_vertical": "verticalSeparator",
    "separator_notes": "notesSeparator",
    "charset": "encoding",
}
# Settings of other tools for jobs that livedeck does by itself or by a command.
_NEEDLESS = {
    *(
        "highlightTheme",
        "highlight_theme",
        "favicon",
        "mermaid",
        "featuredSlide",
        "listingTemplate",
    ),
    *("assetsDir", "staticDir", "staticDirs", "glob", "host", "port", "watch", "disableAutoOpen"),
}
_UNSUPPORTED = {
    "preprocessor": "a build runs no code, so run the script yourself first",
    "preprocess_script": "a build runs no code, so run the script yourself first",
    "format": "for Quarto's slides, write `format: revealjs`",
    "template": "use css, scripts and footer instead",
    "plugins": "maths, code, Mermaid, notes, search and zoom are built in; add others with scripts",
}
OUR_KEYS = frozenset(_KEYS)
KNOWN_KEYS = frozenset({*_KEYS, *_NEEDLESS, *_UNSUPPORTED, "slides", "marp"})


def entries_of(front_matter: Entry) -> dict[str, Entry]:
    if not isinstance(front_matter.value, dict):
        raise DeckError(
            front_matter.location, "the front matter must be `key: value` lines, with the space"
        )
    return front_matter.value


def read_settings(layers: Iterable[dict[str, Entry]], report: Report) -> tuple[Settings, Syntax]:
    """A later layer overrules those before it."""
    values: dict[str, Any] = {}
    for key, entry in (each for layer in layers for each in _flattened(layer)):
        if key not in KNOWN_KEYS:
            report.warn(entry.location, f"unknown key {key}; {hint_for(key, _KEYS)}")
        elif entry.value in (None, ""):
            continue
        elif key in _UNSUPPORTED:
            report.warn(entry.location, f"{key} has no effect; {_UNSUPPORTED[key]}")
        elif key in _KEYS:
            field, convert = _KEYS[key]
            value = convert(key, entry)
            values[field] = values.get(field, {}) | value if field == "reveal" else value
    syntax = {each.name: values.pop(each.name) for each in fields(Syntax) if each.name in values}
    return Settings(**values), Syntax(**syntax)


def _flattened(entries: dict[str, Entry]) -> Iterator[tuple[str, Entry]]:
    """mkslides keeps its settings under `slides`."""
    for key, entry in entries.items():
        if key == "slides" and entry.value is not None:
            for name, inner in _mapping(key, entry).items():
                yield _MKSLIDES_NAMES.get(name, name), inner
        else:
            yield key, entry
