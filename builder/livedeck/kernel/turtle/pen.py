"""A turtle, which records what it draws on the sheet."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from itertools import count
from typing import Any, Self

from livedeck.kernel.turtle import arguments
from livedeck.kernel.turtle.arguments import Color, TurtleGraphicsError, unsupported
from livedeck.kernel.turtle.events import Handler
from livedeck.kernel.turtle.navigator import Navigator, Pose, first_angle
from livedeck.kernel.turtle.screen import SCREEN, SHAPES, TurtleScreen
from livedeck.kernel.turtle.sheet import current_sheet
from livedeck.live._values import Data, brief, finite, length

_SPEEDS = {"fastest": 0, "fast": 10, "normal": 6, "slow": 3, "slowest": 1}
_SECONDS_AT_SPEED_0 = 0.002
_PIXELS_A_POINT = 4 / 3

_stamp_ids = count(1)


@dataclass
class _State(Pose):
    number: int = -1
    pen: tuple[Color, str] = ("black", "black")
    fill: tuple[Color, str] = ("black", "black")
    width: float = 1
    is_down: bool = True
    is_visible: bool = True
    is_filling: bool = False
    shape: str = "classic"
    stretch: tuple[float, float, float] = (1.0, 1.0, 1)
    speed: int = 3
    stamps: tuple[int, ...] = ()
    look: int | None = None
    """Its index among the sheet's looks, until it changes."""


