"""Tables whose rows differ in length, of which GitHub's rules would drop cells."""

import re

from livedeck.render.masking import BARE, Masked

_RULER = re.compile(r"[ \t]*+\|?+(?:[ \t]*+:?+-++:?+[ \t]*+(?:\||$))++[ \t]*+")
_PIPE = re.compile(r"(?<!\\)\|")


def even_tables(lines: list[str], masked: Masked) -> list[str]:
    """Widens each header to the longest row, and ends the table at a line with no `|`."""
    result: list[str] = []
    index = 0
    while index < len(lines):
        end = index + 1
        if _starts_table(lines, index):
            while end < len(lines) and "|" in lines[end]:
                end += 1
            indent = lines[index][: len(lines[index]) - len(lines[index].lstrip())]
            rows = _evened([_cells(line, masked) for line in lines[index:end]])
            result += [*(f"{indent}|{'|'.join(row)}|" for row in rows), indent + BARE]
        else:
            result.append(lines[index])
        index = end
    return result


def _starts_table(lines: list[str], index: int) -> bool:
    header = lines[index]
    if "|" not in header or index + 1 == len(lines) or re.match(r"\s*+(?:>|[-*+] )", header):
        return False
    indented_code = header.startswith(("    ", "\t")) and not header.lstrip().startswith("|")
    ruler = lines[index + 1]
    return "|" in ruler and not indented_code and _RULER.fullmatch(ruler) is not None


def _cells(line: str, masked: Masked) -> list[str]:
    cells = _PIPE.split(line.strip().removeprefix("|"))
    if len(cells) > 1 and (not cells[-1] or masked.only_comments(cells[-1])):
        cells[-2:] = [cells[-2] + cells[-1]]
    return [f"{cell} " if cell.endswith("\\") else cell for cell in cells]


def _evened(rows: list[list[str]]) -> list[list[str]]:
    header, ruler, *body = rows
    width = max(map(len, [header, *body]))
    header += [" "] * (width - len(header))
    return [header, (ruler + ["-"] * width)[:width], *body]
