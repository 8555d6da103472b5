"""The keywords in an image's text: `![bg right:40% blur](a.png)` and `![w:200](a.png)`."""

import re
from dataclasses import dataclass, field

from livedeck.dialects import styles
from livedeck.tree.attributes import attribute_text, line_of
from livedeck.tree.nodes import Element, Node

_LENGTH = re.compile(r"(w|width|h|height):(?:([\d.]++)|([\d.]++(?:[a-z]{2}|%)|auto))")
_SPLIT = re.compile(r"(left|right)(?::(\d{1,3}(?:\.\d++)?)%)?")
_SIZES = {"cover": "cover", "contain": "contain", "fit": "contain", "auto": "auto"}
_FILTERS = {
    "blur": "10px",
    "brightness": "1.5",
    "contrast": "2",
    "drop-shadow": "0 5px 10px rgba(0,0,0,.4)",
    "grayscale": "1",
    "hue-rotate": "180deg",
    "invert": "1",
    "opacity": ".5",
    "saturate": "2",
    "sepia": "1",
}


@dataclass(slots=True)
class _Picture:
    url: str
    line: int
    words: list[str] = field(default_factory=list)
    """Those that are no keywords."""
    size: str = ""
    styles: dict[str, str] = field(default_factory=dict)


def take_images(slide: Element, number: int) -> None:
    backgrounds: list[_Picture] = []

    def rewrite(node: Element) -> list[Node] | None:
        if type(node) is not Element or node.tag != "img":
            return None
        url, words = (attribute_text(node.attributes[name]) for name in ("src", "alt"))
        picture = _picture(url, words.split(), line_of(node.attributes["src"], node.line))
        if "bg" in picture.words:
            backgrounds.append(picture)
            return []
        if picture.styles:
            node.give(
                {"alt": " ".join(picture.words), "style": styles.declarations(picture.styles)}
            )
        return None

    slide.rewrite(rewrite)
    if backgrounds:
        _set_backgrounds(slide, backgrounds, number)


def _picture(url: str, words: list[str], line: int) -> _Picture:
    picture, filters = _Picture(url, line), []
    for word in words:
        name, _, value = word.partition(":")
        if length := _LENGTH.fullmatch(word):
            picture.styles["width" if word[0] == "w" else "height"] = length[3] or f"{length[2]}px"
        elif name in _FILTERS and re.fullmatch(r"[\w.,%#()-]*", value):
            arguments = re.sub(r",(?![^(]*\))", " ", value)
            filters.append(f"{name}({arguments or _FILTERS[name]})")
        elif "bg" in words and (word in _SIZES or re.fullmatch(r"[\d.]+%", word)):
            picture.size = _SIZES.get(word, word)
        else:
            picture.words.append(word)
    if filters:
        picture.styles["filter"] = " ".join(filters)
    return picture


def _set_backgrounds(slide: Element, pictures: list[_Picture], number: int) -> None:
    first, words = pictures[0], [word for each in pictures for word in each.words]
    split = next(filter(None, map(_SPLIT.fullmatch, reversed(words))), None)
    side, percent = (split[1], float(split[2] or 50)) if split else ("left", 100)
    beside = styles.leave_room(slide, number, side, percent, first.line) if split else {}
    if len(pictures) == 1:
        lengths = [first.styles.pop(name, "auto") for name in ("width", "height")]
        size = " ".join(lengths) if lengths != ["auto", "auto"] else first.size or "cover"
        styles.set_background(slide, number, first.url, size, first.styles | beside, first.line)
        return
    fits = {"": "cover", "cover": "cover", "auto": "none"}
    direction = "column" if "vertical" in words else "row"
    box = styles.declarations({side: "0", "width": f"{percent:g}%", "flex-direction": direction})
    backdrop = Element("div", line=first.line).give({"class": "ld-backdrop", "style": box})
    for each in pictures:
        css = styles.declarations(each.styles | {"object-fit": fits.get(each.size, "contain")})
        image = Element("img", line=each.line)
        backdrop.children.append(image.give({"src": each.url, "alt": "", "style": css}))
    slide.children.append(backdrop)
