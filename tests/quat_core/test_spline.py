import itertools
import math
import pickle

import numpy as np
import pytest
import splines.quaternion
from support.rotations import (
    ONE,
    QI,
    QJ,
    QK,
    ZERO,
    assert_close,
    assert_same_rotation,
    random_rotations,
)

from quat_core import (
    Quaternion,
    Squad,
    align_signs,
    angular_velocity,
    batch,
    slerp,
    squad,
    squad_helper,
)

KEYS = A, B, C, D = random_rotations(4, seed=2)


def about_z(*angles):
    return [Quaternion.from_axis_angle((0, 0, 1), angle, degrees=True) for angle in angles]


def assert_agrees_with_splines(keys, times=None, tolerance=1e-12):
    ours = Squad(keys, times, closed=True)
    unit = splines.quaternion.UnitQuaternion.from_unit_xyzw
    peer = splines.quaternion.Squad([unit(q.to_scalar_last()) for q in keys], times)
    for time in np.linspace(ours.times[0], ours.times[-1], 24):
        expected = Quaternion.from_scalar_last(peer.evaluate(time).xyzw)
        assert_same_rotation(ours(time), expected, tolerance)


def assert_smooth(spline):
    """It meets its keys, and its angular velocity jumps neither there nor between them."""
    times, spans = spline.times, np.diff(spline.times)
    assert_same_rotation([spline(t) for t in times[: len(spline.keys)]], spline.keys)
    for i in range(0 if spline.closed else 1, len(spans)):
        # Each side is measured with a step to suit its own segment.
        early, late = spans[i - 1] * 1e-7, spans[i] * 1e-7
        before = angular_velocity(spline, times[i or -1] - early, dt=early)
        after = angular_velocity(spline, times[i] + late, dt=late)
        assert_close(before, after, 1e-4 / min(spans[i - 1], spans[i]))
    for start, end in itertools.pairwise(times):
        points = batch.sample(spline, np.linspace(start, end, 401))
        assert abs(np.diff(points, 2, axis=0)).max() * 400**2 < 100


@pytest.mark.parametrize("times", [None, [0, 1, 2.5, 3.5, 5.5], [-1, -0.9, -0.75, -0.6, -0.5]])
def test_closed_agrees_with_splines(times):
    for seed in range(10):
        assert_agrees_with_splines(random_rotations(4, seed), times)


@pytest.mark.parametrize(
    "keys", [[A, B], [ONE, QI, QJ, QK], [A, ONE, QI], [A, A, B, C], [A, -A, B, -C], [ONE, -ONE]]
)
def test_half_turns_and_equal_or_opposite_keys_agree_with_splines(keys):
    assert_agrees_with_splines(keys)


def test_tiny_turns_are_the_limit_of_small_ones():
    def turned(scale):
        keys = [Quaternion.from_rotation_vector(np.multiply(q.vector, scale)) for q in KEYS]
        return keys, np.array(Squad(keys, closed=True)(1.3).to_rotation_vector()) / scale

    # splines takes acos(w), which is blind to a turn of 1e-9.
    assert_agrees_with_splines(turned(1e-9)[0], tolerance=1e-9)
    assert_close(turned(1e-9)[1], turned(1e-6)[1])


@pytest.mark.parametrize("closed", [False, True])
@pytest.mark.parametrize(
    "times", [(0, 1, 2, 3, 4), (0, 0.4, 3, 3.2, 9), (0, 0.01, 50, 50.1, 51), (0, 3, 4, 7, 8)]
)
def test_angular_velocity_is_continuous(times, closed):
    awkward = [
        [ONE, QI, ONE, QI],
        [ONE, QI, -QJ, QK],
        [ONE, QI, A, A],
        [A, -A, B, B],
        about_z(0, 170, 340, 510),
        about_z(170, 0, 170, 0),
        about_z(0, 180, 360, 540),
        about_z(90, 0, 10, -80),
    ]
    for keys in awkward + [random_rotations(4, seed) for seed in range(6)]:
        assert_smooth(Squad(keys, times[: 4 + closed], closed))


def test_a_loop_that_starts_with_a_half_turn_and_returns_negated():
    spline = Squad([ONE, QI, A], closed=True)
    assert_close(spline(3), -ONE)
    assert_smooth(spline)


def test_signs_and_lengths_of_keys_do_not_matter():
    times = np.linspace(0, 4, 9)
    plain, mixed = Squad(KEYS, closed=True), Squad(iter([A, -B, 5 * C, -D]), closed=True)
    assert_close([mixed(t) for t in times], [plain(t) for t in times])


def test_matches_the_textbook_formula():
    a, b, c, d = align_signs(KEYS)
    helpers = squad_helper(-a, b, c), squad_helper(b, c, -d)
    assert_close(Squad(KEYS).helpers[1], helpers)
    assert_close(Squad(KEYS)(1.3), squad(b, *helpers, c, 0.3))


def test_squad_flips_no_sign():
    start, far, end = about_z(0, 270, 40)
    assert_close(squad(start, far, far, end, 0.5), *about_z(145))


def test_two_keys_are_a_slerp_that_rests_outside_its_times():
    spline = Squad([A, B], [2, 6])
    assert_close([spline(t) for t in (-9, 3, 99)], [slerp(A, B, t) for t in (0, 0.25, 1)])
    speeds = [math.hypot(*angular_velocity(spline, t)) for t in (2, 6, 7)]
    assert_close(speeds, [A.angle_to(B) / 4, A.angle_to(B) / 4, 0], 1e-8)


def test_a_steady_turn_stays_steady_at_uneven_times():
    times = [0, 0.1, 3, 3.5]
    assert_close(Squad(about_z(*np.multiply(times, 50)), times)(1.7), *about_z(85))


def test_closed_repeats_and_pickles():
    spline = Squad(np.array(KEYS), np.array([1, 2, 4, 5, 7]), closed=True)
    assert_close([spline(-3.5), spline(14.5)], [spline(2.5)] * 2)
    assert_close(pickle.loads(pickle.dumps(spline))(2.5), spline(2.5))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Squad([A]), "too few keys"),
        (lambda: Squad([A, B, C], [0, 2, 1]), "out of order"),
        (lambda: Squad([A, B], [1, 1]), "out of order"),
        (lambda: Squad([A, B], [0, math.nan]), "finite"),
        (lambda: Squad([A, B], [0, 1], closed=True), "need 3 times.*return to the first"),
        (lambda: Squad([A, ZERO]), "zero"),
        (lambda: Squad(KEYS)(math.nan), "finite"),
    ],
)
def test_errors_name_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
