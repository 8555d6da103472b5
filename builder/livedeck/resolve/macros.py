"""TeX commands that the notes define and a slide uses, which are lost with the notes."""

import re
from collections.abc import Sequence

from livedeck.diagnostics import Report
from livedeck.tree.nodes import Formula
from livedeck.tree.sheet import Sheet

_COMMAND = re.compile(r"\\[A-Za-z]++")
_DEFINITION = re.compile(
    r"\\(?:(?:new|provide)command|DeclareMathOperator|[gex]?def|let)\*?[\s{]*+(\\[A-Za-z]++)"
)


def warn_of_lost_macros(sheets: Sequence[Sheet], report: Report) -> None:
    lost = [
        (sheet.at(formula.line), name)
        for sheet in sheets
        for part in sheet.tree.notes
        for formula in part.find(Formula)
        for name in _DEFINITION.findall(formula.tex)
    ]
    if not lost:
        return
    tex = " ".join(each.tex for sheet in sheets for each in sheet.tree.body.find(Formula))
    undefined = set(_COMMAND.findall(tex)) - set(_DEFINITION.findall(tex))
    for at, name in lost:
        if name in undefined:
            message = f"a slide uses {name}, which is left out with these notes; move it to macros:"
            report.warn(at, message)
