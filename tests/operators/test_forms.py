import cmath
import re
import runpy
from dataclasses import replace

import mpmath
import numpy as np
import pytest
import sympy
from scipy.sparse import kron
from sympy import sinh as s
from sympy.parsing.mathematica import parse_mathematica

import ybatlas
from ybatlas.lie.pair import read_pair
from ybatlas.operators.derived import forms
from ybatlas.operators.form import FORMS
from ybatlas.operators.identities.r_matrices import checked_matrix

lam, eta, q, u = sympy.symbols("lam eta q u")
PAIRS = ["A1 4 3", "A2 3 3bar", "A2 6 6", "B2 5 4", "B3 8 8", "C3 w2 w1", "G2 7 7", "G2 7 1"]
X, Y, Z = np.array([[0, 1], [1, 0]]), np.array([[0, -1j], [1j, 0]]), np.diag([1, -1])


def symmetric(case):
    return ybatlas.matrix(*case.split(), form="symmetric")


@pytest.mark.parametrize(
    ("size", "weights"),
    [
        (2, [s(lam + eta), s(lam), s(eta)]),
        (
            3,
            [
                s(lam + eta) * s(lam + 2 * eta),
                s(lam) * s(lam + eta),
                s(lam) * s(lam - eta),
                s(lam) * s(lam + eta) + s(eta) * s(2 * eta),
                s(lam + eta) * s(2 * eta),
                s(lam) * s(2 * eta),
                s(eta) * s(2 * eta),
            ],
        ),
    ],
)
def test_the_six_and_nineteen_vertex_weights_print_as_in_a_textbook(run, size, weights):
    out = run("matrix", "A1", size, size, "--form", "symmetric", "--operator", "r").out
    assert set(map(sympy.sympify, re.findall(r"(?m)^  \d+ +\d+ +(.*)$", out))) == set(weights)
    assert sympy.sympify(re.search(r"Divide each value by (.*)\.", out)[1]) == weights[0]
    assert set(symmetric(f"A1 {size} {size}").r.to_sympy().values()) == {
        weight / weights[0] for weight in weights
    }


def test_the_gate_is_unitary():
    gate = symmetric("A1 2 2").r_check.to_numpy(eta=0.5j, lam=0.3)
    assert np.allclose(gate @ gate.conj().T, np.eye(4), atol=1e-15)


def test_the_open_xxz_chain_has_no_boundary_term():
    h = symmetric("A1 2 2").hamiltonian.to_numpy(eta=1j * np.pi / 3)
    assert np.allclose(h, (np.kron(X, X) + np.kron(Y, Y) + (np.kron(Z, Z) - np.eye(4)) / 2) / 2)
    chain = np.kron(h, np.eye(2)) + np.kron(np.eye(2), h)
    assert np.linalg.eigvalsh(chain)[0] / 2 + 1 / 4 == pytest.approx(-0.8430703308, abs=1e-10)


def test_the_isotropic_ring_of_spin_one():
    bond = np.kron(symmetric("A1 3 3").hamiltonian.to_numpy(eta=0), np.eye(9))
    shift = np.eye(81).reshape(3, 27, 81).transpose(1, 0, 2).reshape(81, 81)
    powers = [np.linalg.matrix_power(shift, k) for k in range(4)]
    ring = sum(p @ bond @ p.T for p in powers)
    assert 2 * np.linalg.eigvalsh(ring)[0] == pytest.approx(-11 - 41**0.5)


def test_the_constant_matrix_is_finite_at_a_root_of_unity():
    with pytest.raises(ybatlas.SingularError, match="integral form"):
        ybatlas.matrix("C3", "w2", "w2").constant.to_numpy(q=1j)
    r = ybatlas.matrix("C3", "w2", "w2", form="integral")
    b, one = r.constant.to_scipy(q=1j), np.eye(14)
    assert np.allclose((b @ r.constant_inverse.to_scipy(q=1j)).toarray(), np.eye(196))
    first, second = kron(b, one), kron(one, b)
    assert abs(first @ second @ first - second @ first @ second).max() < 1e-9


