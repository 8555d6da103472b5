"""SymPy's lists, tuples, sets and dicts of results, each as one formula, and its print settings."""

import sys
from collections.abc import Iterator
from itertools import islice
from numbers import Number
from typing import Any

from livedeck.kernel.mime import VIEW, Bundle

_CONTAINERS = (list, tuple, set, frozenset, dict)
_MOST_PARTS = 500
_DEEPEST = 8


def bundle_of(value: object) -> Bundle | None:
    if type(value).__module__.startswith("sympy.plotting.") and hasattr(value, "fig"):
        return {VIEW: {"kind": "none"}}  # `plot` has shown its figure.
    if not isinstance(value, _CONTAINERS) or hasattr(value, "_repr_html_"):
        return None
    printable = sys.modules["sympy.printing.defaults"].Printable
    parts = list(islice(_parts(value, _DEEPEST), _MOST_PARTS + 1))
    is_formula = (
        len(parts) <= _MOST_PARTS
        and any(isinstance(part, printable) for part in parts)
        and all(isinstance(part, printable | Number | str | None) for part in parts)
    )
    return {"text/latex": f"${sys.modules['sympy'].latex(value)}$"} if is_formula else None


def settings() -> tuple[dict[str, Any], Any]:
    """What `init_printing` changes."""
    return dict(_printer_settings()), sys.displayhook


def set_settings(saved: tuple[dict[str, Any], Any]) -> None:
    printing, sys.displayhook = saved
    _printer_settings().clear()
    _printer_settings().update(printing)


def _printer_settings() -> Any:
    return sys.modules["sympy.printing.printer"].Printer._global_settings


def _parts(value: object, depth: int) -> Iterator[object]:
    if depth and isinstance(value, _CONTAINERS):
        for item in value.items() if isinstance(value, dict) else value:
            yield from _parts(item, depth - 1)
    else:
        yield value
