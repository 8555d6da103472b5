"""Matplotlib's figures and its style."""

import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, cast

from livedeck.kernel.mime import FIGURE, Bundle
from livedeck.live._drawing import View
from livedeck.live._values import Data

# A figure is scaled to the room that it has, so a smaller one has larger type.
_DEFAULTS = "figure.figsize: 6, 3.75"


def configure(backend: str) -> None:
    os.environ["MPLBACKEND"] = f"module://{backend}"
    if sys.platform == "emscripten":
        Path("/lib/matplotlibrc").write_text(_DEFAULTS)
        os.environ["MATPLOTLIBRC"] = "/lib/matplotlibrc"
    # A cell that asks for Agg gets its figures all the same, when it ends.
    warnings.filterwarnings("ignore", "FigureCanvas.* is non-interactive")
    # The viewer's fonts draw what Matplotlib's lack.
    warnings.filterwarnings(
        "ignore", r"Glyph \d+ .* missing from|Matplotlib .* not support \w+ nat"
    )


def take_open() -> list[Any]:
    """Close the open figures, which can still be drawn, and return those with something in them."""
    figures = open_figures()
    close("all")
    return figures


def open_figures() -> list[Any]:
    if "matplotlib.pyplot" not in sys.modules:
        return []
    managers = sys.modules["matplotlib._pylab_helpers"].Gcf.figs
    figures = [managers[number].canvas.figure for number in sorted(managers)]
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


def style() -> dict[str, Any] | None:
    matplotlib = sys.modules.get("matplotlib")
    return _plain_style(matplotlib.rcParams) if matplotlib else None


def set_style(saved: dict[str, Any] | None) -> None:
    if matplotlib := sys.modules.get("matplotlib"):
        dict.update(matplotlib.rcParams, saved or _plain_style(matplotlib.rcParamsOrig))


def figure_of(value: object) -> Any:
    """The figure that a figure, axes, any other artist or an array of axes belongs to."""
    artist = sys.modules.get("matplotlib.artist")
    if artist is None:
        return None
    found: Any = value
    if getattr(type(found), "flat", None) and found.dtype == object and found.size:
        found = found.flat[0]
    if not isinstance(found, artist.Artist):
        return None
    return getattr(found.figure, "figure", None)  # Twice, to get out of a subfigure.


def bundle_of(figure: Any) -> Bundle:
    """Draw the figure and close it in pyplot, which would keep every frame of an animation."""
    try:
        return {FIGURE: picture_of(figure)}
    finally:
        close(figure)


def picture_of(figure: Any) -> Data:
    from livedeck.kernel.libraries.matplotlib_picture import photographing
    from livedeck.kernel.libraries.matplotlib_speed import without_repeated_work

    with without_repeated_work(), photographing(figure) as photograph:
        picture = photograph()
    figure.stale = False
    return picture


def close(figure: Any) -> None:
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(figure)


def _leaves(value: object, depth: int) -> Iterator[object]:
    if isinstance(value, dict):
        value = list(value.values())  # As `plt.boxplot` returns it.
    elif hasattr(type(value), "to_numpy") and getattr(value, "dtype", None) == "object":
        value = list(islice(cast("Iterable[object]", value), 12))  # pandas's, a group each.
    if depth and isinstance(value, list | tuple):
        for item in value[:12]:
            yield from _leaves(item, depth - 1)
    else:
        yield value


def _plain_style(parameters: dict[str, Any]) -> dict[str, Any]:
    # As a plain dict, since `RcParams` validates, warns and resolves the backend when it is read.
    return {key: value for key, value in dict.items(parameters) if key != "backend"}
