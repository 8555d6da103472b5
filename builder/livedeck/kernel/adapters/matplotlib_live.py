"""Figures that change while they show: under `plt.pause`, or in a widget's callback."""

import sys
import time
from dataclasses import dataclass, field
from functools import wraps
from typing import Any
from weakref import WeakKeyDictionary

from livedeck.kernel import runner
from livedeck.kernel.libraries import matplotlib
from livedeck.kernel.own_code import is_called_by_author
from livedeck.live._values import Data

_SHORTEST_FRAME = 1 / 30
_LONGEST_GAP = 0.25
"""Where drawing cannot keep up, frames are left out, but for no longer than this."""


@dataclass(slots=True)
class _Shown:
    name: str
    is_playing: bool = False
    """Whether showing it again changes its picture, and adds no second one."""
    is_asked_for: bool = False


@dataclass(slots=True)
class _Run:
    """What holds until the end of one run or callback."""

    shown: list[Any] = field(default_factory=list)
    last_playing: Any = None
    reopens: list[Any] = field(default_factory=list)
    due_at: float = 0
    drawn_at: float = 0


_shown: "WeakKeyDictionary[Any, _Shown]" = WeakKeyDictionary()
_run = _Run()
_pyplot: Any = None


def adapt(pyplot: Any) -> None:
    global _pyplot
    _pyplot = pyplot
    pyplot.pause = wraps(pyplot.pause)(lambda interval: pause(interval))


def display_name(value: object, running: runner.Runner) -> str | None:
    """By which the picture of a figure that is about to show can be replaced."""
    figure = matplotlib.figure_of(value)
    if figure is None:
        return None
    last, _run.last_playing = _run.last_playing, None
    # A loop that closes its figure and makes another means one window.
    if last and figure not in _shown and last not in matplotlib.open_figures():
        _shown[figure], _shown[last] = _shown[last], _Shown("")
        _run.shown.remove(last)
    known = _shown.get(figure)
    if not (known and known.is_playing and running.sink.holds(known.name)):
        # Numbered as widgets are, so that running a cell again revives what the page shows.
        number = running.callbacks.add_object("figure")
        known = _shown[figure] = _Shown(f"figure {running.place}.{number}")
    known.is_asked_for = figure.stale = False
    _run.shown = [*(each for each in _run.shown[-20:] if each is not figure), figure]
    return known.name


def keep_current(figure: Any) -> None:
    """Its picture is to follow what the rest of this run does to it."""
    _shown[figure].is_playing = True


def before_call() -> None:
    """What later cells did to a figure is no concern of the picture that an earlier one shows."""
    for figure, known in _shown.items():
        known.is_asked_for = figure.stale = False


def after_call(running: runner.Runner) -> None:
    for figure, known in list(_shown.items()):
        if (figure.stale or known.is_asked_for) and figure not in _run.shown:
            _redraw(figure, running)


def on_finish(running: runner.Runner) -> None:
    for figure in _run.shown:
        known = _shown[figure]
        if known.is_asked_for or (known.is_playing and figure.stale):
            _redraw(figure, running)


def after_run(running: runner.Runner) -> None:
    global _run
    for figure in _run.shown:
        _shown[figure].is_playing = False
    _run = _Run()


def show_open(*, keeps_them: bool) -> None:
    """`plt.show`. Where it would not block, a pause after it goes on with the same figures."""
    figures, running = matplotlib.take_open(), runner.current()
    _run.reopens = figures if keeps_them else []
    if running:
        for figure in figures:
            running.show(figure)


def asked_to_draw(figure: Any) -> None:
    if is_called_by_author(sys._getframe(), "matplotlib"):
        if known := _shown.get(figure):
            known.is_asked_for = True
        if _pyplot and _pyplot.isinteractive():
            pause(0)


def pause(seconds: float) -> None:
    _reopen()
    running = runner.current()
    if running is None or running.is_replay:
        return
    now = time.monotonic()
    _run.due_at = max(_run.due_at, now - _LONGEST_GAP) + max(seconds, _SHORTEST_FRAME)
    is_late = _run.due_at < now and now < _run.drawn_at + _LONGEST_GAP
    if not is_late and running.sink.can_replace:
        is_first = not _run.drawn_at
        _present(running)
        _run.drawn_at = time.monotonic()
        if is_first:
            _run.due_at = _run.drawn_at + seconds
    time.sleep(max(0.001, min(seconds, _run.due_at - time.monotonic())))


def _reopen() -> None:
    for figure in _run.reopens:
        if figure.canvas.manager and not _pyplot.fignum_exists(figure.canvas.manager.num):
            _pyplot.figure(figure)
        # Here, since the frame of this pause may be left out.
        if known := _shown.get(figure):
            known.is_playing = True
    _run.reopens = []


def _present(running: runner.Runner) -> None:
    figures = matplotlib.open_figures()
    for figure in figures:
        if getattr(figure, "_livedeck_animations", None):
            continue
        known = _shown.get(figure)
        if known and figure in _run.shown:
            known.is_playing = True
        is_current = known and known.is_playing and not (figure.stale or known.is_asked_for)
        if not (is_current and known and running.sink.holds(known.name)):
            name = display_name(figure, running)
            running.put(lambda shown=figure: _view(shown), name)  # type: ignore[misc]
            _shown[figure].is_playing, _run.last_playing = True, figure
    for figure in (each for each in _run.shown if each not in figures):
        if figure.stale or _shown[figure].is_asked_for:
            _shown[figure].is_playing = True
            _redraw(figure, running)
    running.output.flush()


def _redraw(figure: Any, running: runner.Runner) -> None:
    known = _shown[figure]
    known.is_asked_for = figure.stale = False
    running.replace(known.name, lambda: _view(figure))


def _view(figure: Any) -> Data:
    return {"kind": "figure", **matplotlib.picture_of(figure)}
