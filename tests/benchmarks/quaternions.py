"""How many times as fast as its peers slerp is. Needs SciPy and numpy-quaternion."""

import sys
import time
import timeit

import numpy as np
from scipy.spatial.transform import Rotation, Slerp

from quat_core import Quaternion, batch, slerp

A = Quaternion.from_axis_angle((1, 2, 3), 0.7)
B = Quaternion.from_axis_angle((-2, 1, 1), 1.9)
SINGLE = "one slerp, against SciPy's Slerp"
BATCH = "batch.slerp at a million t, against numpy-quaternion"
TARGETS = {SINGLE: 20, BATCH: 1}


def speed_ratio(ours, theirs, calls, rounds):
    """Their best CPU time over ours, taking turns so that both meet the same noise."""
    timers = [timeit.Timer(function, timer=time.process_time) for function in (ours, theirs)]
    our_best, their_best = np.min([[t.timeit(calls) for t in timers] for _ in range(rounds)], 0)
    return float(their_best / our_best)


def single_ratio():
    peer = Slerp([0, 1], Rotation.from_quat([A, B], scalar_first=True))
    np.testing.assert_allclose(slerp(A, B, 0.3), peer(0.3).as_quat(scalar_first=True), atol=1e-12)
    return speed_ratio(lambda: slerp(A, B, 0.3), lambda: peer(0.3), calls=1000, rounds=9)


def batch_ratio():
    import quaternion

    t = np.linspace(0, 1, 1_000_000)
    a, b = quaternion.quaternion(*A), quaternion.quaternion(*B)

    def ours():
        return batch.slerp(A, B, t)

    def theirs():
        # The bare ufunc, which is faster than `quaternion.slerp`.
        return quaternion.as_float_array(np.slerp_vectorized(a, b, t))

    np.testing.assert_allclose(ours(), theirs(), atol=1e-12)
    return speed_ratio(ours, theirs, calls=1, rounds=7)


def ratios():
    """The peer's time over ours, under the names in `TARGETS`."""
    return {SINGLE: single_ratio(), BATCH: batch_ratio()}


if __name__ == "__main__":
    measured = ratios()
    for name, ratio in measured.items():
        print(f"{name}: {ratio:.1f} times as fast (target {TARGETS[name]})")
    sys.exit(any(ratio < TARGETS[name] for name, ratio in measured.items()))
