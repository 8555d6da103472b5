"""Seeded inputs and comparisons for the tests of quat_core."""

import math

import numpy as np
from scipy.spatial.transform import Rotation

from quat_core import Quaternion

ONE, QI, QJ, QK = (Quaternion(*row) for row in np.eye(4))
ZERO = Quaternion(0, 0, 0, 0)


def random_rotations(count, seed=0):
    return [
        Quaternion(*q).normalized() for q in np.random.default_rng(seed).normal(size=(count, 4))
    ]


AWKWARD = [ONE, -ONE, QI, -QJ, QK, Quaternion(0, -1, 2, 2) / 3, Quaternion(1, 1, 1, 1) / 2] + [
    Quaternion.from_axis_angle((1, -2, 3), angle)
    for angle in (1e-9, -1e-9, math.pi - 1e-9, math.pi + 1e-9, math.tau - 1e-9)
]
ROTATIONS = AWKWARD + random_rotations(20)


def to_scipy(q):
    return Rotation.from_quat(np.array(q), scalar_first=True)


def assert_close(actual, expected, tolerance=1e-12):
    actual, expected = np.array(actual), np.array(expected)
    assert actual.shape == expected.shape
    assert np.all(abs(actual - expected) <= tolerance), f"{actual} is not {expected}"


def assert_same_rotation(actual, expected, tolerance=1e-12):
    if isinstance(expected, Rotation):
        expected = expected.as_quat(scalar_first=True)
    actual, expected = np.array(actual), np.array(expected)
    sign = np.sign((actual * expected).sum(axis=-1, keepdims=True))
    assert_close(actual, sign * expected, tolerance)
