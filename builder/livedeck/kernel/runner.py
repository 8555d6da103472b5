"""Where the running cell's prints, results and callbacks go."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from io import StringIO
from typing import Any, Protocol

from livedeck.kernel import hooks
from livedeck.kernel.callbacks import Callback, Callbacks
from livedeck.kernel.code import cell_of
from livedeck.kernel.faults import Fault
from livedeck.kernel.libraries import matplotlib
from livedeck.kernel.output import HEAD_CHARACTERS, Output
from livedeck.kernel.own_code import stack
from livedeck.kernel.views import result_view, row, to_view
from livedeck.live import _bridge
from livedeck.live._values import Data


class Sink(Protocol):
    can_replace: bool
    """Whether a view that it has got with a name can be replaced."""

    def write(self, stream: str, text: str) -> None: ...

    def holds(self, name: str) -> bool: ...

    def show(self, view: Callable[[], Data], name: str | None = None) -> None: ...

    def clear(self, wait: bool) -> None: ...


class _Frame:
    """Gathers what a demo's function shows."""

    can_replace = False

    def __init__(self, printed: Sink) -> None:
        self.write = printed.write
        self.shown: list[Data] = []

    def show(self, view: Callable[[], Data], name: str | None = None) -> None:
        self.shown.append(view())

    def holds(self, name: str) -> bool:
        return False

    def clear(self, wait: bool) -> None:
        self.shown.clear()


class Runner:
    """For one run or one frame. `_bridge.Runner` is the part that demos know."""

    def __init__(
        self,
        place: str,
        callbacks: Callbacks,
        output: Output,
        describe: Callable[[BaseException], Fault],
    ) -> None:
        self.place = place
        """Names this cell in this namespace."""
        self.callbacks = callbacks
        self.output = output
        self.sink: Sink = output
        self.printed: StringIO | None = None
        """Gets a copy of standard output, for an exercise's tests."""
        self.is_replay = False
        self.as_in_jupyter = False
        self.handled_fault: Fault | None = None
        self.warnings: list[dict[str, Any]] = []
        """For `check`, each with its cell and line where it has them."""
        self.posted: list[Any] = []
        """What the viewer has done in a view while the cell still runs."""
        self._describe = describe

    def write(self, stream: str, text: str) -> None:
        if self.printed and stream == "stdout" and self.printed.tell() < HEAD_CHARACTERS:
            self.printed.write(text)
        self.sink.write(stream, text)

    def warn(self, message: str) -> None:
        """Of what does not go as on the author's own machine, though the cell goes on."""
        frames = ((cell_of(each.f_code.co_filename), each) for each in stack(sys._getframe()))
        place = next(({"cell": n, "line": f.f_lineno} for n, f in frames if n is not None), {})
        if all(each["message"] != message for each in self.warnings):
            self.warnings.append({"message": message, **place})
            self.write("stderr", f"Warning: {message}.\n")

    def show(self, value: Any, name: str | None = None) -> None:
        """With a `name`, `update` can replace it."""
        for on_show in hooks.offers("on_show"):
            on_show(value)
        if _displays_itself(value):
            value._ipython_display_()
        elif name:
            self.sink.show(self._view(value), name)
        else:
            names = (naming(value, self) for naming in hooks.offers("display_name"))
            self.put(self._view(value), next(filter(None, names), None))

    def put(self, view: Callable[[], Data], name: str | None) -> None:
        """In place of the view of that name, if there is one."""
        if name and self.sink.holds(name):
            made = view()
            self.replace(name, lambda: made)
        else:
            self.sink.show(view, name)

    def update(self, name: str, value: object) -> None:
        self.replace(name, self._view(value))

    def replace(self, name: str, view: Callable[[], Data]) -> None:
        view = cache(view)
        for on_replace in hooks.offers("on_replace"):
            on_replace(name, view)
        self.output.update(name, view)

    def finish(self, value: object = None) -> None:
        """Show the value that a cell or a function ends with, and the figures that it left open."""
        if value is not None and not matplotlib.is_by_product(value):
            self.show(value)
        for figure in matplotlib.take_open():
            self.show(figure)
        for on_finish in hooks.offers("on_finish"):
            on_finish(self)

    def handled(self, error: BaseException) -> str:
        """The traceback of an error that a library shows in its own way."""
        self.handled_fault = self._describe(error)
        return self.handled_fault["traceback"]

    def register(self, callback: Callback) -> int:
        return self.callbacks.add(callback)

    def frame(self, handle: int, values: dict[str, Any], printed: Sink | None = None) -> Data:
        """The view of what a callback showed, left open and returned."""
        frame = _Frame(printed or self.sink)
        with self.redirected(frame):
            self.finish(self.callbacks.call(handle, values))
        if len(frame.shown) > 1:
            return row(frame.shown)
        return frame.shown[0] if frame.shown else to_view(None)

    def first_frame(self, handle: int, values: dict[str, Any]) -> Data:
        self.finish()  # Figures that are open by now are not the callback's.
        if self.sink is not self.output:
            return self.frame(handle, values)
        self.output.flush()
        printed = self.output.for_frame(handle)
        try:
            return self.frame(handle, values, printed)
        finally:
            printed.flush()

    def _view(self, value: object) -> Callable[[], Data]:
        """A demo's function returns text to be read, also in a notebook."""
        is_result = self.as_in_jupyter and not isinstance(self.sink, _Frame)
        return partial(result_view if is_result else to_view, value)

    @contextmanager
    def redirected(self, sink: Sink) -> Iterator[None]:
        before, self.sink = self.sink, sink
        try:
            yield
        finally:
            self.sink = before


def current() -> Runner | None:
    return _bridge.runner if isinstance(_bridge.runner, Runner) else None


def _displays_itself(value: Any) -> bool:
    if not callable(getattr(type(value), "_ipython_display_", None)):
        return False
    return all(adapted(value) is None for adapted in hooks.offers("bundle_of"))
