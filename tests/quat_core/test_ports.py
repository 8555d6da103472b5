import json
import math
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support.rotations import (
    ONE,
    QI,
    assert_close,
    assert_same_rotation,
    random_rotations,
    to_scipy,
)

from quat_core import Squad, align_signs, directx, plan9, slerp

REFERENCES = Path(__file__).parents[3] / "shared" / "quaternions"
KEYS = A, B, C, D = align_signs(random_rotations(4, seed=3))


@pytest.mark.parametrize(
    ("module", "file", "tolerance"),
    [(plan9, "plan9.jsonl", 1e-12), (directx, "directxmath.jsonl", 1e-4)],
)
def test_reproduces_the_real_library(module, file, tolerance):
    if not (REFERENCES / file).exists():
        pytest.skip(f"{file} is not beside the checkout")
    calls = [json.loads(line) for line in (REFERENCES / file).read_text().splitlines()]
    assert calls
    for call in calls:
        name, expected = call["function"], call["result"]
        result = getattr(module, name)(*call["args"])
        if name == "XMQuaternionToAxisAngle":
            result, expected = np.hstack(result), np.hstack(expected)
        either_sign = name in ("mtoq", "XMQuaternionRotationMatrix")
        (assert_same_rotation if either_sign else assert_close)(result, expected, tolerance)


def row_matrix(rotation):
    matrix = np.eye(4)
    matrix[:3, :3] = rotation.as_matrix().T
    return matrix


def test_plan9_arithmetic():
    q, r = [1, 2, 3, 4], [5, 6, 7, 8]
    assert plan9.qmul(q, r) == (-60, 12, 30, 24)
    assert plan9.qadd(q, plan9.qneg(r)) == plan9.qsub(q, r) == (-4, -4, -4, -4)
    assert_close(plan9.qdiv(q, r), plan9.qmul(q, plan9.qinv(r)))
    assert_close(np.multiply(plan9.qunit(q), plan9.qlen(q)), q)


def test_plan9_transposes_and_never_flips():
    assert_close(plan9.qtom(A), row_matrix(to_scipy(A)))
    assert_same_rotation(plan9.mtoq(plan9.qtom(A)), A)
    assert_close(plan9.slerp(A, -B, 0.3), slerp(A, B, 0.3, long=True))
    assert_close(plan9.qmid(A, -B), (A - B).normalized())
    assert_close(plan9.qsqrt(-A), plan9.qmid(ONE, -A))
    assert_close(plan9.qmid(A, -A), A * QI)


def test_directx_composes_left_to_right():
    a, b = A.to_scalar_last(), B.to_scalar_last()
    matrix = directx.D3DXMatrixRotationQuaternion
    assert_close(directx.D3DXQuaternionMultiply(a, b), (B * A).to_scalar_last())
    assert_close(matrix(directx.D3DXQuaternionMultiply(a, b)), np.dot(matrix(a), matrix(b)))
    assert_close(matrix(directx.D3DXQuaternionConjugate(a)), np.transpose(matrix(a)))
    assert_close(directx.D3DXQuaternionDot(a, b), A.dot(B))
    moved = directx.XMMatrixAffineTransformation((1, 1, 1, 0), (0, 0, 0), a, (7, 8, 9, 1))
    assert moved[3] == (7, 8, 9, 1)
    assert_same_rotation(directx.D3DXQuaternionRotationMatrix(moved), a)


def test_directx_applies_roll_then_pitch_then_yaw():
    yaw, pitch, roll = 0.3, -1.1, 2.5
    peer = Rotation.from_euler("zxy", (roll, pitch, yaw))
    assert_same_rotation(
        directx.D3DXQuaternionRotationYawPitchRoll(yaw, pitch, roll), peer.as_quat()
    )
    assert_close(directx.D3DXMatrixRotationYawPitchRoll(yaw, pitch, roll), row_matrix(peer))
    in_turn = (
        np.array(directx.D3DXMatrixRotationZ(roll))
        @ directx.D3DXMatrixRotationX(pitch)
        @ directx.D3DXMatrixRotationY(yaw)
    )
    assert_close(in_turn, row_matrix(peer))


def test_directx_leaves_the_axis_unnormalised():
    axis, angle = directx.D3DXQuaternionToAxisAngle(
        directx.D3DXQuaternionRotationAxis((0, 2, 0), 5)
    )
    assert_close((*axis, angle), (0, math.sin(2.5), 0, 5))


def test_directx_interpolation():
    q0, q1, q2, q3 = (q.to_scalar_last() for q in (-A, B, -C, D))
    assert_close(directx.D3DXQuaternionSlerp(q1, q2, 0.3), slerp(B, C, 0.3).to_scalar_last())
    a, b, c = directx.D3DXQuaternionSquadSetup(q0, q1, q2, q3)
    assert_close([a, b, c], [q.to_scalar_last() for q in (*Squad(KEYS).helpers[1], C)])
    near = [slerp(B, q, 0.2) for q in KEYS]
    q0, q1, q2, q3 = (q.to_scalar_last() for q in near)
    point = directx.D3DXQuaternionSquad(q1, *directx.D3DXQuaternionSquadSetup(q0, q1, q2, q3), 0.3)
    assert_close(point, Squad(near)(1.3).to_scalar_last())
