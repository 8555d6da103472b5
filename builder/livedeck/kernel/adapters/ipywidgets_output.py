"""The `Output` widget, which takes what a cell would otherwise show below its code."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from livedeck.kernel import runner
from livedeck.kernel.mime import VIEW
from livedeck.live._values import Data

_MOST_OUTPUTS = 100
_MOST_CHARACTERS = 100_000


class Capture:
    """Puts what a cell prints and shows into an `Output`."""

    can_replace = True

    def __init__(self, widget: Any) -> None:
        self._widget = widget

    def write(self, stream: str, text: str) -> None:
        kept = self._kept()
        if kept and kept[-1].get("name") == stream:
            text = kept.pop()["text"] + text
        self._set(kept, {"output_type": "stream", "name": stream, "text": text[-_MOST_CHARACTERS:]})

    def show(self, view: Callable[[], Data], name: str | None = None) -> None:
        entry = _entry(view, name)
        self._set(self._kept(), entry)

    def holds(self, name: str) -> bool:
        clears = getattr(self._widget, "_clears_next", False)
        return not clears and any(_name_of(each) == name for each in self._widget.outputs)

    def replace(self, name: str, view: Callable[[], Data]) -> None:
        entries = self._widget.outputs
        if any(_name_of(each) == name for each in entries):
            renewed = (_entry(view, name) if _name_of(each) == name else each for each in entries)
            self._widget.outputs = tuple(renewed)

    def clear(self, wait: bool) -> None:
        self._widget._clears_next = wait
        if not wait:
            self._widget.outputs = ()

    def _kept(self) -> list[dict[str, Any]]:
        clears, self._widget._clears_next = getattr(self._widget, "_clears_next", False), False
        return [] if clears else list(self._widget.outputs)

    def _set(self, kept: list[dict[str, Any]], last: dict[str, Any]) -> None:
        self._widget.outputs = (*kept, last)[-_MOST_OUTPUTS:]


def _entry(view: Callable[[], Data], name: str | None) -> dict[str, Any]:
    return {"output_type": "display_data", "data": {VIEW: view()}, "metadata": {"name": name}}


def _name_of(entry: dict[str, Any]) -> object:
    return entry.get("metadata", {}).get("name")


def start_capture(widget: Any) -> None:
    stack = ExitStack()
    vars(widget).setdefault("_captures", []).append(stack)
    if running := runner.current():
        running.finish()  # Figures that are open by now belong outside.
        stack.enter_context(running.redirected(Capture(widget)))


def end_capture(widget: Any, kind: object, error: BaseException | None, trace: object) -> bool:
    """As in Jupyter, an error shows in the widget and goes no further. `check` hears of it."""
    running = runner.current()
    with widget._captures.pop():
        if running and isinstance(error, Exception):
            print(running.handled(error), file=sys.stderr)
        elif running and error is None:
            running.finish()
    return bool(running) and isinstance(error, Exception)
