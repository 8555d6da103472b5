"""`%load FILE`, which in Jupyter puts the file's code into the cell."""

from pathlib import Path

from livedeck.kernel.magics import scripts_in
from livedeck.project import Project, UnavailableError
from livedeck.read.decoding import read_text
from livedeck.read.passage import Passage


def with_loaded(code: Passage, project: Project, loaded: set[Path]) -> str:
    """A `%load` with options, or of a variable, is left to IPython. `loaded` gains the files."""
    lines = code.text.split("\n")
    for script in (each for each in scripts_in(code.text) if each.is_plain_load):
        index, at = script.line - 1, code.locations[script.line - 1]
        try:
            path = project.find(script.name, at.path.parent, at)
        except UnavailableError as error:
            project.report.warn(at, str(error), "asset")
            continue
        loaded.add(path)
        lines[index] = f"# {lines[index]}\n" + read_text(path, project.report).rstrip("\n")
    return "\n".join(lines)
