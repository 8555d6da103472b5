"""`:tada:`, for the dialects that convert it."""

import re

from livedeck.tree.nodes import Element, Formula, Verbatim

# Not the parts of a time, a path or a slice.
_CODE = re.compile(r"(?<![\w\\/])(?<![\w)\]]\[)(?::[a-z0-9_+-]{1,60}+:)++(?![\w/])")


def convert_emoji(element: Element) -> None:
    is_address = element.tag == "a" and element.children == [element.attributes.get("href")]
    if is_address or isinstance(element, Formula | Verbatim) or element.tag in ("code", "pre"):
        return
    for index, child in enumerate(element.children):
        if isinstance(child, Element):
            convert_emoji(child)
        elif ":" in child:
            element.children[index] = _CODE.sub(_emoji, child)


def _emoji(codes: re.Match[str]) -> str:
    from emoji import emojize  # Slow to import.

    return emojize(codes[0], language="alias")
