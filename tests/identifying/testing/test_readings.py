"""Which equation is found, among several that hold or none."""

import numpy as np
import pytest
import sympy

import ybatlas

FREE_FERMIONS = "R(u,v) = [[1-u*v,0,0,0],[0,u-v,1-u^2,0],[0,1-v^2,v-u,0],[0,0,0,1-u*v]]"


def test_the_free_fermion_matrix_solves_the_equation_by_a_second_method():
    def r(u, v):
        rows = [[1 - u * v, 0, 0, 0], [0, u - v, 1 - u**2, 0], [0, 1 - v**2, v - u, 0]]
        return np.array([*rows, [0, 0, 0, 1 - u * v]])

    one, flip = (
        np.eye(2, dtype=int),
        np.kron(np.eye(2, dtype=int), np.eye(4, dtype=int)[[0, 2, 1, 3]]),
    )
    r12, r13, r23 = (
        np.kron(r(2, 5), one),
        flip @ np.kron(r(2, 7), one) @ flip,
        np.kron(one, r(5, 7)),
    )
    assert np.array_equal(r12 @ r13 @ r23, r23 @ r13 @ r12)


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        (FREE_FERMIONS, ("R", "u", "v")),
        ("[[1-u*v,0,0,0],[0,1-v^2,v-u,0],[0,u-v,1-u^2,0],[0,0,0,1-u*v]]", ("Rcheck", "u", "v")),
        ("[[a^3-b^3+c,0,0,0],[0,a^3-b^3,c,0],[0,c,a^3-b^3,0],[0,0,0,a^3-b^3+c]]", None),
    ],
)
def test_two_rapidities_with_no_difference_form(text, reading):
    answer = ybatlas.identify(text, parameter=None if reading else "general")
    data = answer.to_dict()
    assert (answer.solves, data["parameter"], data["second"]) == (True, "general", answer.second)
    assert (answer.operator, answer.variable, answer.second) == (reading or ("R", "a", "b"))
    assert "of no difference form" in str(answer)


@pytest.mark.slow
def test_a_no_says_what_was_tried():
    answer = ybatlas.identify(FREE_FERMIONS.replace("1-v^2", "1-v^3"))
    tried = {(e["operator"], e["parameter"], e["variable"]) for e in answer.to_dict()["tried"]}
    assert not answer.solves
    assert len(tried) == 2 * (1 + 2 + 2 + 2)
    for words in (
        "R (plain and graded) and as Ř",
        "additive in u, v",
        "two rapidities",
        "Not tried",
    ):
        assert words in str(answer)
    narrowed = ybatlas.identify(FREE_FERMIONS.replace("1-v^2", "1-v^3"), parameter="general")
    assert (narrowed.solves, "additive" in str(narrowed)) == (False, False)


def test_a_general_reading_needs_two_variables():
    with pytest.raises(ybatlas.InputError, match="two variables"):
        ybatlas.identify("[u 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1]", parameter="general")


u, I = sympy.Symbol("u"), sympy.I  # noqa: E741


def flip(n):
    return sympy.eye(n * n)[[n * j + i for i in range(n) for j in range(n)], :]


@pytest.mark.parametrize(
    ("matrix", "algebra", "ours"),
    [
        ("[[u+I,0,0,0],[0,u,I,0],[0,I,u,0],[0,0,0,u+I]]", "A1", 2 * I * u),
        ((sympy.eye(4) + I * u * flip(2)) / (1 + I * u), "A1", -2 * I * u),
        (u * sympy.eye(4) - 2 * I * flip(2), "A1", -I * u),
        (u * sympy.eye(9) + I * flip(3), "A2", 2 * I * u),
    ],
)
def test_yangs_matrix_with_an_imaginary_constant(matrix, algebra, ours):
    """u + cP has the eigenvalues c ± u, and ⟨2⟩ tends to (2 + u)/(2 − u): our u is −2u/c."""
    match = ybatlas.identify(matrix).to_dict()["matches"][0]
    assert (match["algebra"], match["limit"]) == (algebra, "rational")
    assert sympy.sympify(match["u"]) == ours


def test_the_plain_equation_comes_before_the_graded_one():
    answer = ybatlas.identify("[[1,0,0,0],[0,0,1,0],[0,1,0,0],[0,0,0,-1]]")
    assert (answer.operator, answer.parities) == ("Rcheck", None)
    assert "only the graded" not in str(answer)
    assert "It also solves it as a constant R, graded with the parities 0 1" in str(answer)
