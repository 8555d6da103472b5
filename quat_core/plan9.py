"""The quaternions of Plan 9's libgeometry, on plain sequences (r, i, j, k).

Plan 9 turns a point by q⁻¹ p q, so its 4×4 matrices are the transposes of ours, and it never
flips a sign to find the short arc.
"""

from collections.abc import Iterable

from ._numbers import Matrix, Parts
from ._row_vectors import from_row_matrix, to_row_matrix
from .interpolation import great_arc, unit_parts
from .quaternion import as_quaternion

__all__ = [
    "mtoq",
    "qadd",
    "qdiv",
    "qinv",
    "qlen",
    "qmid",
    "qmul",
    "qneg",
    "qsqrt",
    "qsub",
    "qtom",
    "qunit",
    "slerp",
]


def qadd(q: Iterable[float], r: Iterable[float]) -> Parts:
    return (as_quaternion(q) + as_quaternion(r))._parts


def qsub(q: Iterable[float], r: Iterable[float]) -> Parts:
    return (as_quaternion(q) - as_quaternion(r))._parts


def qneg(q: Iterable[float]) -> Parts:
    return (-as_quaternion(q))._parts


def qmul(q: Iterable[float], r: Iterable[float]) -> Parts:
    return (as_quaternion(q) * as_quaternion(r))._parts


def qdiv(q: Iterable[float], r: Iterable[float]) -> Parts:
    """q r⁻¹."""
    return (as_quaternion(q) / as_quaternion(r))._parts


def qinv(q: Iterable[float]) -> Parts:
    return as_quaternion(q).inverse()._parts


def qlen(q: Iterable[float]) -> float:
    return as_quaternion(q).norm()


def qunit(q: Iterable[float]) -> Parts:
    return as_quaternion(q).normalized()._parts


def qtom(q: Iterable[float]) -> Matrix:
    return to_row_matrix(q)


def mtoq(matrix: Iterable[Iterable[float]]) -> Parts:
    return from_row_matrix(matrix)._parts


def slerp(q: Iterable[float], r: Iterable[float], t: float) -> Parts:
    """From q to r itself, even where −r is nearer."""
    return great_arc(unit_parts(q), unit_parts(r), t)._parts


def qmid(q: Iterable[float], r: Iterable[float]) -> Parts:
    return slerp(q, r, 0.5)


def qsqrt(q: Iterable[float]) -> Parts:
    return as_quaternion(q).sqrt()._parts
