"""Matplotlib's open figures. Nothing here imports Matplotlib: only a cell does."""

import os
import sys
import warnings
from typing import Any


def choose_backend() -> None:
    os.environ["MPLBACKEND"] = "module://livedeck.live._kernel.backend"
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


def close(value: object) -> None:
    """Keep a figure that has been shown from showing again when the cell ends."""
    pyplot = sys.modules.get("matplotlib.pyplot")
    if pyplot and isinstance(value, pyplot.Figure):
        pyplot.close(value)


def is_by_product(value: object) -> bool:
    """Whether it is what `plt.plot`, `plt.hist` and the like return: a part of an open figure."""
    pyplot = sys.modules.get("matplotlib.pyplot")
    if pyplot is None or not pyplot.get_fignums():
        return False

    def is_part(each: object, depth: int) -> bool:
        if isinstance(each, list | tuple):
            return depth > 0 and any(is_part(item, depth - 1) for item in each[:8])
        return isinstance(each, pyplot.Artist) and not isinstance(each, pyplot.Figure)

    return is_part(value, 3)
