"""Whether two results of one cell differ in their numbers, and by more than rounding."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import unescape
from typing import Any

from livedeck.kernel.output import final_state
from livedeck.model import Result

_NUMBER = re.compile(
    r"(?:(?<![\w.)\]])-)?(?<![\w.])(?:(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{1,3})?j?|nan|NaN|inf)"
    r"(?!\w|\.\d)"
)
_VARIES = re.compile(
    r"""
      \x1b\[[0-9;?]*+[A-Za-z]                                      # a terminal's codes
    | <[\w.]++(?:\ [^<>\n]{0,200}+)?>                              # an object's address or size
    | (?<![\w.])[\d.]++\ ?(?:[nµμum]?s|sec(?:ond)?s?|it/s|s/it)\b  # a timing
    | \b\d\d:\d\d(?::\d\d)?(?:\.\d++)?                             # a time of day
    | (?:Date:|memory\ usage:)\ ++(?:\S++\ ?)++
    | \bdtype=\S++
    """,
    re.VERBOSE,
)
_MARKUP = re.compile(r"<(script|style)\b.*?(?:</\1\s*+>|\Z)|<[^<>]*+>", re.S | re.I)
_LEAVES_OUT = re.compile(r"\.\.\.|…|⋮")
_MOST_NUMBERS = 1000
_CLOSE = 1e-6
_NOISE = (1e-22, 1e-9)
"""What is left of a zero after rounding. Smaller numbers are meant, as in physics."""


@dataclass(frozen=True, slots=True)
class _Number:
    text: str
    value: float
    unit: float
    """Of its last digit. 0 for an integer, which is exact."""

    @classmethod
    def of(cls, text: str) -> "_Number":
        digits, _, power = text.lower().removesuffix("j").partition("e")
        is_exact = "." not in digits and not power
        decimals = len(digits.partition(".")[2])
        unit = 0 if is_exact else float(f"1e{int(power or 0) - decimals}")
        return cls(text, float(text.removesuffix("j")), unit)

    def is_like(self, other: "_Number") -> bool:
        if self.text.lower() == other.text.lower():
            return True
        if not (self.unit or other.unit):
            return self.text.lstrip("0") == other.text.lstrip("0")
        sizes = abs(self.value), abs(other.value)
        if all(not size or _NOISE[0] < size < _NOISE[1] for size in sizes):
            return True
        # `3.0` and `3.` are what is printed for exactly 3.
        units = (
            each.unit for each in (self, other) if not each.value.is_integer() or "e" in each.text
        )
        slack = max(units, default=0) * (1.01 if self.unit == other.unit else 0.51)
        slack = 0 if not (self.unit and other.unit) or slack > 0.05 * max(sizes) else slack
        return math.isclose(self.value, other.value, rel_tol=_CLOSE, abs_tol=slack)


def difference(stored: Result, live: Result) -> tuple[str, str] | None:
    """The first stored number that the live result lacks, and what it has instead, if any."""
    texts = ["\n".join(_texts(each)) for each in (stored, live)]
    was, now = (_numbers(each) for each in texts)
    if len(was) == len(now):
        unlike = [(a.text, b.text) for a, b in zip(was, now, strict=True) if not a.is_like(b)]
        # A set has no order.
        if not unlike or "{" not in texts[0]:
            return next(iter(unlike), None)
    gone, new = _lacking(was, now), _lacking(now, was)
    # Where one shows less than the other, only a number in place of another counts.
    is_partial = any(map(_LEAVES_OUT.search, texts)) or not all(map(_is_all_text, (stored, live)))
    if (gone and new) or ((gone or new) and was and now and not is_partial):
        return gone[0] if gone else "nothing", new[0] if new else "nothing"
    return None


def _numbers(text: str) -> list[_Number]:
    found = _NUMBER.findall(_VARIES.sub(" ", final_state(text)))
    ends = (
        found if len(found) <= 2 * _MOST_NUMBERS else found[:_MOST_NUMBERS] + found[-_MOST_NUMBERS:]
    )
    return [_Number.of(each) for each in ends]


def _lacking(numbers: Sequence[_Number], others: Sequence[_Number]) -> list[str]:
    same = {each.text: each for each in others}
    rest = (each for each in numbers if each.text not in same)
    first = next((each for each in rest if not any(map(each.is_like, same.values()))), None)
    return [first.text] if first else []


def _texts(result: Result) -> Iterator[str]:
    """What was printed comes first, since Jupyter and we may interleave it differently."""
    yield "".join(item["text"] for item in result if item["type"] == "stdout")
    yield from (_text_of(item["view"]) or "" for item in result if "view" in item)


def _is_all_text(result: Result) -> bool:
    views = (item["view"] for item in result if "view" in item)
    is_whole = all(item["type"] != "tail" for item in result)
    return is_whole and all(_text_of(view) is not None for view in views)


def _text_of(view: Any) -> str | None:
    match view:
        case {"kind": "html", "html": str(html)}:
            return None if "<script" in html else unescape(_MARKUP.sub(" ", html))
        case {"kind": "library", "name": "markdown", "data": str(text)}:
            return text
        case {"kind": "math", "tex": str(text)} | {"kind": "plain" | "text", "text": str(text)}:
            return text
    return None
