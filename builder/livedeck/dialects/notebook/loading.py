"""`%load FILE`, which in Jupyter puts the file's code into the cell."""

import re
from collections.abc import Iterator
from pathlib import Path

from livedeck.kernel.magics import scripts_in
from livedeck.project import Project, UnavailableError
from livedeck.read.decoding import read_text
from livedeck.read.passage import Edit, Passage


def with_loaded(code: Passage, project: Project, loaded: set[Path]) -> Passage:
    """A `%load` with options, or of a variable, is left to IPython. `loaded` gains the files."""
    scripts = [each for each in scripts_in(code.text) if each.is_plain_load]
    lines = list(re.finditer(r"(?m)^.*", code.text)) if scripts else []

    def edits() -> Iterator[Edit]:
        for script in scripts:
            at, line = code.locations[script.line - 1], lines[script.line - 1]
            try:
                path = project.find(script.name, at.path.parent, at)
            except UnavailableError as error:
                project.report.warn(at, str(error), "asset")
                continue
            loaded.add(path)
            text = read_text(path, project.report).rstrip("\n")
            yield *line.span(), Passage.made(f"# {line[0]}\n{text}", at)

    return code.edited(edits())
