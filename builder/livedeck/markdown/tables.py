"""The tokens of a table, whichever way it was drawn."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markdown_it.token import Token

_ALIGNS = {(True, True): "center", (True, False): "left", (False, True): "right"}


class TableCell(NamedTuple):
    line: int
    content: str | list[Token]
    """Inline Markdown, or blocks."""
    align: str = ""
    columns: int = 1
    rows: int = 1


Row = Sequence[TableCell]


def align_of(ruler: str) -> str:
    """By its colons."""
    return _ALIGNS.get((ruler.strip().startswith(":"), ruler.strip().endswith(":")), "")


def table_tokens(head: Sequence[Row], body: Sequence[Row], line: int) -> Iterator[Token]:
    yield Token("table_open", "table", 1, map=[line, line])
    for part, tag, rows in (("thead", "th", head), ("tbody", "td", body)):
        if rows:
            yield Token(f"{part}_open", part, 1)
            for row in rows:
                yield Token("tr_open", "tr", 1)
                for cell in row:
                    yield from _cell_tokens(cell, tag)
                yield Token("tr_close", "tr", -1)
            yield Token(f"{part}_close", part, -1)
    yield Token("table_close", "table", -1)


def _cell_tokens(cell: TableCell, tag: str) -> Iterator[Token]:
    opening = Token(f"{tag}_open", tag, 1, map=[cell.line, cell.line])
    spans = {"colspan": cell.columns, "rowspan": cell.rows}
    opening.attrs.update({name: count for name, count in spans.items() if count > 1})
    if cell.align:
        opening.attrs["style"] = f"text-align:{cell.align}"
    yield opening
    if isinstance(cell.content, str):
        yield Token("inline", "", 0, map=[cell.line, cell.line], content=cell.content.strip())
    else:
        yield from cell.content
    yield Token(f"{tag}_close", tag, -1)
