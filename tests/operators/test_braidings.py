"""The braiding, against the Jimbo equations where there are any, and its identities elsewhere."""

import json
from dataclasses import replace

import numpy as np
import pytest
import sympy

import ybatlas
from ybatlas import CheckError, InputError, LimitError, ScopeError, _memory
from ybatlas.exact.fields import PRIME_FIELD
from ybatlas.exact.linear import apply, composed, identity
from ybatlas.lie.pair import read_pair
from ybatlas.operators.form import FORMS
from ybatlas.operators.identities.braidings import check_braiding
from ybatlas.quantum.braiding import braiding, inverse_braiding
from ybatlas.quantum.modules.module import highest_weight_module
from ybatlas.quantum.modules.product import both_orders

q = sympy.Symbol("q")


def elements(matrix):
    data = matrix.to_dict()
    return {(i, j): data["values"][k] for i, j, k in data["entries"]}


@pytest.mark.parametrize("case", ["A1 3 2", "A2 3 6bar", "B3 7 8", "C3 w2 6", "G2 7 7", "D4 8s 8c"])
def test_it_is_the_r_matrix_at_zero(case):
    b, r = ybatlas.braiding(*case.split()), ybatlas.matrix(*case.split())
    assert elements(b) == elements(r.constant)
    assert elements(b.inverse) == elements(r.constant_inverse)
    assert b.universal_factor == r.decomposition.universal_factor


@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    b, r = (f("C2", 5, 4, form=form) for f in (ybatlas.braiding, ybatlas.matrix))
    assert elements(b) == elements(r.constant)
    assert elements(b.inverse) == elements(r.constant_inverse)


@pytest.mark.parametrize("case", ["A2 8 2w1+w2", "G2 14 7", "B2 16 10", "A2 1 8"])
def test_it_commutes_with_the_raising_generators(case):
    """It is built from the F_i alone."""
    pair = read_pair(*case.split())
    left, right = (highest_weight_module(pair.algebra, w, PRIME_FIELD) for w in pair.weights)
    (source, target), matrix = both_orders(left, right), braiding(left, right)
    units = identity(pair.size, PRIME_FIELD.one)
    assert composed(inverse_braiding(left, right), matrix) == units
    for i in pair.algebra.finite_nodes:
        raised = [apply(matrix, source.raised(i, unit)) for unit in units]
        assert raised == [target.raised(i, column) for column in matrix]


def test_closing_a_crossing_by_hand_gives_the_unknot():
    b = ybatlas.braiding("B2", 10, 10)
    crossing = float(b.framing.subs(q, 0.8)) * b.to_numpy(q=0.8).reshape([10] * 4)
    assert np.allclose(np.einsum("aibj,ji->ab", crossing, b.k_2rho().to_numpy(q=0.8)), np.eye(10))


def test_the_framing_factor_is_that_of_the_casimir_value():
    """For the spinor of B3, (λ, λ) = 3/4 and C = 21/4."""
    assert ybatlas.braiding("B3", 8, 8).framing == q ** sympy.Rational(-9, 2)
    assert ybatlas.braiding("A1", 2, 2, form="symmetric").framing == sympy.exp(-sympy.Symbol("eta"))


def test_the_integral_form_has_no_denominators():
    def denominators(form):
        values = ybatlas.braiding("A2", 8, 27, form=form).to_sympy().values()
        return [value for value in set(values) if sympy.denom(value).has(sympy.Add)]

    assert denominators("default")
    assert not denominators("integral")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("operator", ["braiding", "braiding-inverse", "k-2rho:right"])
def test_the_command(run, operator, form):
    words = f"matrix A2 8 3 --operator {operator} --form {form} --check --format json"
    status, out, err = run(*words.split())
    assert (status, err) == (0, "Passed: the braid relation, the inverse.\n")
    data = json.loads(out)
    assert data["shape"] == ([3, 3] if "rho" in operator else [24, 24])
    words = " ".join(data["conventions"].values())
    assert [word for word in ("(x)", "E_0", "lam", " x ") if word in words] == []


def test_the_check_catches_a_wrong_element():
    b = ybatlas.braiding("A2", 8, 8)
    (i, j, k), *rest = b.table.cells
    wrong = replace(b, table=replace(b.table, cells=((i, j, k + 1), *rest)))
    with pytest.raises(CheckError, match="fails the braid relation, the inverse"):
        check_braiding(wrong, 100, 10)


def test_refusals(monkeypatch):
    with pytest.raises(ScopeError, match=r"ybatlas matrix G2 w1\+w2 w1 --operator braiding"):
        ybatlas.matrix("G2", [1, 1], 7)
    with pytest.raises(InputError, match="equal modules"):
        _ = ybatlas.braiding("A2", 8, 3).framing
    with pytest.raises(InputError, match="left or right"):
        ybatlas.braiding("A2", 8, 3).k_2rho("middle")
    with pytest.raises(LimitError, match="--max-size"):
        ybatlas.braiding("A2", 8, 3, max_size=23)
    monkeypatch.setattr(_memory, "_bounds", lambda: [(10**7, "this machine")])
    with pytest.raises(LimitError, match="MB of memory"):
        ybatlas.braiding("A2", 64, 64)
    with pytest.raises(LimitError, match="MB of memory"):
        ybatlas.link_polynomial("A2", 64, "aaa")
