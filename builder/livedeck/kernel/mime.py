"""MIME bundles, in which Jupyter's protocol offers a value in several forms."""

from binascii import b2a_base64
from dataclasses import dataclass
from typing import Any

Bundle = dict[str, Any]

VIEW = "application/vnd.livedeck.view+json"
FIGURE = "application/vnd.livedeck.figure+json"
PICTURES = ("image/gif", "image/png", "image/jpeg", "image/webp")

# The best form first.
_METHODS = {
    "text/html": "_repr_html_",
    "text/markdown": "_repr_markdown_",
    "text/latex": "_repr_latex_",
    "image/svg+xml": "_repr_svg_",
    "image/png": "_repr_png_",
    "image/jpeg": "_repr_jpeg_",
    "application/json": "_repr_json_",
    "application/javascript": "_repr_javascript_",
    "application/pdf": "_repr_pdf_",
}
_ANSWERS: dict[str, type | tuple[type, ...]] = {
    "image/png": (bytes, str),
    "image/jpeg": (bytes, str),
    "application/json": (dict, list, str),
    "application/pdf": (bytes, str),
}


@dataclass(frozen=True, slots=True)
class Sized:
    """A picture with the `width` or `height` at which it is to show, in CSS pixels."""

    picture: bytes | str
    size: dict[str, float]


def with_metadata(bundle: Bundle, metadata: object) -> Bundle:
    """Of Jupyter's metadata only the sizes of pictures count, as a retina figure has them."""
    if not isinstance(metadata, dict):
        return bundle
    sized = {}
    for kind in bundle.keys() & PICTURES:
        said = metadata[kind] if isinstance(metadata.get(kind), dict) else metadata
        size = {side: pixels for side in ("width", "height") if (pixels := _pixels(said.get(side)))}
        if size and not isinstance(bundle[kind], Sized):
            sized[kind] = Sized(bundle[kind], size)
    return bundle | sized


def _pixels(said: object) -> float:
    digits = str(said).removesuffix("px")
    return float(digits) if len(digits) < 20 and digits.replace(".", "", 1).isdecimal() else 0


def own_bundle(value: object) -> Bundle:
    """The best form that the value offers. A method declines by returning None."""
    offered = _offered(value)
    # No form of the methods below is better than a library's own.
    if any(kind.startswith("application/vnd.") or kind == "text/html" for kind in offered):
        return offered
    for kind, method in _METHODS.items():
        if kind in offered:
            break
        if callable(getattr(type(value), method, None)):
            answer, metadata = _parted(getattr(value, method)())
            if isinstance(answer, _ANSWERS.get(kind, str)):
                return offered | with_metadata({kind: answer}, metadata)
    return offered


def _offered(value: Any) -> Bundle:
    if not callable(getattr(type(value), "_repr_mimebundle_", None)):
        return {}
    answer, metadata = _parted(value._repr_mimebundle_(include=None, exclude=None))
    return with_metadata(dict(answer or {}), metadata)


def _parted(answer: Any) -> tuple[Any, object]:
    """A method may give its metadata too."""
    form, metadata, *_ = (*answer, None, None) if isinstance(answer, tuple) else (answer, None)
    return form, metadata


def data_url(kind: str, data: bytes | str) -> str:
    """Text is base64 already."""
    encoded = data if isinstance(data, str) else b2a_base64(data, newline=False).decode()
    return f"data:{kind};base64,{encoded}"
