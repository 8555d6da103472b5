"""Tables drawn with bars or with rows of dashes, and their captions."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise, takewhile

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from livedeck.dialects.pandoc.attributes import take_attributes
from livedeck.dialects.pandoc.grids import Rows, cut_out, grid_at, in_columns
from livedeck.markdown.grammar import line_at
from livedeck.markdown.tables import Row, TableCell, align_of, table_tokens

_RULER = re.compile(r"\|?+(?:[ \t]*+:?+-++:?+[ \t]*+(?:[|+]|$))++[ \t]*+$")
_BAR = re.compile(r"(?<!\\)\|")
_DASHES = re.compile(r"-++(?:[ \t]++-++)*+[ \t]*+$")
_COLUMNS = re.compile(r"(?=.*--)-++(?:[ \t]++-++)++[ \t]*+$")
_OTHER_BLOCK = re.compile(r"[-*+] +[^ -]|#+ |```|~~~|:::")
_HEADER_LINES = 20
_CAPTION = re.compile(r"(?:[Tt]able)?:(?![^\w\s])\s*+")


def tables(md: MarkdownIt) -> None:
    md.block.ruler.at("table", _table)
    md.core.ruler.after("lines", "table_captions", _captions)


def _table(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    first, second = line_at(state, start), line_at(state, start + 1) if start + 1 < end else ""
    if not second or not (first[0] in "-+" or second[0] in "-|:") or _OTHER_BLOCK.match(first):
        return False
    if state.is_code_block(start + 1) and state.is_code_block(start):
        return False
    for kind in (grid_at, _with_bars, _with_dashes):
        if found := kind(state, start, end):
            head, body, state.line = found
            for token in table_tokens(head, body, start):
                token.level += state.level + (token.tag != "table")
                state.tokens.append(token)
            return True
    return False


def _with_bars(state: StateBlock, start: int, end: int) -> Rows | None:
    header, ruler = line_at(state, start), line_at(state, start + 1)
    if "|" not in header or "|" not in ruler or not _RULER.match(ruler):
        return None
    aligns = [align_of(each) for each in re.findall(r":?-++:?", ruler)]

    def row(line: int) -> Row:
        cells = [*_BAR.split(line_at(state, line).removeprefix("|")), *[""] * len(aligns)]
        return [TableCell(line, *each) for each in zip(cells, aligns, strict=False)]

    last = next((n for n in range(start + 2, end) if not _BAR.search(_within(state, n))), end)
    head = [row(start)] if header.strip("| \t") else []
    return head, list(map(row, range(start + 2, last))), last


def _with_dashes(state: StateBlock, start: int, end: int) -> Rows | None:
    """With a line of dashes on top, a row may have several lines, and a blank one ends it."""
    has_top = bool(_DASHES.match(line_at(state, start)))
    above = takewhile(lambda n: _within(state, n), range(start, min(start + _HEADER_LINES, end)))
    ruler = next((n for n in above if _COLUMNS.match(line_at(state, n))), None)
    if ruler is None or not (has_top or ruler == start + 1) or not _within(state, ruler + 1):
        return None
    last = ruler + 1
    while (
        last < end and (has_top or _within(state, last)) and not _DASHES.match(line_at(state, last))
    ):
        last += 1
    is_closed = last < end and bool(_within(state, last))
    if last == ruler + 1 or (has_top and not is_closed):
        return None
    header, lines = range(start + has_top, ruler), range(ruler + 1, last)
    if has_top and (header or any(map(state.isEmpty, lines))):
        rows = [list(run) for is_blank, run in groupby(lines, state.isEmpty) if not is_blank]
    else:
        rows = [[line] for line in lines]
    dashes = [each.span() for each in re.finditer("-+", "".join(in_columns(state, ruler)))]
    edges = list(pairwise([*(left for left, _ in dashes), None]))
    edges[0] = (0, edges[0][1])

    def texts(lines: Sequence[int], left: int | None, right: int | None) -> list[str]:
        return [cut_out(in_columns(state, line), left, right) for line in lines]

    aligns = [
        _align(texts(header or rows[0], left, right), stop - left)
        for (left, stop), (_, right) in zip(dashes, edges, strict=True)
    ]

    def row(lines: Sequence[int]) -> Row:
        cells = ("\n".join(map(str.strip, texts(lines, *edge))) for edge in edges)
        return [TableCell(lines[0], *each) for each in zip(cells, aligns, strict=True)]

    return [row(header)] if header else [], list(map(row, rows)), last + is_closed


def _align(texts: list[str], width: int) -> str:
    """By the ends of its dashes that a header leaves free."""
    shortest = min(filter(None, map(str.rstrip, texts)), key=len, default=None)
    if shortest is None:
        return ""
    is_free = shortest[0] == " ", len(shortest) < width
    return {(True, True): "center", (True, False): "right", (False, True): "left"}.get(is_free, "")


def _within(state: StateBlock, line: int) -> str:
    return line_at(state, line) if state.sCount[line] >= state.blkIndent else ""


def _captions(state: StateCore) -> None:
    """A paragraph before or after a table, if it begins with `:` or `Table:`."""
    tokens = state.tokens
    opened: list[int] = []
    for index in [n for n, token in enumerate(tokens) if token.tag == "table"]:
        if tokens[index].nesting > 0:
            opened.append(index)
            continue
        table = opened.pop()
        for first in (table - 3, index + 1):
            match tokens[max(first, 0) : first + 3]:
                case [Token(type="paragraph_open"), inline, _] if _CAPTION.match(inline.content):
                    inline.content = _CAPTION.sub("", inline.content, 1)
                    take_attributes(inline, tokens[table])
                    tokens[table].meta["caption"] = inline
                    tokens[first : first + 3] = [Token("moved", "", 0)] * 3
                    break
    kept: list[Token] = []
    for token in tokens:
        kept += [token] * (token.type != "moved")
        if token.tag == "table" and (inline := token.meta.pop("caption", None)):
            opening = Token("caption_open", "caption", 1, {"class": "ld-caption"}, level=1)
            kept += [opening, inline, Token("caption_close", "caption", -1, level=1)]
    state.tokens[:] = kept
