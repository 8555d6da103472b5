"""Everything that one deck's page needs. A deck ships only what it uses."""

from dataclasses import dataclass
from typing import Any

from livedeck.gather.assets import Assets
from livedeck.gather.themes import Themes, gather_themes
from livedeck.model import Deck
from livedeck.options import BuildOptions
from livedeck.project import Project
from livedeck.resources import Resource, runtime_part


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
    python = None
    if any(cell.mode != "setup" for cell in deck.cells):
        from livedeck.gather.python import gather_python

        gathered = gather_python(deck, project, options)
        python = gathered.config
        resources += gathered.resources
        parts.add("math")  # A cell can put out a formula.
    resources += (resource for part in sorted(parts) for resource in runtime_part(part))
    return Needs(
        deck=assets.relink(deck),
        themes=themes,
        python=python,
        resources=tuple(resources),
        stylesheets=tuple(filter(None, map(assets.named, settings.css))),
        scripts=tuple(filter(None, map(assets.named, settings.scripts))),
        image=(settings.image and assets.named(settings.image)) or "",
    )
