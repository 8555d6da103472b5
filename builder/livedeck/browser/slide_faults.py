"""Words what `web/tools/driver/inspect.ts` saw on a slide, and finds its lines."""

import re
from collections.abc import Iterator
from typing import Any

from livedeck.diagnostics import Diagnostic, Location
from livedeck.model import Deck, Slide

# KaTeX ends its message with an excerpt that is underlined by combining characters.
_KATEX_NOISE = re.compile(
    r"^(ParseError: )?(KaTeX parse error: )?| at (position \d+|end of input): .*", re.S
)


def drawing_faults(slide: Slide, seen: dict[str, Any]) -> Iterator[Diagnostic]:
    for formula in seen["formulas"]:
        reason = _one_line(_KATEX_NOISE.sub("", formula["message"]))
        message = f"this formula does not parse: {reason}; correct its TeX"
        yield Diagnostic(slide.location(formula["line"]), "error", message, "formula")
    for diagram in seen["diagrams"]:
        message = f"this diagram cannot be drawn: {_one_line(diagram['message'])}"
        yield Diagnostic(slide.location(diagram["line"]), "error", message, "diagram")
    for result in seen["undrawn"]:
        reason = _one_line(result["message"]).removeprefix("This result cannot be drawn: ")
        message = f"a result of this cell cannot be drawn: {reason}"
        yield Diagnostic(slide.location(result["line"]), "error", message, "output")
    for result in seen["cut"]:
        message = (
            f"a result of this cell is cut off ({result['message']}); "
            "show less of it, or give it more room"
        )
        yield Diagnostic(slide.location(result["line"]), "error", message, "output")


def fit_faults(slide: Slide, seen: dict[str, Any]) -> Iterator[Diagnostic]:
    name = f'the slide "{slide.title}"' if slide.title else "this slide"
    if seen["scrolls"]:
        message = f"{name} is too long for one screen, so it scrolls; split it to avoid that"
        yield Diagnostic(slide.locations[0], "warning", message, "fit")
    if seen["fit"] < 1:
        percent = min(round(seen["fit"] * 100), 99)
        message = f"{name} had to be scaled to {percent}% to fit; shorten it or split it"
        yield Diagnostic(slide.locations[0], "error", message, "fit")


def wrapped_code(slide: Slide, seen: dict[str, Any]) -> Iterator[Diagnostic]:
    for code in seen["wrapped"]:
        message = "this line of code is too long for the slide, so it wraps; break it yourself"
        yield Diagnostic(slide.location(code["line"]), "warning", message, "fit")


def cell_fault(deck: Deck, raised: dict[str, Any]) -> Diagnostic:
    def place(cell: int, line: int) -> Location:
        return deck.cells[cell].location.below(max(line, 1) - 1)

    message = _one_line(raised["message"])
    if cause := raised.get("cause"):
        message += f" (it builds on the cell that ended at {place(*cause)})"
    return Diagnostic(place(raised["cell"], raised["line"]), "error", message, "cell")


def unfinished_cells(slide: Slide, seen: dict[str, Any]) -> Iterator[Location]:
    for cell in seen["cells"]:
        if cell["state"] == "waiting":
            return  # For a person to type, and the cells after it wait too.
        if cell["state"] != "ready" and not (cell["raises"] and cell["state"] == "error"):
            yield slide.location(cell["line"])


def _one_line(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= 300 else f"{line[:300]}…"
