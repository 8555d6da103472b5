"""The 4×4 matrices of Plan 9 and DirectX, which are the transposes of ours."""

from collections.abc import Iterable

from ._numbers import Matrix
from .matrices import square_matrix
from .quaternion import Quaternion
from .transform import affine_matrix


def transposed(matrix: Iterable[Iterable[float]]) -> Matrix:
    return tuple(zip(*square_matrix(matrix), strict=True))


def to_row_matrix(q: Iterable[float]) -> Matrix:
    return transposed(affine_matrix(rotation=q))


def from_row_matrix(matrix: Iterable[Iterable[float]]) -> Quaternion:
    """Like both originals, this reads the upper left 3×3 alone."""
    return Quaternion.from_matrix(row[:3] for row in transposed(matrix)[:3])
