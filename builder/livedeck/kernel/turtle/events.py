"""The functions that a program has bound to keys, clicks and timers."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from livedeck.kernel.turtle.arguments import TurtleGraphicsError
from livedeck.live._values import brief

Handler = Callable[..., object]
ANY_KEY = "*any"

# From Tk's names to the browser's.
_KEYS = {
    **{name: f"Arrow{name}" for name in ("Up", "Down", "Left", "Right")},
    **{name: name for name in ("Escape", "Tab", "Delete", "Insert", "Home", "End")},
    **{f"F{n}": f"F{n}" for n in range(1, 13)},
    **{f"KP_{n}": str(n) for n in range(10)},
    **{f"{name}_{side}": name for name in ("Shift", "Control", "Alt") for side in "LR"},
    **{"Return": "Enter", "KP_Enter": "Enter", "BackSpace": "Backspace", "space": " "},
    **{"plus": "+", "minus": "-", "equal": "=", "comma": ",", "period": ".", "slash": "/"},
    **{"asterisk": "*", "semicolon": ";", "colon": ":", "question": "?", "exclam": "!"},
    **{"less": "<", "greater": ">", "bracketleft": "[", "bracketright": "]", "numbersign": "#"},
}
_order = count()


@dataclass
class Events:
    keys: dict[tuple[str, str], Handler] = field(default_factory=dict)
    """By "down" or "up", and the browser's name of the key."""
    clicks: dict[tuple[str, int, int], list[Handler]] = field(default_factory=dict)
    """By "press", "drag" or "release", the button, and the id of the turtle or 0."""
    timers: list[tuple[float, int, Handler]] = field(default_factory=list)
    listens: bool = False
    now: float = 0
    """In milliseconds. It stands still while the slide does not show."""
    held: int = 0
    """The id of the turtle under a pressed button."""
    is_over: bool = False

    @property
    def awaits_a_person(self) -> bool:
        return bool(self.clicks or (self.keys and self.listens))

    def copy(self) -> "Events":
        return replace(self, keys={**self.keys}, clicks={**self.clicks}, timers=[*self.timers])

    def bind_key(self, motion: str, key: object, handler: Handler | None) -> None:
        place = motion, ANY_KEY if key is None else _name_of(key)
        self.keys.pop(place, None)
        if handler is not None:
            self.keys[place] = _checked(handler)

    def bind_click(self, place: tuple[str, int, int], handler: Handler | None, adds: bool) -> None:
        earlier = self.clicks.pop(place, [])
        if handler is not None:
            self.clicks[place] = [*(earlier if adds else ()), _checked(handler)]

    def set_timer(self, handler: Handler, milliseconds: float) -> None:
        heapq.heappush(self.timers, (self.now + milliseconds, next(_order), _checked(handler)))

    def end(self) -> None:
        self.keys, self.clicks, self.timers, self.is_over = {}, {}, [], True

    def pass_time(self, milliseconds: float) -> None:
        """A timer that another one sets waits for the next turn, even with no delay."""
        self.now += milliseconds
        newest = next(_order)
        while self.timers and self.timers[0][0] <= self.now and self.timers[0][1] < newest:
            heapq.heappop(self.timers)[2]()

    def press_key(self, motion: str, key: str) -> None:
        # A held key repeats its release too, unless the program tells the two apart.
        if motion == "repeat":
            motion = "down" if {("down", key), ("down", ANY_KEY)} & self.keys.keys() else "up"
        if handler := self.keys.get((motion, key)) or self.keys.get((motion, ANY_KEY)):
            handler()

    def click(self, motion: str, button: int, under: list[int], x: float, y: float) -> None:
        """`under` has the turtles at that place, the topmost first."""
        if motion == "press":
            bound = {owner for _, _, owner in self.clicks}
            self.held = next((each for each in under if each in bound), 0)
        for owner in dict.fromkeys((self.held, 0)):
            for handler in self.clicks.get((motion, button, owner), ()):
                handler(x, y)


def _name_of(key: Any) -> str:
    if key in ("Prior", "Next"):
        raise TurtleGraphicsError("Page Up and Page Down turn the slide; choose another key")
    if not (isinstance(key, str | int) and (len(str(key)) == 1 or key in _KEYS)):
        raise TurtleGraphicsError(f'key must be such as "a", "Up" or "space", not {brief(key)}')
    return _KEYS.get(str(key), str(key))


def _checked(handler: object) -> Handler:
    if not callable(handler):
        raise TypeError(f"fun must be a function, without brackets after it, not {brief(handler)}")
    return handler
