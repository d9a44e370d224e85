"""Ordinary NumPy code means the same when it is traced, or is refused with advice."""

import copy
import math

import numpy as np
import pytest
import scipy.sparse
import scipy.special as sp

import alias_interval as ai
from alias_interval import Interval

POINT = np.array([0.375, 0.75, 1.5])
A = np.array([[2.0, -1, 0], [1, 3, 0.5], [0, 4, -2]])


def filled(x):
    values = np.zeros_like(x, dtype=float)
    values[0] = x[1]
    values[1:] += x[:2] ** 2
    values *= 2
    np.add.at(values, [0, 0], x[2])
    return values


UNARY = [
    *(np.sqrt, np.exp, np.expm1, np.exp2, np.log, np.log1p, np.log2, np.log10, np.cbrt, np.square, np.reciprocal),
    *(np.sin, np.cos, np.tan, np.arctan, np.sinh, np.cosh, np.tanh, np.arcsinh, np.deg2rad, np.degrees, np.sinc, np.i0),
    *(np.abs, np.fabs, np.sign, np.floor, np.ceil, np.trunc, np.rint, np.negative, np.positive, np.conj, np.real),
    *(sp.erf, sp.erfc, sp.ndtr, sp.gamma, sp.gammaln, sp.digamma, sp.expit, sp.entr, sp.exp10, sp.cbrt, sp.log1p),
    *(sp.j0, sp.j1, sp.y0, sp.y1, sp.i0, sp.i1, sp.k0, sp.k1),
]
BINARY = [
    *(np.add, np.subtract, np.multiply, np.divide, np.power, np.float_power, np.arctan2, np.hypot, np.logaddexp),
    *(np.minimum, np.maximum, np.floor_divide, np.mod, np.fmod, np.heaviside),
]
CODE = [
    *(lambda x, f=f: [f(x), f(x[0])] for f in UNARY),
    *(lambda x, f=f: [f(x, x[::-1]), f(x[0], -2), f(np.float64(2), x[1])] for f in BINARY),
    lambda x: [np.arcsin(x / 2), np.arccos(x / 2), np.arctanh(x / 2), np.arccosh(x + 1), sp.logit(x / 2)],
    lambda x: [sp.jv(2, x), sp.yn(3, x), sp.yv(1.0, x), sp.iv([0, 1, 2], x), sp.kv(2, x), sp.kn(1, x[0])],
    lambda x: [sp.lambertw(x).real, sp.lambertw(-x[0] / 2, -1).real, sp.xlogy(x, x), sp.xlogy([0, 1, 2], x - 0.5)],
    lambda x: [A @ x, x @ A, x @ x, np.dot(A, x), A.dot(x), x.dot(A), np.inner(x, x), np.vdot(x, x), A[0].tolist() @ x],
    lambda x: [np.outer(x, x), np.cross(x, A[0]), np.kron(x, A[1]), np.einsum("ij,j", A, x), np.tensordot(A, x, 1)],
    lambda x: [np.sum(x), x.sum(), sum(x), np.prod(x), np.mean(x), x.mean(), np.var(x), np.std(x), np.sum(x[:0])],
    lambda x: [np.max(x), x.min(), np.ptp(x), np.cumsum(x), np.cumprod(x), np.diff(x), np.average(x, weights=A[1])],
    lambda x: [np.sum(A * x), np.sum(A * x, axis=0), np.max(A * x), np.mean(A * x, 1), np.trace(A * x), (A * x).T],
    lambda x: [np.linalg.norm(x - 1, order) for order in (None, 1, 2, 3, 2.5, np.inf, -np.inf)],
    lambda x: [np.linalg.norm(A * x, order) for order in (None, "fro", 1, np.inf)] + [np.linalg.norm(A * x, axis=1)],
    lambda x: [np.linalg.det(A - x[0] * np.eye(3)), np.linalg.det(np.stack([A * x, A + x])), np.linalg.det(np.diag(x))],
    lambda x: [np.linalg.matrix_power(A * x, 3), np.linalg.multi_dot([A, A * x, x])],
    lambda x: [np.where(x > 1, np.log(x), x + 2), np.where(x[0] < 1, 1, x), np.where([True, False, True], x, 7)],
    lambda x: [np.where((x > 0.5) & ~(x >= 1) | (x == 0.375), x, 0), np.where(x - 0.75, 1, 2), (x != 0.75) * x],
    lambda x: [np.sum(x > 0.5), 1 * np.any(x > 1), 1 * np.all(x > 1), np.select([x < 0.5, x < 1], [x, 2 * x], 9)],
    lambda x: [np.clip(x, 0.5, 1), np.clip(x, None, 1), x.clip(0.5, np.inf), np.clip(x[0], 1, None)],
    lambda x: [
        np.round(x + 1),
        np.round(-x),
        round(x[2] + 1),
        np.round(x, 1),
        x.round(),
        x // 0.5,
        2 % x,
        -x[0] % 0.25,
    ],
    lambda x: [np.interp(x, [0.5, 0.625, 1, 1.25], [1, 4, 2, 3]), np.interp(x, [0.5, 1], [1, 2], left=7, right=8)],
    lambda x: [np.polyval([1, 2, 3], x), np.polyval(x, 2.5), np.polynomial.polynomial.polyval(x[0], [1, 2, 3])],
    lambda x: [np.concatenate([x, [1.0]]), np.roll(x, 1), np.append(x, 2), np.r_[0, x], np.pad(x, 1), np.tile(x, 2)],
    lambda x: [np.sin(np.hstack([x[0], 1.0])), np.broadcast_to(x[0], 2), np.full_like(x, 2) * np.ones_like(x)],
    lambda x: [np.exp(np.array([x[0], x[1]])), np.array([[x[0], 1], [2, x[1]]]) @ x[:2], np.asarray(x) ** 2],
    lambda x: [np.linalg.norm(np.array([x[0], 2.0])), x[0] * [1, 2][0], x[0] + np.array([1, 2]), 2 ** x[0], abs(-x[0])],
    lambda x: [np.convolve(x, [1, -1]), np.subtract.outer(x, x), copy.deepcopy(x), math.prod(x), x[0] ** -2],
    lambda x: [np.linspace(0, x[0], 5), np.linspace(x, 2, 3, endpoint=False), np.gradient(x)],
    filled,
]


