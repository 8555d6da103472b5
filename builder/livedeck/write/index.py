"""The front page of a course site."""

import html
import re
from urllib.parse import quote

from livedeck.course import Course
from livedeck.diagnostics import counted
from livedeck.model import Deck
from livedeck.options import BuildOptions
from livedeck.resources import Content, runtime_file, runtime_part
from livedeck.write import links, offline
from livedeck.write.markup import about, element, keep_offline, page, start

_PARAGRAPH = re.compile(r"<p\b[^<>]*>(.{1,2000}?)</p>", re.DOTALL)


def index_files(course: Course, options: BuildOptions) -> dict[str, Content]:
    resources = list(runtime_part("course"))
    if options.offline_cache:
        resources.append(runtime_file("offline", "offline.js"))
    files = links.runtime_files(resources)
    readme = course.readme
    heading = readme and (readme.settings.title or readme.slides[0].title)
    title = heading or re.sub(r"[-_]+", " ", course.folder.name).capitalize()
    description, urls = _description(readme) if readme else "", links.beside(resources, "").urls
    head = [*about(title, description), start("link", rel="stylesheet", href=urls["course.css"])]
    body = [
        *("<header>", element("h1", title), description and element("p", description), "</header>"),
        *("<main>", "<ol>", *(_card(*each) for each in course.decks.items()), "</ol>", "</main>"),
    ]
    if options.offline_cache:
        body += keep_offline(offline.kept_urls(files, ""), urls["offline.js"])
    settings = (readme or next(iter(course.decks.values()))).settings
    direction = "rtl" if settings.right_to_left else "ltr"
    return files | {"index.html": page(head, filter(None, body), lang=settings.lang, dir=direction)}


def _card(path: str, deck: Deck) -> str:
    demos = sum(cell.shows and cell.runs for cell in deck.cells)
    author, description = deck.settings.author, _description(deck)
    lines = [
        f"<li>{start('a', href=quote(path, errors='surrogateescape'))}",
        element("h2", deck.title),
        description and element("p", description),
        '<p class="facts">',
        author and element("span", author),
        element("span", counted(len(deck.slides), "slide")),
        element("span", counted(demos, "live demo"), class_="demos") if demos else "",
        "</p>\n</a></li>",
    ]
    return "\n".join(filter(None, lines))


def _description(deck: Deck) -> str:
    """From the front matter, else the first paragraph of the first slide."""
    paragraph = _PARAGRAPH.search(deck.slides[0].html[:10_000])
    text = html.unescape(re.sub(r"<[^<>]*>", "", paragraph[1])) if paragraph else ""
    return deck.settings.description or " ".join(text.split())
