"""The parts that present slides: reveal.js with our plugins, KaTeX and Mermaid."""

import re

from bundler.esbuild import add_bundle, add_module, bundle
from bundler.part import Part

MERMAID_INPUTS = ("builder/web/mermaid/*",)

_OLDER_FONT_FORMATS = re.compile(rb""",\s*url\([^)]*\.(?:woff|ttf)["']?\)\s*format\([^)]*\)""")


def build_deck(part: Part) -> None:
    add_bundle(part, "deck", "deck/index.ts")


def build_math(part: Part) -> None:
    options = {"globalName": "livedeckModules.katex", "external": ["*.woff", "*.ttf"]}
    for file, data in bundle(part, "katex", "katex/index.ts", **options).items():
        if file.endswith(".css"):
            part.add(file, _OLDER_FONT_FORMATS.sub(b"", data))
        else:
            part.add(file, data, file if file.endswith(".woff2") else None)


def build_mermaid(part: Part) -> None:
    add_module(part, "mermaid", "mermaid/index.ts")
