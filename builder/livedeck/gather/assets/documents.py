"""The author's stylesheets, scripts and web pages, which name further files."""

import codecs
import os
import re
from collections.abc import Iterator
from pathlib import Path

from livedeck.diagnostics import Location
from livedeck.gather.assets.attributes import rewrite_markup
from livedeck.gather.assets.css import rewrite_css
from livedeck.gather.assets.urls import Resolver
from livedeck.model import Named, html_of
from livedeck.project import Project, is_file, is_hidden
from livedeck.render.references import located, parts_of_html

PAGE_SUFFIXES = (".html", ".htm")
SCRIPT_SUFFIXES = (".js", ".mjs")

_FILE_LITERAL = re.compile(r"""["'`]([^"'`\n<>*?:]{1,200}\.\w{1,8})["'`]""")


def read_text(path: Path) -> str:
    """Bytes that are no UTF-8 survive, so that a file in another encoding is written back whole."""
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "\ufeff" + data.decode("utf-16", "replace")
    return data.decode("utf-8", "surrogateescape")


def rewrite_document(path: Path, resolve: Resolver) -> bytes:
    """A stylesheet or a page with its URLs resolved."""
    text, start = read_text(path), Location(path)
    if path.suffix.lower() in PAGE_SUFFIXES:
        markup = located(parts_of_html(text, 0), start.below)
        text = html_of(rewrite_markup(markup, resolve, lazy=False))
    else:
        text = rewrite_css(Named(text, start), resolve)
    return text.encode("utf-8", "surrogateescape")


def files_in_script(code: str, folder: Path, project: Project) -> Iterator[Path]:
    """Files that string literals name from the folder, as in a sketch's `loadImage("a.png")`.

    This is a guess, so it passes over hidden files and the sources of decks.
    """
    for name in dict.fromkeys(_FILE_LITERAL.findall(code)):
        if is_hidden(name) or name.lower().endswith(".md") or not name.isprintable():
            continue
        path = Path(os.path.normpath(folder / name))
        if project.contains(path) and is_file(path) and not project.keeps_back(path):
            project.report.inputs.add(path)
            yield path
