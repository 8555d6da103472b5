"""Finding formulas, and telling them from prices, shell variables and escaped brackets."""

import re
from functools import cached_property

from livedeck.read.lookahead import BLANK_LINE, FENCE_OR_HEADING, LIST_ITEM, Lookahead, Span

_DOLLAR = re.compile(r"(?<!\\)\$|(?<=\\\\)\$")
_TWO_DOLLARS = re.compile(r"(?<!\\)\$\$|(?<=\\\\)\$\$")
_CLOSERS = {
    "\\(": re.compile(r"\\\)"),
    "\\[": re.compile(r"\\\]"),
    "\\\\(": re.compile(r"\\\\\)"),
    "\\\\[": re.compile(r"\\\\\]"),
}
_ENVIRONMENT = re.compile(r"\\(begin|end) ?\{([A-Za-z]++\*?)\}")
_MARKUP = re.compile(r"`|<!--|</[A-Za-z]\w*+>")
_SURELY_TEX = re.compile(r"\\[A-Za-z]|[\^=]|_\{")
_OPERATOR = re.compile(r"[\\^_=+<>{}]")
_AMOUNT_IN_PROSE = re.compile(r"\d[\w,. ]*? (?!sin|cos|tan|log|ln|exp|mod|d[a-z] )[a-z]{2,}+ ")
_LINE_END = re.compile(r"[ \t]*+(?:\n|<!--|\Z)")
_NESTED_FORMULAS = 8


class Formulas:
    """As our own dialect finds them."""

    def __init__(self, source: Lookahead) -> None:
        self._source = source
        self._text = source.text

    def opened_by(self, opening: str, start: int) -> Span | None:
        inner = start + len(opening)
        if opening == "$":
            return self._inline(start)
        if opening == "$$":
            end = self._source.find(_TWO_DOLLARS, inner)
            span = Span("display", start, end + 2, inner, end)
        elif opening in _CLOSERS:
            end = self._source.find(_CLOSERS[opening], inner)
            span = Span(
                "math" if "(" in opening else "display", start, end + len(opening), inner, end
            )
        else:
            end = self._environment_ends.get(inner - len("\\begin"), len(self._text) + 1)
            span = Span("display", start, end, start, end)
        if not self._holds_together(span):
            return None
        if opening in ("\\(", "\\[") and self._is_prose(span):
            return None
        return span if self._text[span.inner_start : span.inner_end].strip() else None

    @cached_property
    def _environment_ends(self) -> dict[int, int]:
        ends = {}
        begun: dict[str, list[int]] = {}
        for match in _ENVIRONMENT.finditer(self._text):
            starts = begun.setdefault(match[2], [])
            if match[1] == "begin":
                starts.append(match.start())
            elif starts:
                ends[starts.pop()] = match.end()
        return ends

    def _is_prose(self, span: Span) -> bool:
        """As in `\\[12\\]` and `\\[sic\\]`, where the backslashes only escape the brackets."""
        if self._source.find(_OPERATOR, span.inner_start) < span.inner_end:
            return False
        inner = self._text[span.inner_start : span.inner_end]
        return not inner.strip("0123456789 ,;–-") or bool(re.search(r"[^\W\d]{3}", inner))

    def _holds_together(self, span: Span) -> bool:
        source, start, end = self._source, span.inner_start, span.inner_end
        if span.end > len(self._text):
            return False
        if min(source.find(_MARKUP, start), source.find(FENCE_OR_HEADING, start)) < end:
            return False
        if min(source.next_break(start), source.find(BLANK_LINE, start)) >= end:
            return True
        # Only a formula that stands as a block of its own reaches over a gap or a separator.
        before = self._text[max(span.start - 40, 0) : span.start].rpartition("\n")[2]
        if not before.strip(" \t>") and _LINE_END.match(self._text, span.end):
            return span.kind == "display" or source.next_break(start) >= end
        return source.next_break(start) >= end and source.find(_SURELY_TEX, start) < end

    def _inline(self, start: int) -> Span | None:
        source, text = self._source, self._text
        end = source.find(_DOLLAR, start + 1)
        limit = min(source.next_break(start), source.find(_MARKUP, start))
        if end >= limit:
            return None
        tex = text[start + 1 : end]
        if "\\text" in tex or "box{" in tex or "\\cases" in tex:
            end = self._after_nested(start, end, limit)
            tex = text[start + 1 : end]
        surely_tex = _SURELY_TEX.search(tex)
        if "\n" in tex:
            gap = BLANK_LINE.search(tex) and "\\begin" not in tex
            if gap or FENCE_OR_HEADING.search(tex) or (LIST_ITEM.search(tex) and not surely_tex):
                return None
        before, after = text[max(start - 1, 0) : start], text[end + 1 : end + 3]
        if not tex.strip() or self._are_mere_dollars(before, tex, after):
            return None
        return Span("math", start, end + 1, start + 1, end)

    def _are_mere_dollars(self, before: str, inner: str, after: str) -> bool:
        return not _SURELY_TEX.search(inner) and _is_money_or_shell(before, inner, after)

    def _after_nested(self, start: int, end: int, limit: int) -> int:
        """The dollars in `$a \\text{ if $b$}$` stand within braces and close nothing."""
        candidate = end
        for _ in range(2 * _NESTED_FORMULAS):
            if self._text.count("{", start, candidate) <= self._text.count("}", start, candidate):
                return candidate
            match = _DOLLAR.search(self._text, candidate + 1, limit)
            if match is None:
                break
            candidate = match.start()
        return end


class JupyterFormulas(Formulas):
    """Any two dollars in a paragraph hold a formula."""

    def _are_mere_dollars(self, before: str, inner: str, after: str) -> bool:
        return before == "\\"

    def _is_prose(self, span: Span) -> bool:
        """Only what is plainly TeX keeps `\\(` from being an escaped bracket."""
        return not _SURELY_TEX.search(self._text, span.inner_start, span.inner_end)


class TightFormulas(JupyterFormulas):
    """Pandoc's rule, which Marp and Slidev follow."""

    def _are_mere_dollars(self, before: str, inner: str, after: str) -> bool:
        ends_loosely = inner[-1].isspace() and not inner.endswith("\\ ")
        return inner[0].isspace() or ends_loosely or after[:1].isdecimal()


def _is_money_or_shell(before: str, inner: str, after: str) -> bool:
    """Whether two dollar signs each belong to an amount, a variable or a prompt."""
    if before.isalnum() and before.isascii() and inner[0] in " ,.;/)\n":
        return True  # 5$ or 10$
    if _AMOUNT_IN_PROSE.match(inner):
        return True  # $5 a month, or 50$
    if after[:1].isascii() and (after[:1].isalnum() or after[:1] in ("{", "\\")):
        # $5 to $10, $5-$10, $HOME/$USER
        priced = inner[0].isdigit() and after[0].isdigit()
        return priced or (inner[-1] in " \n/:(*|~-" and not (inner[0] == " " == inner[-1]))
    if after[:1] == " " and after[1:].isalnum():
        # $ 5 or $ 10, and a prompt on each of two lines
        priced = inner.strip()[0].isdigit() and inner[-1] == " " and after[1].isdigit()
        return priced or (inner[0] == " " and inner[-1] == "\n")
    return False
