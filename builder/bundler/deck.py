"""The parts that present slides: reveal.js with our plugins, KaTeX and Mermaid."""

from bundler.esbuild import add_bundle, add_module
from bundler.part import Part

MERMAID_INPUTS = ("builder/web/mermaid/*",)


def build_deck(part: Part) -> None:
    add_bundle(part, "deck", "deck/index.ts")


def build_math(part: Part) -> None:
    add_module(part, "katex", "katex/index.ts", external=["*.woff", "*.ttf"])


def build_mermaid(part: Part) -> None:
    add_module(part, "mermaid", "mermaid/index.ts")