class Turtle(Navigator):
    screen = SCREEN

    def __init__(
        self, shape: Any = "classic", undobuffersize: int = 1000, visible: bool = True
    ) -> None:
        # As `RawTurtle`, it is given the screen.
        shape = "classic" if shape is SCREEN else _checked_shape(shape)
        self._state = _State(angle=first_angle(), shape=shape, is_visible=bool(visible))
        self._pose()

    def pendown(self) -> None:
        """Draw while moving."""
        self._change(is_down=True)

    def penup(self) -> None:
        """Move without drawing."""
        self._change(is_down=False)

    def isdown(self) -> bool:
        return self._pose().is_down

    def pensize(self, width: float | None = None) -> float | None:
        if width is None:
            return self._pose().width
        self._change(width=width if length(width, "width") and type(width) is int else float(width))
        return None

    def speed(self, speed: float | str | None = None) -> int | None:
        """From 1, slow, to 10, fast. 0 is the fastest."""
        if speed is None:
            return self._pose().speed
        if isinstance(speed, str) and speed not in _SPEEDS:
            raise ValueError(f"speed must be 0 to 10 or one of {list(_SPEEDS)}, not {speed!r}")
        number = _SPEEDS[speed] if isinstance(speed, str) else finite(speed, "speed")
        self._pose().speed = round(number) if 0.5 < number < 10.5 else 0
        return None

    def pencolor(self, *color: Any) -> Color | None:
        if color:
            self._change(pen=_color(color, "pencolor"))
        return None if color else self._pose().pen[0]

    def fillcolor(self, *color: Any) -> Color | None:
        if color:
            self._change(fill=_color(color, "fillcolor"))
        return None if color else self._pose().fill[0]

    def color(self, *colors: Any) -> tuple[Color, Color] | None:
        """One colour for the pen and the fill, or one for each."""
        if not colors:
            return self._pose().pen[0], self._pose().fill[0]
        pen, fill = (colors[:1], colors[1:]) if len(colors) == 2 else (colors, colors)
        self._change(pen=_color(pen, "color"), fill=_color(fill, "color"))
        return None

    def begin_fill(self) -> None:
        """Start an outline, which `end_fill` fills."""
        self._pose().is_filling = True
        self._act(type="begin_fill")

    def end_fill(self) -> None:
        self._pose().is_filling = False
        self._act(type="end_fill")

    def filling(self) -> bool:
        return self._pose().is_filling

    @contextmanager
    def fill(self) -> Iterator[None]:
        self.begin_fill()
        try:
            yield
        finally:
            self.end_fill()

    def teleport(self, x: Any = None, y: Any = None, *, fill_gap: bool = False) -> None:
        """Be at a place at once, without drawing."""
        state = self._pose()
        place = arguments.place(state.x if x is None else x, state.y if y is None else y)
        interrupts_fill = state.is_filling and not fill_gap
        if interrupts_fill:
            self.end_fill()
        was_down = state.is_down
        self._change(is_down=False)
        state.x, state.y = place
        self._record(0)
        self._change(is_down=was_down)
        if interrupts_fill:
            self.begin_fill()

    def dot(self, size: Any = None, *color: Any) -> None:
        """Draw a dot of that diameter."""
        state = self._pose()
        if isinstance(size, str | tuple) and not color:
            size, color = None, (size,)
        size = length(size or 0, "size") or state.width + max(state.width, 4)
        self._act(type="dot", size=size, color=(_color(color, "color") if color else state.pen)[1])

    def write(
        self, arg: object, move: bool = False, align: str = "left", font: Any = ("Arial", 8)
    ) -> None:
        """Write text above the turtle's place. `font` is (name, size, style)."""
        if str(align).lower() not in ("left", "center", "right"):
            raise ValueError(f'align must be "left", "center" or "right", not {brief(align)}')
        parts = font.split() if isinstance(font, str) else font
        try:
            family, points, *styles = (*parts, 8) if len(parts) == 1 else parts
            size = abs(finite(float(points), "its size")) * _PIXELS_A_POINT
        except (TypeError, ValueError):
            raise ValueError(f"font must be (name, size, style), not {brief(font)}") from None
        text, align, style = str(arg), align.lower(), " ".join(map(str, styles))
        self._act(type="write", text=text, align=align, family=str(family), size=size, style=style)
        if move:
            # Only the page could measure it.
            width = max(map(len, text.split("\n"))) * size * 0.55
            self.setx(self.xcor() + width * {"left": 1, "center": 0.5, "right": 0}[align])

    def stamp(self) -> int:
        """Leave a picture of the turtle, and give the number by which to clear it."""
        state = self._pose()
        state.stamps += (number := next(_stamp_ids),)
        self._act(type="stamp", id=number, shape=state.shape)
        return number

    def clearstamp(self, stampid: int) -> None:
        state = self._pose()
        if stampid in state.stamps:
            state.stamps = tuple(each for each in state.stamps if each != stampid)
            self._act(type="clearstamp", id=int(stampid))

    def clearstamps(self, n: int | None = None) -> None:
        """All, the first `n`, or if that is negative the last."""
        stamps = self._pose().stamps
        for each in stamps[n:] if n and n < 0 else stamps[:n]:
            self.clearstamp(each)

    def clear(self) -> None:
        """Remove what this turtle drew."""
        state = self._pose()
        state.stamps, state.is_filling = (), False
        self._act(type="clear")

    def reset(self) -> None:
        """Remove what this turtle drew, and start it afresh."""
        old = self._pose()
        self._state = _State(
            angle=first_angle(), full_circle=old.full_circle, number=old.number, shape=old.shape
        )
        self.clear()

    def showturtle(self) -> None:
        self._change(is_visible=True)

    def hideturtle(self) -> None:
        self._change(is_visible=False)

    def isvisible(self) -> bool:
        return self._pose().is_visible

    def shape(self, name: str | None = None) -> str | None:
        if name is None:
            return self._pose().shape
        self._change(shape=_checked_shape(name))
        return None

    def shapesize(
        self, stretch_wid: Any = None, stretch_len: Any = None, outline: Any = None
    ) -> tuple[float, float, float] | None:
        across, along, line = self._pose().stretch
        if stretch_wid is stretch_len is outline is None:
            return across, along, line
        if stretch_wid is not None:
            across = along = finite(stretch_wid, "stretch_wid")
        along = along if stretch_len is None else finite(stretch_len, "stretch_len")
        line = line if outline is None else length(outline, "outline")
        self._change(stretch=(across, along, line))
        return None

    def clone(self) -> Self:
        self._pose()
        twin = copy(self)
        twin._state = copy(self._state)
        twin._state.stamps, twin._state.is_filling = (), False
        twin._pose()
        return twin

    def getturtle(self) -> Self:
        return self

    def getscreen(self) -> TurtleScreen:
        return SCREEN

    def onclick(self, fun: Handler | None, btn: int = 1, add: bool | None = None) -> None:
        """Call `fun(x, y)` at a click on this turtle."""
        current_sheet().bind().bind_click(("press", btn, id(self)), fun, bool(add))

    def ondrag(self, fun: Handler | None, btn: int = 1, add: bool | None = None) -> None:
        current_sheet().bind().bind_click(("drag", btn, id(self)), fun, bool(add))

    def onrelease(self, fun: Handler | None, btn: int = 1, add: bool | None = None) -> None:
        current_sheet().bind().bind_click(("release", btn, id(self)), fun, bool(add))

    pd = down = pendown
    pu = up = penup
    width = pensize
    st = showturtle
    ht = hideturtle
    turtlesize = shapesize
    getpen = getturtle
    undo = unsupported("undo", "the slider below the drawing goes back")
    pen = unsupported("pen", "use pensize, color and the like")
    tilt = unsupported("tilt", "turn the turtle instead")
    tiltangle = unsupported("tiltangle", "turn the turtle instead")

    def _pose(self) -> _State:
        """It joins the sheet if it is new, or if the sheet was wiped since."""
        sheet = current_sheet()
        if id(self) not in sheet.turtles:
            sheet.turtles[id(self)] = self
            self._state.number, self._state.look = len(sheet.turtles), None
            self._act(type="arrive")
        return self._state

    def _move(self, x: float, y: float, angle: float) -> None:
        state, settings = self._pose(), current_sheet().settings
        wide, _, tall, _ = settings.world
        way = math.hypot((x - state.x) * wide, (y - state.y) * tall)
        way = finite(way, "the distance") or abs(angle - state.angle) / 1.5
        state.x, state.y, state.angle = x, y, angle
        seconds = way / (80 * state.speed**1.3) if state.speed else _SECONDS_AT_SPEED_0
        self._record(seconds / settings.tracer if settings.tracer else 0)

    def _change(self, **changes: object) -> None:
        state = self._pose()
        if any(getattr(state, name) != value for name, value in changes.items()):
            vars(state).update(changes, look=None)
            self._record(0)

    def _act(self, **act: object) -> None:
        state, sheet = self._pose(), current_sheet()
        sheet.looks.append(self._look() | {"act": act})
        sheet.record(state.x, state.y, state.angle, len(sheet.looks) - 1, 0)

    def _record(self, seconds: float) -> None:
        state, sheet = self._state, current_sheet()
        if state.look is None:
            state.look = len(sheet.looks)
            sheet.looks.append(self._look())
        sheet.record(state.x, state.y, state.angle, state.look, seconds)

    def _look(self) -> Data:
        state = self._state
        return {
            "turtle": state.number,
            "pen": state.pen[1],
            "fill": state.fill[1],
            "width": state.width,
            "down": state.is_down,
            "shape": state.shape if state.is_visible else "",
            "stretch": state.stretch,
        }


def _color(given: tuple[Any, ...], what: str) -> tuple[Color, str]:
    return arguments.color(given, current_sheet().settings.color_mode, what)


def _checked_shape(name: object) -> str:
    if name not in SHAPES:
        raise TurtleGraphicsError(f"shape must be one of {', '.join(SHAPES)}, not {brief(name)}")
    return str(name)
