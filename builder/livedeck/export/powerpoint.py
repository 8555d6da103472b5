"""A PPTX with a picture of each slide, its title and its notes."""

import io
from datetime import UTC, datetime
from pathlib import Path

from pptx import Presentation
from pptx.util import Emu

from livedeck.diagnostics import printable
from livedeck.export.walk import Walk

_LONGER_SIDE = 12_192_000  # PowerPoint's own widescreen width.
_SHORTEST_SIDE = 914_400
_TITLE_ONLY_LAYOUT = 5
_LONGEST_PROPERTY = 255


def write_pptx(walk: Walk, path: Path) -> int:
    document, deck, outline = Presentation(), walk.deck, walk.tab.outline
    unit = _LONGER_SIDE / max(outline.width, outline.height)
    width, height = (
        Emu(max(round(side * unit), _SHORTEST_SIDE)) for side in (outline.width, outline.height)
    )
    document.slide_width, document.slide_height = width, height
    about = document.core_properties
    about.title = printable(deck.title)[:_LONGEST_PROPERTY]
    about.author = about.last_modified_by = printable(deck.settings.author)[:_LONGEST_PROPERTY]
    about.comments = printable(deck.settings.description)[:_LONGEST_PROPERTY]
    about.created = about.modified = datetime.now(UTC)
    titles = [slide.title for slide in deck.slides]
    for index in walk.pictures():
        slide = document.slides.add_slide(document.slide_layouts[_TITLE_ONLY_LAYOUT])
        # The picture covers the title, which names the slide in outlines and to screen readers.
        slide.shapes.title.text = titles[index] or f"Slide {index + 1}"
        slide.shapes.add_picture(io.BytesIO(walk.screenshot()), Emu(0), Emu(0), width, height)
        if notes := walk.tab.call("notesText", index):
            slide.notes_slide.notes_text_frame.text = notes
    document.save(str(path))
    return len(document.slides)
