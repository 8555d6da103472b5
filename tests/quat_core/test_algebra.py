import cmath
import copy
import math
import operator
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.rotations import ONE, QI, QJ, QK, ZERO, assert_close, assert_same_rotation

from quat_core import Quaternion

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=60)
quaternions = st.builds(Quaternion, *[st.floats(-2, 2)] * 4)
invertible = quaternions.filter(lambda q: q.norm() > 0.1)
Q = Quaternion(1, 2, 3, 4)


def test_hamiltons_rules():
    assert QI * QI == QJ**2 == QK**2 == QI * QJ * QK == -1
    assert (QI * QJ, QJ * QK, QK * QI, QJ * QI) == (QK, QI, QJ, -QK)


def test_a_product_and_an_inverse_by_hand():
    assert Q * Quaternion(5, 6, 7, 8) == Quaternion(-60, 12, 30, 24)
    assert Q.inverse() == Quaternion(1 / 30, -2 / 30, -3 / 30, -4 / 30)
    assert Q / Q == 1


@seeded
@given(quaternions, quaternions, quaternions)
def test_ring_laws(a, b, c):
    assert_close((a * b) * c, a * (b * c))
    assert_close(a * (b + c), a * b + a * c)
    assert_close(a - b + b, a)
    assert_close((a * b).conjugate(), b.conjugate() * a.conjugate())
    assert_close(abs(a * b), a.norm() * b.norm())
    assert_close(a.dot(b), (a * b.conjugate()).scalar)


@seeded
@given(invertible, quaternions)
def test_division_undoes_the_product(a, b):
    assert_close(a * a.inverse(), ONE)
    assert_close(b / a * a, b)
    assert_close(a * a.difference(b), b)


@seeded
@given(invertible, st.floats(-1, 1), st.floats(-1, 1))
def test_exp_log_and_powers(q, s, t):
    assert_close(q.log().exp(), q)
    assert_close(q.sqrt() ** 2, q)
    assert_close(q.sqrt(), q**0.5)
    assert_close(q**s * q**t, q ** (s + t))
    assert_close(q**-3 * q * q * q, ONE)


@seeded
@given(invertible, st.sampled_from(["XYZ", "zyx", "ZXZ", "yxy"]))
def test_round_trips(q, seq):
    for back in (
        Quaternion.from_matrix(q.to_matrix()),
        Quaternion.from_axis_angle(*q.to_axis_angle()),
        Quaternion.from_rotation_vector(q.to_rotation_vector()),
        Quaternion.from_euler(seq, q.to_euler(seq)),
    ):
        assert_same_rotation(back, q.normalized())


@pytest.mark.parametrize("z", [-4, -1, 9, 2j, -3 + 1e-9j, -3 - 1e-9j, 1 + 1e-9j, 0.3 - 2j])
def test_agrees_with_complex_numbers(z):
    q = z.real + z.imag * QI
    z = complex(z)
    for ours, theirs in [
        (q.exp(), cmath.exp(z)),
        (q.log(), cmath.log(z)),
        (q.sqrt(), cmath.sqrt(z)),
        (q**1.5, z**1.5),
        (q**q, z**z),
        (2**q, 2**z),
    ]:
        assert_close(ours, (theirs.real, theirs.imag, 0, 0), 1e-14 * max(1, abs(theirs)))


def test_powers_of_zero():
    assert (ZERO**0, ZERO**2, ZERO**0.5, ZERO.sqrt(), ZERO.exp()) == (1, 0, 0, 0, 1)


@pytest.mark.parametrize("two", [2, 2.0, Fraction(2), np.float32(2), np.int64(2), np.array(2.0)])
def test_scalars_on_either_side(two):
    assert two * Q == Q * two == Quaternion(2, 4, 6, 8)
    assert two + Q == Q + two == Quaternion(3, 2, 3, 4)
    assert two - Q == -(Q - two) == Quaternion(1, -2, -3, -4)
    assert Q / two == Quaternion(0.5, 1, 1.5, 2)
    assert two / QI == -2 * QI
    assert Q**two == Q * Q
    assert {type(part) for part in Quaternion(two, two, two, two)} == {float}


@pytest.mark.parametrize("other", ["2", (1, 2, 3, 4), None, 1j, np.ones(4)])
def test_other_operands_are_refused(other):
    for op in (operator.add, operator.sub, operator.mul, operator.truediv, operator.pow):
        for operands in ((Q, other), (other, Q)):
            with pytest.raises(TypeError):
                op(*operands)


@pytest.mark.parametrize("scale", [1e-300, 1e-170, 1e170, 4e307])
def test_huge_and_tiny_magnitudes(scale):
    q = Q * scale
    assert_close(q.normalized(), Q.normalized())
    assert_close(q * q.inverse(), ONE)
    assert_close(q / q, ONE)
    assert_close(q.sqrt() / math.sqrt(scale), Q.sqrt())
    assert_close(q.log() - math.log(scale), Q.log())
    assert_close(q.rotate((1, 2, 0)), Q.rotate((1, 2, 0)))


def test_is_an_immutable_value():
    w, x, y, z = Q
    assert (w, x, y, z) == (Q.w, Q.x, Q.y, Q.z) == (Q.scalar, *Q.vector) == (1, 2, 3, 4)
    assert Quaternion.pure(np.array([2, 3, 4])) == Q - 1
    assert np.array([Q, Q]).shape == (2, 4)
    assert len({Q, Quaternion(1.0, 2, 3, 4), -Q, ONE, 1, ZERO, -ZERO}) == 4
    assert Q != (1, 2, 3, 4)
    assert copy.copy(Q) == copy.deepcopy(Q) == pickle.loads(pickle.dumps(Q)) == Q
    for name in ("w", "vector", "other"):
        with pytest.raises(AttributeError):
            setattr(Q, name, 0)


def test_text():
    q = Quaternion(-0.5, 1, -1e-20, -2.5e-7)
    assert eval(repr(q)) == q
    assert repr(-QI) == "Quaternion(0.0, -1.0, 0.0, 0.0)"
    assert f"{q:.2f}" == "-0.50 + 1.00i + 0.00j + 0.00k"
    assert f"{Q.conjugate():+g}" == "+1 - 2i - 3j - 4k"
    assert q._repr_latex_() == r"$-0.5 + i - 2.5 \times 10^{-7}\,k$"
    assert (ZERO._repr_latex_(), (-QK)._repr_latex_()) == ("$0$", "$-k$")


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (ZERO.inverse, ZeroDivisionError, "zero quaternion has no inverse"),
        (lambda: Q / 0, ZeroDivisionError, "zero"),
        (lambda: ZERO**-1, ZeroDivisionError, "zero"),
        (lambda: ZERO**-0.5, ZeroDivisionError, "zero"),
        (ZERO.log, ValueError, "zero"),
        (ZERO.normalized, ValueError, "zero"),
        (lambda: Quaternion(0, math.nan, 0, 0), ValueError, "finite"),
        (lambda: Q * math.inf, ValueError, "finite"),
        (lambda: Q * 1e200 * 1e200, ValueError, "overflow"),
        (lambda: (Q * 1e-320).inverse(), ValueError, "overflow"),
        (lambda: (Q + 1000).exp(), ValueError, "overflow"),
        (lambda: Quaternion("1", 0, 0, 0), TypeError, "real number"),
    ],
)
def test_errors_name_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_import_loads_nothing_heavy():
    code = (
        "import sys; before = set(sys.modules); import quat_core.plan9, quat_core.directx; "
        "print(*set(sys.modules) - before)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "quat_core" in loaded
    assert not loaded & {"numpy", "dataclasses", "typing", "inspect"}
