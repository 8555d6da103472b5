import itertools
import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support.rotations import (
    ONE,
    QI,
    ROTATIONS,
    ZERO,
    assert_close,
    assert_same_rotation,
    random_rotations,
    to_scipy,
)

from quat_core import (
    EULER_ORDERS,
    Quaternion,
    affine_matrix,
    complex_matrix,
    from_polar,
    rotate_point,
    to_polar,
)

ORDERS = [*EULER_ORDERS, *map(str.lower, EULER_ORDERS)]
V = (0.3, -1.2, 2.0)


@pytest.mark.parametrize("q", ROTATIONS)
def test_agrees_with_scipy(q):
    peer, other = to_scipy(q), ROTATIONS[-1]
    assert_close(q.rotate(V), peer.apply(V))
    assert_close((3 * q).to_matrix(), peer.as_matrix())
    assert_close(q.to_rotation_vector(), peer.as_rotvec())
    assert_close(q.to_rotation_vector(degrees=True), peer.as_rotvec(degrees=True))
    assert_close(q.to_scalar_last(), peer.as_quat())
    assert_close(Quaternion.from_scalar_last(peer.as_quat()), q)
    assert_close(q.canonical(), peer.as_quat(canonical=True, scalar_first=True))
    assert_close(q.angle_to(other), (peer.inv() * to_scipy(other)).magnitude())
    assert_same_rotation(q * other, peer * to_scipy(other))
    assert_same_rotation(Quaternion.from_matrix(peer.as_matrix()), q)
    assert_same_rotation(Quaternion.from_rotation_vector(peer.as_rotvec(degrees=True), True), q)
    assert_same_rotation(Quaternion.from_axis_angle(*q.to_axis_angle(True), degrees=True), q)


def test_checks_by_hand():
    quarter = Quaternion.from_axis_angle((5, 0, 0), 90, degrees=True)
    assert_close(quarter.rotate((0, 1, 0)), (0, 0, 1))
    assert_same_rotation(
        Quaternion.from_euler("xyz", (0, 180, 0), degrees=True),
        Quaternion.from_euler("xyz", (180, 0, 180), degrees=True),
    )
    assert_close(Quaternion.from_axis_angle(V, math.tau), -ONE)
    assert ONE.to_axis_angle() == (-ONE).to_axis_angle() == ((1, 0, 0), 0)


@pytest.mark.parametrize("angle", [1e-9, 1e-200])
def test_small_angles_keep_every_digit(angle):
    q = Quaternion.from_axis_angle(V, angle)
    for measured in (ONE.angle_to(-q), Quaternion.from_matrix(q.to_matrix()).to_axis_angle()[1]):
        assert_close(measured / angle, 1)


def test_a_rounded_matrix_gives_the_nearest_rotation():
    for q in ROTATIONS:
        rounded = np.round(q.to_matrix(), 3)
        assert_same_rotation(Quaternion.from_matrix(rounded), Rotation.from_matrix(rounded))


@pytest.mark.parametrize("seq", ORDERS)
def test_euler_agrees_with_scipy(seq):
    for q in random_rotations(15):
        angles = to_scipy(q).as_euler(seq)
        assert_close(q.to_euler(seq), angles)
        assert_close((-q).to_euler(seq, degrees=True), np.degrees(angles), 1e-10)
        assert_close(
            Quaternion.from_euler(seq, angles),
            Rotation.from_euler(seq, angles).as_quat(scalar_first=True),
        )


@pytest.mark.filterwarnings("ignore:Gimbal lock")
@pytest.mark.parametrize("seq", ORDERS)
def test_euler_at_and_near_gimbal_lock(seq):
    low = 0 if seq[0] == seq[2] else -math.pi / 2
    for offset in (0, 1e-14, 1e-12, 1e-9, 1e-7, 1e-3, 1.5):
        for middle in (low + offset, low + math.pi - offset):
            q = Quaternion.from_euler(seq, (0.7, middle, -2.1))
            assert_same_rotation(Quaternion.from_euler(seq, q.to_euler(seq)), q)
            assert_close(q.gimbal_lock_distance(seq), offset)
            if offset == 0:
                assert_close(q.to_euler(seq), to_scipy(q).as_euler(seq))


def test_the_euler_order_matters():
    turns = [Quaternion.from_euler(seq, (0.3, 0.5, 0.9)) for seq in EULER_ORDERS]
    assert len(turns) == 12
    assert all(a.angle_to(b) > 0.01 for a, b in itertools.combinations(turns, 2))


def test_euler_with_fewer_axes():
    assert_same_rotation(Quaternion.from_euler("y", 1.0), Rotation.from_euler("y", 1.0))
    assert_same_rotation(Quaternion.from_euler("ZX", (1, 2)), Rotation.from_euler("ZX", (1, 2)))


