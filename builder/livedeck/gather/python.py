"""What a deck with cells needs in order to run them."""

from dataclasses import dataclass
from typing import Any

from livedeck.gather.packages import gather_packages
from livedeck.model import Deck
from livedeck.options import BuildOptions
from livedeck.project import Project
from livedeck.resources import Resource, runtime_part

_PARTS = ("live", "editor", "scene", "worker", "python")


@dataclass(frozen=True, slots=True)
class Python:
    resources: tuple[Resource, ...]
    config: dict[str, Any]


def gather_python(deck: Deck, project: Project, options: BuildOptions) -> Python:
    packages = gather_packages(deck, project, options)
    runtime = (resource for part in _PARTS for resource in runtime_part(part))
    cells = [{"mode": cell.mode, "source": cell.source} for cell in deck.cells]
    return Python((*runtime, *packages.resources), {"cells": cells, "packages": packages.config})