@pytest.mark.slow
@pytest.mark.parametrize("case", ["A2 3w1 3w2", "A3 2w2 w2", "B2 2w1 2w1", "C2 2w2 w1", "F4 26 26"])
def test_the_integral_constant_matrix_has_integer_laurent_elements(case):
    r = ybatlas.matrix(*case.split(), form="integral")
    t = sympy.Symbol("t", positive=True)
    for text in r.constant.to_dict()["values"]:
        value = sympy.cancel(sympy.sympify(text).subs(q, t**2))
        assert sympy.denom(value).as_base_exp()[0] in (1, t)


@pytest.mark.parametrize("form", ["integral", "symmetric", "invariant"])
@pytest.mark.parametrize("case", PAIRS)
def test_each_form_passes_its_checks(case, form):
    r, passed = checked_matrix(read_pair(*case.split()), form=FORMS[form])
    assert r.form == r.r_check.to_dict()["form"] == form
    assert "the intertwining of every generator" in passed


@pytest.mark.parametrize(
    "fault",
    [
        lambda scale: scale._replace(x_power=-scale.x_power),
        lambda scale: scale._replace(radicands=frozenset()),
    ],
)
def test_the_check_is_of_the_form_itself(run, monkeypatch, fault):
    normalised = forms._normalised

    def spoilt(*arguments, **keywords):
        table = normalised(*arguments, **keywords)
        return replace(table, scales=tuple(map(fault, table.scales))) if table.variable else table

    monkeypatch.setattr(forms, "_normalised", spoilt)
    assert run("matrix", "B2", 5, 4, "--check").status == 0
    assert run("matrix", "B2", 5, 4, "--check", "--form", "symmetric", "--max-size", 99).status == 1


