"""Lists with letters and roman numerals, and examples that are numbered across the document."""

import re
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, hr
from markdown_it.token import Token

from livedeck.markdown.grammar import INTERRUPTS, line_at

_ROMAN = r"(?=[ivxlcdm])m{0,3}(?:cm|cd|d?c{0,3})(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})"
_MARKER = re.compile(
    rf"(?!p\. \d)(?:[-*+]|(?P<open>\()?(?P<value>\d{{1,9}}|[a-zA-Z#]|{_ROMAN}|{_ROMAN.upper()}"
    r"|@[\w-]*+)(?P<close>(?(open)\)|[.)])))(?P<gap>[ \t]++|$)"
)
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_STYLES = {"a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}
_TASK = re.compile(r"\[([ xX])\]\s++")


class _Marker(NamedTuple):
    kind: str
    """`-`, `@`, or the `type` of its `<ol>`."""
    brackets: str
    match: re.Match[str]


def lists(md: MarkdownIt) -> None:
    md.block.ruler.at("list", _list, {"alt": INTERRUPTS[:3]})


def _marker(state: StateBlock, line: int, first: _Marker | None = None) -> _Marker | None:
    """With `first`, only one that goes on with its list."""
    match = _MARKER.match(line_at(state, line))
    if match is None or state.is_code_block(line) or hr(state, line, line, True):
        return None
    value, brackets = match["value"] or "-", (match["open"] or "") + (match["close"] or "")
    # As in "B. Russell".
    if len(value) == 1 and value.isupper() and brackets == "." and match["gap"] == " ":
        return None
    if first and value == "#" and first.kind not in "-@":
        return first._replace(match=match)
    kind = "1" if value.isdecimal() or value == "#" else value[0]
    if value.isalpha():
        is_roman = len(value) > 1 or (
            first.kind in "iI" and value.lower() in _NUMERALS if first else value in "iI"
        )
        kind = "i" if is_roman else "a"
        kind = kind.upper() if value.isupper() else kind
    return None if first and first[:2] != (kind, brackets) else _Marker(kind, brackets, match)


def _list(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    if (first := _marker(state, start)) is None:
        return False
    if silent:
        return state.listIndent >= 0
    tag = "ul" if first.kind == "-" else "ol"
    opening = state.push("list_open", tag, 1)
    opening.map = [start, start]
    if (number := _number(first, state)) != 1:
        opening.attrs["start"] = number
    if first.kind in _STYLES:
        opening.attrs |= {"type": first.kind, "style": f"list-style-type: {_STYLES[first.kind]}"}
    begun, line = len(state.tokens), start
    marker: _Marker | None = first
    while marker:
        _item(state, line, end, marker, opening)
        line = state.line
        goes_on = line < end and state.sCount[line] >= state.blkIndent
        marker = _marker(state, line, first) if goes_on else None
    _tighten(state, state.tokens[begun:])
    state.push("list_close", tag, -1)
    return True


def _item(state: StateBlock, line: int, end: int, marker: _Marker, opening: Token) -> None:
    item = state.push("list_item_open", "li", 1)
    item.map, begun = [line, line], len(state.tokens)
    if marker.kind == "@":
        examples = state.env.setdefault("examples", {})
        examples.setdefault(marker.match["value"][1:] or len(examples), len(examples) + 1)
    saved = state.bMarks[line], state.tShift[line], state.sCount[line]
    around = state.blkIndent, state.listIndent, state.tight
    indent, match = state.sCount[line], marker.match
    column, sign = len((" " * indent + match[0]).expandtabs(4)), indent + match.start("gap")
    # Behind a wide gap is indented code.
    gap = 1 if column - sign > 4 or match.end() == len(match.string) else column - sign
    state.listIndent = state.blkIndent
    state.blkIndent = min(sign + gap, indent + 4) if marker.kind == "@" else sign + gap
    state.bMarks[line] += state.tShift[line] + match.start("gap")
    state.tShift[line] = len(match["gap"])
    state.sCount[line] = state.blkIndent + max(column - sign - gap, 0)
    state.md.block.tokenize(state, line, end)
    state.bMarks[line], state.tShift[line], state.sCount[line] = saved
    state.blkIndent, state.listIndent, state.tight = around
    match state.tokens[begun : begun + 2]:
        case [Token(type="paragraph_open"), inline] if task := _TASK.match(inline.content):
            item.meta["checked"], inline.content = task[1] != " ", inline.content[task.end() :]
            opening.attrs["class"] = "contains-task-list"
    state.push("list_item_close", "li", -1)


def _tighten(state: StateBlock, items: list[Token]) -> None:
    """It is loose if a blank line or a fence follows a paragraph, other than at its very end."""
    tags = [n for n, e in enumerate(items) if e.tag == "p" and e.level == state.level + 1]
    ends = [
        (items[n].map or [0, 0])[1] for n in tags if items[n].nesting > 0 and n + 4 < len(items)
    ]
    if not any(line_at(state, line)[:3] in ("", "```") for line in ends):
        for index in tags:
            items[index].hidden = True


def _number(marker: _Marker, state: StateBlock) -> int:
    value = (marker.match["value"] or "1").lower()
    if marker.kind == "@":
        examples = state.env.get("examples", {})
        return int(examples.get(marker.match["value"][1:], len(examples) + 1))
    if marker.kind in "iI":
        digits = [_NUMERALS[each] for each in value]
        return sum(-a if a < b else a for a, b in zip(digits, [*digits[1:], 0], strict=True))
    return ord(value) - ord("a") + 1 if marker.kind in "aA" else int(value.replace("#", "1"))
