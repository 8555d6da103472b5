"""The cases of tests/fixtures/dialects: our own inputs, with what each dialect's tool made of them.

A case has a line for its name, its source and the tool's outline. A fourth line holds ours, where
it differs on purpose. `make compare` checks the third against the tool itself.
"""

from pathlib import Path
from typing import NamedTuple

from support.loading import load
from support.notebooks import markdown, notebook
from support.outline import of_slides

FOLDER = Path(__file__).parents[1] / "fixtures" / "dialects"
TOOLS = ("pandoc", "quarto", "jupyter", "marp", "slidev")
FILES = {"_part.qmd": "## Part\n\npart\n", "_code.py": "print(1)\n", "more.md": "m1\n\n---\n\nm2\n"}
"""Beside each source."""


class Case(NamedTuple):
    name: str
    written: str
    theirs: str = ""
    ours: str = ""

    @property
    def source(self):
        return self.written.replace("⏎", "\n").replace("→", "\t").replace("␣", " ") + "\n"


def cases_of(tool):
    text = (FOLDER / f"{tool}.txt").read_text(encoding="utf-8")
    return [Case(*block.splitlines()) for block in text.strip().split("\n\n")]


def our_outline(folder, tool, source):
    name, source = {
        "pandoc": ("deck.qmd", f"---\nslide-level: 0\n---\n{source}"),
        "quarto": ("deck.qmd", source),
        "jupyter": ("deck.ipynb", notebook(markdown(source, "slide"))),
        "marp": ("deck.md", f"---\nmarp: true\n---\n{source}"),
        "slidev": ("deck.md", f"---\ndialect: slidev\n---\n{source}"),
    }[tool]
    deck, _ = load(folder, source, FILES, name)
    return of_slides((slide.html, slide.notes) for slide in deck.slides)
