import itertools
import math

import numpy as np
import pytest
from scipy.spatial.transform import Slerp
from support.rotations import (
    AWKWARD,
    ONE,
    QI,
    QJ,
    ROTATIONS,
    ZERO,
    assert_close,
    assert_same_rotation,
    random_rotations,
    to_scipy,
)

from quat_core import Quaternion, angular_velocity, lerp, nlerp, slerp

A, B = random_rotations(2, seed=1)
TIMES = [0, 1e-9, 0.3, 0.5, 1]
PAIRS = [
    *((ONE, q) for q in AWKWARD),
    *((A, A * q) for q in AWKWARD if q.w),
    *itertools.pairwise(ROTATIONS),
]


def test_slerp_agrees_with_scipy():
    for a, b in PAIRS:
        path = [slerp(a, b, t) for t in TIMES]
        assert_same_rotation(path, Slerp([0, 1], to_scipy([a, b]))(TIMES))
        assert_close(path[0], a)
        assert_close([slerp(a * 1e-200, np.array(b) * -7, t) for t in TIMES], path)


def test_the_long_arc_is_the_rest_of_the_circle():
    for a, b in PAIRS:
        path = [slerp(a, b, t, long=True) for t in np.linspace(0, 1, 5)]
        assert_close(path[0], a)
        assert_same_rotation(path[-1], b)
        assert_close([q.norm() for q in path], [1] * 5)
        steps = [p.angle_to(q) for p, q in itertools.pairwise(path)]
        assert_close(steps, [(math.tau - a.angle_to(b)) / 4] * 4)


def test_slerp_extrapolates():
    step = Quaternion.from_axis_angle((0, 0, 1), 1e-9)
    assert_close(slerp(ONE, step, -1e9), Quaternion.from_axis_angle((0, 0, 1), -1))


def test_lerp_and_nlerp():
    assert lerp(ONE, -QI, 0.25) == Quaternion(0.75, -0.25, 0, 0)
    for long in (False, True):
        assert_close(nlerp(A, -2 * B, 0.5, long=long), slerp(A, B, 0.5, long=long))
    assert_close(nlerp(ONE, QI, 0.25), np.array([3, 1, 0, 0]) / math.sqrt(10))
    assert_close(nlerp(A, -A, 0.5), A)


def test_angular_velocity_in_both_frames():
    spin = (0.5, -2, 1)

    def path(t):
        return A * Quaternion.from_rotation_vector(np.multiply(spin, t)) * (-3 if t > 1 else 1)

    assert_close(angular_velocity(path, 1, body=True), spin, 1e-8)
    assert_close(angular_velocity(path, 1), A.rotate(spin), 1e-8)
    assert_close(angular_velocity(lambda t: slerp(ONE, QJ, t), 0, degrees=True), (0, 180, 0), 1e-6)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: slerp(A, ZERO, 0.5), "zero"),
        (lambda: slerp(A, B, math.nan), "t must be finite"),
        (lambda: lerp(A, B, math.inf), "t must be finite"),
        (lambda: slerp(A, (1, 0, 0), 0.5), "4 numbers"),
        (lambda: nlerp(A, A, 0.5, long=True), "passes through zero"),
        (lambda: angular_velocity(lambda t: A, 0, dt=0), "dt must be positive"),
    ],
)
def test_errors_name_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
