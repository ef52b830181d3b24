import json

import numpy as np
import pytest
import sympy
from numpy.linalg import inv

import ybatlas
from ybatlas._errors import CheckError
from ybatlas.exact.fields import GENERIC
from ybatlas.exact.linear import mapped
from ybatlas.lie.ordinary import affine_diagram
from ybatlas.operators.derived import crossing
from ybatlas.operators.form import FORMS
from ybatlas.operators.identities import crossing as crossing_identities
from ybatlas.operators.identities.r_matrices import _square
from ybatlas.quantum.braiding import k_2rho
from ybatlas.quantum.modules.duality import from_dual
from ybatlas.quantum.modules.kirillov_reshetikhin import affine_module
from ybatlas.spectral.crossing import CrossingPoint, crossing_point

q = sympy.Symbol("q")
Q, X = 0.8, 1.7 + 0.3j


def is_scalar(matrix):
    return np.allclose(matrix / matrix[0, 0], np.eye(len(matrix)))


@pytest.mark.parametrize(
    "case", ["A1 4", "B3 7", "B3 8", "C3 w2", "D4 w1", "E7 56", "F4 26", "G2 7"]
)
def test_the_point_is_the_pole_where_only_the_singlet_survives(case):
    algebra, module = case.split()
    solved = ybatlas.r_matrix(algebra, module, module)
    points = [q**pole.exponent for pole in solved.poles if pole.rank == 1]
    assert solved.crossing_point in points


def test_show(run):
    found = json.loads(run("show", "A2", 3, 3, "--format", "json").out)["crossing"]
    assert found == {"point": "q**3", "shift": "3*eta/2", "two_rho": ["2", "2"], "self_dual": False}
    text = run("show", "G2", 7, 7).out
    assert all(part in text for part in ("ξ = q^12", "q^(10 μ1 + 18 μ2)", "C1⁻¹", "λ₀ = 6 η"))
    assert "C1⁻¹" not in run("show", "A2", 3, 3).out


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "case", ["A1 2 2", "A1 3 2", "A2 3 3bar", "B2 4 5", "B2 14 4", "C3 6 6", "G2 7 7"]
)
def test_the_identities_as_the_manual_writes_them(case, form):
    algebra, left, right = case.split()
    vw = ybatlas.matrix(algebra, left, right, form=form)
    wv = ybatlas.matrix(algebra, right, left, form=form)
    m, n = vw._pair.dimensions
    if FORMS[form].is_additive:
        at, variable = {"eta": 0.2 + 0.1j}, "lam"
        shift = complex(vw.crossing_point.subs(at))
        once, twice = -X - shift, -X - 2 * shift
    else:
        at, variable = {"q": Q}, "x"
        xi = complex(vw.crossing_point.subs(at))
        once, twice = xi / X, xi**2 / X

    def t1(matrix):
        return matrix.reshape(m, n, m, n).transpose(2, 1, 0, 3).reshape(m * n, -1)

    def r21(argument):
        matrix = wv.r.to_numpy(**at, **{variable: argument})
        return matrix.reshape(n, m, n, m).transpose(1, 0, 3, 2).reshape(m * n, -1)

    def on_v(operator):
        numbers = operator.to_numpy(**at)
        assert np.allclose(numbers, np.array(operator.to_sympy().subs(at), complex))
        return np.kron(numbers, np.eye(n))

    r12, M = vw.r.to_numpy(**at, **{variable: X}), on_v(vw.crossing_matrix)
    assert is_scalar(t1(r12) @ M @ t1(r21(twice)) @ inv(M))
    assert not is_scalar(t1(r12) @ M @ t1(r21(once)) @ inv(M))
    if algebra != "A2":
        C = on_v(vw.charge_conjugation)
        assert is_scalar(inv(r12) @ C @ t1(r21(once)) @ inv(C))
        assert is_scalar(inv(M) @ inv(C.T) @ C)
        assert not FORMS[form].is_additive or is_scalar(inv(M) @ C.T @ C)


def test_the_six_vertex_model():
    r = ybatlas.matrix("A1", 2, 2, form="symmetric")
    assert r.crossing_point == sympy.Symbol("eta")
    assert r.crossing_matrix.to_sympy() == sympy.eye(2)
    assert r.charge_conjugation.to_sympy() == sympy.Matrix([[0, 1], [-1, 0]])
    assert "with lam0 = eta." in r.r.to_dict()["conventions"]["crossing"]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("case", ["B2 14 4", "C3 w2 w1", "A3 4 6"])
def test_check_tests_crossing_in_each_form(run, case, form):
    status, _, err = run(
        "matrix", *case.split(), "--form", form, "--check", "--operator", "crossing-matrix"
    )
    assert status == 0
    assert "crossing-unitarity" in err
    assert ("crossing symmetry" in err) == (case != "A3 4 6")


