"""The turtles' screen. Its state is that of the current sheet."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from livedeck.kernel.turtle import arguments
from livedeck.kernel.turtle.arguments import Color, TurtleGraphicsError, unsupported
from livedeck.kernel.turtle.events import Handler
from livedeck.kernel.turtle.sheet import current_sheet
from livedeck.live._values import brief, finite, length, positive

SHAPES = ("arrow", "blank", "circle", "classic", "square", "triangle", "turtle")

_WINDOW = (640, 480)
_SECONDS_AN_UPDATE = 1 / 30
_SECONDS_A_TURN = 1 / 250
"""Of a game's loop that never sleeps. It was tuned to what Tk manages."""


class TurtleScreen:
    def bgcolor(self, *color: Any) -> Color | None:
        sheet = current_sheet()
        if not color:
            return sheet.settings.background[0]
        sheet.settings.background = arguments.color(color, sheet.settings.color_mode, "bgcolor")
        sheet.is_unshown = True
        return None

    def colormode(self, cmode: float | None = None) -> float | None:
        """Whether red, green and blue go up to 1.0 or to 255."""
        settings = current_sheet().settings
        if cmode is None:
            return settings.color_mode
        if cmode not in (1, 255):
            raise ValueError(f"cmode must be 1.0 or 255, not {brief(cmode)}")
        settings.color_mode = 255 if cmode == 255 else 1.0
        return None

    def mode(self, mode: str | None = None) -> str | None:
        """In "logo", heading 0 is north, and headings go clockwise."""
        settings = current_sheet().settings
        if mode is None:
            return settings.mode
        if str(mode).lower() not in ("standard", "logo", "world"):
            raise TurtleGraphicsError(f'mode must be "standard" or "logo", not {brief(mode)}')
        settings.mode = mode.lower()
        if settings.mode != "world":
            settings.world = (1, 0, 1, 0)
        self.reset()
        return None

    def setup(
        self, width: float = 0.5, height: float = 0.75, startx: object = None, starty: object = None
    ) -> None:
        """Show so much around the middle. Fractions of a display leave the drawing to fit."""
        sides = positive(width, "width"), positive(height, "height")
        current_sheet().settings.window = sides if min(sides) > 1 else None

    def setworldcoordinates(self, llx: float, lly: float, urx: float, ury: float) -> None:
        """Give the lower left and the upper right corner these coordinates."""
        left, bottom = finite(llx, "llx"), finite(lly, "lly")
        right, top = finite(urx, "urx"), finite(ury, "ury")
        if left == right or bottom == top:
            raise ValueError("urx and ury must differ from llx and lly")
        settings = current_sheet().settings
        if settings.mode == "world":
            raise NotImplementedError("on a slide, setworldcoordinates() works once for a drawing")
        settings.window = width, height = settings.window or _WINDOW
        wide, tall = width / (right - left), height / (top - bottom)
        settings.world = (wide, -wide * (left + right) / 2, tall, -tall * (bottom + top) / 2)
        self.mode("world")

    def screensize(
        self, canvwidth: Any = None, canvheight: Any = None, bg: Any = None
    ) -> tuple[float, float] | None:
        settings = current_sheet().settings
        if canvwidth is canvheight is bg is None:
            return settings.canvas
        settings.canvas = (canvwidth or settings.canvas[0], canvheight or settings.canvas[1])
        if bg is not None:
            self.bgcolor(bg)
        return None

    def window_width(self) -> int:
        return round((current_sheet().settings.window or _WINDOW)[0])

    def window_height(self) -> int:
        return round((current_sheet().settings.window or _WINDOW)[1])

    def tracer(self, n: int | None = None, delay: int | None = None) -> int | None:
        """Draw `n` times as fast; with 0, at once."""
        settings = current_sheet().settings
        if n is None:
            return settings.tracer
        settings.tracer = int(length(n, "n"))
        self.delay(delay)
        return None

    def delay(self, delay: int | None = None) -> int | None:
        settings = current_sheet().settings
        if delay is None:
            return settings.delay
        settings.delay = int(length(delay, "delay"))
        return None

    def update(self) -> None:
        """After `tracer(0)`, end one picture of an animation."""
        sheet = current_sheet()
        if sheet.on_step:
            sheet.on_step(_SECONDS_A_TURN)
        elif sheet.turtles and not sheet.settings.tracer:
            next(iter(sheet.turtles.values()))._record(_SECONDS_AN_UPDATE)

    @contextmanager
    def no_animation(self) -> Iterator[None]:
        before = self.tracer()
        self.tracer(0)
        try:
            yield
        finally:
            self.tracer(before)

    def clear(self) -> None:
        """Remove all drawings and all turtles."""
        current_sheet().wipe()

    def reset(self) -> None:
        """Start every turtle afresh."""
        for turtle in self.turtles():
            turtle.reset()

    def turtles(self) -> list[Any]:
        return list(current_sheet().turtles.values())

    def getshapes(self) -> list[str]:
        return list(SHAPES)

    def title(self, titlestring: str) -> None:
        """A slide has no window to name."""

    def mainloop(self) -> None:
        """End this drawing, so that a later cell begins a new one."""
        current_sheet().settings.is_done = True

    def bye(self) -> None:
        """Also end the game."""
        self.mainloop()
        current_sheet().events.end()

    def listen(self, xdummy: object = None, ydummy: object = None) -> None:
        """Take the keys that are bound."""
        current_sheet().bind().listens = True

    def onkey(self, fun: Handler | None, key: str) -> None:
        """Call `fun()` when the key is released."""
        current_sheet().bind().bind_key("up", key, fun)

    def onkeypress(self, fun: Handler | None, key: str | None = None) -> None:
        """Call `fun()` when the key, or without one any key, is pressed."""
        current_sheet().bind().bind_key("down", key, fun)

    def onclick(self, fun: Handler | None, btn: int = 1, add: bool | None = None) -> None:
        """Call `fun(x, y)` at a click on the drawing."""
        current_sheet().bind().bind_click(("press", btn, 0), fun, bool(add))

    def ontimer(self, fun: Handler, t: float = 0) -> None:
        """Call `fun()` once, after `t` milliseconds."""
        current_sheet().bind().set_timer(fun, length(t, "t"))

    def textinput(self, title: str, prompt: str) -> str:
        return input(f"{prompt} ")

    def numinput(
        self,
        title: str,
        prompt: str,
        default: float | None = None,
        minval: float | None = None,
        maxval: float | None = None,
    ) -> float | None:
        """Ask until the answer is a number within the limits. No answer gives the default."""
        low, high = -math.inf if minval is None else minval, math.inf if maxval is None else maxval
        while answer := self.textinput(title, prompt).strip():
            with suppress(ValueError):
                if low <= float(answer) <= high:
                    return float(answer)
            limits = "" if minval is maxval is None else f" from {low:g} to {high:g}"
            print(f"Please give a number{limits}.")
        return None if default is None else float(default)

    clearscreen = clear
    resetscreen = reset
    done = exitonclick = mainloop
    onkeyrelease = onkey
    onscreenclick = onclick
    register_shape = addshape = unsupported("register_shape", f"there are {', '.join(SHAPES)}")
    bgpic = unsupported("bgpic", "use bgcolor")
    getcanvas = unsupported("getcanvas", "there is no Tk")


SCREEN = TurtleScreen()
