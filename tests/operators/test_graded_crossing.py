"""Crossing for superalgebras, typed from the sentence in an export."""

import json
import re

import numpy as np
import pytest
import sympy

from ybatlas.lie.pair import read_pair
from ybatlas.operators.form import FORMS
from ybatlas.operators.identities import crossing as crossing_identities
from ybatlas.operators.identities import r_matrices as identities
from ybatlas.operators.identities.modular import random_point

VECTORS = ["gl(2|1)", "gl(1|1)", "gl(2|2)", "gl(1|2)", "osp(1|2)", "osp(3|2)", "osp(4|2)"]
CASES = [f"{name} vector vector" for name in VECTORS] + ["gl(2|1) alt2 sym2", "gl(1|2) dual vector"]


def flip(first, second):
    """From kron(first, second) to kron(second, first)."""
    signs = (-1) ** np.outer(first, second)
    m, n = signs.shape
    return np.einsum("ac,bd,cd->bacd", np.eye(m), np.eye(n), signs).reshape(m * n, m * n)


def is_multiple(a, b):
    return np.allclose(a / a.flat[np.abs(b).argmax()], b / b.flat[np.abs(b).argmax()])


@pytest.mark.slow
@pytest.mark.parametrize("form", ["default", "symmetric"])
@pytest.mark.parametrize("case", CASES)
def test_the_sentence_on_crossing_holds_for_the_export(run, case, form):
    algebra, v, w = case.split()

    def exported(operator, *modules):
        options = "--operator", operator, "--form", form, "--format", "json"
        return json.loads(run("matrix", algebra, *modules, *options).out)

    def value(text, z=0):
        return complex(sympy.sympify(text).subs({"q": 1.3, "eta": 0.3, "x": z, "lam": z}))

    def at(data, z=0):
        matrix, values = np.zeros(data["shape"], complex), [value(t, z) for t in data["values"]]
        for i, j, k in data["entries"]:
            matrix[i, j] = values[k]
        return matrix

    vw, wv = exported("r", v, w), exported("r", w, v)
    left, right = np.array(vw["left_parities"]), np.array(vw["right_parities"])
    sentence, z, one = vw["conventions"]["crossing"], 0.37, np.eye(len(right))
    assert "with a minus sign if v_a is odd and v_c is even" in sentence
    point = value(re.search(r"with (?:xi|lam0) = (.*?)\. ", sentence)[1])
    once, twice = (point / z, point**2 / z) if form == "default" else (-z - point, -z - 2 * point)
    graded = (-1) ** np.outer(left, 1 - left)

    def t1(matrix, signs):
        elements = matrix.reshape(len(left), len(right), len(left), len(right))
        return np.einsum("cbad,ac->abcd", elements, signs).reshape(matrix.shape)

    def r21(z):
        return flip(right, left) @ at(wv, z) @ flip(left, right)

    m = np.kron(at(exported("crossing-matrix", v, w)), one)
    assert is_multiple(t1(at(vw, z), graded) @ m @ t1(r21(twice), graded), m)
    assert not is_multiple(t1(at(vw, z), graded**2) @ m @ t1(r21(twice), graded**2), m)
    if algebra.startswith("osp"):
        c = np.kron(at(exported("charge-conjugation", v, w)), one)
        assert is_multiple(at(vw, z) @ c, c @ t1(r21(once), graded))
        assert not is_multiple(at(vw, z) @ c, c @ t1(r21(once), graded.T))


@pytest.mark.parametrize("form", ["default", "integral", "symmetric", "invariant"])
@pytest.mark.parametrize("name", ["osp(1|2)", "osp(2|4)", "osp(5|2)"])
def test_the_check_has_both_identities_and_catches_a_wrong_point(monkeypatch, name, form):
    r, passed = identities.checked_matrix(read_pair(name, "vector", "vector"), form=FORMS[form])
    assert {"crossing-unitarity", "crossing symmetry"} <= set(passed)
    point = crossing_identities.crossing_point(r._pair.algebra)
    wrong = point._replace(exponent=point.exponent + 1)
    monkeypatch.setattr(crossing_identities, "crossing_point", lambda diagram: wrong)
    assert not any(crossing_identities.crossing_identities(r, r, random_point("")).values())


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("gl(2|1)", "q^(-2 μ2 - 2 μ3) on a vector with the coordinates μ"),
        ("gl(1|2)", "λ₀ = -η/2"),
        ("A2^(2)", "q^(μ1/2) on a vector with the Dynkin labels μ"),
    ],
)
def test_exponents_read_well(run, name, text):
    assert text in run("show", name, "vector", "vector").out
