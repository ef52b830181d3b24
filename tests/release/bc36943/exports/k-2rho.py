# The Yang-Baxter Atlas: A2 [1, 1] [1, 0]
# operator: K_2rho on V
# modules: V has Dynkin labels [1, 1] and dimension 8; W has [1, 0] and dimension 3. They are
#   modules of A2, with nodes numbered as in Bourbaki.
# basis: Each basis runs from the highest weight down, and each vector is F_i of an earlier one. The
#   left and right weights are the Dynkin labels of v_0, v_1, ... and w_0, w_1, ... A module has the
#   same basis in every pair.
# indices: Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron:
#   counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) +
#   i. Rcheck has columns in kron(V, W) and rows in kron(W, V). R = P Rcheck, with P the flip, has
#   both in kron(V, W).
# yang_baxter: On kron(U, V, W): kron(Rcheck_VW, 1) kron(1, Rcheck_UW) kron(Rcheck_UV, 1) = kron(1,
#   Rcheck_UV) kron(Rcheck_UW, 1) kron(1, Rcheck_VW). Equivalently R_12 R_13 R_23 = R_23 R_13 R_12.
# normalisation: The braiding Rcheck maps kron(v_0, w) to q**(wt v_0, wt w - wt w_0) kron(w, v_0),
#   where the exponent is an inner product of weights. The universal R-matrix gives q**(wt v_0, wt
#   w_0) Rcheck. For V = W, a crossing of a knot is q**(-(2 rho, wt v_0)) Rcheck.
# q: q is that of Delius, Gould and Zhang (1994). Short roots have squared length 2.
# coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
#   F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q).
# left_weights: [[1, 1], [2, -1], [-1, 2], [0, 0], [0, 0], [1, -2], [-2, 1], [-1, -1]]
# right_weights: [[1, 0], [-1, 1], [0, -1]]
import functools
import re
from collections.abc import Iterable
from unittest import mock

import sympy


def read_values(texts: list[str]) -> list[sympy.Expr]:
    """What sympy.sympify makes of each text, but far faster: each distinct part is read once."""

    def split(text: str, before: str) -> list[str]:
        """Cut before each match that stands outside all parentheses."""
        pieces = re.split(f"(?<=.)(?={before})", text)
        if "(" not in text:
            return pieces
        parts, depth = list[list[str]](), 0
        for piece in pieces:
            if not depth:
                parts.append([])
            parts[-1].append(piece)
            depth += piece.count("(") - piece.count(")")
        return ["".join(part) for part in parts]

    @functools.cache
    def read(text: str) -> sympy.Expr:
        if text.startswith((" + ", "*")):
            return read(text.lstrip(" +*"))
        if text.startswith(" - "):
            return -read(text[3:])
        if text.startswith("/"):
            return 1 / read(text[1:])
        if len(terms := split(text, " [+-] ")) > 1:
            return sympy.Add(*map(read, terms))
        if len(factors := split(text, r"(?<!\*)[*/](?!\*)")) > 1:
            return sympy.Mul(*map(read, factors))
        if text.startswith("(") and len(split(text, r"\*\*")) == 1:
            return read(text[1:-1])
        return sympy.sympify(text)

    return [read(text) for text in texts]


def sparse_matrix(
    rows: int, columns: int, values: list[sympy.Expr], cells: Iterable[tuple[int, int, int]]
) -> sympy.ImmutableSparseMatrix:
    """The matrix with values[k] in row i and column j, for each (i, j, k)."""
    elements = {(i, j): values[k] for i, j, k in cells}
    if len(values) < 1000:
        return sympy.ImmutableSparseMatrix(rows, columns, elements)
    # SymPy would sort the elements by their formulas, which takes longer than all the rest.
    with mock.patch("sympy.core.containers.ordered", iter, create=True):
        return sympy.ImmutableSparseMatrix(rows, columns, elements)


q, x, u, lam, eta = sympy.symbols("q x u lam eta")
values = read_values([
"q**4",
"q**2",
"1",
"1/q**2",
"1/q**4",
])
entries = [
(0,0,0), (1,1,1), (2,2,1), (3,3,2), (4,4,2), (5,5,3), (6,6,3), (7,7,4),
]
matrix = sparse_matrix(8, 8, values, entries)
