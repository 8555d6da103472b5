"""Tables whose rows differ in length, of which GitHub's rules would drop cells."""

import re
from collections.abc import Iterator, Sequence

from markdown_it.token import Token

from livedeck.dialects.own.masking import Line, Masked
from livedeck.markdown.raw_elements import ENDS_ROW
from livedeck.markdown.tables import TableCell, align_of, table_tokens

LEAD = re.compile(r"\s*+(?:(?:[-*+]|[0-9]{1,9}[.)]) ++)?")
"""What may stand before a table's header on its line."""

_RULER = re.compile(r"[ \t]*+\|?+(?:[ \t]*+:?+-++:?+[ \t]*+(?:\||$))++[ \t]*+")
_PIPE = re.compile(r"(?<!\\)\|")


def starts_table(lines: Sequence[Line], index: int) -> bool:
    header = lines[index].text
    if "|" not in header or index + 1 == len(lines) or header.lstrip().startswith(">"):
        return False
    indented_code = header.startswith(("    ", "\t")) and not header.lstrip().startswith("|")
    ruler = lines[index + 1].text
    return "|" in ruler and not indented_code and _RULER.fullmatch(ruler) is not None


def table(lines: Sequence[Line], masked: Masked) -> Iterator[Token]:
    """Each row is as long as the longest."""
    header, ruler, *body = (_cells(line.text, masked) for line in lines)
    width = max(map(len, [header, *body]))
    aligns = [*map(align_of, ruler), *[""] * width][:width]
    rows = [
        [
            TableCell(line.number, *cell)
            for cell in zip([*cells, *[""] * width], aligns, strict=False)
        ]
        for line, cells in zip([lines[0], *lines[2:]], [header, *body], strict=True)
    ]
    return table_tokens(rows[:1], rows[1:], lines[0].number)


def _cells(line: str, masked: Masked) -> list[str]:
    cells = _PIPE.split(line.strip().removeprefix("|"))
    if len(cells) > 1 and (not cells[-1] or masked.only_comments(cells[-1])):
        for comment in masked.pieces_in(cells[-1]):
            comment.name = ENDS_ROW
        cells[-2:] = [cells[-2] + cells[-1]]
    return cells
