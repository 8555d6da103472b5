"""The commonest of UnoCSS's utility classes, as styles."""

import re
from collections.abc import Callable

from livedeck.tree.nodes import Element, Foreign, Node

_SIDES = {"": "", "x": "-inline", "y": "-block", "t": "-top", "b": "-bottom"}
_SIDES |= {"l": "-left", "r": "-right"}
_SIZES = {"xs": 12, "sm": 14, "base": 16, "lg": 18, "xl": 20, "2xl": 24, "3xl": 30, "4xl": 36}
_SIZES |= {"5xl": 48, "6xl": 60}
_COLOURS = {name: name for name in ("red", "orange", "yellow", "green", "blue", "purple")}
_COLOURS |= {"gray": "muted", "primary": "accent"}
_LENGTH = r"-?(\d+(?:\.\d+)?|\d/\d|\d+px|auto|full)"
_NAMES = {"m": "margin", "p": "padding", "w": "width", "h": "height"}
_RULES: dict[str, Callable[..., str]] = {
    rf"([mp])-?([xytblr]?){_LENGTH}": lambda a, b, n: f"{_NAMES[a]}{_SIDES[b]}: {_length(n)}",
    rf"((?:max-|min-)?)([wh]){_LENGTH}": lambda a, b, n: f"{a}{_NAMES[b]}: {_length(n)}",
    rf"(gap|top|bottom|left|right){_LENGTH}": lambda name, n: f"{name}: {_length(n)}",
    rf"gap-([xy]){_LENGTH}": lambda a, n: f"{'column' if a == 'x' else 'row'}-gap: {_length(n)}",
    r"(?:grid-)?cols-(\d+)": lambda n: f"grid-template-columns: repeat({n}, minmax(0, 1fr))",
    r"col-span-(\d+)": lambda n: f"grid-column: span {n}",
    r"(grid|flex|block|inline|inline-block)": lambda name: f"display: {name}",
    r"(absolute|relative)": lambda name: f"position: {name}",
    r"abs-([tb])([lr])": lambda *each: (
        "position: absolute" + "".join(f"; {_SIDES[a][1:]}: 0" for a in each)
    ),
    r"flex-(col|row)": lambda name: f"flex-direction: {name.replace('col', 'column')}",
    r"flex-(1|wrap)": lambda name: "flex: 1" if name == "1" else "flex-wrap: wrap",
    r"items-(start|center|end)": lambda name: f"align-items: {name}",
    r"justify-(start|center|end)": lambda name: f"justify-content: {name}",
    r"justify-(between|around)": lambda name: f"justify-content: space-{name}",
    r"text-(left|center|right)": lambda name: f"text-align: {name}",
    rf"text-({'|'.join(_SIZES)})": lambda name: f"font-size: {_SIZES[name]}px",
    rf"text-({'|'.join(_COLOURS)})(?:-\d+)?": lambda name: f"color: var(--ld-{_COLOURS[name]})",
    r"font-(bold|semibold)": lambda _: "font-weight: 650",
    r"(italic)": lambda name: f"font-style: {name}",
    r"op(?:acity)?-?(\d+)": lambda n: f"opacity: {n}%",
    r"rounded(-\w+)?": lambda size: f"border-radius: {'50%' if size == '-full' else '6px'}",
    r"(border)": lambda _: "border: 1px solid var(--ld-border)",
    r"overflow-(auto|hidden)": lambda name: f"overflow: {name}",
}
_LOOKS_LIKE_ONE = re.compile(r"(?!ld-|r-|fade-|task|contains-task)[\w!]*+[-:\[].*")


def apply(node: Element, own_styles: str | None) -> list[Node] | None:
    """UnoCSS also takes them as attributes. A class that the deck styles itself is none."""
    as_attributes = [
        name if word in ("", "~") else f"{name}-{word}"
        for name, value in node.attributes.items()
        if not (value and name in ("class", "style", "border"))
        for word in value.split()[:10] or [""]
    ]
    styles = {name: _style(name) for name in [*node.classes, *as_attributes]}
    if found := "; ".join(filter(None, styles.values())):
        own = node.attributes.pop("style", "")
        node.update({"style": found})
        node.update({"style": own} if own else {})
    unknown = [
        e for e in node.classes if not styles[e] and own_styles is not None and e not in own_styles
    ]
    return [
        *(
            Foreign.unseen(f"utility class `{name}`", node.line, "give its style in CSS")
            for name in unknown
            if _LOOKS_LIKE_ONE.fullmatch(name)
        ),
        node,
    ]


def _style(name: str) -> str:
    found = ((re.fullmatch(pattern, name), rule) for pattern, rule in _RULES.items())
    return next((rule(*match.groups()) for match, rule in found if match), "")


def _length(text: str) -> str:
    if "/" in text:
        return f"calc(100% * {text})"
    return {"full": "100%"}.get(text, text) if text[-1].isalpha() else f"{float(text) * 4:g}px"
