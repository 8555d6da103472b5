"""A PDF: the browser prints each slide as it shows, and the pages are joined."""

import io
from collections.abc import Mapping
from pathlib import Path

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import ArrayObject, NameObject, RectangleObject

from livedeck.browser.outline import site_path
from livedeck.export.walk import Walk

_POINTS_PER_PIXEL = 0.75


def write_pdf(walk: Walk, path: Path) -> int:
    writer = PdfWriter()
    first_pages: dict[int, PageObject] = {}
    for index in walk.pictures():
        page = writer.add_page(_print(walk, walk.tab.outline.height))
        if walk.options.notes:
            _add_notes(walk, index, page)
        first_pages.setdefault(index, page)
    for page in writer.pages:
        _link_within(walk, page, first_pages)
    _add_bookmarks(walk, writer, first_pages)
    settings = walk.deck.settings
    about = {
        "/Title": walk.deck.title,
        "/Author": settings.author,
        "/Subject": settings.description,
    }
    writer.metadata = {"/Creator": "livedeck", **{key: text for key, text in about.items() if text}}
    # Each print brings its own copy of pictures and glyphs. A shared one frees what refers to it.
    for _ in range(3):
        writer.compress_identical_objects()
    writer.write(path)
    return len(writer.pages)


def _print(walk: Walk, height: int) -> PageObject:
    width = walk.tab.outline.width
    data = walk.tab.page.pdf(
        width=f"{width}px", height=f"{height}px", print_background=True, page_ranges="1"
    )
    page = PdfReader(io.BytesIO(data)).pages[0]
    # The browser rounds the paper up, which would leave a white line along two edges.
    top = page.mediabox.top
    box = (0, top - height * _POINTS_PER_PIXEL, width * _POINTS_PER_PIXEL, top)
    page.mediabox = RectangleObject(box)
    return page


def _add_notes(walk: Walk, index: int, page: PageObject) -> None:
    """Lengthen the page by half a slide, or by as much as the notes need."""
    height = max(walk.tab.call("showNotes", index) + 1, walk.tab.outline.height // 2)
    notes = _print(walk, height)
    walk.tab.call("hideNotes")
    box = page.mediabox
    below = Transformation().translate(0, box.bottom - notes.mediabox.top)
    page.merge_transformed_page(notes, below)
    page.mediabox = RectangleObject((0, box.bottom - notes.mediabox.height, box.right, box.top))
    page.compress_content_streams()


def _link_within(walk: Walk, page: PageObject, first_pages: Mapping[int, PageObject]) -> None:
    """Links to slides turn pages. Those to other files of the site would lead nowhere, and go."""
    kept = ArrayObject()
    for reference in page.annotations or ():
        link = reference.get_object()
        url = str(link["/A"].get("/URI", "")) if "/A" in link else ""
        if name := site_path(url, walk.site_url):
            fragment = url.partition("#")[2]
            target = (
                walk.tab.outline.target(fragment) if fragment and name == walk.page.path else None
            )
            if target is None:
                continue
            del link["/A"]
            whole_page = [first_pages[target].indirect_reference, NameObject("/Fit")]
            link[NameObject("/Dest")] = ArrayObject(whole_page)
        kept.append(reference)
    page.annotations = kept or None


def _add_bookmarks(walk: Walk, writer: PdfWriter, first_pages: Mapping[int, PageObject]) -> None:
    """The slides of a column stand under its first."""
    slides, parent = walk.deck.slides, None
    rows = [row for column in walk.deck.columns for row in range(len(column))]
    for index, page in first_pages.items():
        if rows[index] == 0:
            parent = None
        if title := slides[index].title:
            item = writer.add_outline_item(title=title, page_number=page, parent=parent)
            parent = item if rows[index] == 0 else parent
