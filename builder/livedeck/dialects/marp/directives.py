"""Marp's directives, in the front matter and in comments."""

import json
import re
from collections.abc import Iterator

from livedeck.diagnostics import DeckError, Location
from livedeck.dialects.document import Document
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


def may_hold_any(text: str) -> bool:
    return "<!--" in text and _LINE.search(text.replace("<!--", "\n")) is not None


def directives_in(text: str, at: Location) -> Directives:
    """None in a comment that is a note."""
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


def read_comments(slide: Element, document: Document) -> tuple[Directives, list[Element]]:
    """Those that say nothing to Marp or to another tool are the notes."""
    said: Directives = {}
    notes = []
    for comment in slide.find(Comment):
        text = "\n".join(line.strip() for line in comment.source.split("\n"))
        at = document.lines[comment.line]
        if text == "fit":
            comment.source = '.element: class="r-fit-text"'
        elif own := directives_in(comment.source, at):
            said |= own
        elif text.strip() and not (_FOR_OTHERS.match(text) or OURS.match(text)):
            notes.append(document.read(text, comment.line, forgiving=True))
            key, value = lone.groups() if (lone := _LONE_SETTING.fullmatch(text)) else ("", "")
            if key[:1] == "_" or value in ("true", "false") or nearest(key, LOCAL, 0.85):
                document.lacks.warn(f"directive `{key}`", at, "as in Marp, the comment is a note")
    return said, notes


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


def numbering(paginated: list[str]) -> Iterator[dict[str, str]]:
    """The attributes of each slide. Those with `skip` or `hold` do not count."""
    count, has_numbers = 0, not {"true", "hold"}.isdisjoint(paginated)
    for position, said in enumerate(paginated, 1):
        count = max(count + (said not in ("skip", "hold")), said == "hold")
        if said in ("true", "hold"):
            yield {"data-number": str(int(count))} if count != position else {}
        else:
            yield {"class": "ld-unnumbered"} if has_numbers else {}