@pytest.mark.parametrize("code", CODE)
def test_numpy_code_has_the_value_that_it_has_on_floats(code):
    def flat(x):
        return [entry for item in code(x) for entry in np.asarray(item, dtype=object).flat]

    expected = np.array(flat(POINT.copy()), float)
    bounds = [(p, p) for p in POINT] + [(-1e4, 1e4)] * len(expected)
    found = ai.roots(lambda v: v[3:] - flat(v[:3].copy()), bounds, time_limit=60)
    assert found.status == "complete" and len(found.x) == 1
    np.testing.assert_allclose(found.x[0, 3:], expected, rtol=1e-11, atol=1e-12)


def test_the_functions_that_numpy_lacks():
    assert ai.special.polygamma(2, 1.5).mid == pytest.approx(sp.polygamma(2, 1.5))
    assert ai.roots(lambda x: ai.special.root(x, 5) + 2, [(-99, 99)]).x == pytest.approx(-32)
    assert ai.roots(lambda x: ai.special.besselj(1, x), (1, 12)).x[:, 0] == pytest.approx(sp.jn_zeros(1, 3))
    assert ai.roots(lambda x: np.linalg.det(ai.array([[x, 1], [4, x]])), (-9, 9)).x[:, 0] == pytest.approx([-2, 2])


def into_floats(x):
    values = np.zeros(2)
    values[0] = x[0]


def added_to_floats(x):
    values = np.zeros(2)
    values += x


