"""One reader for each dialect. All give a `Source`, so no later stage knows which was used.

A reader is imported only for a deck that needs it.
"""

import re
from pathlib import Path

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.own import LETTERED, read_markdown
from livedeck.project import Project
from livedeck.read.decoding import read_text
from livedeck.read.front_matter import front_matter_text
from livedeck.read.passage import Passage
from livedeck.tree.sheet import Source

_NO_DECKS = {
    ".tex": "LaTeX",
    ".rst": "reStructuredText",
    ".pdf": "PDF",
    **dict.fromkeys((".doc", ".docx", ".odt", ".rtf"), "a word processor's file"),
    **dict.fromkeys((".ppt", ".pptx", ".odp", ".key"), "a presentation program's file"),
}
_PANDOC_READS = (".tex", ".rst", ".docx", ".odt", ".rtf")
_SAID = re.compile(r"""^["']?dialect["']? *: *["']?(\w+)""", re.M)
_MARP = re.compile(r"^marp *: *(?:true|True|yes)\b", re.M)
_QUARTO = re.compile(r"^format *:(?:.*|(?:.*\n(?:[ \t#].*+\n|\n)*?)[ \t]+[\w-]*)revealjs", re.M)
_PANDOC = re.compile(r"^slide-level *:", re.M)
_PANDOC_TITLE = re.compile(r"% .++\n(?:%.*+\n){0,2}\n")
_MAY_BE_SLIDEV = re.compile(r"^---[ \t]*+\n[a-z#]|^:: *right *::|<v-click| v-click", re.M)


def read_source(path: Path, project: Project) -> Source:
    if (suffix := path.suffix.lower()) in _NO_DECKS:
        advice = f"; `pandoc {path.name} -o {path.stem}.qmd` converts it" * (
            suffix in _PANDOC_READS
        )
        message = (
            f"this is {_NO_DECKS[suffix]}, and livedeck reads Markdown (.md, also for Marp and "
            f"Slidev), Quarto (.qmd) and Jupyter notebooks (.ipynb){advice}"
        )
        raise DeckError(Location(path), message)
    if suffix == ".ipynb":
        from livedeck.dialects.notebook import read_notebook

        return read_notebook(path, project)
    text = read_text(path, project.report)
    said = _SAID.search(front_matter_text(text))
    match dialect := said[1].lower() if said else _guess(text, path):
        case "quarto" | "pandoc":
            from livedeck.dialects.quarto import read_quarto

            return read_quarto(text, path, project, is_pandoc=dialect == "pandoc")
        case "marp":
            from livedeck.dialects.marp import read_marp

            return read_marp(text, path, project)
        case "slidev":
            from livedeck.dialects.slidev.reader import read_slidev

            return read_slidev(text, path, project)
    return read_markdown(text, path, project)


def _guess(text: str, path: Path) -> str:
    if path.suffix.lower() == ".qmd":
        return "quarto"
    head, guess = front_matter_text(text), ""
    if _QUARTO.search(head):
        guess = "quarto"
    elif _PANDOC.search(head) or _PANDOC_TITLE.match(text):
        guess = "pandoc"
    elif _MARP.search(head):
        guess = "marp"
    elif _MAY_BE_SLIDEV.search(text):
        from livedeck.dialects.slidev.signs import is_slidev

        guess = "slidev" if is_slidev(text, path) else ""
    # These separators are no other tool's, so such a deck is ours whatever its front matter says.
    has_letters = guess and LETTERED.search(text)
    return (
        "" if has_letters and LETTERED.search(Passage.made(text, Location(path)).prose) else guess
    )
