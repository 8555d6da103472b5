"""Paths from one orientation to another, as t goes from 0 to 1."""

from collections.abc import Iterable
from math import atan2, dist, hypot, isfinite, sin

from ._numbers import Parts, finite
from .quaternion import Quaternion, as_quaternion


def lerp(a: Iterable[float], b: Iterable[float], t: float) -> Quaternion:
    """(1 − t) a + t b: the straight line, which leaves the unit sphere."""
    t = finite(t, "t")
    return as_quaternion(a) * (1 - t) + as_quaternion(b) * t


def nlerp(a: Iterable[float], b: Iterable[float], t: float, *, long: bool = False) -> Quaternion:
    """The path of `slerp`, but faster in the middle than at the ends."""
    start, end = arc_ends(a, b, long)
    point = lerp(start, end, t)
    if not point:
        raise ValueError("nlerp passes through zero on the long arc between equal ends: use slerp")
    return point.normalized()


def slerp(a: Iterable[float], b: Iterable[float], t: float, *, long: bool = False) -> Quaternion:
    """a (a⁻¹b)ᵗ: a turn at constant speed about one axis, the short way unless `long`."""
    start, end = arc_ends(a, b, long)
    return great_arc(start, end, t)


def squad(
    a: Iterable[float],
    helper_a: Iterable[float],
    helper_b: Iterable[float],
    b: Iterable[float],
    t: float,
) -> Quaternion:
    """A curve from a to b, drawn towards two helper points.

    No sign is flipped here, for that would make jumps: pass the keys through `align_signs` first.
    """
    keys = great_arc(unit_parts(a), unit_parts(b), t)
    helpers = great_arc(unit_parts(helper_a), unit_parts(helper_b), t)
    return great_arc(keys._parts, helpers._parts, 2 * t * (1 - t))


def squad_helper(
    before: Iterable[float], key: Iterable[float], after: Iterable[float]
) -> Quaternion:
    """sᵢ = qᵢ exp(−(log(qᵢ⁻¹qᵢ₊₁) + log(qᵢ⁻¹qᵢ₋₁)) / 4), for evenly spaced keys."""
    q, previous = align_signs([key, before])
    q, following = align_signs([key, after])
    return q * (-(q.difference(following).log() + q.difference(previous).log()) / 4).exp()


def align_signs(keys: Iterable[Iterable[float]]) -> list[Quaternion]:
    """The same orientations as unit quaternions, each on the near side of the one before."""
    aligned: list[Quaternion] = []
    for key in keys:
        q = Quaternion(*unit_parts(key))
        aligned.append(-q if aligned and aligned[-1].dot(q) < 0 else q)
    return aligned


# What follows runs many times in each frame, so it works on bare tuples.


def unit_parts(q: Iterable[float]) -> Parts:
    if not isinstance(q, Quaternion):
        q = as_quaternion(q)
    return q._parts if abs(hypot(*q._parts) - 1) < 1e-15 else q.normalized()._parts


def arc_ends(a: Iterable[float], b: Iterable[float], long: bool) -> tuple[Parts, Parts]:
    """a, and whichever of b and −b is nearer to it (or farther, for the long arc)."""
    aw, ax, ay, az = start = unit_parts(a)
    bw, bx, by, bz = end = unit_parts(b)
    cosine = aw * bw + ax * bx + ay * by + az * bz
    far = cosine < 0
    if cosine == 0:  # A half turn is as short either way. Choose so that b and −b agree.
        turn = Quaternion(*start).conjugate() * Quaternion(*end)
        far = turn != turn.canonical()
    return start, (end if far == bool(long) else (-bw, -bx, -by, -bz))


def great_arc(a: Parts, b: Parts, t: float) -> Quaternion:
    """(a sin((1 − t)θ) + b sin(tθ)) / sin θ, for unit a and b with the signs that they have."""
    if type(t) is not float or not isfinite(t):
        t = finite(t, "t")
    aw, ax, ay, az = a
    bw, bx, by, bz = b
    # Unlike acos(a·b), this keeps every digit of a small angle.
    angle = 2 * atan2(dist(a, b), hypot(aw + bw, ax + bx, ay + by, az + bz))
    if angle > 3 or not 0 <= t <= 1:  # Here the two terms would cancel, and lose digits.
        start = Quaternion(*a)
        return start * (log_difference(start, Quaternion(*b)) * t).exp()
    if angle < 1e-8:  # sin θ is θ to the last digit.
        u, v = 1 - t, t
    else:
        sine = sin(angle)
        u, v = sin((1 - t) * angle) / sine, sin(t * angle) / sine
    q = object.__new__(Quaternion)  # Finite floats by construction: no need to check again.
    q._parts = (u * aw + v * bw, u * ax + v * bx, u * ay + v * by, u * az + v * bz)
    return q


def log_difference(a: Quaternion, b: Quaternion) -> Quaternion:
    """log(a⁻¹b) for unit a and b: the axis of the turn times half its angle, exactly pure."""
    return Quaternion.pure((a.conjugate() * b).log().vector)
