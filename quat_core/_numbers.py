"""Checks of plain numbers and vectors, so that bad input is named where it enters."""

import math
from collections.abc import Iterable

Vector = tuple[float, float, float]
Parts = tuple[float, float, float, float]
Matrix = tuple[tuple[float, ...], ...]


def finite(value: float, name: str) -> float:
    try:
        if math.isfinite(value):
            return float(value)
    except TypeError:
        raise TypeError(f"{name} must be a real number, not {value!r}") from None
    raise ValueError(f"{name} must be finite, not {value}")


def floats(values: Iterable[float], count: int, name: str) -> tuple[float, ...]:
    """Exactly `count` finite floats."""
    try:
        given = tuple(values)
        all_finite = all(map(math.isfinite, given))
    except TypeError:
        raise TypeError(f"{name} must be {count} real numbers, not {values!r}") from None
    if len(given) != count:
        raise ValueError(f"{name} must be {count} numbers, not {len(given)}")
    if not all_finite:
        raise ValueError(f"{name} must be finite, not {tuple(map(float, given))}")
    return tuple(map(float, given))


def in_radians(angle: float, degrees: bool, name: str = "the angle") -> float:
    angle = finite(angle, name)
    return math.radians(angle) if degrees else angle


def from_radians(angle: float, degrees: bool) -> float:
    return math.degrees(angle) if degrees else angle


def rescaled(values: tuple[float, ...]) -> tuple[tuple[float, ...], int]:
    """Split off a power of two, exactly, so that squaring the rest neither overflows nor is 0."""
    exponent = math.frexp(max(map(abs, values)))[1]
    return tuple(math.ldexp(value, -exponent) for value in values), exponent


def shifted(value: float, exponent: int) -> float:
    """value 2ⁿ, which puts back what `rescaled` split off."""
    try:
        return math.ldexp(value, exponent)
    except OverflowError:
        raise ValueError("overflow: the result is too large for a float") from None


def unit(values: tuple[float, ...], name: str) -> tuple[float, ...]:
    length = math.hypot(*values)
    if length == 0:
        raise ValueError(f"{name} is zero, so it has no direction")
    if not 1e-300 < length < 1e300:
        values = rescaled(values)[0]
        length = math.hypot(*values)
    return tuple([value / length for value in values])


def direction(vector: Iterable[float], name: str) -> Vector:
    x, y, z = unit(floats(vector, 3, name), name)
    return x, y, z


def cross(a: Iterable[float], b: Iterable[float]) -> Vector:
    ax, ay, az = a
    bx, by, bz = b
    return ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx


def dot(a: Iterable[float], b: Iterable[float]) -> float:
    return sum(p * q for p, q in zip(a, b, strict=True))
