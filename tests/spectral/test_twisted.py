import pickle
from fractions import Fraction
from itertools import combinations_with_replacement, permutations

import numpy as np
import pytest
import sympy

import ybatlas
from ybatlas.lie.names import read_algebra
from ybatlas.lie.pair import Pair, read_pair
from ybatlas.operators.form import FORMS
from ybatlas.operators.identities.modular import random_point
from ybatlas.operators.identities.r_matrices import checked_matrix, yang_baxter_holds
from ybatlas.spectral import graph
from ybatlas.spectral.fujita_oh import check_poles
from ybatlas.spectral.scope import is_irreducible
from ybatlas.spectral.solution import solve

q, x, u, theta, eta = sympy.symbols("q x u theta eta")
HALF = Fraction(1, 2)


def test_izergin_korepin():
    data = ybatlas.r_matrix("A2^(2)", 3, 3).to_dict()
    assert [(c["weight"], c["dimension"], c["brackets"], c["rho"]) for c in data["components"]] == [
        ([4], 5, [], "1"),
        ([2], 3, ["2"], "(1 - x*q**2)/(x - q**2)"),
        ([0], 1, None, "(1 + x*q**3)/(x + q**3)"),
    ]
    assert data["components"][2]["factors"] == [{"argument": "3", "order": 2}]
    assert [(p["exponent"], p["phase"]) for p in data["poles"] + data["zeros"]] == [
        ("2", "0"),
        ("3", "1/2"),
        ("-2", "0"),
        ("-3", "1/2"),
    ]
    assert (data["algebra"], data["twisted_edges"]) == ("A2^(2)", [[0, 2]])


@pytest.mark.parametrize(
    "name",
    ["A2^(2)", "A_2^{(2)}", "a2(2)", "A^{(2)}_2", "U_q(A_2^(2))", "A₂⁽²⁾", "su(3)^(2)", "A2^2"],
)
def test_names(name):
    assert ybatlas.r_matrix(name, "vector", "spin-1").algebra == "A2^(2)"


@pytest.mark.parametrize("name", ["B3^(2)", "A1^(2)", "D5^(3)", "E7^(2)", "A2^(0)", "D2^(2)"])
def test_a_twist_that_does_not_exist(run, name):
    status, _, err = run("show", name, 1, 1)
    assert status == 2
    assert "An^(2) for n ≥ 2, Dn^(2) for n ≥ 3, E6^(2) and D4^(3)" in err


