"""The themes part."""

import re

from bundler.part import Part
from bundler.paths import NODE_MODULES


def build(part: Part) -> None:
    for path in sorted((NODE_MODULES / "reveal.js/dist/theme").glob("*.css")):
        css = re.sub(r"@font-face\s*{[^}]*}|@import\s*(url\([^)]*\)|\"[^\"]*\");", "", path.read_text())
        part.add(f"theme-{path.name}", css.encode())
