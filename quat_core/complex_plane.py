"""Rotation in the plane with Python's `complex`: the idea that quaternions take into space."""

import cmath
from collections.abc import Iterable
from numbers import Complex

from ._numbers import Matrix, finite, floats, from_radians, in_radians


def _as_complex(point: complex | Iterable[float]) -> complex:
    if isinstance(point, Complex):
        z = complex(point)
        point = z.real, z.imag
    return complex(*floats(point, 2, "a point of the plane"))  # type: ignore[arg-type]


def from_polar(radius: float, angle: float, degrees: bool = False) -> complex:
    """r (cos θ + i sin θ)."""
    return cmath.rect(finite(radius, "the radius"), in_radians(angle, degrees))


def to_polar(z: complex | Iterable[float], degrees: bool = False) -> tuple[float, float]:
    """(r, θ), with θ from −π to π."""
    radius, angle = cmath.polar(_as_complex(z))
    return radius, from_radians(angle, degrees)


def rotate_point(point: complex | Iterable[float], angle: float, degrees: bool = False) -> complex:
    """Turn a point, x + iy or (x, y), anticlockwise about the origin."""
    return _as_complex(point) * from_polar(1, angle, degrees)


def complex_matrix(z: complex | Iterable[float]) -> Matrix:
    """The 2×2 matrix that does to a column (x, y) what multiplying by z does to x + iy."""
    z = _as_complex(z)
    return (z.real, 0.0 - z.imag), (z.imag, z.real)
