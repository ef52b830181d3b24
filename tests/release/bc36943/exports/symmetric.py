# The Yang-Baxter Atlas: B2 [0, 1] [1, 0]
# form: symmetric
# operator: Rcheck(lam), from kron(V, W) to kron(W, V)
# modules: V has Dynkin labels [0, 1] and dimension 4; W has [1, 0] and dimension 5. They are
#   modules of B2, with nodes numbered as in Bourbaki.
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
# q: q is that of Delius, Gould and Zhang (1994). Long roots have squared length 2.
# coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
#   F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q). On V, every E_i is multiplied by x**(1/4) =
#   exp(-2*lam/4) and every F_i by its inverse: the principal gradation.
# crossing: R_12^t1(lam) M_1 R_21^t1(-lam - 2*lam0) inverse(M_1) is a multiple of 1, with lam0 =
#   3*eta/2. Here t1 transposes on V, and R_21 = P R_WV P. M is diagonal on V, and is q**(2*rho, mu)
#   on a vector of weight mu at the height d below the highest, times exp(4*lam0*d/4) and a
#   constant. If V is its own dual, R_12(lam) is a multiple of C_1 R_21^t1(-lam - lam0)
#   inverse(C_1). M and C are the operators crossing-matrix and charge-conjugation.
# variables: x = exp(-2*lam) and q = exp(eta).
# left_weights: [[0, 1], [1, -1], [-1, 1], [0, -1]]
# right_weights: [[1, 0], [-1, 2], [0, 0], [1, -2], [-1, 0]]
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
"-exp(eta/2)*sqrt(2*cosh(eta/2))*sinh(eta/2)/sinh(lam + 5*eta/4)",
"exp(-lam/2 - eta/4)*sinh(eta)/sinh(lam + 5*eta/4)",
"sinh(lam + eta/4)/sinh(lam + 5*eta/4)",
"-exp(lam/2 + eta/4)*sinh(eta)/sinh(lam + 5*eta/4)",
"exp(-eta/2)*sqrt(2*cosh(eta/2))*sinh(eta/2)/sinh(lam + 5*eta/4)",
"exp(-lam/2 - eta/2)*sqrt(2*cosh(eta/2))*sinh(eta/2)/sinh(lam + 5*eta/4)",
"exp(lam/2 + eta/4)*sinh(eta)/sinh(lam + 5*eta/4)",
"sinh(lam + 3*eta/4)/sinh(lam + 5*eta/4)",
"exp(lam/2 + eta/2)*sqrt(2*cosh(eta/2))*sinh(eta/2)/sinh(lam + 5*eta/4)",
"-exp(-eta/2)*sqrt(2*cosh(eta/2))*sinh(eta/2)/sinh(lam + 5*eta/4)",
"exp(eta/2)*sqrt(2*cosh(eta/2))*sinh(eta/2)/sinh(lam + 5*eta/4)",
"-exp(-lam/2 - eta/4)*sinh(eta)/sinh(lam + 5*eta/4)",
])
entries = [
(0,0,0), (1,5,0), (2,2,1), (2,6,2), (2,10,3), (3,3,4), (3,7,5), (3,15,3), (4,1,0), (5,2,6), (5,6,3),
(5,10,7), (6,11,0), (7,4,4), (7,12,6), (7,16,3), (8,2,8), (8,6,9), (8,10,10), (9,3,6), (9,7,8),
(9,15,11), (10,4,5), (10,12,8), (10,16,9), (11,9,1), (11,13,6), (11,17,8), (12,3,3), (12,7,9),
(12,15,12), (13,8,0), (14,9,2), (14,13,3), (14,17,9), (15,18,0), (16,4,3), (16,12,11), (16,16,12),
(17,9,3), (17,13,7), (17,17,10), (18,14,0), (19,19,0),
]
matrix = sparse_matrix(20, 20, values, entries)
