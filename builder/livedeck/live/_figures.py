"""Matplotlib figures. Matplotlib is used only once a cell has imported it."""

import io
import sys
from binascii import b2a_base64
from typing import Any

from ._values import Data

_MOST_SVG_SHAPES = 4000
_BITMAP_WIDTH = 2000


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


def figure_view(figure: Any) -> Data:
    """Draw the figure and close it in pyplot, which would keep every frame of an animation."""
    collections = [found for axes in figure.axes for found in axes.collections]
    width, height = figure.get_size_inches()
    output = io.BytesIO()
    try:
        if sum(map(_shapes, collections)) > _MOST_SVG_SHAPES:
            figure.savefig(output, format="png", dpi=_BITMAP_WIDTH / max(width, height))
            encoded = b2a_base64(output.getvalue(), newline=False).decode()
            picture = {"url": f"data:image/png;base64,{encoded}"}
        else:
            figure.savefig(output, format="svg", dpi=200, bbox_inches=_frame(figure))
            picture = {"svg": output.getvalue().decode()}
    finally:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            pyplot.close(figure)
    themed = _can_take_theme(figure, collections)
    return {"kind": "figure", **picture, "aspect": float(width / height), "themed": themed}


def _frame(figure: Any) -> Any:
    """The whole figure, so that it holds still, and any label that hangs over its edge."""
    whole = figure.bbox_inches
    if figure.get_layout_engine() is not None:
        return None
    return whole.union([whole, figure.get_tightbbox().padded(0.05)])


def _shapes(collection: Any) -> int:
    values = collection.get_array()
    return max(len(collection.get_offsets()), 0 if values is None else int(values.size))


def _can_take_theme(figure: Any, collections: list[Any]) -> bool:
    """Whether it is ink on white paper, in which black and white do not stand for data."""
    return (
        tuple(figure.get_facecolor()[:3]) == (1, 1, 1)
        and all(found.get_array() is None for found in collections)
        and not any(
            axes.images
            or axes.tables
            or axes.name == "3d"
            or tuple(axes.get_facecolor()[:3]) != (1, 1, 1)
            or any(text.get_bbox_patch() for text in axes.texts)
            for axes in figure.axes
        )
    )
