"""Grid tables, whose cells hold blocks and may span rows and columns."""

import re
from collections.abc import Sequence
from textwrap import dedent
from unicodedata import combining, east_asian_width

from markdown_it.rules_block import StateBlock
from markdown_it.token import Token

from livedeck.dialects.pandoc.shield import SHIELD
from livedeck.markdown.grammar import line_at, push
from livedeck.markdown.tables import Row, TableCell, align_of
from livedeck.tree.nodes import Foreign

Rows = tuple[Sequence[Row], Sequence[Row], int]
"""Those of a table's head, those of its body, and the line after it."""
_Box = tuple[int, int, int, int]

_TOP = re.compile(r"\+[-=:][-=:+]*+[ \t]*+$")
_BORDER = re.compile(r"\+[-=:+]+\+")


def in_columns(state: StateBlock, line: int) -> Sequence[str]:
    """One item for each column that the line takes in an editor."""
    text = (" " * state.sCount[line] + line_at(state, line)).expandtabs(4)
    if text.isascii():
        return text
    columns: list[str] = []
    for character in text:
        if columns and combining(character):
            columns[-1] += character
        else:
            columns += [character, *[""] * (east_asian_width(character) in "WF")]
    return columns


def cut_out(columns: Sequence[str], left: int | None, right: int | None) -> str:
    return "".join(columns[left:right])


def grid_at(state: StateBlock, start: int, end: int) -> Rows | None:
    if not _TOP.match(line_at(state, start)):
        return None
    last = next((n for n in range(start, end) if line_at(state, n)[:1] not in ("+", "|")), end)
    grid = [in_columns(state, line)[state.sCount[line] :] for line in range(start, last)]
    if not (boxes := _boxes(grid)):
        advice = "it shows as text; line up its `+` and `|`"
        push(state, Foreign.unseen("grid table with uneven borders", 0, advice)).map = [
            start,
            start,
        ]
        return None
    tops = {top: n for n, top in enumerate(sorted({y for box in boxes for y in box[::2]}))}
    lefts = {left: n for n, left in enumerate(sorted({x for box in boxes for x in box[1::2]}))}
    ruler = next((y for y in list(tops)[1:] if "=" in grid[y][:3]), 0)
    rows: list[list[TableCell]] = [[] for _ in range(len(tops) - 1)]
    for top, left, bottom, right in boxes:
        lines = (cut_out(grid[y], left + 1, right).rstrip() for y in range(top + 1, bottom))
        blocks = _blocks(state, dedent("\n".join(lines)), start + top + 1)
        align = align_of(cut_out(grid[ruler], left + 1, right).partition("+")[0])
        spans = lefts[right] - lefts[left], tops[bottom] - tops[top]
        rows[tops[top]].append(TableCell(start + top + 1, blocks, align, *spans))
    return rows[: tops[ruler]], rows[tops[ruler] :], last


def _boxes(grid: list[Sequence[str]]) -> list[_Box]:
    """The top, left, bottom and right of each cell. None at all unless they fill the grid."""
    width = len("".join(grid[0]).rstrip()) - 1
    depths, boxes = [0] * width, []
    while (top := min(depths)) < len(grid) - 1:
        left = depths.index(top)
        for right in range(left + 2, width + 1):
            is_corner = cut_out(grid[top], right, right + 1) == "+"
            if is_corner and (bottom := _bottom(grid, top, left, right)):
                break
        else:
            return []
        boxes.append((top, left, bottom, right))
        depths[left:right] = [bottom] * (right - left)
    return boxes


def _bottom(grid: list[Sequence[str]], top: int, left: int, right: int) -> int:
    for y in range(top + 1, len(grid)):
        if _BORDER.fullmatch(cut_out(grid[y], left, right + 1)):
            return y
        if cut_out(grid[y], right, right + 1) not in ("|", "+"):
            break
    return 0


def _blocks(state: StateBlock, text: str, first_line: int) -> list[Token]:
    tokens: list[Token] = []
    state.md.block.parse(SHIELD.over(text), state.md, state.env, tokens)
    for token in tokens:
        token.map = token.map and [line + first_line for line in token.map]
    if len(tokens) == 3 and tokens[0].tag == "p":
        tokens[0].hidden = tokens[2].hidden = True
    return tokens
