"""Matplotlib's open figures. Nothing here imports Matplotlib: only a cell does."""

import os
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from livedeck.live._drawing import View

# A figure is scaled to the room that it has, so a smaller one has larger type.
_DEFAULTS = "figure.figsize: 6, 3.75"


def configure() -> None:
    os.environ["MPLBACKEND"] = "module://livedeck.live._kernel.backend"
    if sys.platform == "emscripten":
        Path("/lib/matplotlibrc").write_text(_DEFAULTS)
        os.environ["MATPLOTLIBRC"] = "/lib/matplotlibrc"
    # A cell that asks for Agg gets its figures all the same, when it ends.
    warnings.filterwarnings("ignore", "FigureCanvas.* is non-interactive")


def take_open() -> list[Any]:
    """Close the open figures, which can still be drawn, and return those with something in them."""
    pyplot = sys.modules.get("matplotlib.pyplot")
    if pyplot is None:
        return []
    figures = [pyplot.figure(number) for number in pyplot.get_fignums()]
    pyplot.close("all")
    # Each has a background.
    return [figure for figure in figures if len(figure.get_children()) > 1]


def is_by_product(value: object) -> bool:
    """Whether it is what `plt.plot`, `plt.hist` and the like return: a part of an open figure."""
    pyplot = sys.modules.get("matplotlib.pyplot")
    if pyplot is None or not pyplot.get_fignums():
        return False
    parts = list(_leaves(value, 3))
    if any(isinstance(part, View | str | pyplot.Figure) for part in parts):
        return False
    return any(isinstance(part, pyplot.Artist) for part in parts)


def _leaves(value: object, depth: int) -> Iterator[object]:
    if isinstance(value, dict):
        value = list(value.values())  # As `plt.boxplot` returns it.
    if depth and isinstance(value, list | tuple):
        for item in value[:12]:
            yield from _leaves(item, depth - 1)
    else:
        yield value
