"""Euler angles from the parts of a unit quaternion, by one formula for all 24 conventions.

The method is that of Bernardes and Viollet (PLoS ONE, 2022).
"""

import math
from collections.abc import Iterable

from ._numbers import Vector

EULER_ORDERS = ("XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX", "XYX", "XZX", "YXY", "YZY", "ZXZ", "ZYZ")

# Nearer to lock than this, rounding alone would decide how the outer angles share the turn.
_LOCKED = 1e-13


def axis_indices(seq: str) -> list[int]:
    if not isinstance(seq, str):
        raise TypeError(f"the Euler order must be a string such as 'ZYX', not {seq!r}")
    if not 1 <= len(seq) <= 3 or not (set(seq) <= set("xyz") or set(seq) <= set("XYZ")):
        raise ValueError(
            "the Euler order must be up to three letters, all of 'XYZ' (intrinsic) "
            f"or all of 'xyz' (extrinsic), not {seq!r}"
        )
    if any(letter * 2 in seq for letter in seq):
        raise ValueError(f"the Euler order {seq!r} turns about one axis twice in a row")
    return ["xyz".index(letter) for letter in seq.lower()]


def yaw_pitch_roll_order(up: str) -> str:
    if up not in ("y", "z"):
        raise ValueError(f"up must be 'z' (aircraft) or 'y' (graphics), not {up!r}")
    return "ZYX" if up == "z" else "YXZ"


def euler_angles(parts: Iterable[float], seq: str) -> tuple[Vector, float]:
    """The three angles, and how far the middle one is from gimbal lock."""
    axes = axis_indices(seq)
    if len(axes) != 3:
        raise ValueError(f"the Euler order must have three letters here, not {seq!r}")
    intrinsic = seq.isupper()
    i, j, last = reversed(axes) if intrinsic else axes
    k = 3 - i - j
    parity = 1 if (j - i) % 3 == 1 else -1

    w, *v = parts
    a, b, c, d = w, v[i], v[j], parity * v[k]
    if last != i:  # A quarter turn about j makes an order like xyz into one like xyx.
        a, b, c, d = a - c, b + d, c + a, d - b

    sine, cosine = math.hypot(c, d), math.hypot(a, b)
    middle = 2 * math.atan2(sine, cosine)
    from_lock = 2 * math.atan2(min(sine, cosine), max(sine, cosine))
    half_sum, half_difference = math.atan2(b, a), math.atan2(d, c)
    if from_lock < _LOCKED:  # Only one of the two means anything: make the third angle zero.
        side = 1 if intrinsic else -1
        if sine < cosine:
            half_difference = side * half_sum
        else:
            half_sum = side * half_difference

    first, third = half_sum - half_difference, half_sum + half_difference
    if last != i:
        middle, third = middle - math.pi / 2, parity * third
    if intrinsic:
        first, third = third, first
    return (_wrapped(first), middle, _wrapped(third)), from_lock


def _wrapped(angle: float) -> float:
    return math.remainder(angle, math.tau) + 0.0  # Adding zero clears the sign of −0.0.
