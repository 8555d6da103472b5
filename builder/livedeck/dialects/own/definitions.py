"""The lines that define footnotes and link references."""

import re
from typing import Any

from markdown_it.common.utils import normalizeReference
from markdown_it.token import Token

from livedeck.dialects.own.masking import PLACEHOLDER, Line, Masked
from livedeck.tree.attributes import attribute_text
from livedeck.tree.nodes import Footnote

_FOOTNOTE = re.compile(rf" {{0,3}}{PLACEHOLDER.pattern}:(.*)")
_LINK = re.compile(
    r" {0,3}\[([^\[\]\n]++)\]:[ \t]*+(?:<([^<>\n]*+)>|(\S++))"
    r"""(?:[ \t]++(?:"(.*)"|'(.*)'|\((.*)\)))?[ \t]*+"""
)


def take_definitions(masked: Masked) -> tuple[list[Line], list[Token], dict[str, Any]]:
    """The lines, blank where they stood; the tokens of the footnotes; and the references."""
    lines, tokens = list(masked.lines), []
    references: dict[str, Any] = {}
    for index, (number, text) in enumerate(lines):
        if ":" not in text:
            continue
        if footnote := _footnote_in(text, masked):
            label, words = footnote
            for later in range(index + 1, _end_of_footnote(lines, index, masked)):
                words += lines[later].text.split()
                lines[later] = Line(lines[later].number, "")
            tokens += [
                Token(
                    "node",
                    "",
                    1,
                    map=[number, number],
                    meta={"node": Footnote("footnote", label=label)},
                ),
                Token("paragraph_open", "p", 1),
                Token("inline", "", 0, map=[number, number], content=" ".join(words)),
                Token("paragraph_close", "p", -1),
                Token("node", "", -1),
            ]
        elif "]:" in text and (link := _LINK.fullmatch(masked.restore(text))):
            address, title = link[2] or link[3] or "", link[4] or link[5] or link[6] or ""
            said = {"href": attribute_text(address), "title": attribute_text(title)}
            references.setdefault(normalizeReference(link[1]), said | {"map": [number]})
        else:
            continue
        lines[index] = Line(number, "")
    return lines, tokens, references


def _footnote_in(text: str, masked: Masked) -> tuple[str, list[str]] | None:
    match = _FOOTNOTE.match(text)
    piece = masked.pieces[int(match[1])] if match else None
    return (piece.inner, match[2].split()) if match and piece and piece.kind == "citation" else None


def _end_of_footnote(lines: list[Line], index: int, masked: Masked) -> int:
    for later in range(index + 1, len(lines)):
        text = lines[later].text
        if text.strip() and (not text.startswith(("  ", "\t")) or _footnote_in(text, masked)):
            return later
    return len(lines)
