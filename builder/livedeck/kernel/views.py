"""Turns any value, by way of its MIME bundle, into plain data for the page to draw."""

import json
from collections.abc import Callable
from importlib import import_module
from typing import Any

from livedeck.kernel import hooks
from livedeck.kernel.libraries import matplotlib
from livedeck.kernel.mime import FIGURE, PICTURES, VIEW, Bundle, Sized, data_url, own_bundle
from livedeck.live._drawing import View
from livedeck.live._readouts import without_delimiters
from livedeck.live._values import Data

_LONGEST_TEXT = 20_000
_MOST_IN_A_ROW = 12


def to_view(value: object) -> Data:
    """JSON-able data with a "kind"."""
    return _rich_view(value) or _plain(value)


def result_view(value: object) -> Data:
    """Of what a cell ends with or displays, where the deck was written for Jupyter."""
    # There, a pandas Series is text.
    is_series = type(value).__name__ == "Series" and not hasattr(type(value), "_repr_html_")
    view = None if is_series else _rich_view(value)
    return view or _plain(import_module("livedeck.kernel.pretty").pretty(value)) | {"code": True}


def view_of(bundle: Bundle) -> Data | None:
    """Of its best form. If all but its text are unknown, the view says so. None if it is empty."""
    for kind, draw in _VIEWS.items():
        if kind in bundle:
            return draw(bundle[kind])
    text = _plain(str(bundle.get("text/plain", ""))) | {"code": True}
    if unknown := sorted(bundle.keys() - {"text/plain"}):
        reason = f"a slide cannot show {' or '.join(unknown)}"
        return {"kind": "failure", "reason": reason, "text": text["text"]}
    return text if bundle else None


def row(children: list[Data]) -> Data:
    return {"kind": "row", "children": children, "shares": None, "height": None}


def _rich_view(value: object, within: tuple[int, ...] = ()) -> Data | None:
    if isinstance(value, View):
        return value._data(to_view)
    if isinstance(value, type):
        return None
    view = view_of(_bundle_of(value))
    if view is None and isinstance(value, tuple | list) and id(value) not in within:
        return _side_by_side(value, (*within, id(value)))
    if view and view["kind"] == "failure" and not view["text"]:
        return view | {"text": _plain(value)["text"]}
    return view


def _bundle_of(value: object) -> Bundle:
    for adapted in hooks.offers("bundle_of"):
        if (bundle := adapted(value)) is not None:
            return dict(bundle)
    figure = matplotlib.figure_of(value)
    return own_bundle(value) if figure is None else matplotlib.bundle_of(figure)


def _side_by_side(values: tuple[Any, ...] | list[Any], within: tuple[int, ...]) -> Data | None:
    """If anything in it can be drawn; (1, 2) stays text."""
    if len(values) > _MOST_IN_A_ROW and not any(isinstance(value, View) for value in values):
        return None
    # `plt.subplots()` gives a figure and its axes, which are one picture.
    figures = {matplotlib.figure_of(value) for value in values}
    if len(figures) == 1 and None not in figures:
        return _rich_view(figures.pop())
    views = [_rich_view(value, within) for value in values]
    if all(view is None or view["kind"] == "plain" for view in views):
        return None
    return row([view or _plain(value) for view, value in zip(views, values, strict=True)])


def _plain(value: object) -> Data:
    if value is None:
        return {"kind": "none"}
    text = value if isinstance(value, str) else repr(value)
    if len(text) > _LONGEST_TEXT:
        text = f"{text[:_LONGEST_TEXT]}… ({len(text) - _LONGEST_TEXT:,} more characters)"
    return {"kind": "plain", "text": text, "code": not isinstance(value, str)}


def _latex(latex: str) -> Data:
    tex = without_delimiters(latex)
    if "$" in tex.replace(r"\$", ""):
        return {"kind": "text", "text": tex, "color": "text"}
    return {"kind": "math", "tex": tex, "color": "text"}


def _html(html: str) -> Data:
    for adapted in hooks.offers("view_for_html"):
        if view := adapted(html):
            return dict(view)
    return {"kind": "html", "html": html}


def _json(data: object) -> Data:
    text = data if isinstance(data, str) else json.dumps(data, indent=2, ensure_ascii=False)
    return _plain(text) | {"code": True}


def _image(kind: str) -> Callable[[Any], Data]:
    def view(image: Sized | bytes | str) -> Data:
        picture, size = (image.picture, image.size) if isinstance(image, Sized) else (image, {})
        return {"kind": "image", "url": data_url(kind, picture)} | ({"size": size} if size else {})

    return view


def _drawn_by(library: str, *, stretches: bool) -> Callable[[Any], Data]:
    return lambda data: {"kind": "library", "name": library, "stretches": stretches, "data": data}


# The best form first.
_VIEWS: dict[str, Callable[[Any], Data]] = {
    VIEW: lambda view: view,
    "application/vnd.plotly.v1+json": _drawn_by("plotly", stretches=True),
    **{
        f"application/vnd.{grammar}{ending}": _drawn_by("vega", stretches=True)
        for grammar in ("vegalite.v6", "vegalite.v5", "vega.v6", "vega.v5")
        for ending in ("+json", ".json")
    },
    FIGURE: lambda figure: {"kind": "figure", **figure},
    "text/html": _html,
    "text/markdown": _drawn_by("markdown", stretches=False),
    "text/latex": _latex,
    "image/svg+xml": lambda svg: {"kind": "svg", "svg": svg},
    **{kind: _image(kind) for kind in PICTURES},
    "application/json": _json,
}
