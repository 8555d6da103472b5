"""Our themes in place of those of other tools."""

import json
from collections.abc import Mapping
from dataclasses import replace

from livedeck.dialects.unsupported import Unsupported
from livedeck.read.yaml_tree import Entry
from livedeck.resources import read, runtime_file

LIGHT, DARK = "paper", "ink"


def is_ours(name: str) -> bool:
    catalogue = json.loads(read(runtime_file("themes", "catalogue.json").content))
    return name.lower() in (*catalogue["own"], *catalogue["stock"])


def nearest_theme(
    theme: Entry,
    lacks: Unsupported,
    alike: Mapping[str, str],
    *,
    dark: bool = False,
    also: str = "",
) -> Entry:
    if is_ours(theme.text):
        return theme
    is_dark = dark or "dark" in theme.text.lower()
    ours = DARK if is_dark else alike.get(theme.text, LIGHT)
    message = f"{lacks.tool}'s theme {theme.text} is shown as {ours}, the nearest of ours"
    lacks.tell_once(f"{message}; write `theme: {ours}`{also} to accept that", theme.location)
    return replace(theme, value=ours, text=ours)
