"""CSS and background pictures for one slide, as Marp and Slidev mean them."""

import re
from collections.abc import Mapping

from livedeck.markdown.raw_elements import verbatim
from livedeck.tree.attributes import line_of
from livedeck.tree.nodes import Element, Verbatim

ANY_SLIDE = ".reveal .slides section:not(.stack)"

_NOT_NESTED = re.compile(
    r"@import\b[^;]*+;?|@(?:font-face|keyframes)[^{}]*+\{(?:[^{}]|\{[^{}]*+\})*+\}"
)
_THEME_IMPORT = re.compile(r"""@import(?:-theme)?\s*+["'][\w-]++["']\s*+;?""")
_THE_SLIDE = re.compile(r"(^|[{},/])(\s*+)(?:section|:root|\.slidev-layout)(?![\w-])")
_IN_THE_MARGIN = re.compile(r"(^|[{},/])(\s*+)(header|footer)(?![\w-])")


def own_class(slide: Element, number: int) -> str:
    """reveal.js gives a slide's classes to its background too."""
    slide.update({"class": f"ld-slide-{number}"})
    return f".ld-slide-{number}"


def declarations(styles: Mapping[str, str]) -> str:
    return "; ".join(f"{name}: {value}" for name, value in styles.items())


def _add_scoped(slide: Element, css: str, line: int, own: str) -> None:
    """Line for line. `section` means the slide, and all else what lies within it."""
    css = _THEME_IMPORT.sub("", css)
    outside = " ".join(" ".join(rule.split()) for rule in _NOT_NESTED.findall(css))
    inside = _NOT_NESTED.sub(lambda rule: "\n" * rule[0].count("\n"), css)
    nested = _THE_SLIDE.sub(r"\1\2&", inside)
    if not own:
        nested = _IN_THE_MARGIN.sub(r"\1\2:is(&, .livedeck-margin) \3", nested)
    _add_style(slide, f"{outside} {ANY_SLIDE}{own} {{{nested}}}", line)


def scope_styles(slide: Element, number: int, *, always: bool) -> None:
    """They go last, so that the slide still begins with its heading."""
    if found := [each for each in slide.find(Verbatim) if each.tag == "style"]:
        slide.rewrite(lambda each: () if each in found else None)
    for style in found:
        own = own_class(slide, number) if always or "scoped" in style.attributes else ""
        css = style.children[0]
        assert isinstance(css, str)
        _add_scoped(slide, css, line_of(css, style.line), own)


def set_background(
    slide: Element, number: int, url: str, size: str, styles: Mapping[str, str], line: int
) -> None:
    slide.give({"data-background-image": url, "data-background-size": size}, line)
    if styles:
        selector = f".reveal .slide-background{own_class(slide, number)} > *"
        _add_style(slide, f"{selector} {{ {declarations(styles)} }}", line)


def leave_room(slide: Element, number: int, side: str, percent: float, line: int) -> dict[str, str]:
    """Keeps the text off one side of the slide, and gives the styles of a background there."""
    room = f"calc(var(--slide-width) * {percent / 100:g} + 40px)"
    selector = ANY_SLIDE + own_class(slide, number) * 4
    _add_style(slide, f"{selector} {{ padding-{side}: {room} !important }}", line)
    # The background fills the window, which may be wider than the slide.
    beyond = f"var(--slide-width) * var(--slide-scale, 1) * {percent / 100 - 0.5:g}"
    return {"width": f"calc(50% + {beyond})", side: "0"}


def _add_style(slide: Element, css: str, line: int) -> None:
    slide.children.append(verbatim("style", css, line))
