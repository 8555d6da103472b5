"""Everything that one deck's page needs. A deck ships only what it uses."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urljoin

from livedeck.gather.assets.relink import Assets
from livedeck.gather.assets.urls import is_remote
from livedeck.gather.mermaid import mermaid_for
from livedeck.gather.themes import Themes, gather_themes
from livedeck.listed_files import listed_files
from livedeck.model import Deck, Settings
from livedeck.options import BuildOptions
from livedeck.project import Project
from livedeck.render.nodes import CHEMISTRY
from livedeck.resources import Resource, runtime_file, runtime_part


@dataclass(frozen=True, slots=True)
class Needs:
    deck: Deck
    """With its URLs pointing at the output."""
    themes: Themes
    python: dict[str, Any] | None
    resources: tuple[Resource, ...]
    stylesheets: tuple[str, ...]
    scripts: tuple[str, ...]
    image: str
    """The URL of the picture for shared links, or empty."""


def gather(deck: Deck, project: Project, assets: Assets, options: BuildOptions) -> Needs:
    settings = deck.settings
    themes = gather_themes(deck, project, assets)
    parts = {"deck"}.union(*(slide.features for slide in deck.slides))
    resources = list(themes.resources)
    if "mermaid" in parts:
        parts.remove("mermaid")
        resources += mermaid_for(deck)
    python = None
    if any(cell.shows for cell in deck.cells):
        from livedeck.gather.python import gather_python

        files, python = gather_python(deck, project, options)
        resources += files
        parts.add("math")  # A cell can put out a formula.
    texts = [*settings.macros.values(), *(cell.source for cell in deck.cells)]
    if "math" in parts and any(map(CHEMISTRY.search, texts)):
        parts.add("chemistry")
    # Chemistry comes last, since its KaTeX takes the place of the plain one.
    in_order = sorted(parts, key=lambda part: (part == "chemistry", part))
    resources += {each.name: each for part in in_order for each in runtime_part(part)}.values()
    if options.offline_cache:
        resources.append(runtime_file("offline", "offline.js"))
    # Python gets the listed files with its packages; scripts fetch them from beside the page.
    if settings.files and (settings.scripts or python is None):
        for path in listed_files(deck.path, settings, project).values():
            assets.keep(path, settings.files[0].location)
    return Needs(
        deck=assets.relink(deck),
        themes=themes,
        python=python,
        resources=tuple(resources),
        stylesheets=tuple(filter(None, map(assets.named, settings.css))),
        scripts=tuple(filter(None, map(assets.named, settings.scripts))),
        image=_sharing_image(settings, assets),
    )


def _sharing_image(settings: Settings, assets: Assets) -> str:
    """Absolute where the deck knows its own address, as link previews require."""
    image = settings.image
    if image is None or is_remote(image.value):  # The page never fetches it.
        return image.value if image else ""
    url = None if assets.store.embed else assets.named(image)
    page = settings.url if settings.url.endswith(("/", ".html")) else f"{settings.url}/"
    return urljoin(page, url) if url and settings.url else url or ""
