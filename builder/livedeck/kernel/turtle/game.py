"""Takes what the viewer does in `web/views/turtle/game.ts` to a program's functions."""

import io
import math
import sys
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import Any

from livedeck.kernel.runner import Runner
from livedeck.kernel.turtle.sheet import Sheet
from livedeck.kernel.turtle.tidying import tidy
from livedeck.live._values import Data

HANDLE = -2
_SECONDS_A_PICTURE = 1 / 40
_LINES_KEPT = 6
_REACH = 14
"""Of a click, around a turtle of the usual size."""


def terms_of(sheet: Sheet) -> Data | None:
    """What the page is to listen for."""
    events = sheet.events
    if not (events.awaits_a_person or events.timers):
        return None
    return {
        "keys": list(dict.fromkeys(key for _, key in events.keys)) if events.listens else [],
        "clicks": sorted({(motion, button) for motion, button, _ in events.clicks}),
        "timer": max(0, events.timers[0][0] - events.now) if events.timers else None,
        "isLooping": sheet.on_step is not None,
    }


class Turns:
    """A game whose cell has ended. The page calls for each event and each timer."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._events, self._printed = sheet, sheet.events, ""
        self._traceback = ""

    def take(self, running: Runner, values: dict[str, Any]) -> bool:
        """Tells whether the sheet is still that of this game."""
        sheet, printed = self._sheet, io.StringIO()
        if sheet.events is not self._events:
            print("A later cell has begun a new drawing. Press Run to play this one.")
            return False
        sheet.user = running.sink  # So it draws on, where a demo's frame would begin anew.
        try:
            with redirect_stdout(printed):
                _deliver(sheet, values["events"], values["elapsed"])
        except SystemExit:
            sheet.events.end()
        except Exception as error:
            # As in Tk, the game goes on, and the next call must not wipe the news.
            self._traceback = running.handled(error)
        finally:
            # The text of each call replaces that of the one before.
            lines = (self._printed + printed.getvalue()).splitlines(keepends=True)
            self._printed = "".join(lines[-_LINES_KEPT:])
            print(self._printed, end="")
            print(self._traceback, end="", file=sys.stderr)
        tidy(sheet)
        return True


class Loop:
    """A game in a `while` loop, which hears of events, as in Tk, whenever it moves or updates."""

    def __init__(self, sheet: Sheet, running: Runner, show: Callable[[], None]) -> None:
        self._sheet, self._running, self._show = sheet, running, show
        self._due_at = self._heard_at = time.monotonic()
        self._shown_at = -math.inf
        self._is_within = False

    def step(self, seconds: float) -> None:
        if self._is_within:
            return
        self._is_within = True
        try:
            self._keep_pace(seconds)
            posted, self._running.posted = self._running.posted, []
            before, self._heard_at = self._heard_at, time.monotonic()
            _deliver(self._sheet, posted, (self._heard_at - before) * 1000)
        finally:
            self._is_within = False
        if self._sheet.events.is_over:
            raise SystemExit

    def _keep_pace(self, seconds: float) -> None:
        now = time.monotonic()
        self._due_at = max(self._due_at, now - _SECONDS_A_PICTURE) + seconds
        if max(now, self._due_at) >= self._shown_at + _SECONDS_A_PICTURE:
            self._shown_at = max(now, self._due_at)
            tidy(self._sheet)
            self._show()
            # Only while Python sleeps can events arrive.
            time.sleep(max(0.001, self._due_at - time.monotonic()))


def _deliver(sheet: Sheet, happened: list[dict[str, Any]], elapsed: float) -> None:
    for event in happened:
        if "key" in event:
            sheet.events.press_key(event["motion"], event["key"])
            continue
        wide, right, tall, up = sheet.settings.world
        x, y = (event["x"] - right) / wide, (event["y"] - up) / tall
        under = [
            key
            for key, turtle in reversed(sheet.turtles.items())
            if (state := turtle._state).is_visible
            and math.hypot((state.x - x) * wide, (state.y - y) * tall)
            <= _REACH * max(1, *map(abs, state.stretch[:2]))
        ]
        sheet.events.click(event["motion"], event["button"], under, float(x), float(y))
    sheet.events.pass_time(elapsed)
