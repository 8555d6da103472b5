"""Lets Stop reach code that never returns to the browser.

The worker raises a signal every few moments. Its handler pauses Python for one turn of the event
loop, in which Stop can arrive. Where Python cannot pause, the page ends the worker instead.
"""

import asyncio
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import takewhile
from types import FrameType
from typing import Any

from livedeck.kernel.code import cell_of
from livedeck.kernel.own_code import stack

NO_REQUEST = -1
"""The number under which Python works ahead."""

_IMPORT_BEATS_PER_PAUSE = 6
_SERVES = ("livedeck.kernel.kernel", "livedeck.kernel.ahead")
_PUTS_OUT = ("livedeck.kernel.output", "livedeck.kernel.adapters.ipywidgets")


def can_pause() -> bool:
    ffi = sys.modules.get("pyodide.ffi")
    return bool(ffi and ffi.can_run_sync())


class Interrupts:
    def __init__(self, on_beat: Callable[[bool], None]) -> None:
        """`on_beat` is told whether a library is being imported."""
        self._on_beat = on_beat
        self._running: int | None = None
        self._wanted: int | None = None
        self._raised = False
        self._import_beats = 0
        self._pauses: set[asyncio.Future[Any]] = set()
        self._other_tasks: set[asyncio.Task[Any]] = set()

    def listen(self) -> int:
        """Returns the number of the signal for the worker to raise."""
        signal.signal(signal.SIGUSR1, self._beat)
        plain_sleep = time.sleep

        def sleep(seconds: float, /) -> None:
            if seconds <= 0 or not can_pause():
                return plain_sleep(seconds)
            self._on_beat(False)
            self._pause_for(seconds)
            return self._raise_if_wanted(sys._getframe())

        vars(time)["sleep"] = sleep
        return int(signal.SIGUSR1)

    @contextmanager
    def allowed(self, request: int) -> Iterator[None]:
        self._running, self._raised, self._import_beats = request, False, 0
        self._other_tasks = _all_tasks()
        try:
            self._raise_if_wanted(None)
            yield
        finally:
            self._running = None
            # Left running, they would work on hidden slides and print into other cells.
            for task in self._own_tasks():
                task.cancel()

    def was_wanted(self, request: int) -> bool:
        return self._wanted == request

    def has_reached(self, request: int) -> bool:
        return self._wanted == request and self._raised

    def interrupt(self, request: int, awaiting: "asyncio.Task[Any] | None") -> None:
        """`awaiting` is the task of the cell, which may be waiting rather than running."""
        self._wanted = request
        if self._running != request:
            return
        for pause in self._pauses:
            _wake(pause)
        if not self._pauses:
            for task in filter(None, (awaiting, *self._own_tasks())):
                task.cancel()
            self._raised = True

    def wait_for(self, future: "asyncio.Future[Any]") -> Any:
        self._pause(future)
        self._raise_if_wanted(sys._getframe())
        return future.result()

    def _own_tasks(self) -> "set[asyncio.Task[Any]]":
        return _all_tasks() - self._other_tasks

    def _beat(self, number: int, frame: FrameType | None) -> None:
        # The event loop's own callbacks run while a request is paused, and must not pause too.
        if self._running is None or self._pauses:
            return
        is_importing = _is_importing(frame)
        if self._lets_pass(is_importing) or not _is_in_request(frame):
            return
        # Our own output must not be entered twice.
        if not _is_in_kernel(frame):
            self._on_beat(is_importing)
        # A pause would let the cell's other tasks run in the midst of this one's statement.
        if can_pause() and not self._own_tasks():
            self._pause_for(0)
        self._raise_if_wanted(frame)

    def _lets_pass(self, is_importing: bool) -> bool:
        """A pause is dear in an import's deep stack, and a cell's Stop must wait for its end."""
        is_for_a_cell = is_importing and self._running != NO_REQUEST
        self._import_beats = self._import_beats + 1 if is_for_a_cell else 0
        return is_for_a_cell and self._import_beats % _IMPORT_BEATS_PER_PAUSE != 1

    def _pause_for(self, seconds: float) -> None:
        loop = asyncio.get_event_loop()
        future = loop.create_future()
        timer = loop.call_later(seconds, _wake, future)
        self._pause(future)
        timer.cancel()

    def _pause(self, future: "asyncio.Future[Any]") -> None:
        self._pauses.add(future)
        try:
            sys.modules["pyodide.ffi"].run_sync(future)
        finally:
            self._pauses.discard(future)

    def _raise_if_wanted(self, frame: FrameType | None) -> None:
        # A library that is half imported stays broken.
        is_due = self._running is not None and self._wanted == self._running and not self._raised
        if is_due and not _is_importing(frame):
            self._raised = True
            raise KeyboardInterrupt


def _wake(future: "asyncio.Future[Any]") -> None:
    if not future.done():
        future.set_result(None)


def _all_tasks() -> "set[asyncio.Task[Any]]":
    loop = asyncio._get_running_loop()
    return asyncio.all_tasks(loop) if loop else set()


def _is_of_cell(frame: FrameType) -> bool:
    return cell_of(frame.f_code.co_filename) is not None


def _is_in_request(frame: FrameType | None) -> bool:
    return any(
        each.f_globals.get("__name__") in _SERVES or _is_of_cell(each) for each in stack(frame)
    )


def _is_in_kernel(frame: FrameType | None) -> bool:
    """Whether code of ours stands between the frame and the cell's code that called it."""
    above = takewhile(lambda each: not _is_of_cell(each), stack(frame))
    return any(each.f_globals.get("__name__") in _PUTS_OUT for each in above)


def _is_importing(frame: FrameType | None) -> bool:
    codes = (each.f_code for each in stack(frame))
    return any(
        code.co_name == "<module>" and code.co_filename.startswith("/lib/") for code in codes
    )