@pytest.mark.parametrize(("options", "seq"), [({}, "ZYX"), ({"up": "y"}, "YXZ")])
def test_yaw_pitch_roll(options, seq):
    q = Quaternion.from_yaw_pitch_roll(100, -20, 30, degrees=True, **options)
    assert_same_rotation(q, Rotation.from_euler(seq, (100, -20, 30), degrees=True))
    assert_close(q.to_yaw_pitch_roll(degrees=True, **options), (100, -20, 30))


@pytest.mark.parametrize("angle", [0, 1e-15, 1e-9, 1, 3, math.pi - 1e-9, math.pi - 1e-15, math.pi])
def test_from_two_vectors(angle):
    for frame in ROTATIONS:
        a, b = frame.rotate((1, 0, 0)), frame.rotate((math.cos(angle), math.sin(angle), 0))
        q = Quaternion.from_two_vectors(np.multiply(a, 1e200), np.multiply(b, 3e-200))
        assert_close(q.rotate(a), b)
        assert_close(q.angle_to(ONE), angle)
        assert_close(Quaternion.from_two_vectors(a, np.negative(a)).rotate(a), np.negative(a))


@pytest.mark.parametrize("axis", "xyz")
def test_flip_handedness_mirrors_the_matrix(axis):
    q, mirror = ROTATIONS[-1], np.diag([-1 if name == axis else 1 for name in "xyz"])
    assert_close(q.flip_handedness(axis).to_matrix(), mirror @ q.to_matrix() @ mirror)


def test_affine_matrix():
    q, scale, origin, shift = ROTATIONS[-1], (2, 3, -4), np.array([1, 0, 5]), (7, 8, 9)
    moved = to_scipy(q).apply(np.multiply(scale, V) - origin) + origin + shift
    assert_close(np.dot(affine_matrix(scale, origin, q, shift), (*V, 1)), (*moved, 1))
    assert_close(affine_matrix(2), np.diag([2, 2, 2, 1]))
    assert_same_rotation(Quaternion.from_matrix(affine_matrix(1, origin, q, shift)), q)


def test_the_complex_plane():
    assert_close(rotate_point(2 + 1j, 90, degrees=True), -1 + 2j)
    assert_close(rotate_point((2, 1), math.pi), -2 - 1j)
    assert_close(to_polar(-2j, degrees=True), (2, -90))
    assert_close(from_polar(*to_polar(3 - 4j)), 3 - 4j)
    assert complex_matrix(1j) == ((0, -1), (1, 0))
    assert_close(np.dot(complex_matrix(1 + 2j), complex_matrix(3)), complex_matrix(3 + 6j))


@pytest.mark.parametrize(
    ("function", "args", "cause"),
    [
        (Quaternion.from_axis_angle, ((0, 0, 0), 1), "axis is zero"),
        (Quaternion.from_axis_angle, ((0, 1), 1), "axis must be 3 numbers"),
        (Quaternion.from_axis_angle, (V, math.inf), "angle must be finite"),
        (Quaternion.from_matrix, (np.eye(3) * 1.001,), "not a rotation: it scales"),
        (Quaternion.from_matrix, (np.eye(3) * 1e200,), "not a rotation: it scales"),
        (Quaternion.from_matrix, ([(1, 0, 0), (0.6, 0.8, 0), (0, 0, 1)],), "shears"),
        (Quaternion.from_matrix, (-np.eye(3),), "reflection"),
        (Quaternion.from_matrix, (np.eye(2),), "3 or 4 rows"),
        (Quaternion.from_matrix, (np.eye(3) * math.nan,), "finite"),
        (Quaternion.from_matrix, (np.transpose(affine_matrix(translation=V)),), "transposed"),
        (Quaternion.from_euler, ("xYz", V), "intrinsic"),
        (Quaternion.from_euler, ("xxy", V), "twice"),
        (Quaternion.from_euler, ("xy", V), "2 numbers"),
        (Quaternion.from_two_vectors, (V, (0, 0, 0)), "end vector is zero"),
        (QI.to_euler, ("xy",), "three letters"),
        (QI.flip_handedness, ("w",), "axis"),
        (QI.rotate, ((0, math.nan, 0),), "finite"),
        (lambda: QI.to_yaw_pitch_roll(up="x"), (), "up must be"),
        (ZERO.rotate, (V,), "zero"),
        (ZERO.to_matrix, (), "zero"),
        (to_polar, (complex(math.nan, 0),), "finite"),
    ],
)
def test_errors_name_the_cause(function, args, cause):
    with pytest.raises(ValueError, match=cause):
        function(*args)
