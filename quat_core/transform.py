"""A rotation together with scale and translation."""

from collections.abc import Iterable

from ._numbers import Matrix, dot, floats
from .quaternion import as_quaternion


def affine_matrix(
    scale: Iterable[float] | float = 1.0,
    origin: Iterable[float] = (0.0, 0.0, 0.0),
    rotation: Iterable[float] = (1.0, 0.0, 0.0, 0.0),
    translation: Iterable[float] = (0.0, 0.0, 0.0),
) -> Matrix:
    """The 4×4 matrix that scales, turns about `origin`, then translates: R(Sp − o) + o + t."""
    sx, sy, sz = floats(scale if isinstance(scale, Iterable) else [scale] * 3, 3, "the scale")
    pivot = floats(origin, 3, "the origin")
    shift = floats(translation, 3, "the translation")
    rows = (
        (row[0] * sx, row[1] * sy, row[2] * sz, o - dot(row, pivot) + t)
        for row, o, t in zip(as_quaternion(rotation).to_matrix(), pivot, shift, strict=True)
    )
    return (*rows, (0.0, 0.0, 0.0, 1.0))
