"""slerp beside SciPy and numpy-quaternion."""

import time
import timeit

import numpy as np
import quaternion
from scipy.spatial.transform import Rotation, Slerp

from benchmarks.figures import Figure
from quat_core import Quaternion, batch, slerp

A = Quaternion.from_axis_angle((1, 2, 3), 0.7)
B = Quaternion.from_axis_angle((-2, 1, 1), 1.9)
ROUNDS = 9


def seconds_per_call(ours, theirs, calls):
    """Median CPU times, taking turns so that both meet the same noise."""
    timers = [timeit.Timer(function, timer=time.process_time) for function in (ours, theirs)]
    return np.median([[t.timeit(calls) for t in timers] for _ in range(ROUNDS)], 0) / calls


def single():
    peer = Slerp([0, 1], Rotation.from_quat([A, B], scalar_first=True))
    np.testing.assert_allclose(slerp(A, B, 0.3), peer(0.3).as_quat(scalar_first=True), atol=1e-12)
    ours, theirs = 1e6 * seconds_per_call(lambda: slerp(A, B, 0.3), lambda: peer(0.3), 1000)
    return Figure("One `slerp`", ours, "µs", "≤ 0.05", "SciPy's `Slerp`", theirs)


def a_million():
    t = np.linspace(0, 1, 1_000_000)
    a, b = quaternion.quaternion(*A), quaternion.quaternion(*B)

    def our_slerp():
        return batch.slerp(A, B, t)

    def their_slerp():
        # The bare ufunc, which is faster than `quaternion.slerp`.
        return quaternion.as_float_array(np.slerp_vectorized(a, b, t))

    np.testing.assert_allclose(our_slerp(), their_slerp(), atol=1e-12)
    ours, theirs = 1e3 * seconds_per_call(our_slerp, their_slerp, 1)
    return Figure("`batch.slerp` at a million t", ours, "ms", "≤ 1", "numpy-quaternion", theirs)


def figures(folder):
    return single(), a_million()
