(*
  The Yang-Baxter Atlas: B2 [0, 1] [1, 0]
  form: symmetric
  operator: Rcheck(lam), from kron(V, W) to kron(W, V)
  modules: V has Dynkin labels [0, 1] and dimension 4; W has [1, 0] and dimension 5. They are
    modules of B2, with nodes numbered as in Bourbaki.
  basis: Each basis runs from the highest weight down, and is orthonormal: Gram-Schmidt has been
    applied to the default one, in the form for which E_i/K_i is the transpose of F_i. Each square
    root is the principal one. The left and right weights are the Dynkin labels of v_0, v_1, ... and
    w_0, w_1, ... A module has the same basis in every pair.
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
  q: q is that of Delius, Gould and Zhang (1994). Long roots have squared length 2.
  coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
    F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q). On V, every E_i is multiplied by x^(1/4) =
    exp(-2*lam/4) and every F_i by its inverse: the principal gradation.
  crossing: R_12^t1(lam) M_1 R_21^t1(-lam - 2*lam0) inverse(M_1) is a multiple of 1, with lam0 =
    3*eta/2. Here t1 transposes on V, and R_21 = P R_WV P. M is diagonal on V, and is q^(2*rho, mu)
    on a vector of weight mu at the height d below the highest, times exp(4*lam0*d/4) and a
    constant. If V is its own dual, R_12(lam) is a multiple of C_1 R_21^t1(-lam - lam0)
    inverse(C_1). M and C are the operators crossing-matrix and charge-conjugation.
  variables: x = exp(-2*lam) and q = exp(eta).
  left_weights: [[0, 1], [1, -1], [-1, 1], [0, -1]]
  right_weights: [[1, 0], [-1, 2], [0, 0], [1, -2], [-1, 0]]
  usage: m = Get[file]. Mathematica counts from 1, so each index below is one higher than above.
    Rules do not reach inside a SparseArray: substitute with Normal[m] /. rules.
*)
With[{v = {
1,
-Exp[eta/2]*Sqrt[2*Cosh[eta/2]]*Sinh[eta/2]/Sinh[lam + 5*eta/4],
Exp[-lam/2 - eta/4]*Sinh[eta]/Sinh[lam + 5*eta/4],
Sinh[lam + eta/4]/Sinh[lam + 5*eta/4],
-Exp[lam/2 + eta/4]*Sinh[eta]/Sinh[lam + 5*eta/4],
Exp[-eta/2]*Sqrt[2*Cosh[eta/2]]*Sinh[eta/2]/Sinh[lam + 5*eta/4],
Exp[-lam/2 - eta/2]*Sqrt[2*Cosh[eta/2]]*Sinh[eta/2]/Sinh[lam + 5*eta/4],
Exp[lam/2 + eta/4]*Sinh[eta]/Sinh[lam + 5*eta/4],
Sinh[lam + 3*eta/4]/Sinh[lam + 5*eta/4],
Exp[lam/2 + eta/2]*Sqrt[2*Cosh[eta/2]]*Sinh[eta/2]/Sinh[lam + 5*eta/4],
-Exp[-eta/2]*Sqrt[2*Cosh[eta/2]]*Sinh[eta/2]/Sinh[lam + 5*eta/4],
Exp[eta/2]*Sqrt[2*Cosh[eta/2]]*Sinh[eta/2]/Sinh[lam + 5*eta/4],
-Exp[-lam/2 - eta/4]*Sinh[eta]/Sinh[lam + 5*eta/4]}},
SparseArray[{
{1,1}->v[[1]],
{2,6}->v[[1]],
{3,3}->v[[2]],
{3,7}->v[[3]],
{3,11}->v[[4]],
{4,4}->v[[5]],
{4,8}->v[[6]],
{4,16}->v[[4]],
{5,2}->v[[1]],
{6,3}->v[[7]],
{6,7}->v[[4]],
{6,11}->v[[8]],
{7,12}->v[[1]],
{8,5}->v[[5]],
{8,13}->v[[7]],
{8,17}->v[[4]],
{9,3}->v[[9]],
{9,7}->v[[10]],
{9,11}->v[[11]],
{10,4}->v[[7]],
{10,8}->v[[9]],
{10,16}->v[[12]],
{11,5}->v[[6]],
{11,13}->v[[9]],
{11,17}->v[[10]],
{12,10}->v[[2]],
{12,14}->v[[7]],
{12,18}->v[[9]],
{13,4}->v[[4]],
{13,8}->v[[10]],
{13,16}->v[[13]],
{14,9}->v[[1]],
{15,10}->v[[3]],
{15,14}->v[[4]],
{15,18}->v[[10]],
{16,19}->v[[1]],
{17,5}->v[[4]],
{17,13}->v[[12]],
{17,17}->v[[13]],
{18,10}->v[[4]],
{18,14}->v[[8]],
{18,18}->v[[11]],
{19,15}->v[[1]],
{20,20}->v[[1]]}, {20,20}]]
