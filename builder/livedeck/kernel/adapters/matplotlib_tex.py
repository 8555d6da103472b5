"""`text.usetex`, which needs a LaTeX that no browser has, falls back to mathtext."""

import re
from importlib import import_module
from typing import Any

from livedeck.kernel import runner

_WARNING = "a browser has no LaTeX for text.usetex, so Matplotlib's own mathtext draws the formulas"
_FORMULA = re.compile(r"((?<!\\)\$.*?(?<!\\)\$)", re.DOTALL)
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_IN_MATHTEXT = {
    **dict.fromkeys(("displaystyle", "textstyle", "limits", "big", "Big", "bigg", "Bigg"), ""),
    **dict.fromkeys(("textrm", "textnormal", "mbox", "hbox"), r"\text"),
    **{"le": r"\leq", "ge": r"\geq", "bm": r"\boldsymbol", "tfrac": r"\frac"},
    **{
        "textbf": r"\mathbf",
        "textit": r"\mathit",
        "texttt": r"\mathtt",
        "lvert": "|",
        "rvert": "|",
    },
}
_STYLED = re.compile(r"\\(?:text[a-z]{2}|emph|mbox)\{([^{}]*)\}|\{\\(?:bf|it|em|rm|tt) ([^{}]*)\}")

_told_at: str | None = None
"""The cell that first asked for it."""


def adapt(matplotlib: Any) -> None:
    text = import_module("matplotlib.text").Text
    validate, set_usetex = matplotlib.rcParams.validate["text.usetex"], text.set_usetex
    split = text._preprocess_math
    parser = import_module("matplotlib.mathtext").MathTextParser("path")

    def preprocess_math(self: Any, line: str) -> Any:
        line, is_maths = split(self, line if _told_at is None else _as_mathtext(line))
        if is_maths and _told_at is not None:
            try:
                parser.parse(line)
            except ValueError:
                _warn(f"mathtext cannot draw {line}, so it shows as it is written")
                return line, False
        return line, is_maths

    matplotlib.rcParams.validate["text.usetex"] = lambda value: _declined(validate(value))
    # A matplotlibrc beside the deck has been read by now.
    for parameters in (matplotlib.rcParams, matplotlib.rcParamsOrig):
        parameters["text.usetex"] = parameters["text.usetex"]
    text.set_usetex = lambda self, usetex: set_usetex(self, _declined(usetex))
    text._preprocess_math = preprocess_math


def _declined(is_wanted: object) -> bool:
    global _told_at
    if is_wanted and (running := runner.current()) and _told_at in (None, running.place):
        _told_at = running.place
        running.warn(_WARNING)
    return False


def _warn(message: str) -> None:
    if running := runner.current():
        running.warn(message)


def _as_mathtext(line: str) -> str:
    parts = _FORMULA.split(line)
    return "".join(_formula(part) if n % 2 else _prose(part) for n, part in enumerate(parts))


def _formula(tex: str) -> str:
    return _COMMAND.sub(lambda found: _IN_MATHTEXT.get(found[1], found[0]), tex)


def _prose(tex: str) -> str:
    return re.sub(r"\\([%&#_ ])", r"\1", _STYLED.sub(_unstyled, tex))


def _unstyled(found: re.Match[str]) -> str:
    return found[1] or found[2] or ""
