"""Marp's directives, in the front matter and in comments."""

import json
import re
from collections.abc import Mapping

from livedeck.diagnostics import DeckError
from livedeck.dialects.document import Document, Draft
from livedeck.dialects.styles import declarations
from livedeck.passes.comments import OURS
from livedeck.read.hints import nearest
from livedeck.read.yaml_tree import Entry, parse_yaml
from livedeck.tree.nodes import Comment, Element

Directives = dict[str, Entry]

ABOUT = ("title", "author", "description", "lang", "url", "image")
GLOBAL = (*ABOUT, "marp", "theme", "style", "headingDivider", "size", "math", "keywords")
_BACKGROUNDS = {
    f"background{name}": name.lower() for name in ("Color", "Position", "Repeat", "Size")
}
LOCAL = (
    *("paginate", "header", "footer", "class", "color", "transition", "backgroundImage"),
    *_BACKGROUNDS,
)
_LINE = re.compile(rf"^([ \t]*+[_$]?(?:{'|'.join((*GLOBAL, *LOCAL))}) *+:)[ \t]*+(.*+)$", re.M)
_IS_YAML = re.compile(r"""["'\[{|>]|$|(?:true|false|\d++)\s*+(?:#.*)?$""")
_LONE_SETTING = re.compile(r"\s*+(_?[a-z][A-Za-z]++): *+(.*?)\s*+")
_FOR_OTHERS = re.compile(r"\s*+(?:prettier-ignore|markdownlint-|lint (?:dis|en)able|lint ignore)")
_TRANSITIONS = ("none", "fade", "slide", "zoom", "convex", "concave")
_INVERTED = "#202228"


def as_yaml(text: str) -> str:
    """Marp takes values as they stand, where YAML would need quotes: `color: #fff`."""
    margin = re.match(r"\s*?^([ \t]*+)\S", text, re.M)

    def quoted(line: re.Match[str]) -> str:
        is_within_value = len(line[1]) - len(line[1].lstrip()) > len(margin[1] if margin else "")
        is_link = re.match(r"\[[^\]]*+\]\(", line[2])
        if is_within_value or (_IS_YAML.match(line[2]) and not is_link):
            return line[0]
        return f"{line[1]} {json.dumps(line[2].rstrip(), ensure_ascii=False)}"

    return _LINE.sub(quoted, text)


def directives_in(comment: Comment, document: Document) -> Directives:
    """None in a comment that is a note."""
    text, at = comment.source, document.lines[comment.line]
    if lone := _LONE_SETTING.fullmatch(text):
        key, is_switch = lone[1], lone[2] in ("true", "false")
        if not _LINE.search(text) and (key[0] == "_" or is_switch or nearest(key, LOCAL, 0.85)):
            document.lacks.warn(f"directive `{key}`", at, "as in Marp, the comment is a note")
    if not _LINE.search(text):
        return {}
    # What follows `<!--` on its line has the indent of the lines below.
    first, newline, rest = text.partition("\n")
    is_sibling = first.strip() and first.rstrip()[-1] not in "|>"
    margin = rest[: len(rest) - len(rest.lstrip(" "))] if is_sibling else ""
    try:
        said = parse_yaml(as_yaml(margin + first.strip() + newline + rest), at).mapping
    except DeckError:
        return {}
    steers = any(key.lstrip("_$") in (*LOCAL, *GLOBAL) and key not in ABOUT for key in said)
    return said if steers or set(said) <= set(ABOUT) else {}


def take_comments(draft: Draft, said: Mapping[Comment, Directives], document: Document) -> None:
    """Those that say nothing to Marp or to another tool are the notes."""
    for comment in draft.body.find(Comment):
        text = "\n".join(line.strip() for line in comment.source.split("\n"))
        if text == "fit":
            comment.source = '.element: class="r-fit-text"'
        elif text.strip() and not (said[comment] or _FOR_OTHERS.match(text) or OURS.match(text)):
            draft.notes.append(document.read(text, comment.line, forgiving=True))


def apply(slide: Element, said: Directives, document: Document, *, is_dark: bool) -> None:
    for key, entry in said.items():
        if key not in LOCAL or not (text := " ".join(each.text for each in entry.items)):
            continue
        line = document.line_for(entry.location)
        if key in _BACKGROUNDS:
            slide.give({f"data-background-{_BACKGROUNDS[key]}": text}, line)
        elif key == "backgroundImage":
            url = re.fullmatch(r"""url\(\s*["']?(.*?)["']?\s*\)""", text)
            if url or text != "none":
                kind = "image" if url else "gradient"
                slide.give({f"data-background-{kind}": url[1] if url else text}, line)
        elif key == "color":
            names = ("color", "--r-main-color", "--r-heading-color")
            slide.give({"style": declarations(dict.fromkeys(names, text))}, line)
        elif key == "class":
            slide.give({"class": text + " center" * ("lead" in text.split())}, line)
            if "invert" in text.split() and not is_dark and "backgroundColor" not in said:
                slide.give({"data-background-color": _INVERTED}, line)
        elif key in ("header", "footer"):
            margin = Element(key, {"class": f"ld-{key}"}, document.inline(text, line), line)
            slide.children += ["\n", margin]
        elif key == "transition" and text.split()[0] in _TRANSITIONS:
            slide.give({"data-transition": text.split()[0]}, line)
        elif key == "transition":
            consequence = "the usual one is used"
            document.lacks.warn(f"transition `{text.split()[0]}`", entry.location, consequence)


def number(slides: list[Element], paginated: list[str]) -> bool:
    """Tells whether any shows its number. Those with `skip` or `hold` do not count."""
    if {"true", "hold"}.isdisjoint(paginated):
        return False
    count = 0
    for position, (slide, said) in enumerate(zip(slides, paginated, strict=True), 1):
        count = max(count + (said not in ("skip", "hold")), said == "hold")
        if said not in ("true", "hold"):
            slide.update({"class": "ld-unnumbered"})
        elif count != position:
            slide.update({"data-number": str(count)})
    return True
