"""Shows what turtles have drawn: when a run ends, as an animation, or else as the run goes."""

import builtins
import linecache
import re
import sys
import time
from array import array
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from typing import Any

from livedeck.kernel import runner
from livedeck.kernel.own_code import is_own, stack
from livedeck.kernel.pausing import can_pause
from livedeck.kernel.turtle import game
from livedeck.kernel.turtle.sheet import STRIDE, Sheet, on_binding, on_first_use
from livedeck.live import Slider
from livedeck.live._drawing import ToView, View
from livedeck.live._values import Data, packed

_PATIENCE_SECONDS = 1.5
_SHORTEST_SECONDS = 0.05
_LONGEST_SECONDS = 20
_LOOP = re.compile(r"\s*while\b")

_numbers = count()


@dataclass
class _Drawing(View):
    """That of one run or frame."""

    sheet: Sheet
    sink: object
    is_of_a_run: bool
    name: str = field(default_factory=lambda: f"turtle {next(_numbers)}")
    due_at: float = field(default_factory=lambda: time.monotonic() + _PATIENCE_SECONDS)
    is_shown: bool = False
    plays: bool = False

    @property
    def game(self) -> Data | None:
        return game.terms_of(self.sheet) if self.is_of_a_run else None

    def show(self, running: runner.Runner, *, is_whole: bool) -> None:
        if not self.sheet.is_unshown:
            return
        started = time.monotonic()
        self.sheet.is_unshown = False
        self.plays = is_whole and self.is_of_a_run and not (self.is_shown or self.game)
        if self.is_shown:
            running.update(self.name, self)
        else:
            running.show(self, None if is_whole else self.name)
        self.is_shown = not is_whole
        # A large drawing is sent seldom, so that most time is left for the program.
        self.due_at = time.monotonic() + 10 * (time.monotonic() - started)

    def _data(self, to_view: ToView) -> Data:
        settings = self.sheet.settings
        steps = self.sheet.steps[settings.first_step :]
        # What earlier cells drew is there from the start.
        earlier = max(0, self.sheet.first_new_step - settings.first_step)
        steps[STRIDE - 1 : earlier : STRIDE] = array("d", [0]) * (earlier // STRIDE)
        paper, room = settings.background[1], None
        if settings.window:
            right, top = (side / 2 for side in settings.window)
            room = [-right, -top, right, top]
        picture: Data = {
            "kind": "turtle",
            "background": "surface" if paper == "white" else paper,
            "room": room,
            "steps": packed(steps),
            "looks": self.sheet.looks.copy(),
        }
        if terms := self.game:
            picture["game"] = terms
        seconds = min(sum(steps[STRIDE - 1 :: STRIDE]), _LONGEST_SECONDS)
        if not self.plays or seconds < _SHORTEST_SECONDS:
            return picture
        slider = Slider(0, 100, 100, label="drawn", unit="%", play="once", duration=seconds)
        # By a new name, the slider does not keep its place from the run before.
        controls = [slider._data(self.name)]
        return {
            "kind": "interact",
            "handle": -1,
            "controls": controls,
            "first": picture,
            "unfolds": True,
        }


_drawing: _Drawing | None = None


def adapt(library: Any) -> None:
    on_first_use.add(_begin)
    on_binding.add(_notice_a_loop)


def on_finish(running: runner.Runner) -> None:
    if _drawing and _drawing.sink is running.sink:
        _drawing.sheet.is_unshown |= _drawing.sheet.on_step is not None
        _drawing.sheet.on_step = None
        _drawing.show(running, is_whole=True)


def after_run(running: runner.Runner) -> None:
    """A cell that failed or was stopped shows how far its turtles came."""
    global _drawing
    on_finish(running)
    if _drawing and _drawing.game:
        running.callbacks.by_handle[game.HANDLE] = partial(
            _play, _drawing, game.Turns(_drawing.sheet)
        )
    _drawing = None


def _play(drawing: _Drawing, turns: game.Turns, values: dict[str, Any]) -> _Drawing | None:
    running = runner.current()
    return drawing if running and turns.take(running, values) else None


def _notice_a_loop() -> None:
    """From its first binding on, a program with a `while` loop runs in real time."""
    running = runner.current()
    if not (running and _drawing) or _drawing.sheet.on_step or running.is_replay:
        return
    if not _drawing.is_of_a_run:
        running.warn("a turtle gets no keys, clicks or timers within a demo or a trace")
        return
    files = (each.f_code.co_filename for each in stack(sys._getframe()) if is_own(each))
    if any(_LOOP.match(line) for file in files for line in linecache.getlines(file)):
        _drawing.sheet.on_step = game.Loop(_drawing.sheet, running, _show_a_turn).step


def _show_a_turn() -> None:
    _show_so_far()
    if running := runner.current():
        if not can_pause() and _drawing and _drawing.sheet.events.awaits_a_person:
            running.warn("in this browser, keys and clicks arrive only once the cell has ended")
        running.output.flush()


def on_beat() -> None:
    if _drawing and time.monotonic() > _drawing.due_at:
        _show_so_far()


def _begin(sheet: Sheet) -> None:
    global _drawing
    running = runner.current()
    assert running is not None
    sheet.is_unshown = False
    _drawing = _Drawing(sheet, running.sink, is_of_a_run=running.sink is running.output)
    if _drawing.is_of_a_run:
        ask = builtins.input

        def show_and_ask(prompt: object = "", /) -> str:
            _show_so_far()
            return ask(prompt)

        vars(builtins)["input"] = show_and_ask  # The kernel puts it back.


def _show_so_far() -> None:
    running = runner.current()
    if running and _drawing and _drawing.is_of_a_run and _drawing.sink is running.sink:
        _drawing.show(running, is_whole=False)
