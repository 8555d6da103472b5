"""The JSON of a notebook, checked and brought to the shape of nbformat 4."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from livedeck.diagnostics import DeckError, Location, Report
from livedeck.read import limits
from livedeck.read.passage import Passage

Json = dict[str, Any]
_Kind = TypeVar("_Kind")

_CONFLICT_MARKS = [re.compile(each, re.M) for each in (r"^<{7}(?: .*+)?$", r"^={7}$", r"^>{7}")]
_CONFLICT_IN_FILE = re.compile(r"^<{7}", re.M)
_NO_CHARACTERS = re.compile("[\0\ud800-\udfff]")
_MERGE = "a merge left its conflict markers here; resolve the conflict"


@dataclass(frozen=True, slots=True)
class NotebookCell:
    kind: str
    source: Passage
    metadata: Json
    outputs: list[Json]
    attachments: Json

    @property
    def at(self) -> Location:
        return self.source.locations[0]

    @property
    def slide_type(self) -> str:
        return str(part(self.metadata, "slideshow", dict, self.at).get("slide_type") or "-")

    @property
    def tags(self) -> set[str]:
        """Tools differ in whether they write `hide-input` or `hide_input`."""
        tags = part(self.metadata, "tags", list, self.at)
        return {str(tag).lower().replace("_", "-") for tag in tags}


def read_file(path: Path, report: Report) -> tuple[Json, list[NotebookCell]]:
    """Its metadata and its cells."""
    report.inputs.add(path)
    start, notebook = Location(path), _parsed(path)
    version = notebook.get("nbformat", 4) if isinstance(notebook, dict) else None
    if version is None or not ({"cells", "worksheets"} & notebook.keys()):
        raise DeckError(start, "this is JSON, but no notebook: it has no cells")
    if version not in (3, 4):
        message = f"this notebook has format {version}, not 3 or 4; save it again in Jupyter"
        raise DeckError(start, message)
    sheets = part(notebook, "worksheets", list, start) if version == 3 else [notebook]
    cells = [cell for sheet in sheets for cell in part(sheet, "cells", list, start)]
    found = [_cell(cell, Location(path, cell=number)) for number, cell in enumerate(cells, 1)]
    return part(notebook, "metadata", dict, start), found


def part(holder: object, key: str, kind: type[_Kind], at: Location) -> _Kind:
    """Empty where it is missing."""
    value = holder.get(key) if isinstance(holder, dict) else holder
    if not isinstance(holder, dict) or not (value is None or isinstance(value, kind)):
        raise DeckError(
            at, f"the notebook is damaged at `{key}`; restore it, or mend it in Jupyter"
        )
    return kind() if value is None else value


def text_of(value: object, key: str, at: Location) -> str:
    """Text is stored whole, or as a list of its lines."""
    lines = value if isinstance(value, list) else [value or ""]
    return "".join(
        line if isinstance(line, str) else part({key: line}, key, str, at) for line in lines
    )


def _parsed(path: Path) -> Any:
    start = Location(path)
    try:
        if (size := path.stat().st_size) > limits.NOTEBOOK_BYTES:
            raise DeckError(
                start,
                f"the notebook has {size / 1e6:,.0f} MB, more than the limit of "
                f"{limits.NOTEBOOK_BYTES / 1e6:,.0f} MB; clear its outputs, or split it",
            )
        data = path.read_bytes()
        text = data.decode(json.detect_encoding(data))
        # The page could not read NaN, which Python writes into charts.
        return json.loads(text, parse_constant=lambda _: None, strict=False)
    except OSError as error:
        raise DeckError(start, f"cannot be read ({error.strerror})") from error
    except UnicodeDecodeError as error:
        at = start.below(data.count(b"\n", 0, error.start))
        raise DeckError(at, "this is not UTF-8, as a notebook must be; save it as such") from None
    except json.JSONDecodeError as error:
        raise _broken(error, start) from None
    except (RecursionError, ValueError):
        raise DeckError(start, "the notebook is damaged: its values are out of bounds") from None


def _broken(error: json.JSONDecodeError, start: Location) -> DeckError:
    text = error.doc
    if conflict := _CONFLICT_IN_FILE.search(text):
        return DeckError(start.below(text.count("\n", 0, conflict.start())), _MERGE)
    if text.startswith("version https://git-lfs"):
        return DeckError(start, "this only points to a notebook in Git LFS; run `git lfs pull`")
    if not text.strip():
        return DeckError(start, "the file is empty; save the notebook again in Jupyter")
    is_cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
    problem = "it ends too early" if is_cut else f"it is not valid JSON ({error.msg})"
    return DeckError(start.below(error.lineno - 1), f"the notebook is damaged: {problem}")


def _cell(cell: Any, at: Location) -> NotebookCell:
    kind = part(cell, "cell_type", str, at)
    text = text_of(cell.get("source", cell.get("input")), "source", at)
    text = _NO_CHARACTERS.sub("\ufffd", text.replace("\r\n", "\n").replace("\r", "\n"))
    if kind == "heading":
        level = min(max(part(cell, "level", int, at), 1), 6)
        kind, text = "markdown", f"{'#' * level} {' '.join(text.split())}"
    if kind not in ("code", "markdown", "raw"):
        raise DeckError(at, f"the cell's type is '{kind}', not code, markdown or raw; correct it")
    source = Passage.of(text if kind == "code" else text.rstrip(), at)
    # A lecture on git may show the markers, in a fence or in a string.
    if "<<<<<<<" in text and not ('"""' in text or "'" * 3 in text):
        conflict = _start_of_conflict(text)
        if conflict is not None and (kind == "code" or source.prose[conflict] == "<"):
            raise DeckError(source.at(conflict), _MERGE)
    outputs = [
        part({"outputs": each}, "outputs", dict, at) for each in part(cell, "outputs", list, at)
    ]
    metadata, attachments = (part(cell, key, dict, at) for key in ("metadata", "attachments"))
    return NotebookCell(kind, source, metadata, outputs, attachments)


def _start_of_conflict(text: str) -> int | None:
    starts = [0]
    for mark in _CONFLICT_MARKS:
        if not (found := mark.search(text, starts[-1])):
            return None
        starts.append(found.start())
    return starts[1]
