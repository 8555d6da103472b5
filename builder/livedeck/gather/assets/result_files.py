"""The files that the HTML or Markdown of results names, as in `HTML('<img src="a.png">')`."""

import re
from collections.abc import Iterator
from html import escape, unescape
from typing import Any

from livedeck.gather.assets.urls import Resolver, Use, find_file, is_local
from livedeck.model import SOURCE_SUFFIXES, Cell, Slide
from livedeck.project import HiddenFileError, Project, UnavailableError
from livedeck.resources import media_type

_ADDRESS = re.compile(
    r"""\b(?P<how>src|poster|href|url)=(?:\\?["'](?P<a>[^"'<>\\\n]{1,300}+)"""
    r"""|(?P<b>[^\s"'<>\\]{1,300}+))"""
    r"""|\]\((?P<c>[^\s()]{1,300}+)|\b(?:IFrame|Video|FileLink)\(\s*+["'](?P<d>[^"'\n]{1,300}+)"""
)
_SHOWN_BY_PAGES = ("image/", "audio/", "video/", "text/html", "application/pdf")


def listing_of(slide: Slide, project: Project, resolve: Resolver) -> str:
    """Markup from which `web/views/html/purify.ts` learns their places, or nothing."""
    urls: dict[str, str | None] = {}
    for cell in slide.cells:
        for name, use in _named_by(cell, project):
            if name not in urls:
                urls[name] = resolve(name, use, cell.location)
    links = (f'<a title="{escape(n)}" href="{escape(url)}"></a>' for n, url in urls.items() if url)
    listing = "".join(links)
    return f'<template class="live-files">{listing}</template>' if listing else ""


def _named_by(cell: Cell, project: Project) -> Iterator[tuple[str, Use]]:
    """A guess, and so only files that exist: the page tells of a picture that is missing."""
    in_code = _addresses(cell.source) if cell.runs and cell.shows else ()
    named = [each for each in in_code if media_type(each[0]).startswith(_SHOWN_BY_PAGES)]
    named += (each for item in cell.stored for each in _addresses(_markup_of(item.get("view"))))
    return (each for each in dict.fromkeys(named) if _exists(each[0], cell, project))


def _addresses(text: str) -> Iterator[tuple[str, Use]]:
    for found in _ADDRESS.finditer(text):
        name = unescape(found["a"] or found["b"] or found["c"] or found["d"])
        if "." in name and is_local(name):
            yield name, "link" if found["how"] == "href" else "content"


def _exists(name: str, cell: Cell, project: Project) -> bool:
    try:
        path, _ = find_file(name, [cell.location.path.parent], project, cell.location)
    except UnavailableError as error:
        return isinstance(error, HiddenFileError)  # So that its refusal is told.
    # A deck's source holds its notes.
    return path.suffix.lower() not in SOURCE_SUFFIXES


def _markup_of(view: Any) -> str:
    if view and view["kind"] == "library":
        return str(view["data"]) if view["name"] == "markdown" else ""
    return str(view.get("html") or view.get("svg") or "") if view else ""
