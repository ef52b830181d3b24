(*
  The Yang-Baxter Atlas: gl(2|1) [1, 0, 0] [1, 0, 0]
  form: symmetric
  operator: R(lam) = P Rcheck(lam), from kron(V, W) to kron(V, W)
  modules: V has the highest weight [1, 0, 0] and dimension 3; W has [1, 0, 0] and dimension 3. They
    are modules of gl(2|1), with the simple roots that go with this order. A weight is its
    coordinates: first the epsilon, then the delta.
  basis: Each basis runs from the highest weight down, and is orthonormal up to signs: Gram-Schmidt
    has been applied to the default one, in the form for which E_i/K_i is the transpose of F_i. Each
    square root is the principal one. The left and right weights are the coordinates of v_0, v_1,
    ... and w_0, w_1, ... A module has the same basis in every pair.
  indices: Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron:
    counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) +
    i. Rcheck has columns in kron(V, W) and rows in kron(W, V). R = P Rcheck, with P the flip, has
    both in kron(V, W).
  yang_baxter: On kron(U, V, W): kron(Rcheck_VW(a), 1) kron(1, Rcheck_UW(a + b)) kron(Rcheck_UV(b),
    1) = kron(1, Rcheck_UV(b)) kron(Rcheck_UW(a + b), 1) kron(1, Rcheck_VW(a)). Equivalently R_12(b)
    R_13(a + b) R_23(a) = R_23(a) R_13(a + b) R_12(b). Here a and b are values of lam, or of u in
    the rational limit; a constant matrix has no arguments.
  normalisation: Rcheck(lam) maps kron(v_0, w_0) to kron(w_0, v_0), and Rcheck_WV(-lam)
    Rcheck_VW(lam) = 1.
  q: q is that of Delius, Gould, Links and Zhang. Each epsilon has squared length 1, and each delta
    -1.
  coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
    F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q). On V, every E_i is multiplied by x^(1/3) =
    exp(-2*lam/3) and every F_i by its inverse: the principal gradation. For an odd node, E_i and
    F_i in the second factor take the sign (-1)^parity of the vector in the first, and between odd
    nodes the commutator is an anticommutator.
  crossing: R_12^t1(lam) M_1 R_21^t1(-lam - 2*lam0) inverse(M_1) is a multiple of 1, with lam0 =
    eta/2. Here t1 is the supertranspose on V: A^t1 has in row kron(v_a, w_b) and column kron(v_c,
    w_d) the element of A in row kron(v_c, w_b) and column kron(v_a, w_d), with a minus sign if v_a
    is odd and v_c is even. R_21 = P R_WV P with the graded flips, M_1 = kron(M, 1) and C_1 =
    kron(C, 1). M is diagonal on V, and is q^(2*rho, mu) on a vector of weight mu at the height d
    below the highest, times exp(4*lam0*d/3) and a constant. If V is its own dual, R_12(lam) is a
    multiple of C_1 R_21^t1(-lam - lam0) inverse(C_1). M and C are the operators crossing-matrix and
    charge-conjugation.
  variables: x = exp(-2*lam) and q = exp(eta).
  signs: The left and right parities are those of v_0, v_1, ... and w_0, w_1, ..., with 1 for odd.
    kron is always the ordinary Kronecker product, with no signs. Rcheck is even, so it satisfies
    the Yang-Baxter equation as it stands here. R does not satisfy the ungraded one: the flip P is
    graded, with P kron(v, w) = -kron(w, v) if both are odd, and the equation for R holds with R_12
    = kron(R, 1), R_23 = kron(1, R) and R_13 = kron(P, 1) kron(1, R) kron(P, 1).
  left_weights: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
  right_weights: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
  left_parities: [0, 0, 1]
  right_parities: [0, 0, 1]
  usage: m = Get[file]. Mathematica counts from 1, so each index below is one higher than above.
    Rules do not reach inside a SparseArray: substitute with Normal[m] /. rules.
*)
With[{v = {
1,
Sinh[lam]/Sinh[lam + eta],
Exp[lam/3]*Sinh[eta]/Sinh[lam + eta],
Exp[-lam/3]*Sinh[eta]/Sinh[lam + eta],
Sinh[lam - eta]/Sinh[lam + eta]}},
SparseArray[{
{1,1}->v[[1]],
{2,2}->v[[2]],
{2,4}->v[[3]],
{3,3}->v[[2]],
{3,7}->v[[4]],
{4,2}->v[[4]],
{4,4}->v[[2]],
{5,5}->v[[1]],
{6,6}->v[[2]],
{6,8}->v[[3]],
{7,3}->v[[3]],
{7,7}->v[[2]],
{8,6}->v[[4]],
{8,8}->v[[2]],
{9,9}->v[[5]]}, {9,9}]]