@pytest.mark.parametrize("case", PAIRS)
def test_the_definitions_hold_in_numbers(case):
    """Gram-Schmidt in floats, and the gauge G from the weights."""
    at, point = {"eta": 0.3, "lam": 0.45}, {"q": np.exp(0.3), "x": np.exp(-0.9)}
    default, invariant = (ybatlas.matrix(*case.split(), form=f) for f in ("default", "invariant"))
    expected = default.r.to_numpy(**point, orthonormal=True)
    assert np.allclose(invariant.r.to_numpy(**at), expected)
    algebra = read_pair(*case.split()).algebra.finite
    weights = np.array(default.r.to_dict()["left_weights"])
    heights = np.linalg.solve(np.array(algebra.simple_roots).T, (weights[0] - weights).T).sum(
        axis=0
    )
    h = 2 * len(algebra.positive_roots) / algebra.rank
    gauge = np.repeat(point["x"] ** (heights / h), len(expected) // len(weights))
    assert np.allclose(symmetric(case).r.to_numpy(**at), expected * gauge / gauge[:, None])


@pytest.mark.parametrize("form", ["symmetric", "invariant"])
@pytest.mark.parametrize("case", ["A1 4 4", "B2 5 5", "C3 w2 w1", "G2 7 7"])
def test_printed_values_are_the_numbers_at_complex_points(case, form):
    r = ybatlas.matrix(*case.split(), form=form)
    nu = r.decomposition.components[-1].weight
    for operator in (r.r_check, r.constant, r.projector(nu), r.generator("F0")):
        data = operator.to_dict()
        for e in (0.3 + 2.9j, -0.2 + 1.4j):
            at = {"eta": e, "lam": 0.4 - 2j} if operator is r.r_check else {"eta": e}
            values = [eval(text, vars(cmath) | at) for text in data["values"]]  # noqa: S307
            numbers = operator.to_numpy(**at)
            assert np.allclose(
                [numbers[i, j] for i, j, _ in data["entries"]],
                [values[k] for *_, k in data["entries"]],
            )


@pytest.mark.parametrize("form", ["symmetric", "invariant"])
@pytest.mark.parametrize("case", ["A1 3 3", "A2 3 3", "B2 4 4", "G2 7 7"])
def test_the_hamiltonian_is_the_derivative_and_has_a_limit(case, form):
    r = ybatlas.matrix(*case.split(), form=form)
    after, before = r.r_check.to_numpy(eta=0.4, lam=[1e-6, -1e-6])
    h = r.hamiltonian
    assert np.allclose(h.to_numpy(eta=0.4), np.sinh(0.4) * (after - before) / 2e-6)
    assert np.allclose(h.to_numpy(eta=0), h.to_numpy(eta=1e-10))


@pytest.mark.parametrize("size", [1e-5, 1e-12, 1e-100])
def test_numbers_stay_accurate_near_the_isotropic_point(size):
    r = symmetric("G2 7 7").r_check
    data, numbers = r.to_dict(), r.to_numpy(eta=size, lam=3 * size)
    with mpmath.workdps(600):
        at = {"eta": mpmath.mpf(size), "lam": mpmath.mpf(3 * size)}
        exact = sympy.lambdify((eta, lam), list(map(sympy.sympify, data["values"])), "mpmath")(**at)
    assert all(abs(numbers[i, j] / exact[k] - 1) < 1e-14 for i, j, k in data["entries"])


@pytest.mark.parametrize("form", ["integral", "symmetric"])
def test_the_rational_limit_is_in_the_same_basis(form):
    r = ybatlas.matrix("C3", "w2", "w1", form=form)
    near = (
        {"eta": 1e-9, "lam": -0.35e-9} if form == "symmetric" else {"q": 1 + 1e-7, "x": 1 + 0.7e-7}
    )
    limit = r.rational.to_numpy(u=0.7)
    assert np.allclose(limit, r.r_check.to_numpy(**near), atol=1e-4)
    assert np.allclose(limit, np.array(r.rational.to_sympy().subs(u, 0.7), dtype=float))


def test_exports_of_an_additive_form(tmp_path):
    operator, at = symmetric("B2 5 4").r_check, {"eta": 0.3 + 1j, "lam": 0.7}
    for suffix in ("py", "npz", "wl", "tex"):
        ybatlas.save(operator, tmp_path / f"r.{suffix}")
    expected = operator.to_numpy(**at)
    script = runpy.run_path(tmp_path / "r.py")
    assert np.allclose(np.array(script["matrix"].subs(at), dtype=complex), expected)
    file = np.load(tmp_path / "r.npz")
    t, z = np.exp(at["eta"] / file["q_root"]), np.exp(-2 * at["lam"])

    def polynomials(name):
        k, c, a, b = file[name].T
        return np.array([(c * z**a * t**b)[k == n].sum() for n in range(k.max() + 1)])

    m, n, half = file["exponents"].T
    values = polynomials("numerators") / polynomials("denominators") / polynomials("common")
    values *= np.exp(-2 * at["lam"] * m / n + half * at["eta"] / (2 * file["q_root"]))
    for k, root in file["roots"]:
        values[k] *= np.sqrt(polynomials("radicands")[root])
    rows, columns, k = file["entries"].T
    assert np.allclose(values[k], expected[rows, columns])
    texts = re.search(r"v = \{\n(.*?)\}\},", (tmp_path / "r.wl").read_text(), re.DOTALL)[1]
    assert np.allclose([complex(parse_mathematica(v).subs(at)) for v in texts.split(",\n")], values)
    assert r"\sinh(\lambda + 5\eta/4)" in (tmp_path / "r.tex").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--form symmetric --q 2 --x 3", "q = exp(eta)"),
        ("--eta 1 --lam 2", "belong to the forms"),
        ("--form symmetric --eta 1", "give a value for lam"),
        ("--form symmetric --eta 0.5 --lam -0.5", "is a pole"),
        ("--form symmetric --eta 0.5 --lam -0.5+i*pi", "is a pole"),
        ("--form symmetric --eta 0 --lam 0", "rational limit"),
        ("--form symmetric --operator projector:1 --eta i*pi/2", "singular at eta"),
        ("--form integral --q 2 --x 3 --orthonormal", "not orthonormal"),
    ],
)
def test_refusals(run, arguments, cause):
    status, out, err = run("matrix", "A1", 2, 2, *arguments.split())
    assert (status, out) == (2, "")
    assert cause in err


def test_an_unknown_form():
    with pytest.raises(ybatlas.InputError, match="choose one of default"):
        ybatlas.matrix("A1", 2, 2, form="textbook")


@pytest.mark.parametrize("case", ["A1 2 2", "A2 3 3", "gl(2|1) 3 3", "A2^(2) 3 3"])
def test_equal_elements_are_one_value(case):
    values = symmetric(case).r.to_dict()["values"]
    assert len(set(values)) == len(values)
