"""Whatever the text, the reader gives a matrix that can be evaluated, or an InputError."""

import numpy as np
import pytest
from flint import acb, ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from ybatlas._errors import InputError
from ybatlas.identifying.reading.texts import from_bytes, from_text

PIECES = [
    *"[](){},;&=+-*/^_.:'$%#@|\n ⋅√²¶§⟦⟧→",
    *["0", "1", "2.5", "1e3", "1j", "a", "u", "xq", "R", "e", "I", "f(u)", "a[u_]", "sinh", "exp"],
    *["def ", "return ", "function ", "lambda ", "end", " where ", "->", ":=", "...", "```"],
    *["Matrix", "np.array", "SparseArray", "complex", "Rational", "S", "[]", "()", "{}", "{1,1}"],
    *[r"\\", r"\frac", r"\bar", r"\begin{pmatrix}", r"\end{pmatrix}", r"\left(", r"\[", r"\sqrt"],
]
SAMPLES = [
    "def R(u, g=1):\n  a, b = sinh(u+g), u\n  return np.array([[a,0,0,0],[0,b,1,0],[0,1,b,0],[0,0,0,a]])",
    "f[u_] := 1/u; SparseArray[{{1,1} -> f[u], {2,3} -> 2, {_,_} -> 0}, {4,4}]",
    "function M = R(u)\nf = @(x) x^2;\nM = (1+i)/2*[f(u) 0 0 1; 0 1 -1 0; 0 1 1 0; 1 0 0 1];\nend",
    r"$R(u) = \frac{1}{a}\begin{pmatrix} a&&&\\&b_+&xq&\\&\bar c&b_+&\\&&&a\end{pmatrix}$, $a=e^u$",
    "[1 0 0 0]\n[0 q - 1 1 0]\n[0 q 0 0]\n[0 0 0 1]",
    "1.0 0 0 0\n0 0 1.0 0\n0 1.0 0 0\n0 0 0 1.0",
    "f = lambda x: x\nmatrix(SR, 4, 4, [1,0,0,0, 0,f(1),0,0, 0,0,1,0, 0,0,0,1])",
]
EDITS = st.tuples(st.integers(0, 120), st.integers(0, 4), st.sampled_from(["", *PIECES]))
LAYOUTS = [
    ("[[", ", ", "], [", "]]"),
    ("{{", ",", "},\n{", "}}"),
    ("[", " ", "; ", "]"),
    ("[", "  ", "]\n[", "]"),
    ("", "\t", "\n", ""),
    ("", ",", "\n", "\n"),
    (r"\begin{pmatrix}", "&", r"\\", r"\end{pmatrix}"),
]


def read_or_refuse(read, source):
    try:
        matrix = read(source)
    except InputError as error:
        assert str(error)
        return
    with ctx.workprec(256):
        for value in (acb(0), acb(-1), acb(0.3, 0.4)):
            elements = matrix.at(dict.fromkeys(matrix.variables, value))
            assert all(0 <= k < matrix.dimension**2 for place in elements for k in place)


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.sampled_from(SAMPLES), st.lists(EDITS, max_size=3))
def test_a_damaged_matrix(text, edits):
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    read_or_refuse(from_text, text)


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text())
def test_any_text(text):
    read_or_refuse(from_text, text)
    read_or_refuse(from_text, f"[[{text},0,0,0],[0,1,0,0],[0,0,1,0],[0,0,0,1]]")


@given(st.binary())
def test_any_bytes(content):
    read_or_refuse(from_bytes, content)


@given(st.lists(st.integers(-9, 9), min_size=16, max_size=16), st.sampled_from(LAYOUTS))
def test_integers_in_any_layout(numbers, layout):
    start, comma, newline, end = layout
    rows = np.reshape(numbers, (4, 4))
    text = start + newline.join(comma.join(map(str, row)) for row in rows) + end
    assert (from_text(text).numbers({}) == rows).all()
