"""What the turtles of one namespace have drawn.

A later cell draws on, and a cell that runs again first takes back what it drew before.
"""

import sys
from array import array
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakKeyDictionary

from livedeck.kernel import runner
from livedeck.kernel.turtle.arguments import Color, TurtleGraphicsError
from livedeck.kernel.turtle.events import Events
from livedeck.live import _bridge
from livedeck.live._values import Data

MOST_STEPS = 200_000
STRIDE = 5
"""The numbers of a step: x, y, heading, the index of its look, and seconds."""


@dataclass
class Settings:
    background: tuple[Color, str] = ("white", "white")
    color_mode: float = 1.0
    mode: str = "standard"
    tracer: int = 1
    delay: int = 10
    window: tuple[float, float] | None = None
    canvas: tuple[float, float] = (400, 300)
    world: tuple[float, float, float, float] = (1, 0, 1, 0)
    """The factor and the shift from a turtle's x to the sheet's, and those for y."""
    first_step: int = 0
    """Those before it were wiped."""
    is_done: bool = False


@dataclass
class _Mark:
    """How things stood before a cell, or a frame of its demo, first used a turtle."""

    steps: int
    looks: int
    settings: Settings
    states: list[tuple[Any, Any]]
    default: Any
    events: Events
    user: object = None


@dataclass
class Sheet:
    settings: Settings = field(default_factory=Settings)
    steps: "array[float]" = field(default_factory=lambda: array("d"))
    looks: list[Data] = field(default_factory=list)
    turtles: dict[int, Any] = field(default_factory=dict)
    """By their ids, since a subclass may define equality."""
    default: Any = None
    user: object = None
    """Where the output goes of the run or the frame that has it now."""
    first_new_step: int = 0
    is_unshown: bool = False
    events: Events = field(default_factory=Events)
    on_step: Callable[[float], None] | None = None
    """Hears how many seconds each step takes, while a game runs in a loop of its own."""
    _marks: dict[tuple[str, bool], _Mark] = field(default_factory=dict)

    def record(self, x: float, y: float, heading: float, look: int, seconds: float) -> None:
        if len(self.steps) - self.settings.first_step >= MOST_STEPS * STRIDE:
            raise TurtleGraphicsError(f"a drawing can have at most {MOST_STEPS:,} steps")
        wide, right, tall, up = self.settings.world
        self.steps.extend((x * wide + right, y * tall + up, heading, look, seconds))
        self.is_unshown = True
        if self.on_step and seconds:
            self.on_step(seconds)

    @property
    def fixed_lengths(self) -> tuple[int, int]:
        """Of the steps and the looks to which some cell may have to go back."""
        last = next(reversed(self._marks.values()), None)
        return (last.steps, last.looks) if last else (0, 0)

    def bind(self) -> Events:
        """For a change to the events, which the page must hear of."""
        self.is_unshown = True
        for listener in on_binding:
            listener()
        return self.events

    def wipe(self) -> None:
        self.events.keys, self.events.clicks = {}, {}
        self.settings = Settings(first_step=len(self.steps), window=self.settings.window)
        self.turtles, self.default = {}, None

    def hand_to(self, running: runner.Runner) -> None:
        self.user = running.sink
        key = (running.place, running.sink is not running.output)
        if key not in self._marks:
            states = [(each, copy(each._state)) for each in self.turtles.values()]
            events = self.events.copy()
            lengths = len(self.steps), len(self.looks)
            self._marks[key] = _Mark(*lengths, copy(self.settings), states, self.default, events)
        elif self._marks[key].user is not self.user and not _bridge.continues_a_simulation:
            self._go_back_to(key)
        self._marks[key].user = self.user
        self.first_new_step = len(self.steps)
        if self.settings.is_done:
            self.events = Events()
            self.wipe()

    def _go_back_to(self, key: tuple[str, bool]) -> None:
        while next(reversed(self._marks)) != key:
            self._marks.popitem()
        mark = self._marks[key]
        del self.steps[mark.steps :], self.looks[mark.looks :]
        self.settings, self.default = copy(mark.settings), mark.default
        self.events = mark.events.copy()
        self.turtles = {id(turtle): turtle for turtle, _ in mark.states}
        for turtle, state in mark.states:
            turtle._state = copy(state)


_sheets: "WeakKeyDictionary[object, Sheet]" = WeakKeyDictionary()
on_first_use: set[Callable[[Sheet], None]] = set()
"""Each is called with the sheet, whenever another run or frame takes it."""
on_binding: set[Callable[[], None]] = set()


def current_sheet() -> Sheet:
    namespace = sys.modules["__main__"]
    sheet = _sheets.get(namespace) or _sheets.setdefault(namespace, Sheet())
    if (running := runner.current()) and running.sink is not sheet.user:
        sheet.hand_to(running)
        for listener in on_first_use:
            listener(sheet)
    return sheet
