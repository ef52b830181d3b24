# The Yang-Baxter Atlas: A1 [2] [2]
# form: invariant
# operator: The limit of Rcheck(q**u) at q = 1, from kron(V, W) to kron(W, V)
# modules: V has Dynkin labels [2] and dimension 3; W has [2] and dimension 3. They are modules of
#   A1, with nodes numbered as in Bourbaki.
# basis: Each basis runs from the highest weight down, and is orthonormal: Gram-Schmidt has been
#   applied to the default one, in the form for which E_i/K_i is the transpose of F_i. Each square
#   root is the principal one. The left and right weights are the Dynkin labels of v_0, v_1, ... and
#   w_0, w_1, ... A module has the same basis in every pair.
# indices: Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron:
#   counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) +
#   i. Rcheck has columns in kron(V, W) and rows in kron(W, V). R = P Rcheck, with P the flip, has
#   both in kron(V, W).
# yang_baxter: On kron(U, V, W): kron(Rcheck_VW(a), 1) kron(1, Rcheck_UW(a + b)) kron(Rcheck_UV(b),
#   1) = kron(1, Rcheck_UV(b)) kron(Rcheck_UW(a + b), 1) kron(1, Rcheck_VW(a)). Equivalently R_12(b)
#   R_13(a + b) R_23(a) = R_23(a) R_13(a + b) R_12(b). Here a and b are values of lam, or of u in
#   the rational limit; a constant matrix has no arguments.
# normalisation: Rcheck(lam) maps kron(v_0, w_0) to kron(w_0, v_0), and Rcheck_WV(-lam)
#   Rcheck_VW(lam) = 1.
# q: q is that of Delius, Gould and Zhang (1994). Short roots have squared length 2.
# coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
#   F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q). On V, E_0 is multiplied by x and F_0 by 1/x: the
#   homogeneous gradation.
# crossing: R_12^t1(lam) M_1 R_21^t1(-lam - 2*lam0) inverse(M_1) is a multiple of 1, with lam0 =
#   eta. Here t1 transposes on V, and R_21 = P R_WV P. M is diagonal on V, and is q**(2*rho, mu) on
#   a vector of weight mu. If V is its own dual, R_12(lam) is a multiple of C_1 R_21^t1(-lam - lam0)
#   inverse(C_1). M and C are the operators crossing-matrix and charge-conjugation.
# variables: x = exp(-2*lam) and q = exp(eta).
# left_weights: [[2], [0], [-2]]
# right_weights: [[2], [0], [-2]]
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
"1",
"-4/(u - 4)",
"u/(u - 4)",
"8/((u - 2)*(u - 4))",
"-4*u/((u - 2)*(u - 4))",
"u*(u + 2)/((u - 2)*(u - 4))",
"(u**2 - 2*u + 8)/((u - 2)*(u - 4))",
])
entries = [
(0,0,0), (1,1,1), (1,3,2), (2,2,3), (2,4,4), (2,6,5), (3,1,2), (3,3,1), (4,2,4), (4,4,6), (4,6,4),
(5,5,1), (5,7,2), (6,2,5), (6,4,4), (6,6,3), (7,5,2), (7,7,1), (8,8,0),
]
matrix = sparse_matrix(9, 9, values, entries)
