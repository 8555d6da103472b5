"""A notebook's settings, from its metadata and from front matter in its first cell."""

import re

from livedeck.diagnostics import Location, Report
from livedeck.dialects.notebook.file import Json, NotebookCell, part
from livedeck.dialects.themes import LIGHT, nearest_theme
from livedeck.dialects.unsupported import Unsupported
from livedeck.read.front_matter import cut_front_matter, front_matter_text
from livedeck.read.hints import REVEAL_OPTIONS
from livedeck.read.settings import entries_of
from livedeck.read.yaml_tree import Entry

Layer = dict[str, Entry]

# These steer Jupyter's own page, or ask for what a slide does anyway.
_NEEDLESS = re.compile(
    r"auto_select\w*|autolaunch|start_slideshow_at|scroll|shortcuts|show_buttons_on_startup"
    r"|reveal_shortcuts|enable_chalkboard|chalkboard|\w+_timeout|width|height|center"
)
_PYTHON = re.compile(r"python|pyodide|^py\d?$")
_PYTHON_2 = re.compile(r"(?:python|pypy)2[\d.]*")
_SAGE = re.compile(r"sage(?:math)?(?![a-z])")


def language_of(metadata: Json, at: Location) -> str:
    """Only `python` runs. Sage and Python 2 look like it, but give other results."""
    kernel, info = (part(metadata, key, dict, at) for key in ("kernelspec", "language_info"))
    name = str(kernel.get("name") or "").lower()
    # A language that is built on Python leaves Python's own `language_info`.
    said = [str(each).lower() for each in (info.get("name"), kernel.get("language")) if each]
    if other := next((each for each in said if not _PYTHON.search(each)), None):
        return "sage" if other == "sagemath" else re.sub(r"[^\w+#-]", "", other) or "text"
    if _SAGE.match(name):
        return "sage"
    if name == "ir" and not said:
        return "r"
    version = str(info.get("version") or "")
    is_old = version.startswith("2.") if version else bool(_PYTHON_2.fullmatch(name))
    return "python2" if is_old or "python2" in said else "python"


def layers_of(metadata: Json, at: Location, report: Report) -> list[Layer]:
    """In the keys of our front matter."""
    defaults = {"theme": LIGHT, "cells": "shared", "reveal": {"center": False}}
    authors = metadata.get("authors") or []
    names = [
        each.get("name") if isinstance(each, dict) else each
        for each in (authors if isinstance(authors, list) else [authors])
    ]
    about = {"title": metadata.get("title"), "author": names}
    rise = part(metadata, "livereveal", dict, at) | part(metadata, "rise", dict, at)
    ours = part(metadata, "livedeck", dict, at)
    first, last = Entry.of(defaults | about, at).mapping, Entry.of(ours, at).mapping
    return [first, _from_rise(Entry.of(rise, at), report), last]


def take_front_matter(cells: list[NotebookCell]) -> Layer:
    """Takes it out of the first cell. Quarto also allows it in a Markdown cell."""
    first = cells[0] if cells else None
    if first is None or first.kind == "code":
        return {}
    text = first.source.text
    if first.kind != "raw" and not re.search(
        r"(?m)^(?:title|format|dialect):", front_matter_text(text)
    ):
        return {}
    front_matter, end = cut_front_matter(text, first.at)
    cells[0] = NotebookCell(
        first.kind, first.source.cut(end), first.metadata, [], first.attachments
    )
    return entries_of(front_matter)


def _from_rise(rise: Entry, report: Report) -> Layer:
    lacks, layer, options = Unsupported("RISE", report), {}, {}
    for key, entry in rise.mapping.items():
        if key == "theme":
            layer[key] = nearest_theme(entry, lacks, {})
        elif key == "footer":
            layer[key] = Entry.of(
                " ".join(re.sub(r"<[^<>]*+>", " ", entry.text).split()), entry.location
            )
        elif key in REVEAL_OPTIONS and not _NEEDLESS.fullmatch(key):
            options[key] = entry
        elif entry.value and not _NEEDLESS.fullmatch(key):
            lacks.warn(f"setting `{key}`", entry.location)
    return layer | {"reveal": Entry(options, rise.location)}
