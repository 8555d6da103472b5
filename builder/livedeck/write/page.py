"""The HTML page of one deck."""

from collections.abc import Iterator
from typing import Any

from livedeck.gather.needs import Needs
from livedeck.model import Deck, Slide
from livedeck.resources import content_hash
from livedeck.write.links import Links
from livedeck.write.markup import (
    about,
    attributes,
    data,
    element,
    keep_offline,
    page,
    script,
    start,
)

# Loaded by the page's head, in this order, when the deck has them. The rest loads on demand.
HEAD_STYLES = (
    *("deck.css", "fonts.css", "themes.css", "katex.css"),
    *("live.css", "widgets.css", "lesson.css", "trace.css"),
)
HEAD_SCRIPTS = ("deck.js",)
DEFERRED_SCRIPTS = ("katex.js", "live.js")


def deck_page(needs: Needs, links: Links) -> bytes:
    config = _config(needs, links)
    body = [*_deck(needs.deck, config), *_tail(needs, links)]
    lang = needs.deck.settings.lang
    return page(_head(needs, links, config), body, lang=lang, data_theme=needs.themes.default)


def _config(needs: Needs, links: Links) -> dict[str, Any]:
    settings = needs.deck.settings
    # It tells this deck's saved theme and edits from those of other decks.
    identity = f"{needs.deck.path.name}\n{needs.deck.title}"
    implied = {"slideNumber": settings.slide_numbers and "c/t", "rtl": settings.right_to_left}
    return {
        "id": content_hash(identity.encode("utf-8", "replace")),
        "reveal": {**{name: value for name, value in implied.items() if value}, **settings.reveal},
        "macros": dict(settings.macros),
        "themes": needs.themes.config,
        "python": needs.python,
        # In a single file, the head's scripts would otherwise be in the page twice.
        "resources": {name: url for name, url in links.urls.items() if name not in HEAD_SCRIPTS},
    }


def _head(needs: Needs, links: Links, config: dict[str, Any]) -> Iterator[str]:
    def urls(names: tuple[str, ...]) -> list[str]:
        found = (links.urls[name] for name in names if name in links.urls)
        return [url for url in found if not url.startswith("#")]

    settings = needs.deck.settings
    yield from about(needs.deck.title, settings.description, settings.url, needs.image or "")
    if settings.author:
        yield start("meta", name="author", content=settings.author)
    yield from (start("link", rel="stylesheet", href=url) for url in urls(HEAD_STYLES))
    yield from (element("style", html=links.styles[e]) for e in HEAD_STYLES if e in links.styles)
    if needs.themes.stylesheet:
        yield start("link", rel="stylesheet", id="livedeck-theme", href=needs.themes.stylesheet)
    yield from (start("link", rel="stylesheet", href=url) for url in needs.stylesheets)
    yield data("livedeck-config", config)
    yield from map(script, urls(HEAD_SCRIPTS))
    yield from (script(url, "defer") for url in urls(DEFERRED_SCRIPTS))


def _deck(deck: Deck, config: dict[str, Any]) -> Iterator[str]:
    settings = deck.settings
    looks = filter(None, ["document" * settings.is_document, settings.proportions])
    classes = " ".join(["reveal", *(f"livedeck-{each}" for each in looks)])
    yield start("div", class_=classes) + '<div class="slides">'
    for column in deck.columns:
        slides = "\n".join(map(_slide, column))
        yield f"<section>{slides}\n</section>" if len(column) > 1 else slides
    yield "</div>"
    if settings.footer or config["reveal"].get("slideNumber"):
        footer = element("span", settings.footer, class_="livedeck-footer")
        yield element("div", html=footer, class_="livedeck-margin")
    yield "</div>"


def _slide(slide: Slide) -> str:
    cells = " data-cells" * any(cell.shows for cell in slide.cells)
    notes = slide.notes and element("aside", html=slide.notes, class_="notes")
    return f"<section{attributes(slide.attributes)}{cells}>\n{slide.html}\n{notes}</section>"


def _tail(needs: Needs, links: Links) -> Iterator[str]:
    for name, text in links.embedded.items():
        yield element("script", html=text, type="text/plain", id=name)
    if links.notices:
        yield element("template", links.notices, id="livedeck-licenses")
    if links.offline:
        yield from keep_offline(links.offline, links.urls["offline.js"])
    yield from map(script, needs.scripts)
