"""The quaternions of DirectXMath and D3DX, on plain sequences (x, y, z, w).

Their 4×4 matrices act on row vectors, so are the transposes of ours, and their product is reversed.
"""

from collections.abc import Iterable

from ._numbers import Matrix, Parts, Vector
from ._row_vectors import from_row_matrix, to_row_matrix, transposed
from .interpolation import align_signs, great_arc, squad_helper
from .quaternion import Quaternion
from .transform import affine_matrix

__all__ = [
    "D3DXMatrixRotationQuaternion",
    "D3DXMatrixRotationX",
    "D3DXMatrixRotationY",
    "D3DXMatrixRotationYawPitchRoll",
    "D3DXMatrixRotationZ",
    "D3DXQuaternionConjugate",
    "D3DXQuaternionDot",
    "D3DXQuaternionMultiply",
    "D3DXQuaternionRotationAxis",
    "D3DXQuaternionRotationMatrix",
    "D3DXQuaternionRotationYawPitchRoll",
    "D3DXQuaternionSlerp",
    "D3DXQuaternionSquad",
    "D3DXQuaternionSquadSetup",
    "D3DXQuaternionToAxisAngle",
    "XMMatrixAffineTransformation",
    "XMMatrixRotationQuaternion",
    "XMMatrixRotationRollPitchYaw",
    "XMMatrixRotationX",
    "XMMatrixRotationY",
    "XMMatrixRotationZ",
    "XMQuaternionConjugate",
    "XMQuaternionDot",
    "XMQuaternionIdentity",
    "XMQuaternionInverse",
    "XMQuaternionLength",
    "XMQuaternionMultiply",
    "XMQuaternionNormalize",
    "XMQuaternionRotationAxis",
    "XMQuaternionRotationMatrix",
    "XMQuaternionRotationNormal",
    "XMQuaternionRotationRollPitchYaw",
    "XMQuaternionSlerp",
    "XMQuaternionSquad",
    "XMQuaternionSquadSetup",
    "XMQuaternionToAxisAngle",
]

Floats = Iterable[float]


def _read(q: Floats) -> Quaternion:
    return Quaternion.from_scalar_last(q)


def XMQuaternionIdentity() -> Parts:
    return Quaternion.identity().to_scalar_last()


def XMQuaternionDot(q1: Floats, q2: Floats) -> float:
    return _read(q1).dot(_read(q2))


def XMQuaternionMultiply(q1: Floats, q2: Floats) -> Parts:
    """q1 first, then q2: Hamilton's product q2 q1."""
    return (_read(q2) * _read(q1)).to_scalar_last()


def XMQuaternionConjugate(q: Floats) -> Parts:
    return _read(q).conjugate().to_scalar_last()


def XMQuaternionLength(q: Floats) -> float:
    return _read(q).norm()


def XMQuaternionNormalize(q: Floats) -> Parts:
    return _read(q).normalized().to_scalar_last()


def XMQuaternionInverse(q: Floats) -> Parts:
    return _read(q).inverse().to_scalar_last()


def XMQuaternionRotationAxis(axis: Floats, angle: float) -> Parts:
    return Quaternion.from_axis_angle(_xyz(axis), angle).to_scalar_last()


def XMQuaternionRotationNormal(normal: Floats, angle: float) -> Parts:
    return XMQuaternionRotationAxis(normal, angle)


def XMQuaternionToAxisAngle(q: Floats) -> tuple[Vector, float]:
    """The vector part as it is, not normalised, and an angle from 0 to 2π."""
    turn = _read(q)
    return turn.vector, 2 * abs(turn.normalized().log())


def XMQuaternionRotationMatrix(matrix: Iterable[Floats]) -> Parts:
    return from_row_matrix(matrix).to_scalar_last()


def XMQuaternionRotationRollPitchYaw(pitch: float, yaw: float, roll: float) -> Parts:
    """Roll about z, then pitch about x, then yaw about y."""
    return Quaternion.from_yaw_pitch_roll(yaw, pitch, roll, up="y").to_scalar_last()


def XMQuaternionSlerp(q0: Floats, q1: Floats, t: float) -> Parts:
    start, end = align_signs([_read(q0), _read(q1)])
    return great_arc(start._parts, end._parts, t).to_scalar_last()


def XMQuaternionSquad(q1: Floats, a: Floats, b: Floats, c: Floats, t: float) -> Parts:
    """As in the original, each slerp takes the short arc, which can jump; `Squad` does not."""
    keys, helpers = XMQuaternionSlerp(q1, c, t), XMQuaternionSlerp(a, b, t)
    return XMQuaternionSlerp(keys, helpers, 2 * t * (1 - t))


def XMQuaternionSquadSetup(
    q0: Floats, q1: Floats, q2: Floats, q3: Floats
) -> tuple[Parts, Parts, Parts]:
    """(a, b, c) for the curve from q1 to q2: two helper points, and q2 on the side of q1."""
    start, end = align_signs([_read(q1), _read(q2)])
    a, b = squad_helper(_read(q0), start, end), squad_helper(start, end, _read(q3))
    return a.to_scalar_last(), b.to_scalar_last(), end.to_scalar_last()


def XMMatrixRotationQuaternion(q: Floats) -> Matrix:
    return to_row_matrix(_read(q))


def XMMatrixRotationRollPitchYaw(pitch: float, yaw: float, roll: float) -> Matrix:
    return XMMatrixRotationQuaternion(XMQuaternionRotationRollPitchYaw(pitch, yaw, roll))


def XMMatrixRotationX(angle: float) -> Matrix:
    return to_row_matrix(Quaternion.from_euler("x", [angle]))


def XMMatrixRotationY(angle: float) -> Matrix:
    return to_row_matrix(Quaternion.from_euler("y", [angle]))


def XMMatrixRotationZ(angle: float) -> Matrix:
    return to_row_matrix(Quaternion.from_euler("z", [angle]))


def XMMatrixAffineTransformation(
    scaling: Floats, origin: Floats, rotation: Floats, translation: Floats
) -> Matrix:
    return transposed(
        affine_matrix(_xyz(scaling), _xyz(origin), _read(rotation), _xyz(translation))
    )


def D3DXQuaternionRotationYawPitchRoll(yaw: float, pitch: float, roll: float) -> Parts:
    return XMQuaternionRotationRollPitchYaw(pitch, yaw, roll)


def D3DXMatrixRotationYawPitchRoll(yaw: float, pitch: float, roll: float) -> Matrix:
    return XMMatrixRotationRollPitchYaw(pitch, yaw, roll)


def _xyz(vector: Floats) -> tuple[float, ...]:
    """An XMVECTOR has a fourth number, which a 3D vector ignores."""
    parts = tuple(vector)
    return parts[:3] if len(parts) == 4 else parts


D3DXQuaternionConjugate = XMQuaternionConjugate
D3DXQuaternionMultiply = XMQuaternionMultiply
D3DXQuaternionDot = XMQuaternionDot
D3DXQuaternionRotationMatrix = XMQuaternionRotationMatrix
D3DXQuaternionRotationAxis = XMQuaternionRotationAxis
D3DXQuaternionToAxisAngle = XMQuaternionToAxisAngle
D3DXQuaternionSlerp = XMQuaternionSlerp
D3DXQuaternionSquad = XMQuaternionSquad
D3DXQuaternionSquadSetup = XMQuaternionSquadSetup
D3DXMatrixRotationX = XMMatrixRotationX
D3DXMatrixRotationY = XMMatrixRotationY
D3DXMatrixRotationZ = XMMatrixRotationZ
D3DXMatrixRotationQuaternion = XMMatrixRotationQuaternion
