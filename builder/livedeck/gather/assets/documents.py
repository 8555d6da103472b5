"""The author's stylesheets, scripts and web pages, which name further files."""

import codecs
import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from livedeck.diagnostics import Location
from livedeck.gather.assets.css import rewrite_css
from livedeck.gather.assets.markup import rewrite_markup
from livedeck.gather.assets.urls import Use
from livedeck.project import Project

PAGE_SUFFIXES = (".html", ".htm")
SCRIPT_SUFFIXES = (".js", ".mjs")

_FILE_LITERAL = re.compile(r"""["'`]([^"'`\n<>*?:]{1,200}\.\w{1,8})["'`]""")


def read_text(path: Path) -> str:
    """Bytes that are no UTF-8 survive, so that a file in another encoding is written back whole."""
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "\ufeff" + data.decode("utf-16", "replace")
    return data.decode("utf-8", "surrogateescape")


def rewrite_document(path: Path, resolve: Callable[[str, Use, Location], str | None]) -> bytes:
    """A stylesheet or a page with its URLs resolved."""
    text = read_text(path)
    cursor, line = 0, 1

    def resolve_at_its_line(url: str, use: Use) -> str | None:
        nonlocal cursor, line
        if (at := text.find(url, cursor)) >= 0:
            cursor, line = at + 1, line + text.count("\n", cursor, at)
        return resolve(url, use, Location(path, line))

    rewrite = rewrite_markup if path.suffix.lower() in PAGE_SUFFIXES else rewrite_css
    return rewrite(text, resolve_at_its_line).encode("utf-8", "surrogateescape")


def files_in_script(code: str, folder: Path, project: Project) -> Iterator[Path]:
    """Files that string literals name from the folder, as in a sketch's `loadImage("a.png")`.

    This is a guess, so it passes over hidden files and the sources of decks.
    """
    for name in dict.fromkeys(_FILE_LITERAL.findall(code)):
        hidden = any(part.startswith(".") and part.strip(".") for part in name.split("/"))
        if hidden or name.lower().endswith(".md") or not name.isprintable():
            continue
        path = Path(os.path.normpath(folder / name))
        if project.contains(path) and os.path.isfile(path):  # noqa: PTH113 - it never raises
            project.report.inputs.add(path)
            yield path
