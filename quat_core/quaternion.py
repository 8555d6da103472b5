"""The quaternion: its algebra, and the rotation that it stands for."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from math import isfinite
from numbers import Real

from . import _text, euler, matrices
from ._numbers import (
    Matrix,
    Parts,
    Vector,
    cross,
    direction,
    dot,
    finite,
    floats,
    from_radians,
    in_radians,
    rescaled,
    shifted,
    unit,
)

_REALS = (float, int, Real)
_AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


class Quaternion:
    """The immutable number w + xi + yj + zk, with i² = j² = k² = ijk = −1.

    As a rotation, any quaternion but zero stands for its unit multiple.
    """

    __slots__ = ("_parts",)
    __match_args__ = ("w", "x", "y", "z")
    __array_ufunc__ = None  # Makes `numpy.float64(2) * q` a quaternion, not an array.
    _parts: Parts

    def __new__(cls, w: float, x: float, y: float, z: float) -> Quaternion:
        if not (isfinite(w) and isfinite(x) and isfinite(y) and isfinite(z)):
            raise ValueError(f"a quaternion must be finite, not {w, x, y, z}: NaN or overflow")
        self = object.__new__(cls)
        self._parts = (float(w), float(x), float(y), float(z))
        return self

    @classmethod
    def identity(cls) -> Quaternion:
        return cls(1.0, 0.0, 0.0, 0.0)

    @classmethod
    def pure(cls, vector: Iterable[float]) -> Quaternion:
        """0 + xi + yj + zk."""
        return cls(0.0, *floats(vector, 3, "the vector"))

    # Parts

    @property
    def w(self) -> float:
        return self._parts[0]

    @property
    def x(self) -> float:
        return self._parts[1]

    @property
    def y(self) -> float:
        return self._parts[2]

    @property
    def z(self) -> float:
        return self._parts[3]

    scalar = w

    @property
    def vector(self) -> Vector:
        return self._parts[1:]

    def __iter__(self) -> Iterator[float]:
        return iter(self._parts)

    def __len__(self) -> int:
        return 4

    def __getitem__(self, index: int) -> float:
        return self._parts[index]

    def __bool__(self) -> bool:
        return any(self._parts)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Quaternion):
            return self._parts == other._parts
        if isinstance(other, _REALS):
            return bool(other == self.w) and not any(self.vector)
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._parts if any(self.vector) else self.w)

    def __reduce__(self) -> tuple[type[Quaternion], Parts]:
        return type(self), self._parts

    def __repr__(self) -> str:
        return f"Quaternion{tuple(part + 0.0 for part in self)}"

    def __format__(self, spec: str) -> str:
        """f"{q:.2f}" is `0.71 + 0.71i + 0.00j + 0.00k`."""
        return _text.plain(self._parts, spec) if spec else repr(self)

    def _repr_latex_(self) -> str:
        return _text.latex(self._parts)

    # Algebra

    def __add__(self, other: Quaternion | float) -> Quaternion:
        if (q := _operand(other)) is None:
            return NotImplemented
        return Quaternion(self.w + q.w, self.x + q.x, self.y + q.y, self.z + q.z)

    __radd__ = __add__

    def __neg__(self) -> Quaternion:
        return Quaternion(-self.w, -self.x, -self.y, -self.z)

    def __pos__(self) -> Quaternion:
        return self

    def __sub__(self, other: Quaternion | float) -> Quaternion:
        return NotImplemented if (q := _operand(other)) is None else self + -q

    def __rsub__(self, other: float) -> Quaternion:
        return (-self).__add__(other)

    def __mul__(self, other: Quaternion | float) -> Quaternion:
        """(w₁w₂ − v₁·v₂, w₁v₂ + w₂v₁ + v₁ × v₂). As rotations, a * b is b first, then a."""
        if (q := _operand(other)) is None:
            return NotImplemented
        w1, x1, y1, z1 = self._parts
        w2, x2, y2, z2 = q._parts
        return Quaternion(
            w1 * w2 - x1 * x2 - y1 * y2 - z1 * z2,
            w1 * x2 + w2 * x1 + (y1 * z2 - z1 * y2),
            w1 * y2 + w2 * y1 + (z1 * x2 - x1 * z2),
            w1 * z2 + w2 * z1 + (x1 * y2 - y1 * x2),
        )

    __rmul__ = __mul__  # Only a real number can be on the left, and those commute.

    def __truediv__(self, other: Quaternion | float) -> Quaternion:
        """a b⁻¹ = a b* / |b|²."""
        if (q := _operand(other)) is None:
            return NotImplemented
        if not q:
            raise ZeroDivisionError("division by zero: the zero quaternion has no inverse")
        if not any(q.vector):
            return Quaternion(*(part / q.w for part in self))
        (a, a_exponent), (b, b_exponent) = rescaled(self._parts), rescaled(q._parts)
        quotient = Quaternion(*a) * Quaternion(*b).conjugate() / dot(b, b)
        return Quaternion(*(shifted(part, a_exponent - b_exponent) for part in quotient))

    def __rtruediv__(self, other: float) -> Quaternion:
        return NotImplemented if (q := _operand(other)) is None else q / self

    def __pow__(self, exponent: Quaternion | float) -> Quaternion:
        """qᵗ = exp(log(q) t). Whole powers are products, so that i ** 2 is exactly −1."""
        if (t := _operand(exponent)) is None:
            return NotImplemented
        if not any(t.vector) and t.w.is_integer() and abs(t.w) <= 1024:
            base, power = self.inverse() if t.w < 0 else self, Quaternion.identity()
            for bit in f"{abs(int(t.w)):b}":
                power = power * power * base if bit == "1" else power * power
            return power
        if not self:
            if t.w > 0:
                return self
            raise ZeroDivisionError("the zero quaternion has positive powers only")
        return (self.log() * t).exp()

    def __rpow__(self, base: float) -> Quaternion:
        return NotImplemented if (q := _operand(base)) is None else q**self

    def conjugate(self) -> Quaternion:
        w, x, y, z = self._parts
        return Quaternion(w, -x, -y, -z)

    def inverse(self) -> Quaternion:
        """q* / |q|²."""
        return 1 / self

    def norm(self) -> float:
        return math.hypot(*self._parts)

    __abs__ = norm

    def normalized(self) -> Quaternion:
        return Quaternion(*unit(self._parts, "the quaternion"))

    def dot(self, other: Iterable[float]) -> float:
        w1, x1, y1, z1 = self._parts
        w2, x2, y2, z2 = as_quaternion(other)._parts
        return finite(w1 * w2 + x1 * x2 + y1 * y2 + z1 * z2, "the dot product")

    def exp(self) -> Quaternion:
        """eʷ (cos |v| + v̂ sin |v|)."""
        try:
            z = cmath.exp(complex(self.w, math.hypot(*self.vector)))
        except (OverflowError, ValueError):
            raise ValueError(f"overflow in the exponential of {self}") from None
        return _along(self._axis(), z.real, z.imag)

    def log(self) -> Quaternion:
        """ln |q| + v̂ θ, where q = |q| (cos θ + v̂ sin θ). As for `complex`, log(−1) = πi."""
        if not self:
            raise ValueError("the zero quaternion has no logarithm")
        (w, *v), exponent = rescaled(self._parts)
        log_norm = math.log(math.hypot(w, *v)) + exponent * math.log(2)
        return _along(self._axis(), log_norm, math.atan2(math.hypot(*v), w))

    def sqrt(self) -> Quaternion:
        """The root whose scalar part is not negative. As for `complex`, √−1 = i."""
        (w, *v), exponent = rescaled(self._parts)
        half, odd = divmod(exponent, 2)
        root = cmath.sqrt(complex(w, math.hypot(*v)) * 2**odd) * 2.0**half
        return _along(self._axis(), root.real, root.imag)

    def _axis(self) -> Vector:
        """v̂. With 1 it spans a complex plane that holds q; for a real q, i will do."""
        return direction(self.vector, "the vector part") if any(self.vector) else _AXES[0]

    # Rotation

    def rotate(self, vector: Iterable[float]) -> Vector:
        """q p q⁻¹, for the pure quaternion p of the vector."""
        q = self.normalized()
        return (q * Quaternion.pure(vector) * q.conjugate()).vector

    def difference(self, other: Iterable[float]) -> Quaternion:
        """a⁻¹b, so that a * a.difference(b) is b."""
        return self.inverse() * as_quaternion(other)

    def angle_to(self, other: Iterable[float], degrees: bool = False) -> float:
        """The smallest turn from one orientation to the other, from 0 to π."""
        turn = self.normalized().conjugate() * as_quaternion(other).normalized()
        return turn.to_axis_angle(degrees)[1]

    def canonical(self) -> Quaternion:
        """Of q and −q, which are one rotation, that whose first non-zero part is positive."""
        return -self if self._parts < (0, 0, 0, 0) else self

    def flip_handedness(self, axis: str = "z") -> Quaternion:
        """The same rotation in the frame with one axis reversed: left- to right-handed, or back."""
        if axis not in ("x", "y", "z"):
            raise ValueError(f"the axis must be 'x', 'y' or 'z', not {axis!r}")
        parts = zip("wxyz", self, strict=True)
        return Quaternion(*(part if name in ("w", axis) else -part for name, part in parts))

    # Conversions

    @classmethod
    def from_axis_angle(
        cls, axis: Iterable[float], angle: float, degrees: bool = False
    ) -> Quaternion:
        """cos(θ/2) + n sin(θ/2): a turn by θ about n, by the right-hand rule."""
        half = in_radians(angle, degrees) / 2
        return _along(direction(axis, "the axis"), math.cos(half), math.sin(half))

    def to_axis_angle(self, degrees: bool = False) -> tuple[Vector, float]:
        """A unit axis and an angle from 0 to π. The identity gives the x axis."""
        q = self.normalized().canonical()
        return q._axis(), from_radians(2 * math.atan2(math.hypot(*q.vector), q.w), degrees)

    @classmethod
    def from_rotation_vector(cls, vector: Iterable[float], degrees: bool = False) -> Quaternion:
        """From the axis times the angle."""
        return (cls.pure(vector) * in_radians(0.5, degrees)).exp()

    def to_rotation_vector(self, degrees: bool = False) -> Vector:
        axis, angle = self.to_axis_angle(degrees)
        return _along(axis, 0, angle).vector

    @classmethod
    def from_scalar_last(cls, xyzw: Iterable[float]) -> Quaternion:
        x, y, z, w = floats(xyzw, 4, "a quaternion")
        return cls(w, x, y, z)

    def to_scalar_last(self) -> Parts:
        return self.x, self.y, self.z, self.w

    @classmethod
    def from_matrix(cls, matrix: Iterable[Iterable[float]]) -> Quaternion:
        """From the rows of a 3×3 rotation matrix, or of a 4×4 one that may also translate."""
        return cls(*matrices.rotation_parts(matrix)).canonical()

    def to_matrix(self) -> Matrix:
        """The rows of the 3×3 matrix M for which Mv is `q.rotate(v)`."""
        return matrices.rotation_matrix(*self.normalized())

    @classmethod
    def from_euler(
        cls, seq: str, angles: Iterable[float] | float, degrees: bool = False
    ) -> Quaternion:
        """Turn about the body's axes ("XYZ", intrinsic) or the world's ("xyz", extrinsic)."""
        axes = euler.axis_indices(seq)
        given = angles if isinstance(angles, Iterable) else [angles]
        q = cls.identity()
        for axis, angle in zip(axes, floats(given, len(axes), "the angles"), strict=True):
            turn = cls.from_axis_angle(_AXES[axis], angle, degrees)
            q = q * turn if seq.isupper() else turn * q
        return q

    def to_euler(self, seq: str, degrees: bool = False) -> Vector:
        """Angles for `from_euler`. At gimbal lock the third is 0 and the first does the work."""
        angles, _ = euler.euler_angles(self.normalized(), seq)
        first, second, third = (from_radians(angle, degrees) for angle in angles)
        return first, second, third

    def gimbal_lock_distance(self, seq: str, degrees: bool = False) -> float:
        """The angle between the first and third axes of `seq`: 0 at lock, at most π/2."""
        return from_radians(euler.euler_angles(self.normalized(), seq)[1], degrees)

    @classmethod
    def from_yaw_pitch_roll(
        cls, yaw: float, pitch: float, roll: float, degrees: bool = False, *, up: str = "z"
    ) -> Quaternion:
        """Intrinsic "ZYX" as for aircraft, or with `up="y"`, "YXZ" as in DirectX."""
        return cls.from_euler(euler.yaw_pitch_roll_order(up), (yaw, pitch, roll), degrees)

    def to_yaw_pitch_roll(self, degrees: bool = False, *, up: str = "z") -> Vector:
        return self.to_euler(euler.yaw_pitch_roll_order(up), degrees)

    @classmethod
    def from_two_vectors(cls, start: Iterable[float], end: Iterable[float]) -> Quaternion:
        """The smallest rotation that points `start` along `end`."""
        a = cls.pure(direction(start, "the start vector"))
        b = cls.pure(direction(end, "the end vector"))
        # a × b = a × (b ± a), and the shorter of those keeps its digits when a and b line up.
        axis = cross(a.vector, min(b + a, b - a, key=abs).vector)
        if not any(axis):  # Any perpendicular will do.
            axis = cross(a.vector, min(_AXES, key=lambda e: abs(dot(e, a.vector))))
        half_sine, half_cosine = abs(b - a), abs(b + a)
        return _along(direction(axis, "the axis"), half_cosine, half_sine).normalized()


def as_quaternion(value: Iterable[float]) -> Quaternion:
    return value if isinstance(value, Quaternion) else Quaternion(*floats(value, 4, "a quaternion"))


def _operand(value: object) -> Quaternion | None:
    if isinstance(value, Quaternion):
        return value
    if getattr(value, "shape", None) == ():  # A NumPy scalar, or an array of no dimensions.
        value = value.item()  # type: ignore[attr-defined]
    if isinstance(value, _REALS):
        return Quaternion(float(value), 0.0, 0.0, 0.0)
    return None


def _along(axis: Vector, scalar: float, length: float) -> Quaternion:
    x, y, z = axis
    return Quaternion(scalar, x * length, y * length, z * length)
