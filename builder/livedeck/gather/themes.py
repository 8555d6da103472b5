"""The themes that a deck offers, and the one that it opens in."""

from dataclasses import dataclass
from typing import Any

from livedeck.gather.assets import Assets
from livedeck.model import Deck
from livedeck.project import Project
from livedeck.resources import Resource, runtime_part


@dataclass(frozen=True, slots=True)
class Themes:
    default: str
    resources: tuple[Resource, ...]
    config: dict[str, Any]


def gather_themes(deck: Deck, project: Project, assets: Assets) -> Themes:
    default = deck.settings.theme.value if deck.settings.theme else "black"
    return Themes(default, runtime_part("themes"), {"default": default})
