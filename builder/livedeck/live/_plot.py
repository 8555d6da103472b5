"""Pictures in two dimensions."""

import math
from array import array
from collections.abc import Callable, Iterable
from numbers import Complex, Real
from typing import Any, Self, TypeAlias

from . import _values as check
from ._drawing import Drawing
from ._values import Data, Numbers, PlanePoint

_Xs: TypeAlias = Iterable[PlanePoint] | Iterable[str]
_Ys: TypeAlias = Numbers | Callable[[float], float] | None

_SAMPLES = 400


class Plot(Drawing):
    """A 2D picture with axes. `x` and `y` are ranges (low, high); by default everything fits.

    With `equal`, a unit is as long on both axes, so circles are round.
    """

    def __init__(
        self,
        title: str = "",
        *,
        x: Numbers | None = None,
        y: Numbers | None = None,
        xlabel: str = "",
        ylabel: str = "",
        equal: bool = False,
        height: float | None = None,
    ) -> None:
        super().__init__(
            "plot",
            title,
            height,
            x=check.interval(x, "x"),
            y=check.interval(y, "y"),
            xlabel=str(xlabel),
            ylabel=str(ylabel),
            equal=bool(equal),
        )

    def line(
        self,
        xs: _Xs | Callable[[float], float],
        ys: _Ys = None,
        *,
        color: str | None = None,
        width: float = 4,
        dashed: bool = False,
        fill: bool = False,
        label: str = "",
    ) -> Self:
        """Through (x, y) pairs or complex numbers, or `xs` against `ys`, which may be a function.

        A function alone is drawn over the plot's `x` range. NaN, infinity or None breaks the line.
        `fill` shades down to y = 0, or inside a closed line.
        """
        if callable(xs) and ys is None:
            xs, ys = self._samples(), xs
        return self._add(
            "line",
            color,
            **_series(xs, ys),
            width=check.positive(width, "width"),
            dashed=bool(dashed),
            fill=bool(fill),
            legend=str(label),
        )

    def points(
        self,
        xs: _Xs,
        ys: _Ys = None,
        *,
        color: str | None = None,
        size: float = 10,
        label: str = "",
    ) -> Self:
        """Dots, `size` pixels across, from the same data as `line`."""
        size = check.positive(size, "size")
        return self._add("points", color, **_series(xs, ys), size=size, legend=str(label))

    def bars(self, xs: _Xs, ys: _Ys = None, *, color: str | None = None, label: str = "") -> Self:
        """Bars that stand on y = 0, from the same data as `line`. `xs` may be names."""
        return self._add("bars", color, **_series(xs, ys), legend=str(label))

    def point(
        self, at: PlanePoint, *, color: str | None = None, size: float = 18, label: str = ""
    ) -> Self:
        """One dot, with its label beside it."""
        place, size = check.plane_point(at, "the point"), check.positive(size, "size")
        shown = check.is_finite(place)
        return self._add("point", color, shown=shown, at=place, size=size, label=str(label))

    def arrow(
        self, to: PlanePoint, *, start: PlanePoint = 0, color: str | None = None, label: str = ""
    ) -> Self:
        tip, tail = check.plane_point(to, "the arrow's end"), check.plane_point(start, "start")
        shown = check.is_finite(tip + tail)
        return self._add("arrow", color, shown=shown, at=tip, start=tail, label=str(label))

    def circle(
        self,
        radius: float = 1,
        *,
        at: PlanePoint = 0,
        arc: Numbers = (0, math.tau),
        color: str = "muted",
        width: float = 2,
        dashed: bool = False,
        label: str = "",
    ) -> Self:
        """A circle, or with `arc` the part of it between two angles in radians."""
        radius = check.length(radius, "radius")
        x, y = check.plane_point(at, "at")
        first, last = check.finites(arc, 2, "arc", "(from, to) in radians")
        sweep = max(-math.tau, min(math.tau, last - first))
        steps = 1 + int(abs(sweep) * 16)
        angles = [first + sweep * step / steps for step in range(steps + 1)]
        xs = [x + radius * math.cos(angle) for angle in angles]
        ys = [y + radius * math.sin(angle) for angle in angles]
        return self.line(xs, ys, color=color, width=width, dashed=dashed, label=label)

    def cursor(self, x: float, *, color: str = "muted") -> Self:
        """An upright line at `x`, with a dot where it crosses each line."""
        x = check.real(x, "x")
        return self._add("cursor", color, shown=math.isfinite(x), x=x)

    def label(self, text: str, at: PlanePoint, *, color: str = "text") -> Self:
        place = check.plane_point(at, "at")
        return self._add("label", color, shown=check.is_finite(place), at=place, label=str(text))

    def _samples(self) -> list[float]:
        if self._settings["x"] is None:
            raise ValueError("to draw a function, give its xs first or the plot a range x=(a, b)")
        low, high = self._settings["x"]
        return [low + (high - low) * step / _SAMPLES for step in range(_SAMPLES + 1)]


def _series(xs: object, ys: Any) -> Data:
    given = check.listed(xs, "the points" if ys is None else "xs")
    if ys is not None:
        heights = list(map(ys, given)) if callable(ys) else check.listed(ys, "ys")
        if len(given) != len(heights):
            raise ValueError(f"there are {len(given)} xs but {len(heights)} ys")
        up = check.column(heights, "ys")
        if given and all(isinstance(x, str) for x in given):
            places = array("d", range(len(given)))
            return {"xs": check.packed(places), "ys": check.packed(up), "names": given.copy()}
        across = check.column(given, "xs")
    elif any(map(_is_point_type, set(map(type, given)))):
        both = check.rows(given, 2)
        across, up = both[::2], both[1::2]
    else:
        across, up = array("d", range(len(given))), check.column(given, "the values")
    return {"xs": check.packed(across), "ys": check.packed(up)}


def _is_point_type(kind: type) -> bool:
    return hasattr(kind, "__len__") or (issubclass(kind, Complex) and not issubclass(kind, Real))
