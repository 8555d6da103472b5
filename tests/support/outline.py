"""What a slide holds, in a form that is the same for our HTML and for another tool's."""

import re
from html.parser import HTMLParser

_KEPT = re.compile(
    r"p|h\d|[uod]l|li|d[td]|blockquote|table|caption|t[rdh]|em|strong|del|su[bp]|code|pre|a|img|br|"
    r"hr|figcaption|kbd|b|i|input"
)
_BLOCK = re.compile(
    r" ?(</?(?:p|h\d|[uod]l|li|d[td]|blockquote|table|caption|t[rdh]|pre|[bh]r|figcaption)"
    r"\b[^>]*>) ?"
)
_EMPTY = ("img", "br", "hr", "input", "col")
_UNSEEN = {"footer", "ld-footer", "ld-header", "visually-hidden", "code-copy-button", "ld-backdrop"}


class _Outline(HTMLParser):
    def __init__(self):
        super().__init__()
        self.parts, self.open = [], []

    def _is_within(self, *modes):
        return any(mode in modes for _, _, mode in self.open)

    def handle_starttag(self, tag, attrs):
        said = {name: value or "" for name, value in attrs}
        classes, mode, name = said.get("class", "").split(), "", {"s": "del"}.get(tag, tag)
        name, start, end = "p" if "line-block" in classes else name, "", ""
        if tag in ("style", "script", "header", "footer") or _UNSEEN.intersection(classes):
            mode = "unseen"
        elif "math" in classes:
            start = end = "$$" if "display" in classes else "$"
            mode = "maths"
        elif "footnote-ref" in classes:
            start, end, mode = "[^", "]", "plain"
        elif _KEPT.fullmatch(name) and not self._is_within("pre", "plain"):
            start, end, mode = f"<{name}{_details(tag, said)}>", f"</{name}>", tag
        if "fragment" in classes or "data-marpit-fragment" in said:
            start, end = f"{start}⟨", f"⟩{end}"
        if not self._is_within("unseen"):
            self.parts.append(start)
        if tag not in _EMPTY:
            self.open.append((tag, end, mode))

    def handle_endtag(self, tag):
        while any(tag == name for name, *_ in self.open):
            name, end, _ = self.open.pop()
            self.parts.append("" if self._is_within("unseen") else end)
            if name == tag:
                break

    def handle_data(self, data):
        if self._is_within("maths"):
            data = re.sub(r"^\\[(\[]|\\[)\]]$", "", data).strip()
        if not self._is_within("unseen"):
            self.parts.append(data.replace("<", "‹"))


def _details(tag, said):
    align = re.search(r"text-align: ?(\w+)", said.get("style", ""))
    values = [said.get(name) for name in ("href", "src", "data-src", "start", "colspan", "rowspan")]
    values += [said.get("type", "").strip("1") if tag == "ol" else None, "checked" in said and "x"]
    values += [(align and align[1]) or said.get("align")] if tag in ("td", "th") else []
    return "".join(f" {value}".replace("%20", " ") for value in values if value)


def outline(html):
    """`⟨…⟩` is a fragment."""
    parser = _Outline()
    parser.feed(html)
    text = _BLOCK.sub(r"\1", re.sub(r"[ \t\n]+", " ", "".join(parser.parts)))
    text = re.sub(r"⟨ ?", "⟨", re.sub(r" ?⟩", "⟩", text)).replace("\xa0", "~")
    text = re.sub(r"(<input[ x]*>|⟩) (?=[^\s¶])", lambda each: each[1], text)
    return re.sub(r"<p></p>|<i></i>", "", text).strip()


def of_slides(slides):
    """From pairs of a slide's HTML and that of its notes."""
    outlines = ((outline(html), re.sub(r"<.*?>", " ", outline(notes))) for html, notes in slides)
    return " ¶ ".join(
        f"{body} ♪ {' '.join(said.split())}" if said else body for body, said in outlines
    )
