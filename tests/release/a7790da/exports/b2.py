# The Yang-Baxter Atlas: B2 [1, 0] [0, 1]
# operator: Rcheck(x), from kron(V, W) to kron(W, V)
# modules: V has Dynkin labels [1, 0] and dimension 5; W has [0, 1] and dimension 4. They are
#   modules of B2, with nodes numbered as in Bourbaki.
# basis: Each basis runs from the highest weight down, and each vector is F_i of an earlier one. The
#   left and right weights are the Dynkin labels of v_0, v_1, ... and w_0, w_1, ... A module has the
#   same basis in every pair.
# indices: Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron:
#   counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) +
#   i. Rcheck has columns in kron(V, W) and rows in kron(W, V). R = P Rcheck, with P the flip, has
#   both in kron(V, W).
# yang_baxter: On kron(U, V, W): kron(Rcheck_VW(x), 1) kron(1, Rcheck_UW(x*y)) kron(Rcheck_UV(y), 1)
#   = kron(1, Rcheck_UV(y)) kron(Rcheck_UW(x*y), 1) kron(1, Rcheck_VW(x)). Equivalently R_12(y)
#   R_13(x*y) R_23(x) = R_23(x) R_13(x*y) R_12(y). In the rational limit x, y and x*y become u, v
#   and u + v; a constant matrix has no arguments.
# normalisation: Rcheck(x) maps kron(v_0, w_0) to kron(w_0, v_0), and Rcheck_WV(1/x) Rcheck_VW(x) =
#   1.
# q: q is that of Delius, Gould and Zhang (1994). Long roots have squared length 2, and q**(1/2) is
#   the principal square root.
# coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
#   F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q). On V, E_0 is multiplied by x and F_0 by 1/x.
# left_weights: [[1, 0], [-1, 2], [0, 0], [1, -2], [-1, 0]]
# right_weights: [[0, 1], [1, -1], [-1, 1], [0, -1]]
import sympy

q, x, u = sympy.symbols("q x u")
values = [sympy.sympify(text) for text in [
"1",
"-q**(3/2)*x*(1 - q)/(x - q**(5/2))",
"q**(1/2)*x*(1 - q)/(x - q**(5/2))",
"q**(1/2)*(x - q**(3/2))/(x - q**(5/2))",
"-q*x*(1 - q)/(x - q**(5/2))",
"x*(1 - q)/(x - q**(5/2))",
"q*(x - q**(1/2))/(x - q**(5/2))",
"x*(1 - q**2)/(x - q**(5/2))",
"q**(1/2)*(1 - q**2)/(x - q**(5/2))",
"q*(1 - q**2)/(x - q**(5/2))",
"-(1 - q**2)/(q**(1/2)*(x - q**(5/2)))",
"-(1 - q**2)*(1 + q)/(q**(1/2)*(x - q**(5/2)))",
"-(1 - q**2)/(x - q**(5/2))",
]]
entries = [
(0,0,0), (1,4,0), (2,2,1), (2,5,2), (2,8,3), (3,3,4), (3,9,5), (3,12,6), (4,7,4), (4,10,5),
(4,16,6), (5,1,0), (6,2,7), (6,5,6), (6,8,8), (7,3,2), (7,9,3), (7,12,9), (8,13,0), (9,11,4),
(9,14,7), (9,17,6), (10,2,6), (10,5,8), (10,8,10), (11,6,0), (12,7,2), (12,10,3), (12,16,9),
(13,11,5), (13,14,6), (13,17,8), (14,18,0), (15,3,6), (15,9,8), (15,12,11), (16,7,6), (16,10,8),
(16,16,11), (17,11,3), (17,14,9), (17,17,12), (18,15,0), (19,19,0),
]
matrix = sympy.ImmutableSparseMatrix(20, 20, {(i, j): values[k] for i, j, k in entries})
