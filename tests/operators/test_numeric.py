import cmath
import pickle

import mpmath
import numpy as np
import pytest
import sympy

import ybatlas


def precise(operator, q, x):
    """The printed entries, evaluated with 300 digits."""
    data = operator.to_dict()
    values = sympy.lambdify(sympy.symbols("q x"), sympy.sympify(data["values"]), "mpmath")
    with mpmath.workdps(300):
        numbers = list(map(complex, values(mpmath.mpc(q), mpmath.mpc(x))))
    result = np.zeros(operator.shape, complex)
    for i, j, k in data["entries"]:
        result[i, j] = numbers[k]
    return result


@pytest.mark.slow
@pytest.mark.parametrize("case", ["G2 7 7", "B3 7 8", "A1 5 4"])
def test_every_entry_is_accurate(case):
    operator = ybatlas.matrix(*case.split()).r_check
    near_one = [(1 + 1e-9, 1 + 3.3e-9), (1 - 1e-13, 0.4), (cmath.exp(1e-8j), cmath.exp(2.7e-8j))]
    for q, x in [
        (0.7, 0.3),
        (-0.6, 2),
        (cmath.exp(0.37j), 0.2 + 1j),
        (1.3, 1e-12),
        (0.01, 1e9),
        *near_one,
    ]:
        expected = precise(operator, q, x)
        np.testing.assert_allclose(operator.to_numpy(q=q, x=x), expected, rtol=1e-11, atol=0)
        np.testing.assert_allclose(
            operator.to_scipy(q=q, x=x).toarray(), expected, rtol=1e-11, atol=0
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("q", "x"),
    [
        (1.000000001j, -1),
        (cmath.exp(1.5708j), -1),
        (cmath.exp(2.0944j), cmath.exp(4.18879j)),
        (0.7, 1e110),
        (2, 0.25),
    ],
)
def test_where_floats_cancel_or_overflow(q, x):
    operator = ybatlas.matrix("A1", 6, 6).r_check
    np.testing.assert_allclose(
        operator.to_numpy(q=q, x=x), precise(operator, q, x), rtol=1e-11, atol=1e-250
    )


def test_a_matrix_can_go_to_another_process():
    copy = pickle.loads(pickle.dumps(r := ybatlas.matrix("B2", 5, 4)))
    assert pickle.loads(pickle.dumps(copy.r_check)).to_dict() == r.r_check.to_dict()


def test_close_to_a_pole():
    operator, q = ybatlas.matrix("G2", 7, 7).r_check, 0.7
    x = q**8 * (1 + 1e-11)
    np.testing.assert_allclose(operator.to_numpy(q=q, x=x), precise(operator, q, x), rtol=1e-10)


@pytest.mark.parametrize("orthonormal", [False, True])
def test_many_x_at_once(orthonormal):
    operator, xs = ybatlas.matrix("A2", 3, 6).r_check, np.linspace(1, 2, 6).reshape(2, 3)
    stack = operator.to_numpy(q=0.7, x=xs, orthonormal=orthonormal)
    assert (stack.shape, stack.dtype) == ((2, 3, 18, 18), float)
    np.testing.assert_allclose(
        stack[1, 0], operator.to_numpy(q=0.7, x=xs[1, 0], orthonormal=orthonormal), atol=1e-14
    )


def test_the_rational_limit_is_approached():
    r, q = ybatlas.matrix("B3", 7, 8), 1 + 2.0**-30
    np.testing.assert_allclose(r.r_check.to_numpy(q=q, x=q**2), r.rational.to_numpy(u=2), atol=1e-6)


@pytest.mark.parametrize(
    ("case", "q", "x"),
    [
        ("A1 2 2", 2, 4),
        ("A1 2 2", 1, 1),
        ("G2 7 7", 0.7, 0.7**12),
        ("B3 7 8", 0.3, 0.3**3.5),
        ("G2 7 7", cmath.exp(0.3j), cmath.exp(2.4j)),
        ("F4 26 26", cmath.exp(0.5j * cmath.pi), 0.3),
    ],
)
def test_singular_points_are_errors(case, q, x):
    with pytest.raises(ybatlas.SingularError):
        ybatlas.matrix(*case.split()).r_check.to_scipy(q=q, x=x)


def test_a_root_of_unity_is_refused_only_where_it_is_singular():
    r = ybatlas.matrix("A1", 2, 2)
    for q in (1j, cmath.exp(0.5j * cmath.pi)):
        np.testing.assert_allclose(r.r_check.to_numpy(q=q, x=3)[1], [0, 1.5, 0.5j, 0], atol=1e-15)
        with pytest.raises(ybatlas.SingularError, match="singular at q"):
            r.projector(1).to_numpy(q=q)


@pytest.mark.parametrize(
    "point",
    [
        (0, 2),
        (np.nan, 2),
        (2, np.inf),
        ("2", 2),
        (2, "two"),
        (1e200, 3),
        (2, 10**400),
        (10**400, 2),
    ],
)
def test_no_point_gives_inf_or_nan(point):
    with pytest.raises(ybatlas.InputError):
        ybatlas.matrix("G2", 7, 7).r_check.to_numpy(q=point[0], x=point[1])


@pytest.mark.slow
@pytest.mark.parametrize(
    "case", ["A1 4 4", "A3 2w2 2w2", "B2 14 14", "C3 w2 w2", "G2 7 7", "F4 26 26"]
)
@pytest.mark.parametrize("q", [0.6, 1.4])
def test_the_hamiltonian_is_symmetric_in_the_orthonormal_basis(case, q):
    r = ybatlas.matrix(*case.split())
    h = r.hamiltonian.to_numpy(q=q, orthonormal=True)
    assert h.dtype == float
    np.testing.assert_allclose(h, h.T, atol=1e-10)
    expected = [
        float(c.hamiltonian.subs("q", q))
        for c in r.decomposition.components
        for _ in range(c.dimension)
    ]
    np.testing.assert_allclose(np.linalg.eigvalsh(h), sorted(expected), atol=1e-9)
