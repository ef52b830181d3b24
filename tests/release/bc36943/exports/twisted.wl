(*
  The Yang-Baxter Atlas: A2^(2) [2] [2]
  operator: Rcheck(x), from kron(V, W) to kron(W, V)
  modules: V has Dynkin labels [2] and dimension 3; W has [2] and dimension 3. They are modules of
    A2^(2), and their labels are those of B1, with nodes numbered as in Bourbaki.
  basis: Each basis runs from the highest weight down, and each vector is F_i of an earlier one. The
    left and right weights are the Dynkin labels of v_0, v_1, ... and w_0, w_1, ... A module has the
    same basis in every pair.
  indices: Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron:
    counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) +
    i. Rcheck has columns in kron(V, W) and rows in kron(W, V). R = P Rcheck, with P the flip, has
    both in kron(V, W).
  yang_baxter: On kron(U, V, W): kron(Rcheck_VW(x), 1) kron(1, Rcheck_UW(x*y)) kron(Rcheck_UV(y), 1)
    = kron(1, Rcheck_UV(y)) kron(Rcheck_UW(x*y), 1) kron(1, Rcheck_VW(x)). Equivalently R_12(y)
    R_13(x*y) R_23(x) = R_23(x) R_13(x*y) R_12(y). In the rational limit x, y and x*y become u, v
    and u + v; a constant matrix has no arguments.
  normalisation: Rcheck(x) maps kron(v_0, w_0) to kron(w_0, v_0), and Rcheck_WV(1/x) Rcheck_VW(x) =
    1.
  q: q is that of Delius, Gould and Zhang (1994). Long roots have squared length 2, and q^(1/2) is
    the principal square root.
  coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
    F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q). On V, E_0 is multiplied by x and F_0 by 1/x.
  crossing: R_12^t1(x) M_1 R_21^t1(xi^2/x) inverse(M_1) is a multiple of 1, with xi = -q^3. Here
    t1 transposes on V, and R_21 = P R_WV P. M is diagonal on V, and is q^(2*rho, mu) on a vector
    of weight mu. If V is its own dual, R_12(x) is a multiple of C_1 R_21^t1(xi/x) inverse(C_1). M
    and C are the operators crossing-matrix and charge-conjugation.
  left_weights: [[2], [0], [-2]]
  right_weights: [[2], [0], [-2]]
  usage: m = Get[file]. Mathematica counts from 1, so each index below is one higher than above.
    Rules do not reach inside a SparseArray: substitute with Normal[m] /. rules.
*)
With[{v = {
1,
x*(1 - q^2)/(x - q^2),
q*(x - 1)/(x - q^2),
x*(1 - q^2)*(x - x*q + q + q^3)/((x - q^2)*(x + q^3)),
x*(1 - q^2)*(x - 1)/((x - q^2)*(x + q^3)),
q^2*(x - 1)*(x + q)/((x - q^2)*(x + q^3)),
(1 - q^2)/(x - q^2),
q*x*(1 - q^2)*(x - 1)/((x - q^2)*(x + q^3)),
(x^2*q + x - x*q - x*q^2 + x*q^3 + x*q^4 - x*q^5 - q^4)/((x - q^2)*(x + q^3)),
-q^3*(1 - q^2)*(x - 1)/((x - q^2)*(x + q^3)),
-q^2*(1 - q^2)*(x - 1)/((x - q^2)*(x + q^3)),
(1 - q^2)*(x + x*q^2 - q^2 + q^3)/((x - q^2)*(x + q^3))}},
SparseArray[{
{1,1}->v[[1]],
{2,2}->v[[2]],
{2,4}->v[[3]],
{3,3}->v[[4]],
{3,5}->v[[5]],
{3,7}->v[[6]],
{4,2}->v[[3]],
{4,4}->v[[7]],
{5,3}->v[[8]],
{5,5}->v[[9]],
{5,7}->v[[10]],
{6,6}->v[[2]],
{6,8}->v[[3]],
{7,3}->v[[6]],
{7,5}->v[[11]],
{7,7}->v[[12]],
{8,6}->v[[3]],
{8,8}->v[[7]],
{9,9}->v[[1]]}, {9,9}]]
