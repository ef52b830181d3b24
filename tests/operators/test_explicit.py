from dataclasses import replace
from itertools import permutations

import pytest
import sympy
from sympy.polys.matrices import DomainMatrix

import ybatlas
from ybatlas.exact.fields import GENERIC
from ybatlas.lie.pair import read_pair
from ybatlas.operators.identities.modular import random_point
from ybatlas.operators.identities.r_matrices import checked_matrix, identities, yang_baxter_holds
from ybatlas.operators.tables.poles import tabulate

q, x, y, u = sympy.symbols("q x y u")
t = sympy.Symbol("t", positive=True)
FIELD = sympy.QQ.frac_field(t, x, y, u)
kron, eye = sympy.kronecker_product, sympy.eye
SMALL = ["A1 2 2", "A1 2 3", "A1 3 2", "A2 3 3bar", "B2 4 5"]


def symbolic(operator, **values):
    """With q = t², so that entries are rational."""
    return operator.to_sympy().subs(q, t**2).subs(values, simultaneous=True)


def times(*matrices):
    first, *rest = (
        DomainMatrix.from_Matrix(sympy.Matrix(m)).convert_to(FIELD).to_sparse() for m in matrices
    )
    for matrix in rest:
        first *= matrix
    return first


def test_the_six_vertex_matrix():
    middle = sympy.Matrix([[x * (1 - q**2), q * (x - 1)], [q * (x - 1), 1 - q**2]]) / (x - q**2)
    assert times(symbolic(ybatlas.matrix("A1", 2, 2).r_check)) == times(
        sympy.diag(1, middle, 1).subs(q, t**2)
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("case", "count"), [("B3 8 8", 216), ("E6 27 27", 3591), ("E7 56 56", 24360)]
)
def test_known_counts_of_entries(case, count):
    assert len(ybatlas.matrix(*case.split()).r_check.to_dict()["entries"]) == count


@pytest.mark.slow
@pytest.mark.parametrize("case", ["A1 2 2 2", "A1 2 3 4", "A2 3 3bar 3", "B2 4 5 4"])
def test_yang_baxter_symbolically(case):
    name, *modules = case.split()
    one_u, one_v, one_w = (eye(int(module.removesuffix("bar"))) for module in modules)
    uv, uw, vw = (
        symbolic(ybatlas.matrix(name, modules[i], modules[j]).r_check, x=z)
        for i, j, z in [(0, 1, y), (0, 2, x * y), (1, 2, x)]
    )
    assert times(kron(vw, one_u), kron(one_v, uw), kron(uv, one_w)) == times(
        kron(one_w, uv), kron(uw, one_v), kron(one_u, vw)
    )


@pytest.mark.slow
@pytest.mark.parametrize("case", SMALL)
def test_unitarity_and_intertwining_symbolically(case):
    name, left, right = case.split()
    r = ybatlas.matrix(name, left, right)
    matrix = symbolic(r.r_check)
    assert times(symbolic(ybatlas.matrix(name, right, left).r_check, x=1 / x), matrix) == times(
        eye(matrix.rows)
    )
    for node in range(int(name[1]) + 1):
        v, w = (
            [symbolic(r.generator(f"{letter}{node}", side)) for letter in "EFK"]
            for side in ("left", "right")
        )
        if node == 0:
            v = [x * v[0], v[1] / x, v[2]]
        before, after = (
            [
                kron(e1, k2) + kron(eye(e1.rows), e2),
                kron(f1, eye(f2.rows)) + kron(k1.inv(), f2),
                kron(k1, k2),
            ]
            for (e1, f1, k1), (e2, f2, k2) in ((v, w), (w, v))
        )
        for a, b in zip(before, after):
            assert times(matrix, a) == times(b, matrix)


@pytest.mark.slow
@pytest.mark.parametrize("case", SMALL)
def test_projectors_and_limits_symbolically(case):
    r = ybatlas.matrix(*case.split())
    matrix, total = symbolic(r.r_check), sympy.zeros(*r.r_check.shape)
    for c in r.decomposition.components:
        projector, check = symbolic(r.projector(c.weight)), symbolic(r.projector_check(c.dimension))
        assert times(projector, projector) == times(projector)
        assert sympy.cancel(projector.trace()) == c.dimension
        assert times(check) == times(matrix.subs(x, 1), projector)
        total += c.rho.subs(q, t**2) * check
    assert times(total) == times(matrix)
    assert times(symbolic(r.constant)) == times(matrix.subs(x, 0))
    assert times(symbolic(r.constant_inverse), symbolic(r.constant)) == times(eye(matrix.rows))
    assert r.rational.to_sympy().subs(u, 7) == matrix.subs(x, t**14).applyfunc(sympy.cancel).subs(
        t, 1
    )
    v, w = read_pair(*case.split()).dimensions
    assert symbolic(r.r) == matrix[[j * v + i for i in range(v) for j in range(w)], :]


