"""Turns any value into plain data for the page to draw."""

from binascii import b2a_base64
from typing import Any

from ._drawing import View
from ._figures import figure_of, figure_view
from ._readouts import without_delimiters
from ._values import Data

_LONGEST_TEXT = 20_000
_MOST_IN_A_ROW = 12


def to_view(value: object) -> Data:
    """JSON-able data with a "kind"."""
    view = _rich_view(value)
    if view is not None:
        return view
    if value is None:
        return {"kind": "none"}
    text = value if isinstance(value, str) else repr(value)
    if len(text) > _LONGEST_TEXT:
        text = f"{text[:_LONGEST_TEXT]}… ({len(text) - _LONGEST_TEXT:,} more characters)"
    return {"kind": "plain", "text": text, "code": not isinstance(value, str)}


def _rich_view(value: object, within: tuple[int, ...] = ()) -> Data | None:
    if isinstance(value, View):
        return value._data()
    if isinstance(value, type):
        return None
    if (figure := figure_of(value)) is not None:
        return figure_view(figure)
    if (view := _own_view(value)) is not None:
        return view
    if isinstance(value, tuple | list) and id(value) not in within:
        return _row(value, (*within, id(value)))
    return None


def _row(values: tuple[object, ...] | list[object], within: tuple[int, ...]) -> Data | None:
    """Side by side if anything in it can be drawn; (1, 2) stays text."""
    if len(values) > _MOST_IN_A_ROW and not any(isinstance(value, View) for value in values):
        return None
    # `plt.subplots()` gives a figure and its axes, which are one picture.
    figures = {figure_of(value) for value in values}
    if len(figures) == 1 and None not in figures:
        return figure_view(figures.pop())
    views = [_rich_view(value, within) for value in values]
    if not any(views):
        return None
    children = [view or _plain(value) for view, value in zip(views, values, strict=True)]
    return {"kind": "row", "children": children, "shares": None, "height": None}


def _plain(value: object) -> Data:
    if isinstance(value, tuple | list):
        return {**to_view(repr(value)), "code": True}
    return to_view(value)


def _own_view(value: object) -> Data | None:
    """By Jupyter's protocol, in which a method declines by returning None."""
    if isinstance(html := _ask(value, "_repr_html_"), str):
        return {"kind": "html", "html": html}
    if isinstance(latex := _ask(value, "_repr_latex_"), str):
        tex = without_delimiters(latex)
        if "$" in tex.replace(r"\$", ""):
            return {"kind": "text", "text": tex, "color": "text"}
        return {"kind": "math", "tex": tex, "color": "text"}
    if isinstance(svg := _ask(value, "_repr_svg_"), str):
        return {"kind": "svg", "svg": svg}
    for format in ("png", "jpeg"):
        if isinstance(image := _ask(value, f"_repr_{format}_"), bytes | str):
            return _image_view(image, format)
    return None


def _ask(value: object, method: str) -> Any:
    if not callable(getattr(type(value), method, None)):
        return None
    answer = getattr(value, method)()
    return answer[0] if isinstance(answer, tuple) and answer else answer  # Without its metadata.


def _image_view(image: bytes | str, format: str) -> Data:
    encoded = image if isinstance(image, str) else b2a_base64(image, newline=False).decode()
    return {"kind": "image", "url": f"data:image/{format};base64,{encoded}"}