@pytest.mark.parametrize(
    ("code", "advice"),
    [
        (lambda x: x[0] if x[0] > 0 else 1, "np.where"),
        (lambda x: x[0] if x[0] else 1, "np.where"),
        (lambda x: max(x[0], 1), "np.maximum"),
        (lambda x: 0 <= x[0] <= 1, r"\(a <= x\) & \(x <= b\)"),
        (lambda x: x[0] <= 1 | x[1] >= 2, "more tightly"),
        (lambda x: x ^ 2, r"x\*\*2"),
        (lambda x: x[0] ^ 2, r"x\*\*2"),
        (lambda x: x * np.eye(2).view(np.matrix), "ambiguous"),
        (lambda x: x - np.ma.array([1.0, 2.0], mask=[0, 1]), "compressed"),
        (lambda x: np.sort(x), "np.where"),
        (lambda x: math.sin(x[0]), r"np.sin\(x\) for math.sin"),
        (lambda x: math.sin(x[:1]), r"np.sin\(x\) for math.sin"),
        (lambda x: np.asarray(x, dtype=float), "dtype=float"),
        (into_floats, "zeros_like"),
        (added_to_floats, "zeros_like"),
        (lambda x: np.sin(np.array([x[0], 1.0])), "alias_interval.array"),
        (lambda x: np.linalg.det(np.array([[x[0], 1], [1, x[1]]])), "alias_interval.array"),
        (lambda x: np.array([x[0], x[1]]) > 0, "alias_interval.array"),
        (lambda x: sp.polygamma(1, x), "alias_interval.special"),
        (lambda x: sp.zeta(x), "UserFunction"),
        (lambda x: sp.jv(0.5, x), "constant integer"),
        (lambda x: sp.jv(x[0], 1), "constant integer"),
        (lambda x: np.linalg.solve(np.eye(2), x), "Add unknowns"),
        (lambda x: np.linalg.eigvals(np.diag(x)), "np.linalg.det"),
        (lambda x: scipy.sparse.eye(2) @ x, "toarray"),
        (lambda x: x[x > 0], "mask"),
        (lambda x: [1, 2][x[0]], "index"),
        (lambda x: x * 1j, "imaginary"),
        (lambda x: x + np.nan, "no real number"),
        (lambda x: x[0] + np.inf, "no real number"),
        (lambda x: (x[0] > 0) + (x[1] > 0), r"a \| b"),
        (lambda x: np.sum(x, dtype=np.float32), "would round"),
        (lambda x: x + np.sqrt(Interval(-1, 1)), "outside its domain"),
        (lambda x: None, "return"),
    ],
)
def test_what_is_no_formula_is_refused_with_advice(code, advice):
    with pytest.raises(ai.TraceError, match=advice):
        ai.roots(code, [(-1, 1)] * 2)


def test_one_pair_gives_one_number():
    with pytest.raises(ai.TraceError, match=r"\[\(lo, hi\)\]"):
        ai.roots(lambda x: x[0], (-1, 1))


def test_a_variable_of_another_call_is_refused():
    kept = []
    ai.roots(lambda x: kept.append(x) or x, (-1, 1))
    with pytest.raises(ai.TraceError, match="outside the call"):
        ai.roots(lambda x: x + kept[0], (-1, 1))


def test_the_function_runs_once_and_its_own_errors_pass_through():
    calls = []

    def f(x):
        calls.append(float("inf") - float("inf"))  # This raises the processor's invalid flag.
        return x - 1

    assert ai.roots(f, (0, 2)).success and len(calls) == 1
    with pytest.raises(KeyError):
        ai.roots(lambda x: {}["missing"], (0, 2))


def test_a_sum_deeper_than_the_stack():
    found = ai.roots(lambda x: sum(x * float(k) for k in range(1, 20_001)) - 20_001, (-1, 1))
    assert found.success and found.x == pytest.approx(1e-4)


def test_a_failure_inside_a_step_keeps_its_message():
    with pytest.raises(ai.InputError, match="determinant is past the limit"):
        ai.roots(lambda x: np.linalg.det(x * np.ones((260, 260))), (0, 1))


def test_user_functions():
    ramp = ai.UserFunction(
        "ramp", lambda x: 0 if x.hi <= 0 else Interval(max(x.lo, 0), x.hi) ** 2, lambda x: 2 * np.maximum(x, 0)
    )
    for threads in (1, 2):
        found = ai.roots(lambda x: ramp(x) - x - ramp(1) - 1, [(-9, 9)], threads=threads)
        assert found.success and found.x[:, 0] == pytest.approx([-2, 2])
    with pytest.raises(ai.Error, match="wrong"):
        ai.roots(ai.UserFunction("wrong", np.sin, np.sin), (1, 4))
    with pytest.raises(ZeroDivisionError):
        ai.roots(ai.UserFunction("failing", np.sin, lambda x: 1 // 0), (1, 4))