@pytest.mark.parametrize("case", ["A1 3 3", "B2 4 4"])
def test_the_hamiltonian_is_the_derivative(case):
    r = ybatlas.matrix(*case.split())
    assert times(symbolic(r.r_check, x=1)) == times(eye(r.r_check.shape[0]))
    assert times(symbolic(r.hamiltonian)) == times(symbolic(r.r_check).diff(x).subs(x, 1))


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        "A3 2w2 w1",
        "B3 8 27",
        "B4 16 16",
        "C3 w2 w3",
        "D5 16 16bar",
        "E6 27bar 27",
        "E7 56 56",
        "F4 26 26",
        "G2 7 7",
        "G2 1 7",
    ],
)
def test_all_identities_for_each_type(case):
    _, passed = checked_matrix(read_pair(*case.split()))
    self_dual = case[:2] not in ("A3", "D5", "E6") or case == "A3 2w2 w1"
    assert len(passed) == 5 + self_dual + (case.split()[1] == case.split()[2])


@pytest.mark.parametrize(
    "case",
    [
        "A1 2 3 5",
        "A3 w1 w2 2w3",
        "B3 7 8 27",
        "C3 w1 w2 w3",
        "C2 w1 w2 2w2",
        "D4 8v 8s 8c",
        "D5 10 16 16bar",
    ],
)
def test_three_different_modules_need_no_shift_or_sign(case):
    name, *modules = case.split()
    matrices = {order: ybatlas.matrix(name, *order).r_check for order in permutations(modules, 2)}
    for a, b, c in permutations(modules):
        assert yang_baxter_holds(matrices[a, b], matrices[a, c], matrices[b, c], random_point(case))


def failures(r, table):
    wrong = replace(r)
    vars(wrong)["r_check"] = replace(r.r_check, table=table)
    return {
        name
        for name, holds in identities(wrong, wrong, wrong, random_point("seed")).items()
        if not holds
    }


def test_a_trivial_solution_of_yang_baxter_does_not_pass():
    r = ybatlas.matrix("G2", 7, 7)
    for rows in (range(49), [k % 7 * 7 + k // 7 for k in range(49)]):
        table = tabulate(49, 1, [[{row: GENERIC.one} for row in rows]])
        assert failures(r, table) >= {
            "the spectrum with its multiplicities",
            "the intertwining of every generator",
        }


def test_one_wrong_entry_fails_every_identity():
    r = ybatlas.matrix("G2", 7, 7)
    first, (row, column, _), *rest = r.r_check.table.cells
    table = replace(r.r_check.table, cells=(first, (row, column, rest[0][2]), *rest))
    assert len(failures(r, table)) == 7


def test_a_module_has_one_basis_in_every_pair():
    a, b = ybatlas.matrix("C3", "w2", "w1"), ybatlas.matrix("C3", "w3", "w2")
    assert a.r_check.to_dict()["left_weights"] == b.r_check.to_dict()["right_weights"]
    for name in ("E0", "F0", "E2", "F3"):
        assert a.generator(name, "left").to_sympy() == b.generator(name, "right").to_sympy()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("C8 3w8 3w8", "limit of 5,000 for an explicit matrix; raise it with --max-size"),
        ("A1 30 30", "raise it with --max-level"),
        ("A1 2 3 --operator hamiltonian", "two equal modules"),
        ("A1 2 2 --operator projector:5", "[2] of dimension 3, [0] of dimension 1"),
        ("A1 2 2 --operator E2", "a node from 0 to 1"),
        ("A1 2 2 --operator twist", "no operator"),
        ("A1 2 2 --q 2", "depends on q and x"),
        ("A1 2 2 --q two --x 1", "takes a number"),
        ("A1 2 2 --q 2 --x 4", "is a pole"),
        ("A1 2 2 --q 2 --x 3 --format json", "is exact"),
        ("A1 2 2 --out r.txt2", "cannot tell the format"),
    ],
)
def test_refusals(run, arguments, cause):
    status, out, err = run("matrix", *arguments.split())
    assert (status, out) == (2, "")
    assert cause in err
