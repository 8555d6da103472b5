"""Rewrites the URLs among the attributes of one element."""

import re
from collections.abc import Mapping

from livedeck.gather.assets.css import rewrite_css
from livedeck.gather.assets.placeholder import placeholder
from livedeck.gather.assets.urls import Resolver, is_remote, split_url

_LAZY = {"img", "video", "audio", "iframe", "source"}
_SHOWS_PICTURES = {"img", "image", "input", "iframe", "embed", "object"}
_SOURCE_ATTRIBUTES = {
    **dict.fromkeys(_LAZY, ("src", "data-src", "poster")),
    **dict.fromkeys(("script", "embed", "track", "input"), ("src",)),
    **dict.fromkeys(("image", "use"), ("href", "xlink:href")),
    "object": ("data",),
}
_ON_ANY_ELEMENT = ("data-background-iframe", "data-preview-image", "data-preview-video")
_FETCHED_LINK = re.compile(r"stylesheet|icon|preload", re.IGNORECASE)
# `data-background` is a picture, or else a CSS value such as a colour.
_PICTURE = re.compile(r"(https?:)?//|[^(]*\.(svg|png|jpe?g|gif|bmp|webp|avif)([?#]|$)", re.I)
_CANDIDATE = re.compile(r"([^\s,]\S*+)((?<!,)[^,]*+)?")


def rewrite_attributes(
    tag: str, written: Mapping[str, str], resolve: Resolver, lazy: bool
) -> dict[str, str]:
    """With `lazy`, remote content is left for reveal.js to load when its slide is near."""
    attributes = dict(written)
    sources = (*_SOURCE_ATTRIBUTES.get(tag, ()), *_ON_ANY_ELEMENT)
    for name, value in written.items():
        url = value.strip()
        if not url:
            continue
        if name in sources or (
            (tag, name) == ("link", "href") and _FETCHED_LINK.search(written.get("rel", ""))
        ):
            del attributes[name]
            attributes |= _source(tag, name, url, resolve, lazy)
        elif name == "href" and tag in ("a", "area"):
            attributes |= _link(url, resolve)
        elif name == "srcset":
            candidates = (
                (resolve(each.rstrip(","), "content"), size)
                for each, size in _CANDIDATE.findall(url)
            )
            attributes[name] = ", ".join(each + size for each, size in candidates if each)
        elif name == "data-background-image" or (name == "data-background" and _PICTURE.match(url)):
            del attributes[name]
            attributes |= _background(name, url, resolve)
        elif name == "data-background-video":
            attributes[name] = ",".join(_each_of(url, resolve))
            if not attributes[name]:
                del attributes[name]
                attributes |= _missing_background(url)
        elif name in ("style", "data-background"):
            attributes[name] = rewrite_css(value, resolve)
    return attributes


def _source(tag: str, name: str, url: str, resolve: Resolver, lazy: bool) -> dict[str, str]:
    resolved = resolve(url, "content")
    if resolved is not None:
        deferred = lazy and name == "src" and tag in _LAZY and is_remote(resolved)
        return {"data-src" if deferred else name: resolved}
    if tag == "video":
        return {"poster": placeholder(url)}
    if name == "data-background-iframe":
        return _missing_background(url)
    return {name: placeholder(url)} if tag in _SHOWS_PICTURES else {}


def _link(url: str, resolve: Resolver) -> dict[str, str]:
    resolved = resolve(url, "link") or url
    if resolved.startswith("data:") and resolved != url:
        # Browsers refuse to navigate to a data URL, but save one.
        return {"href": resolved, "download": split_url(url)[0].rpartition("/")[2]}
    return {"href": resolved}


def _background(name: str, url: str, resolve: Resolver) -> dict[str, str]:
    if "gradient(" in url:
        return {name: url}
    pictures = _each_of(url, resolve)
    if not pictures:
        return _missing_background(url)
    if pictures[0].startswith("data:"):  # reveal.js takes one of these, and under this name only.
        return {"data-background-image": pictures[0]}
    return {name: ",".join(pictures)}


def _each_of(urls: str, resolve: Resolver) -> list[str]:
    """reveal.js splits these lists at commas, but a comma may also stand in a name."""
    parts = [part.strip() for part in urls.split(",")]
    is_list = not urls.startswith("data:") and all("." in part for part in parts)
    return [found for url in (parts if is_list else [urls]) if (found := resolve(url, "content"))]


def _missing_background(url: str) -> dict[str, str]:
    """In a corner, so that the slide stays legible."""
    return {
        "data-background-image": placeholder(url),
        "data-background-size": "220px",
        "data-background-position": "left 24px bottom 24px",
    }
