"""One pass that finds all in a text that is not prose: code, formulas, comments and tags.

All that works on text before the parser shares it, and so agrees on what is code.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property

from livedeck.read.fences import FENCE_LINE, Fences
from livedeck.read.formulas import Formulas
from livedeck.read.lookahead import BLANK_LINE, FENCE_OR_HEADING, LIST_ITEM, Lookahead, Span

TAG = re.compile(
    r"<(?P<slash>/?)(?P<name>[A-Za-z][A-Za-z0-9-]*+)"
    r"""(?P<attributes>(?:[\s/](?:[^<>=]++|=\s*+(?:"[^"]*+"|'[^']*+')?){0,200}+)?)>"""
)
_TRIGGER = re.compile(
    # Most characters start none of the branches, which this tells in one step.
    r"(?:(?=[$\\`<\[\]:])|^)(?:"
    + FENCE_LINE
    + r"|^[ \t]*+(?P<container>:{3,}+[ \t]*+(?:[\w{].*)?$)"
    r"|(?P<formula>\$\$?|\\\\?(?:[(\[]|begin(?= ?\{)))"
    r"|(?P<ticks>`++)"
    r"|(?P<angle><(?=[A-Za-z/]|!--))"
    r"|(?P<destination>\]\()"
    r"|(?P<citation>\[\^[^\s\[\]]++\])"
    r"|\\[\\`$<\]]|://[^\s<>\[\]`\"]++)",
    re.M,
)
_DESTINATION = re.compile(
    r"""[ \t]*+(?:\n[ \t]*+(?=[^\s>)]++[ \t]*+\)))?"""
    r"""(?:<([^<>\n]*+)>|((?:[^\s()\]\\]++|\\.|[ ]++(?=[^\s"')])|\([^\n()\]]*+\))*+))"""
    r"""(?=[ \t]*+\)|\s++["'])|[ \t]*+([^\s)\]]++)(?=\))"""
)
_COMMENT_OR_TAG = re.compile(rf"<!--.*?(?:-->|\Z)|{TAG.pattern}", re.S)
_COMMENT_START, _COMMENT_END = re.compile("<!--"), re.compile("--!?>")
_CODE_IN_PRE = re.compile(r"\s*+<code[\s>]", re.I)
_CODE_LIKE = ("script", "style", "textarea")
_OPAQUE = (*_CODE_LIKE, "iframe", "noscript", "noembed", "noframes", "xmp")
_WITHOUT_MARKDOWN = ("pre", "svg", "math", "code")
_OPENINGS = {name: re.compile(rf"<{name}[\s>]", re.I) for name in _OPAQUE + _WITHOUT_MARKDOWN}
_CLOSINGS = {name: re.compile(rf"</{name}\s*+>", re.I) for name in (*_OPENINGS, "div")}
_MERMAID = re.compile(r"""\sclass\s*+=\s*+(?:["'](?:[^"']*?\s)?)?mermaid(?![\w-])""")


def scan(text: str, breaks: Sequence[int] = ()) -> list[Span]:
    """The spans in order. `breaks` are the sorted offsets of what may be slide separators.

    An opening that its author forgot to close must not pair with something slides later, so
    a span reaches over a break only if it looks whole.
    """
    return Scanner(text, breaks).run()


def start_tags(html: str) -> Iterator[tuple[re.Match[str], int]]:
    """For a text with no Markdown: each `TAG`, and the end of the code that it opens, if any."""
    position = 0
    while tag := _COMMENT_OR_TAG.search(html, position):
        position = tag.end()
        if tag["name"] and not tag["slash"]:
            if (name := tag["name"].lower()) in _CODE_LIKE:
                closing = _CLOSINGS[name].search(html, position)
                position = closing.start() if closing else len(html)
            yield tag, position


class Scanner:
    def __init__(
        self, text: str, breaks: Sequence[int] = (), formulas: type[Formulas] = Formulas
    ) -> None:
        self.text = text
        self._source = Lookahead(text, breaks)
        self._fences = Fences(self._source)
        self._formulas = formulas(self._source)

    def run(self) -> list[Span]:
        spans: list[Span] = []
        position = 0
        while match := _TRIGGER.search(self.text, position):
            found = self._spans_at(match)
            spans += found
            position = max(found[-1].end, match.end()) if found else match.end()
        return spans

    def markup(self) -> list[Span]:
        """For a text with no Markdown."""
        spans: list[Span] = []
        position = 0
        while (position := self.text.find("<", position)) >= 0:
            spans += (found := self.html(position))
            position = found[-1].end if found else position + 1
        return spans

    def _spans_at(self, match: re.Match[str]) -> list[Span]:
        start, end = match.span(match.lastgroup or 0)
        span = None
        match match.lastgroup:
            case "info":
                span = self._fences.opened_by(match)
            case "container":
                span = Span("container", start, end, start, end)
            case "formula":
                span = self._formulas.opened_by(match[0], start)
            case "ticks":
                span = self._code(start, end)
            case "destination":
                span = self._destination(end)
            case "citation":
                span = Span("citation", start, end, start + 2, end - 1)
            case "angle":
                return self.html(start)
        return [span] if span else []

    @cached_property
    def _backtick_runs(self) -> dict[int, list[int]]:
        runs: dict[int, list[int]] = {}
        for run in re.finditer("`+", self.text):
            runs.setdefault(len(run[0]), []).append(run.start())
        return runs

    def _code(self, start: int, inner: int) -> Span | None:
        source, runs = self._source, self._backtick_runs.get(inner - start, [])
        index = bisect_right(runs, inner)
        if index == len(runs):
            return None
        end = runs[index]
        limit = min(source.next_break(inner), source.find(FENCE_OR_HEADING, inner))
        if not self.text[inner] == "$" == self.text[end - 1]:
            limit = min(limit, source.find(BLANK_LINE, inner), source.find(LIST_ITEM, inner))
        return Span("code", start, end + inner - start, inner, end) if end < limit else None

    def _destination(self, start: int) -> Span | None:
        match = _DESTINATION.match(self.text, start)
        if match is None or not match[match.lastindex or 0]:
            return None
        return Span("destination", start, match.end(), *match.span(match.lastindex or 0))

    def html(self, start: int) -> list[Span]:
        if self.text.startswith("<!--", start):
            return [self._comment(start)]
        tag = TAG.match(self.text, start)
        if tag is None or self._source.next_break(start + 1) < tag.end():
            return []
        opening = Span("tag", start, tag.end(), start, tag.end())
        name = tag["name"].lower()
        if name in ("div", "pre") and (diagram := self._diagram(tag)):
            return [diagram]
        if tag["slash"] or name not in _OPENINGS:
            return [opening]
        closing = self._closing(name, tag.end())
        if closing is None:
            return [opening._replace(kind="unclosed") if name in _CODE_LIKE else opening]
        if name in _OPAQUE or (name == "pre" and self._holds_plain_code(tag.end())):
            return [Span("element", start, closing.end(), tag.end(), closing.start())]
        return [opening, *self._tags_and_literals(tag.end(), closing.end())]

    def _diagram(self, tag: re.Match[str]) -> Span | None:
        if tag["slash"] or not _MERMAID.search(tag["attributes"]):
            return None
        pattern, inner = _CLOSINGS[tag["name"].lower()], tag.end()
        closing = pattern.match(self.text, self._source.find(pattern, inner))
        has_settings = self.text[inner : inner + 40].lstrip().startswith("---")
        if closing and (has_settings or closing.start() < self._source.next_break(inner)):
            return Span("diagram", tag.start(), closing.end(), inner, closing.start())
        return None

    def _comment(self, start: int) -> Span:
        source, inner = self._source, start + 4
        end = source.find(_COMMENT_END, start + 2)
        ends_another = source.next_break(inner) <= source.find(_COMMENT_START, inner) < end
        if end == len(self.text) or ends_another:
            return Span("unclosed", start, inner, start, inner)
        return Span("comment", start, self.text.index(">", end) + 1, inner, max(end, inner))

    def _closing(self, name: str, start: int) -> re.Match[str] | None:
        source = self._source
        end = source.find(_CLOSINGS[name], start)
        slide_end, reopened = source.next_break(start), source.find(_OPENINGS[name], start)
        if name in ("iframe", "code") and min(slide_end, reopened) < end:
            return None
        return None if slide_end <= reopened < end else _CLOSINGS[name].match(self.text, end)

    def _holds_plain_code(self, start: int) -> bool:
        """In `<pre><code>` reveal.js shows tags as code, unless told `data-noescape`."""
        code = _CODE_IN_PRE.match(self.text, start)
        tag = TAG.match(self.text, code.end() - len("<code>")) if code else None
        return tag is not None and "data-noescape" not in tag["attributes"]

    def _tags_and_literals(self, start: int, end: int) -> list[Span]:
        spans = []
        position = start
        while (angle := self.text.find("<", position, end)) >= 0:
            span = self._markup_within(angle, end)
            if span is None:
                position = angle + 1
                continue
            if start < angle:
                spans.append(Span("literal", start, angle, start, angle))
            spans.append(span)
            start = position = span.end
        return spans

    def _markup_within(self, start: int, end: int) -> Span | None:
        if self.text.startswith("<!--", start):
            comment = self._comment(start)
            return comment if comment.end <= end else None
        tag = TAG.match(self.text, start, end)
        if tag is None:
            return None
        if tag["slash"] or tag["name"].lower() not in _OPAQUE:
            return Span("tag", start, tag.end(), start, tag.end())
        closing = self._closing(tag["name"].lower(), tag.end())
        if closing is None or closing.end() > end:
            return None
        return Span("element", start, closing.end(), tag.end(), closing.start())