@pytest.mark.parametrize(("algebra", "n"), [("A1", 2), ("A2", 3), ("B2", 5)])
def test_double_row_transfer_matrices_commute_only_with_m(algebra, n):
    r = ybatlas.matrix(algebra, n, n)

    def transfer(x, boundary):
        """tr_0 K_0 R_03 R_02 R_01 R_10 R_20 R_30, one site at a time."""
        site = r.r.to_numpy(q=Q, x=x).reshape(n, n, n, n)
        row = np.eye(n).reshape(n, 1, n, 1)
        for size in (n, n**2, n**3):
            row = np.einsum("aibk,bIcJ,kcjd->aIidJj", site, row, site, optimize=True)
            row = row.reshape(n, size, n, size)
        return np.einsum("ab,biaj->ij", boundary, row)

    M = r.crossing_matrix.to_numpy(q=Q)
    for boundary, commute in ((M, True), (inv(M), False), (np.eye(n), False)):
        a, b = transfer(1.5, boundary), transfer(X, boundary)
        assert np.allclose(a @ b, b @ a) == commute


@pytest.mark.parametrize("suffix", [".json", ".npz", ".tex", ".wl", ".py"])
@pytest.mark.parametrize("form", ["default", "symmetric"])
def test_m_and_c_load_back(tmp_path, form, suffix):
    r = ybatlas.matrix("C3", "w2", 6, form=form)
    for matrix in (r.crossing_matrix, r.charge_conjugation):
        ybatlas.save(matrix, tmp_path / f"matrix{suffix}")
        assert ybatlas.load(tmp_path / f"matrix{suffix}").to_sympy() == matrix.to_sympy()


def test_a_module_that_is_not_self_dual_has_no_c(run):
    status, _, err = run("matrix", "A2", 3, 3, "--operator", "charge-conjugation")
    assert status == 2
    assert "its own dual" in err


def test_c_exists_at_the_crossing_point_alone():
    module = affine_module(affine_diagram("C", 2), (1, 0), GENERIC)
    assert len(from_dual(module, GENERIC.power(6))) == 4
    for wrong in (-GENERIC.power(6), GENERIC.power(-6), GENERIC.power(4)):
        with pytest.raises(CheckError, match="not its dual"):
            from_dual(module, wrong)


@pytest.mark.parametrize(
    ("name", "size", "point"),
    [("A4^(2)", 5, "-q**5"), ("A5^(2)", 6, "-q**6"), ("D3^(2)", 4, "-q**2"), ("D4^(2)", 8, "q**3")],
)
def test_the_sign_for_a_twisted_diagram_is_that_of_the_dual(name, size, point):
    module = ybatlas.matrix(name, size, size).r_check.modules()[0]
    diagram = module.diagram
    found = crossing_point(diagram)
    size = GENERIC.power(int(found.exponent * diagram.unit))
    assert found.text() == point
    assert len(from_dual(module, size if found.sign > 0 else -size)) == len(module)
    assert sympy.exp(2 * sympy.sympify(found.shift()).subs("eta", 0)) == found.sign


@pytest.fixture
def failure(run):
    """What `--check` says of a planted fault. Matrices that hold the fault are not kept."""

    def failure(*arguments):
        status, out, err = run("matrix", *arguments, "--check")
        assert (status, out) == (1, "")
        return err

    _square.cache_clear()
    yield failure
    _square.cache_clear()


@pytest.mark.parametrize(
    ("wrong", "named"),
    [
        ((4, 0), "crossing-unitarity"),
        ((-3, 0), "crossing-unitarity"),
        ((3, 1), "crossing symmetry"),
    ],
)
@pytest.mark.parametrize("form", ["default", "invariant"])
def test_check_catches_a_wrong_point(monkeypatch, failure, wrong, named, form):
    monkeypatch.setattr(crossing_identities, "crossing_point", lambda _: CrossingPoint(*wrong))
    assert named in failure("B2", 5, 4, "--form", form)


@pytest.mark.parametrize(("power", "right"), [(0, "3"), (-1, "3"), (-1, "3bar")])
def test_check_catches_a_wrong_m(monkeypatch, failure, power, right):
    monkeypatch.setattr(crossing, "k_2rho", lambda v: mapped(lambda c: c**power, k_2rho(v)))
    assert "fails crossing-unitarity" in failure("A2", 3, right)


def test_check_catches_a_wrong_c(monkeypatch, failure):
    monkeypatch.setattr(crossing, "from_dual", lambda *both: from_dual(*both)[::-1])
    assert "fails crossing symmetry" in failure("A1", 3, 3)


def test_check_catches_the_m_of_the_wrong_gradation(monkeypatch, failure):
    monkeypatch.setattr(crossing, "_times_gauge", lambda matrix, _: matrix)
    assert "crossing-unitarity, crossing symmetry" in failure("B2", 5, 4, "--form", "symmetric")
