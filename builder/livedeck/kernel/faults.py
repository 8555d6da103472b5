"""Turns an exception into a traceback of the author's own lines."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from traceback import StackSummary, TracebackException
from typing import Any, NotRequired, TypedDict

from livedeck.kernel.code import cell_of

_MAX_CHARACTERS = 10_000
_UNSEEN = {"setup": "Setup", "hidden": "A hidden cell", "test": "Test", "solution": "Solution"}
_PLACE = re.compile(r'File "([^"\n]+)", line (\d+)(, in <module>)?')
_HEADING = re.compile(r"^Traceback \(most recent call last\):\n", re.MULTILINE)


class Fault(TypedDict):
    cell: int
    line: int
    message: str
    """One line."""
    traceback: str
    suppliers: NotRequired[list[tuple[int, int]]]
    """See `causes.suppliers`."""


def labels(cells: Sequence[dict[str, Any]], running: int) -> dict[int, str]:
    """What a traceback calls each cell."""
    named: dict[int, str] = {}
    slide: list[int] = []
    for index, cell in enumerate(cells):
        unseen = _UNSEEN.get(cell["mode"])
        if not unseen and cell["position"] == 0 and index <= running:
            slide = []
        slide.append(index)
        named[index] = unseen or f"Cell {cell['position'] + 1}"
    return {
        index: name if index in slide or name in _UNSEEN.values() else f"{name} of an earlier slide"
        for index, name in named.items()
    }


def describe(
    error: BaseException,
    cell: int,
    labels: Mapping[int, str],
    own_folder: Path,
    advice: Callable[[str], str | None],
) -> Fault:
    """`cell` is blamed where no line of a cell is; `labels` names the cells."""
    if isinstance(error, ModuleNotFoundError) and error.name:
        error.msg = advice(error.name) or error.msg
        error.args = (error.msg,)
        vars(error).pop("__notes__", None)  # Pyodide's, which point to its CDN.
    report = TracebackException.from_exception(error, lookup_lines=False)
    folder = f"{own_folder}/"
    for each in _chain(report):
        each.stack = StackSummary.from_list(
            [f for f in each.stack if cell_of(f.filename) is not None or folder in f.filename]
        )

    def place(found: re.Match[str]) -> str:
        other = cell_of(found[1])
        name = found[1].removeprefix(folder) if other is None else labels.get(other, "Cell")
        return f"{name}, line {found[2]}"

    places = [(cell_of(frame.filename), frame.lineno) for frame in report.stack]
    if isinstance(error, SyntaxError):
        places.append((cell_of(error.filename), error.lineno))
    in_cells = [(where, line or 1) for where, line in places if where is not None]
    where, line = in_cells[-1] if in_cells else (cell, 1)
    summary = (text for text in report.format_exception_only() if not text.startswith(" "))
    text = _PLACE.sub(place, _HEADING.sub("", "".join(report.format())))
    return Fault(
        cell=where,
        line=line,
        message=next(summary, type(error).__name__).partition("\n")[0][:500],
        traceback=_shortened(re.sub(r"(?m)^  (?=.*\S)", "", text).rstrip()),
    )


def _chain(report: TracebackException) -> Iterator[TracebackException]:
    waiting = [report]
    while waiting:
        yield (each := waiting.pop())
        waiting += filter(None, [each.__cause__, each.__context__, *(each.exceptions or ())])


def _shortened(text: str) -> str:
    half = _MAX_CHARACTERS // 2
    return text if len(text) <= _MAX_CHARACTERS else f"{text[:half]}\n…\n{text[-half:]}"
