"""Our own matrices in disguise get their names back, and with one element spoilt they never pass."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import ybatlas
from ybatlas.identifying.naming.candidates import candidate_pairs

q, x, u, g, w = sympy.symbols("q x u g w")
ratios = st.sampled_from([1, 2, -1, Fraction(1, 3), Fraction(-5, 2)]).map(sympy.Rational)
VARIABLES = [
    {},
    {q: sympy.exp(g), x: sympy.exp(2 * u)},
    {q: 1 / g**2, x: w**2},
    {q: sympy.exp(sympy.I * g), x: sympy.exp(-sympy.I * u)},
    {q: sympy.Rational(9, 4), x: sympy.exp(3 * u - 1)},
]
LANGUAGES = {
    "sympy": lambda m: m,
    "python": lambda m: str(m.tolist()),
    "mathematica": lambda m: sympy.mathematica_code(m),
    "matlab": lambda m: sympy.octave_code(m),
    "latex": lambda m: sympy.latex(m, mat_str="pmatrix", mat_delim=""),
}


def pairs(sizes):
    return st.sampled_from([pair for size in sizes for pair in candidate_pairs(size)])


@st.composite
def disguised(draw, sizes):
    """A pair, and its Ř in another order, gauge, gradation and variables, with a factor."""
    pair = draw(pairs(sizes))
    ours = ybatlas.matrix(str(pair.algebra), pair.left, pair.right).r_check
    weights = np.array(ours.to_dict()["left_weights"])
    size, rank = weights.shape
    order = draw(st.permutations(range(size)))
    lengths = draw(st.lists(ratios, min_size=size, max_size=size))
    grading = weights @ draw(st.lists(st.integers(-1, 1), min_size=rank, max_size=rank))
    twist, factor = draw(ratios), draw(st.sampled_from([1, x - q**2, q / 3]))

    def gauge(a, b):
        return (
            lengths[a]
            * lengths[b]
            * twist ** int(weights[a, 0] * weights[b, -1] - weights[a, -1] * weights[b, 0])
        )

    matrix, variables = sympy.zeros(size**2), draw(st.sampled_from(VARIABLES))
    for (row, column), value in ours.to_sympy().todok().items():
        (c, d), (a, b) = divmod(row, size), divmod(column, size)
        element = factor * value * gauge(c, d) / gauge(a, b) * x ** int(grading[a] - grading[d])
        matrix[order[c] * size + order[d], order[a] * size + order[b]] = element.xreplace(variables)
    return pair, matrix, variables


def rebuilt(match, point):
    """The user's Ř from the printed dictionary, with no code of `identify`."""

    def value(text):
        return complex(sympy.sympify(text).subs(point))

    r = ybatlas.matrix(match["algebra"], match["left"], match["right"], form=match["form"]).r_check
    at = {"q": value(match["q"]), "x": value(match["x"])}
    if match["form"] != "default":
        logs = [
            sympy.expand_log(sympy.log(sympy.sympify(match[name])), force=True) for name in "qx"
        ]
        at = {"eta": value(logs[0]), "lam": -value(logs[1]) / 2}
    size = len(match["order"])
    ours = r.to_numpy(**at).reshape((size,) * 4)
    gradation, lengths = (
        np.array(list(map(value, match[key]))) for key in ("gradation", "lengths")
    )
    f = np.outer(lengths, lengths)
    for a, b, text in match["twist"]:
        f[a, b] *= value(text)
    theirs = np.zeros_like(ours, complex)
    theirs[np.ix_(*[match["order"]] * 4)] = np.einsum(
        "cdab,cd,ab,a,d->cdab", ours, f, 1 / f, gradation, 1 / gradation
    )
    return theirs.reshape(size**2, -1)


def check_name(case, language):
    pair, matrix, _ = case
    answer = ybatlas.identify(LANGUAGES[language](matrix), operator="Rcheck").to_dict()
    (match,) = [
        m
        for m in answer["matches"]
        if (m["algebra"], tuple(m["left"])) == (str(pair.algebra), pair.left)
    ]
    point = {name: 0.29 + 0.2 * k for k, name in enumerate(sorted(map(str, matrix.free_symbols)))}
    point |= match["fixed"] | match["numbers_at"]
    theirs = np.array(matrix.subs(point), dtype=complex)
    assert not match["fixed"]  # our q and x are simple formulas in every disguise
    top = match["order"][0] * (len(match["order"]) + 1)
    # With no absolute tolerance, a small element must be as right as a large one.
    np.testing.assert_allclose(rebuilt(match, point) * theirs[top, top], theirs, rtol=1e-5, atol=0)
    if language in ("sympy", "python"):  # the factor is quoted in the user's own language
        assert complex(sympy.sympify(match["factor"]).subs(point)) == pytest.approx(
            theirs[top, top]
        )


@pytest.mark.slow
@settings(max_examples=30)
@given(disguised([2, 3, 4]), st.sampled_from(list(LANGUAGES)))
def test_a_disguised_matrix_gets_its_name_back(case, language):
    check_name(case, language)


@pytest.mark.slow
@settings(max_examples=6)
@given(disguised([5, 6, 7, 8]))
def test_so_does_a_larger_one(case):
    check_name(case, "sympy")


@pytest.mark.slow
@settings(max_examples=25)
@given(disguised([2, 3, 4]), st.data())
def test_one_spoilt_element_never_passes(case, data):
    _, matrix, _ = case
    assert ybatlas.identify(matrix, operator="Rcheck").solves  # or any "no" below would be right
    place = data.draw(st.sampled_from(sorted(matrix.todok())))
    matrix[place] *= data.draw(st.sampled_from([sympy.Rational(101, 100), 2]))
    answer = ybatlas.identify(matrix)
    assert (answer.solves, answer.matches) == (False, ())