@pytest.mark.parametrize(
    ("name", "finite", "cartan"),
    [
        ("A2^(2)", "B1", [[2, -1], [-4, 2]]),
        ("A4^(2)", "B2", [[2, -1, 0], [-2, 2, -1], [0, -2, 2]]),
        ("D3^(2)", "B2", [[2, -2, 0], [-1, 2, -1], [0, -2, 2]]),
        ("A5^(2)", "C3", [[2, 0, -1, 0], [0, 2, -1, 0], [-1, -1, 2, -2], [0, 0, -1, 2]]),
        ("D4^(3)", "G2", [[2, -1, 0], [-1, 2, -3], [0, -1, 2]]),
    ],
)
def test_the_cartan_matrix_is_kacs(name, finite, cartan):
    diagram = read_algebra(name).algebra
    assert str(diagram.finite) == finite
    assert [
        [2 * a.charge(b.root) // a.norm for b in diagram.nodes] for a in diagram.nodes
    ] == cartan


def test_every_listed_pair_has_the_unfolded_poles():
    count = 0
    for name in [f"A{n}^(2)" for n in range(2, 17)] + [f"D{n}^(2)" for n in range(3, 10)]:
        diagram = read_algebra(name).algebra
        weights = [diagram.rectangle(i, m) for i in range(diagram.rank) for m in (1, 2, 3)]
        usable = [weight for weight in weights if is_irreducible(diagram, weight)]
        count += sum(
            check_poles(solve(Pair(diagram, *two)))
            for two in combinations_with_replacement(usable, 2)
        )
    assert count == 204


@pytest.mark.parametrize(
    "case", ["A2^(2) 3 3", "A6^(2) 2w3 w2", "A5^(2) 2w1 3w1", "D4^(2) 2w3 w3", "A18^(2) w1 w2"]
)
def test_the_jimbo_equations_agree(case):
    assert any(c.brackets is None for c in ybatlas.verify(*case.split()).decomposition.components)


def test_the_wrong_kind_of_edge_is_caught(run, monkeypatch):
    monkeypatch.setattr(graph, "_keeps_parity", lambda pair, step: False)
    assert "Fujita and Oh" in run("verify", "A2^(2)", 3, 3).err
    assert "over Q(q) do not give" in run("matrix", "A2^(2)", 3, 3).err


@pytest.mark.parametrize("case", ["A6^(2) w1 w2 2w3", "A3^(2) w1 2w1 3w1", "D3^(2) w2 2w2 3w2"])
@pytest.mark.slow
def test_three_different_modules_need_no_sign(case):
    name, *modules = case.split()
    matrices = {order: ybatlas.matrix(name, *order).r_check for order in permutations(modules, 2)}
    for a, b, c in permutations(modules):
        assert yang_baxter_holds(matrices[a, b], matrices[a, c], matrices[b, c], random_point(case))


@pytest.mark.parametrize(("a", "b"), [(1, 1), (1, 3), (2, 2), (5, 4)])
def test_a3_and_d3_map_onto_each_other(a, b):
    """q of B2 is the square of that of C2."""
    ours = ybatlas.r_matrix("A3^(2)", [a, 0], [b, 0]).components
    theirs = ybatlas.r_matrix("D3^(2)", [0, a], [0, b]).components
    assert {c.weight: c.factors for c in ours} == {
        c.weight[::-1]: tuple((2 * argument, order) for argument, order in c.factors)
        for c in theirs
    }


@pytest.mark.parametrize("form", ["default", "integral", "symmetric", "invariant"])
@pytest.mark.parametrize(("name", "size"), [("A2^(2)", 3), ("A4^(2)", 5), ("A5^(2)", 6)])
def test_the_vector_matrices(name, size, form):
    r, _ = checked_matrix(read_pair(name, size, size), form=FORMS[form])
    if form == "default":
        bottoms = [sympy.denom(sympy.cancel(v.subs(q, 4))) for v in r.r_check.to_sympy().values()]
        assert sympy.roots(sympy.lcm(bottoms), x) == {4**2: 1, -(4**size): 1}


def test_numbers_and_their_poles():
    default, additive = (
        ybatlas.matrix("A2^(2)", 3, 3, form=f).r_check for f in ("default", "symmetric")
    )
    exact = np.array(default.to_sympy().subs({q: 4, x: 5}), dtype=float)
    assert np.allclose(default.to_numpy(q=4, x=5), exact)
    with pytest.raises(ybatlas.SingularError, match=r"it is -q\*\*3"):
        default.to_numpy(q=4, x=-64)
    with pytest.raises(ybatlas.SingularError, match="is a pole"):
        additive.to_numpy(eta=1, lam=-1.5 + 0.5j * np.pi)
    assert np.isfinite(default.to_numpy(q=4, x=64)).all()


def test_the_rational_limit_is_that_of_the_unfolded_algebra():
    flip = sympy.eye(9)[[k % 3 * 3 + k // 3 for k in range(9)], :]
    limit = ybatlas.matrix("A2^(2)", 3, 3).rational.to_sympy()
    assert sympy.simplify(limit - (2 * sympy.eye(9) - u * flip) / (2 - u)).is_zero_matrix


def test_the_forms_of_a_twisted_bracket():
    c = ybatlas.r_matrix("A2^(2)", 3, 3).components[2]
    assert (c.constant, c.rational) == (c.rho.subs(x, 0), 1)
    assert sympy.cancel(c.rho.diff(x).subs(x, 1) - c.hamiltonian) == 0
    additive = c.additive.subs({theta: sympy.log(9), eta: sympy.log(4)}).rewrite(sympy.exp)
    assert sympy.simplify(additive) == c.rho.subs({x: 9, q: 4})


def test_a_pole_keeps_its_phase():
    pole = ybatlas.r_matrix("A2^(2)", 3, 3).poles[1]
    assert pickle.loads(pickle.dumps(pole)).phase == pole.phase == HALF
    assert pole == (3, 1, (2,), 1)
    assert pole != pole.turned(Fraction(0))


@pytest.mark.parametrize("suffix", ["json", "npz", "py", "wl", "tex"])
@pytest.mark.parametrize("form", ["default", "symmetric"])
def test_exports_load(tmp_path, suffix, form):
    r = ybatlas.matrix("A2^(2)", 3, 3, form=form)
    for operator in (r.r, r.rational):
        ybatlas.save(operator, tmp_path / f"r.{suffix}")
        assert ybatlas.load(tmp_path / f"r.{suffix}").to_dict() == operator.to_dict()
