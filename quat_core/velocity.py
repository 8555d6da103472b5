"""How fast a path of orientations turns."""

from collections.abc import Callable, Iterable

from ._numbers import Vector, finite, from_radians
from .quaternion import as_quaternion
from .spline import Squad


def angular_velocity(
    path: Callable[[float], Iterable[float]],
    time: float,
    degrees: bool = False,
    *,
    body: bool = False,
    dt: float = 1e-6,
) -> Vector:
    """ω = 2 q′ q⁻¹: the axis times the angle per unit of time, in the world's frame or the body's.

    It is measured from `time - dt` to `time + dt`. The signs that `path` returns do not matter.
    """
    time, dt = finite(time, "the time"), finite(dt, "dt")
    earlier, later = time - dt, time + dt
    if not earlier < later:
        raise ValueError(f"dt must be positive and large enough to change {time}, not {dt}")
    if isinstance(path, Squad) and not path.closed and path.times[0] <= time <= path.times[-1]:
        # Beyond its ends the path rests, which would halve the speed at the first and last key.
        earlier, later = max(earlier, path.times[0]), min(later, path.times[-1])
    a, b = (as_quaternion(path(t)).normalized() for t in (earlier, later))
    turn = a.conjugate() * b if body else b * a.conjugate()
    x, y, z = (
        from_radians(part, degrees) / (later - earlier) for part in turn.to_rotation_vector()
    )
    return x, y, z
